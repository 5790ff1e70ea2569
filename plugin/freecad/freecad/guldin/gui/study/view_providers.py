"""How a study and its items look in the tree and in the 3D view. Documents store the names of these classes."""

from __future__ import annotations

from typing import cast

import FreeCAD
import FreeCADGui
from pivy import coin
from PySide import QtGui

from ...freecad_types import DocumentObject, ViewObject
from ...objects.base import LiveObject
from ...objects.stateless import Stateless
from ...objects.status import State, state_of
from ...study.results import is_unknown
from ...study.tree import ItemObject, StudyObject, is_check, is_solved, items_of, studies_in, studies_of
from ..actions import icon, icon_of_table
from . import task_panels
from .progress import SolveProgress
from .results_dock import ResultsDock
from .shown import Shown, direct_pointer
from .tracking import background, tracker

MODE = "Marks"


class _View(Stateless):
    _icon = ""

    def attach(self, view: ViewObject) -> None:
        self._view = view
        view.addDisplayMode(self._node(), MODE)
        tracker.changed()

    def _node(self) -> coin.SoNode:
        """An empty node. Without any, the tree would grey the object as hidden."""
        return coin.SoGroup()

    def _plain_icon(self) -> str:
        return icon("study")

    def show_icon(self, name: str) -> None:
        """An empty name stands for the plain icon."""
        if name != self._icon:
            self._icon = name
            self._view.signalChangeIcon()

    def getIcon(self) -> str:
        return icon(self._icon) if self._icon else self._plain_icon()

    def getDisplayModes(self, _view: ViewObject) -> list[str]:
        return [MODE]

    def getDefaultDisplayMode(self) -> str:
        return MODE

    def onChanged(self, _view: ViewObject, name: str) -> None:
        if name == "Visibility":
            tracker.changed()

    def doubleClicked(self, view: ViewObject) -> bool:
        task_panels.edit(cast(LiveObject, view.Object))
        return True

    def setupContextMenu(self, view: ViewObject, menu: QtGui.QMenu) -> None:
        menu.addAction("Edit", lambda: self.doubleClicked(view))


class ItemView(_View):
    def _plain_icon(self) -> str:
        return icon_of_table(getattr(self._view.Object, "Table", "") if hasattr(self, "_view") else "")

    def onDelete(self, view: ViewObject, _elements: object) -> bool:
        for study in studies_of(view.Object):
            study.Items = [item for item in study.Items if item != view.Object]
        return True


class StudyView(_View):
    def _node(self) -> coin.SoNode:
        self.shown = Shown()
        return self.shown.root

    def claimChildren(self) -> list[DocumentObject]:
        return list(filter(None, getattr(self._view.Object, "Items", []))) if hasattr(self, "_view") else []

    def onDelete(self, view: ViewObject, _elements: object) -> bool:
        for item in items_of(cast(StudyObject, view.Object)):
            item.Document.removeObject(item.Name)
        return True

    def canDelete(self, _item: DocumentObject) -> bool:
        """Keeps FreeCAD from warning that deleting an item breaks its study."""
        return True

    def refresh(self) -> None:
        study = cast(StudyObject, self._view.Object)
        fresh = is_solved(study)
        is_broken = state_of(study) is State.BROKEN
        self.show_icon("broken" if is_broken else "")
        for item in items_of(study):
            if isinstance(proxy := item.ViewObject.Proxy, ItemView):
                proxy.show_icon(_state_icon(item, fresh))
        self.shown.refresh(study, fresh)


def _state_icon(item: ItemObject, solved: bool) -> str:
    """Empty for the item's plain icon."""
    if state_of(item) is State.BROKEN:
        return "broken"
    if solved and is_check(item) and state_of(item) is State.CURRENT:
        return "passed" if item.Passed else "unknown" if is_unknown(item) else "failed"
    return ""


_showing: list[StudyView] = []


def _refresh_all() -> None:
    proxies = [study.ViewObject.Proxy for document in FreeCAD.listDocuments().values()
               for study in studies_in(document) if study.ViewObject]
    for gone in (view for view in _showing if view not in proxies):  # deleted, or closed
        gone.shown.clear()
    _showing[:] = [proxy for proxy in proxies if isinstance(proxy, StudyView)]
    for view in _showing:
        view.refresh()
    direct_pointer()


# A change of the model starts a solve also while the results, which have their own progress, are out of sight.
_progress = SolveProgress(background, lambda: not ResultsDock.is_in_sight())
FreeCADGui.getMainWindow().statusBar().addPermanentWidget(_progress)
# The dock lists what the 3D view has, and so comes after it.
tracker.listeners[:0] = [_refresh_all, _progress.refresh]
