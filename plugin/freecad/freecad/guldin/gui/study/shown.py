"""Decides what each study shows in the 3D view: its marks, and its stresses as current, first or stale ones."""

from __future__ import annotations

import dataclasses

import FreeCAD
import FreeCADGui

from ...messages import Mark
from ...objects.status import State, state_of
from ...study import elastic
from ...study.results import answer_of, item_at, path_of
from ...study.tree import StudyObject, has_touched_inputs, is_solved, items_of
from ..nodes import separator
from ..overlay import MarksNode
from ..queries import selection_in
from .pointer import pointer
from .stress_view import CURRENT, FIRST, STALE, Display, StressView
from .tracking import active_study, background, tracker


class Shown:
    """One for each study's view provider."""

    def __init__(self) -> None:
        self.marks = MarksNode()
        self.stresses = StressView()
        self.display = Display()
        self.root = separator(self.marks.root, self.stresses.root)  # the legend lies over the marks
        self._drawn: object = None

    def clear(self) -> None:
        self._drawn = None
        self.marks.clear()
        self.stresses.clear()

    def refresh(self, study: StudyObject, solved: bool) -> None:
        if not study.ViewObject.Visibility:
            return self.clear()
        # Two studies of one part would paint over each other.
        if study is active_study(study.Document):
            self._show_stresses(study, solved)
            self.stresses.veil.show_highlights(self._is_picking(study))
        else:
            self.stresses.clear()
        self._show_marks(study, solved)

    def _show_marks(self, study: StudyObject, solved: bool) -> None:
        job = background.job_of(study)
        preview = job.preview if job else None
        # The answer of a broken study has no results, but shows what is built so far.
        has_answer = solved or (state_of(study) is State.BROKEN and not has_touched_inputs(study))
        hidden = [item for item in items_of(study) if not item.ViewObject.Visibility]
        is_coloured = bool(self.stresses.nodes)
        wanted = (study.Answer if has_answer else "", preview, [item.Name for item in hidden], is_coloured)
        if wanted != self._drawn:
            self._drawn = wanted
            marks: list[Mark] = answer_of(study).get("marks", []) if has_answer else preview.marks if preview else []
            self.marks.draw([mark for mark in marks if not (is_coloured and _covers_stresses(mark))
                             and not (hidden and item_at(study, mark["path"]) in hidden)])

    def _show_stresses(self, study: StudyObject, solved: bool) -> None:
        job, display = background.job_of(study), self._display_for(study)
        if solved:
            self.stresses.show(study, elastic.stored_fields(study), display, CURRENT)
        elif job and job.preview:
            self.stresses.show(study, job.preview.fields, display, FIRST)
        elif state_of(study) is State.BROKEN:
            self.stresses.clear()
        elif self.stresses.surfaces or any("Touched" in obj.State for obj in (study, *items_of(study))):
            self.stresses.show(study, self.stresses.fields, display, STALE)
        else:  # as when FreeCAD wants to recompute the parts of an older release's document
            self.stresses.show(study, elastic.stored_fields(study), display, STALE)

    def _is_picking(self, study: StudyObject) -> bool:
        """Otherwise the pointer is there to read values. Once a panel's item is solved, its mark shows its faces."""
        if tracker.edited_item:
            return self.stresses.state == STALE
        return any(sub and not sub.endswith(".")
                   for chosen in selection_in(study.Document) for sub in chosen.SubElementNames)

    def _display_for(self, study: StudyObject) -> Display:
        """A sketch or a feature that is being edited must be seen, and faces are picked where they are modelled."""
        if FreeCADGui.getDocument(study.Document.Name).getInEdit():
            return dataclasses.replace(self.display, scale="")
        if (item := tracker.edited_item) and item in study.Items:
            return dataclasses.replace(self.display, deformation=0, cut=path_of(item))
        return self.display


def _covers_stresses(mark: Mark) -> bool:
    """Reactions stand just where the stresses are highest, and weights in the middle of a part."""
    return mark["role"] == "reaction" or mark["path"].startswith("weight.")


def shown_of(study: StudyObject) -> Shown | None:
    shown: Shown | None = getattr(study.ViewObject.Proxy, "shown", None)
    return shown


def direct_pointer() -> None:
    """Only current values can be read off."""
    study = active_study(FreeCAD.ActiveDocument)
    shown = shown_of(study) if study else None
    if study and shown and shown.stresses.nodes and shown.stresses.state == CURRENT and is_solved(study):
        pointer.watch(study, shown.stresses)
    else:
        pointer.stop()
