"""Tracks which study the user works on, and tells the views when its results may have changed."""

from __future__ import annotations

from typing import Callable

import FreeCAD
import FreeCADGui
from PySide import QtCore

from ... import settings
from ...freecad_types import Document
from ...objects.status import UNFINISHED, State, Status
from ...study import solving
from ...study.results import answer_of
from ...study.tree import ItemObject, StudyObject, is_solved, is_study, studies_in, studies_of, with_users
from .background import Background
from .verdict import BAD, CAUTION, NEUTRAL, Verdict, verdict_of

OPTIONS_POLL_MS = 500
SOLVING = "Solving…"

_last_used: dict[str, str] = {}  # the name of a study, by that of its document


def use(study: StudyObject) -> None:
    _last_used[study.Document.Name] = study.Name
    tracker.changed()


def active_study(document: Document | None = None) -> StudyObject | None:
    """The study that was last selected or edited, or else the newest; by default in the active document."""
    if (document := document or FreeCAD.ActiveDocument) is None or not (studies := studies_in(document)):
        return None
    return next((one for one in studies if one.Name == _last_used.get(document.Name)), studies[-1])


def verdict_and_remark(study: StudyObject) -> tuple[Verdict, Verdict]:
    """The verdict, and what else there is to say."""
    if study is tracker.waiting:
        return Verdict("Waiting for a pick", NEUTRAL), Verdict("", NEUTRAL)
    if job := background.job_of(study):
        return verdict_of(job.preview.answer) if job.preview else Verdict(SOLVING, NEUTRAL), Verdict("", NEUTRAL)
    status = Status.of(study)
    if status == UNFINISHED:
        return Verdict("Not current", CAUTION), Verdict("The solve was stopped. Recompute to solve again.", CAUTION)
    if status.state is State.BROKEN:
        return Verdict("Not solved", BAD), Verdict(status.reason, BAD)
    if status.state is State.NOT_CURRENT:
        return Verdict("Not current", CAUTION), Verdict(str(status), CAUTION)
    if not is_solved(study):
        return Verdict("Not current", CAUTION), Verdict("The model has changed since it was solved.", CAUTION)
    answer = answer_of(study)
    warnings = Verdict("\n".join(study.Warnings), CAUTION)
    return verdict_of(answer) if "verdict" in answer else Verdict("Not solved", NEUTRAL), warnings


class _EditObserver:
    """Calls `changed` when a sketch or a feature is opened or closed. The names are FreeCAD's."""

    def __init__(self, changed: Callable[..., None]) -> None:
        self.slotInEdit = self.slotResetEdit = changed


class StudyTracker:
    """Calls its listeners once after any run of changes, and gives the window a turn after each.

    The camel-case names are FreeCAD's.
    """

    def __init__(self) -> None:
        self.listeners: list[Callable[[], None]] = []
        self.waiting: StudyObject | None = None  # the study whose task panel waits for a pick
        self.edited_item: ItemObject | None = None  # whose task panel is open
        self._untold: list[Callable[[], None]] = []
        self._to_solve: set[str] = set()  # documents
        self._options = settings.display_options()
        self._settling = QtCore.QTimer()
        self._settling.setSingleShot(True)
        self._settling.timeout.connect(self._tell)
        # FreeCAD does not announce a change of its unit schema.
        self._polling = QtCore.QTimer()
        self._polling.timeout.connect(self._check_options)
        self._polling.start(OPTIONS_POLL_MS)
        FreeCAD.addDocumentObserver(self)
        FreeCADGui.addDocumentObserver(_EditObserver(self.changed))
        FreeCADGui.Selection.addObserver(self)

    @property
    def is_settled(self) -> bool:
        return not self._settling.isActive()

    def changed(self, *_: object) -> None:
        self._untold = [self._catch_up, *self.listeners]
        self._settling.start(0)

    def _tell(self) -> None:
        if any(document.Recomputing or document.Restoring for document in FreeCAD.listDocuments().values()):
            self._settling.start(50)  # a progress bar has let the timer through
        elif self._untold:
            self._settling.start(1)
            self._untold.pop(0)()

    def _catch_up(self) -> None:
        documents = FreeCAD.listDocuments()
        names, self._to_solve = self._to_solve, set()
        for document in (documents[name] for name in names if name in documents):
            stale = [study for study in studies_in(document) if not is_solved(study)]
            if stale and not document.RecomputesFrozen and not FreeCADGui.Control.activeDialog():
                document.recompute([obj for study in stale for obj in with_users(study)])
        background.settle()

    def _check_options(self) -> None:
        if self._options != settings.display_options():
            self._options = settings.display_options()
            for document in FreeCAD.listDocuments().values():
                for study in filter(is_solved, studies_in(document)):
                    study.touch()
                    self._solve_soon(document)

    def _solve_soon(self, document: Document) -> None:
        self._to_solve.add(document.Name)
        self.changed()

    def addSelection(self, document: str, name: str, *_: object) -> None:
        if obj := FreeCAD.getDocument(document).getObject(name):
            for study in [obj] if is_study(obj) else studies_of(obj)[:1]:
                use(study)
        self.changed()

    # FreeCAD itself leaves what was undone to be recomputed by hand.
    slotUndoDocument = slotRedoDocument = _solve_soon
    slotChangedObject = slotRecomputedDocument = slotDeletedObject = changed
    slotActivateDocument = slotDeletedDocument = removeSelection = clearSelection = changed


tracker = StudyTracker()
background = Background(tracker.changed)
solving.run = background.run
