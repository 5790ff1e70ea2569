"""The dock that fills in as the user selects."""

from __future__ import annotations

from dataclasses import replace
from typing import ClassVar

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from .. import shapes
from ..engine import Engine
from ..errors import EngineFault, GuldinError, Refusal
from ..freecad_types import DocumentObject
from ..objects.drawing_table import DrawingTable
from ..objects.measures import is_measure
from ..objects.properties import guldin_type
from ..objects.status import Status
from . import questions
from .actions import show_message
from .dock_view import DockView, show_text
from .export import Exporter
from .overlay import Overlay
from .queries import KINDS, Query, queries_for, selected_picks
from .tables import copy
from .watcher import Watcher
from .worker import Worker

INVITATION = ("Click a flat face for its section properties, or an edge for its length and centroid. "
              "Hold Ctrl to add more.\n\n"
              "In the tree, select a sketch for its section, or a solid or an assembly to weigh or cut it.\n\n"
              "Add a plane to cut a solid there; a point, an edge or a coordinate system for its inertia about that; "
              "or an edge or an axis to revolve a face about it.")
# Refusals of a section, after which the edges still have a length and a centroid.
NO_AREA = ("open-outline", "not-planar", "bad-outline")
# Torsion is solved when the cut has stood still for so long.
AT_REST_MS = 250


class Dock(DockView):
    _instance: ClassVar[Dock | None] = None

    @classmethod
    def instance(cls) -> Dock:
        if cls._instance is None:
            window = FreeCADGui.getMainWindow()
            cls._instance = cls(window)
            window.addDockWidget(QtCore.Qt.RightDockWidgetArea, cls._instance)
            window.resizeDocks([cls._instance], [72 * window.fontMetrics().averageCharWidth()], QtCore.Qt.Horizontal)
        return cls._instance

    @classmethod
    def bring_up(cls) -> Dock:
        dock = cls.instance()
        dock.show()
        dock.raise_()
        return dock

    @classmethod
    def shown_query(cls) -> Query | None:
        dock = cls._instance
        return dock._query if dock and not dock._cut_moved else None

    def __init__(self, parent: QtGui.QWidget) -> None:
        super().__init__(parent)
        self._query: Query | None = None  # none for a live object
        self._question: questions.Question | None = None
        self._answer: questions.Answer | None = None
        self._chosen_kind = self._shown_kind = self._note = ""
        self._to_cut: Query | None = None  # the solids, with the reference axes
        self._answered: questions.Question | None = None
        self._has_axes = False
        self._cut_moved = self._awaited = self._export_wanted = False
        self.overlay = Overlay()
        self.exporter = Exporter(self)
        self.worker = Worker(self, Engine(stall_seconds=60))
        self._watcher = Watcher(self._outdate, self._ask)
        self._at_rest = QtCore.QTimer(self)
        self._at_rest.setSingleShot(True)

        self.worker.started.connect(self.material.offer)
        self.worker.answered.connect(self._show_answer)
        self.worker.progressed.connect(self._show_progress)
        self.worker.failed.connect(self._show_error)
        self.worker.restarted.connect(self._show_restart)
        self.material.chosen.connect(self._watcher.changed)
        self.choice.activated.connect(self._choose)
        self.format.changed.connect(self._watcher.changed)
        self.axes.changed.connect(self._watcher.changed)
        self.cut.switched.connect(self._watcher.changed)
        self.cut.moved.connect(self._move_cut)
        self._at_rest.timeout.connect(lambda: self._ask_about_cut(brief=False))
        self.keep.clicked.connect(self._keep)
        self.retry.clicked.connect(lambda: self._watcher.changed())
        self.copy_all.clicked.connect(self._copy)
        self.export.clicked.connect(self._offer_export)
        self.exporter.saved.connect(lambda path: show_text(self.remark, f"Saved {path}"))
        self.exporter.failed.connect(lambda reason: show_text(self.error, reason))
        self.visibilityChanged.connect(lambda shown: self._watcher.start() if shown else self._watcher.stop())

    def export_when_ready(self) -> None:
        self._export_wanted = not self.export.isEnabled() and (self._awaited or self._watcher.waiting)
        if self.export.isEnabled():
            self._offer_export()

    def _outdate(self) -> None:
        self._export_wanted = False
        self.cut.handle.hide()
        self._clear()

    def _clear(self) -> None:
        self._query = self._question = self._to_cut = None
        self._cut_moved = self._awaited = self._has_axes = False
        self._note = ""
        self.worker.forget()
        self._end_progress()
        self._at_rest.stop()
        self._drop_answer()
        self.title.clear()
        self.progress.setRange(0, 0)
        self.retry.hide()
        show_text(self.error, "")

    def _drop_answer(self) -> None:
        self._answer = None
        self.overlay.clear()
        self.document.clear()
        self._enable(False)
        for label in (self.warnings, self.remark):
            show_text(label, "")

    def _enable(self, current: bool) -> None:
        """Dims the numbers and the buttons while a newer answer is awaited."""
        self.document.setEnabled(current)
        self.copy_all.setEnabled(current)
        self.keep.setEnabled(current and self._query is not None)
        self.export.setEnabled(current and self._answer is not None and self._answer.final)

    def _ask(self) -> None:
        self._clear()
        offered: list[Query] = []
        try:
            picks = selected_picks()
            if not picks:
                self._chosen_kind = ""
                show_text(self.remark, INVITATION)
            elif len(picks) == 1 and guldin_type(picks[0].object) not in ("", "Profile"):
                self._ask_about_live(picks[0].object)
            else:
                offered = queries_for(picks)
                self._ask_about(offered)
        except GuldinError as error:
            if error.code == "no-shape":
                offered, self._query = [], None
            if isinstance(error, Refusal) and error.code != "not-current":
                show_text(self.remark, str(error))
            else:
                self._show_error(error)
        except Exception as error:  # FreeCAD has many of its own
            show_text(self.error, f"FreeCAD cannot hand over the selected shape: {error}")
        if not offered:
            self.material.turn_to(None)
        self._export_wanted &= self._awaited
        self._offer(offered)
        self.format.follow_settings(bool(self._question and self._question.own_units))

    def _ask_about_live(self, obj: DocumentObject) -> None:
        if guldin_type(obj) == DrawingTable.TYPE:
            obj = getattr(obj, "Source") or obj
        self.title.setText(obj.Label)
        if is_measure(obj):
            self._send(questions.question_about_live(obj))
        else:
            show_text(self.remark, f"{str(Status.of(obj)).rstrip('.')}.\n\nDouble-click it in the tree to open it.")

    def _ask_about(self, offered: list[Query]) -> None:
        query = next((one for one in offered if one.kind == self._chosen_kind), offered[0])
        self.material.turn_to({pick.solid_or_object.identity for pick in query.picks})
        if solids := _to_cut(offered):
            self.cut.start_from(solids.options.get("plane"))
            if self.cut.cutting:
                self.cut.span(solids.picks)
                self._to_cut = self._with_axes(Query("section", solids.picks))
                self._ask_about_cut(brief=False)
                return
        if query.kind == "mass":
            query.options.update(self.material.options())
        self._query = query  # for the controls, should the axes be refused
        query = self._query = self._with_axes(query)
        try:
            measurement = query.measurement()
        except Refusal as refusal:
            if refusal.code not in NO_AREA or query.kind != "section":
                raise
            self._note = str(refusal) if len(query.picks) > 1 or not query.picks[0].element else ""
            self._query, self._has_axes = Query("curve", query.picks), False
            measurement = self._query.measurement()
        self._send(questions.question_about(measurement))

    def _with_axes(self, query: Query) -> Query:
        if query.kind not in ("section", "mass"):
            return query
        document = query.picks[0].top.Document
        self._has_axes = True
        self.axes.turn_to(document, query.has_own_axes)
        options, words = self.axes.reference(document, query.kind)
        return replace(query, options={**query.options, **options}, where=f"{query.where} {words}".strip())

    def _send(self, question: questions.Question) -> None:
        self._question, self._awaited = question, True
        self.worker.ask(question)
        if self._query:
            self.title.setText(self._query.title)
        self._start_progress()

    def _offer(self, offered: list[Query]) -> None:
        """Shows the controls that suit the selection."""
        kind = self._query.kind if self._query else ""
        self.choice.clear()
        for query in offered:
            self.choice.addItem(KINDS[query.kind].choice, query.kind)
        self.choice.setCurrentIndex(self.choice.findData(kind))
        can_be_cut = _to_cut(offered) is not None
        self.choice_row.setVisible(len(offered) > 1 and not (can_be_cut and self.cut.cutting))
        self.cut.offer(can_be_cut)
        self.axes.setVisible(self._has_axes)
        self.material_row.setVisible(kind == "mass")

    def _choose(self, index: int) -> None:
        self._chosen_kind = self.choice.itemData(index)
        self._watcher.changed()

    def _move_cut(self) -> None:
        """Asks only once the last move is answered, since a steady drag would otherwise cancel every request."""
        if self._to_cut:
            self._cut_moved = True
            self._enable(False)
            self._at_rest.start(AT_REST_MS)
            if not self._awaited or self._answered is self._question:
                self._ask_about_cut(brief=True)

    def _ask_about_cut(self, brief: bool) -> None:
        assert self._to_cut
        self._cut_moved = False
        self._query = replace(self._to_cut, options={**self._to_cut.options, **self.cut.options},
                              where=f"at {self.cut.place} {self._to_cut.where}".strip())
        self._send(questions.question_about(self._query.measurement(), brief))

    def _show_answer(self, answer: questions.Answer) -> None:
        assert self._question
        self._end_progress()
        self._awaited = not answer.final
        if self._awaited:
            self._start_progress()
        if self._query and self._query.kind != answer.kind:
            self._query = Query(answer.kind, self._query.picks)
            self.title.setText(self._query.title)
            self.choice.setCurrentIndex(self.choice.findData(answer.kind))
            self.axes.hide()
        warnings = self._question.measurement.warnings_above(answer.result)
        self._show_result(answer.result["document"], warnings, answer.remark or self._note)
        if answer.kind != self._shown_kind:
            self._shown_kind = answer.kind
            self.document.verticalScrollBar().setValue(0)
        if self.cut.isVisible():
            show_text(self.error, "")  # it was about an earlier position of the cut
        self._answer, self._answered = answer, self._question
        self._enable(not self._cut_moved)
        if FreeCAD.ActiveDocument:
            self.overlay.show(answer.result["marks"], FreeCAD.ActiveDocument)
        if self._cut_moved:
            self._ask_about_cut(brief=self._at_rest.isActive())
        elif self._export_wanted and answer.final:
            self._offer_export()

    def _keep(self) -> None:
        assert self._query
        try:
            if FreeCADGui.Control.activeDialog():
                raise Refusal("in-edit", "Close the open task panel first.")
            self._query.keep()
        except GuldinError as error:
            show_message("Keep", str(error))

    def _copy(self) -> None:
        """The engine's text has its own warnings."""
        assert self._question and self._answer
        warnings = [one["message"] for one in self._question.measurement.subject.warnings]
        copy("\n".join([self.title.text(), *warnings, "", self._answer.result["text"]]))

    def _offer_export(self) -> None:
        assert self._question and self._answer
        self._export_wanted = False
        show_text(self.error, "")
        document = FreeCAD.ActiveDocument
        assert document
        self.exporter.offer(self._answer, document)

    def _show_error(self, error: GuldinError) -> None:
        self._end_progress()
        self._awaited = self._export_wanted = False
        if not self.document.isEnabled():
            self._drop_answer()
        show_text(self.error, str(error))
        self.retry.setVisible(isinstance(error, EngineFault))

    def _show_restart(self, reason: str) -> None:
        show_text(self.error, reason)


def _to_cut(offered: list[Query]) -> Query | None:
    """The cut that the selection allows: through whole objects, or from a picked face or plane."""
    first = offered[0] if offered else None
    if first is None or first.has_own_axes:
        return None
    if first.kind == "mass":
        return None if first.where else Query("section", first.picks)
    if first.kind == "section" and "plane" in first.options:
        return first
    if first.kind == "section" and len(first.picks) == 1 and shapes.is_face(face := first.picks[0]):
        return Query("section", [face.solid_or_object], {"plane": face})
    return None
