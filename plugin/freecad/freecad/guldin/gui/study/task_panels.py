"""Opens the task panel of a new or an existing object, inside one step to undo."""

from __future__ import annotations

import functools
import gc
from typing import Callable

import FreeCAD
import FreeCADGui

from ...calls import call
from ...errors import GuldinError
from ...objects.base import LiveObject, is_newer
from ...objects.status import Status
from ...study import editing
from ...study.tree import is_item, is_study, studies_of
from ..actions import show_message
from . import suggestions, tracking
from .item_panel import ItemPanel
from .panel import Panel
from .results_dock import ResultsDock
from .study_panel import StudyPanel


def add_study() -> None:
    _open("Add study", lambda: StudyPanel(editing.add_study()))


def add_item(table: str) -> None:
    """An open panel is first ended as by OK."""
    def make() -> Panel:
        study = tracking.active_study() or editing.add_study()
        return ItemPanel(suggestions.add_preset(study, table), is_new=True)

    if Panel.current is None or Panel.current.accept():
        _open(f"Add {table}", make)


def edit(obj: LiveObject) -> None:
    if is_newer(obj) or not (is_study(obj) or studies_of(obj)):
        show_message(obj.Label, str(Status.of(obj)))
    elif FreeCADGui.Control.activeDialog():
        FreeCADGui.Control.showTaskView()
    elif is_study(obj):
        _open(f"Edit {obj.Label}", functools.partial(StudyPanel, obj))
    elif is_item(obj):
        _open(f"Edit {obj.Label}", functools.partial(ItemPanel, obj, is_new=False))


def show_results() -> ResultsDock:
    return ResultsDock.bring_up(edit)


def _open(step: str, make: Callable[[], Panel]) -> None:
    gc.collect()  # or PySide may reuse the wrapper of a deleted widget for a new one at the same address
    FreeCAD.setActiveTransaction(step, True)  # so that it outlasts the command
    try:
        call("hello", {})  # fails before anything is added if the engine is missing
        panel = make()
    except BaseException as error:
        FreeCAD.closeActiveTransaction(True)
        if not isinstance(error, GuldinError):
            raise
        return show_message(step, str(error))
    tracking.use(panel.study)
    show_results()
    panel.show()
    FreeCADGui.getDocument(panel.document.Name).toggleTreeItem(panel.study, 2)  # expands it
