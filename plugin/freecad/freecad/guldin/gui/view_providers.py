"""How live objects look. Documents store the names of this module and its classes; FreeCAD calls the methods.

FreeCAD imports this module at every start, so what is slow to load is imported where it is first needed.
"""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, cast

from .. import calls
from ..errors import GuldinError
from ..freecad_types import DocumentObject, ViewObject
from ..objects import base
from ..objects.stateless import Stateless
from ..objects.status import State, state_of
from .actions import icon, show_message, undo_step

if TYPE_CHECKING:
    from ..objects.profile import ProfileObject

MEASURES = ("Section", "Mass", "Centroid", "Revolution")
MODE = "Marks"


def register() -> None:
    for name in MEASURES:
        base.register_view_provider(name, MeasureView)
    base.register_view_provider("Profile", ProfileView)


class _View(Stateless):
    def __init__(self, view: ViewObject) -> None:
        view.Proxy = self

    def attach(self, view: ViewObject) -> None:
        self._view = view

    def getIcon(self) -> str:
        obj = self._view.Object if hasattr(self, "_view") else None
        if obj is not None and state_of(obj) is State.BROKEN:
            return icon("broken")
        return icon(getattr(obj, "GuldinType", "guldin").lower())

    def updateData(self, obj: DocumentObject, name: str) -> None:
        if name == "Status":
            obj.ViewObject.signalChangeIcon()


class MeasureView(_View):
    """Draws the marks of the last result, unless that is broken or not current."""

    def attach(self, view: ViewObject) -> None:
        from pivy import coin

        from .overlay import MarksNode

        super().attach(view)
        self.marks = MarksNode()
        self._drawn = ""
        root = coin.SoSeparator()
        root.addChild(coin.SoResetTransform())  # the marks are global, also if the object is put into a container
        root.addChild(self.marks.root)
        view.addDisplayMode(root, MODE)
        self._draw(view.Object)

    def getDisplayModes(self, view: ViewObject) -> list[str]:
        return [MODE]

    def getDefaultDisplayMode(self) -> str:
        return MODE

    def updateData(self, obj: DocumentObject, name: str) -> None:
        super().updateData(obj, name)
        if name in ("Marks", "Status") and hasattr(self, "marks"):
            self._draw(obj)

    def doubleClicked(self, view: ViewObject) -> bool:
        from .dock import Dock

        Dock.bring_up()
        return True

    def _draw(self, obj: DocumentObject) -> None:
        current = getattr(obj, "Marks", "") if state_of(obj) is State.CURRENT else ""
        if current != self._drawn:
            self._drawn = current
            self.marks.draw(json.loads(current or "[]"))


class ProfileView(_View):
    def getDefaultDisplayMode(self) -> str:
        return "Flat Lines"

    def doubleClicked(self, view: ViewObject) -> bool:
        from .profile_dialog import ProfileDialog

        obj = cast("ProfileObject", view.Object)

        def change(name: str) -> None:
            with undo_step(obj.Document, "Change profile"):
                obj.Designation = calls.profile(name)["name"]

        try:
            ProfileDialog(change, obj.Designation).open()
        except GuldinError as error:
            show_message("Catalogue profile", str(error))
        return True
