"""Reads the value under the pointer off the stresses, and keeps a clicked place as a probe."""

from __future__ import annotations

import contextlib
from typing import Any

import FreeCADGui
from FreeCAD import Vector
from pivy import coin
from PySide import QtCore, QtGui

from ...freecad_types import View3D
from ...study import editing, geometry
from ...study.surface import Hit
from ...study.tree import StudyObject
from ..actions import undo_step
from .stress_view import StressView

REST_MS = 30


class Pointer:
    def __init__(self) -> None:
        self.keeps_probes = False
        self._watched: tuple[View3D, StudyObject, StressView] | None = None
        self._callback = self._event  # FreeCAD knows a callback by its identity
        self._at = (0, 0)
        self._has_kept = False  # the last press
        self._resting = QtCore.QTimer()
        self._resting.setSingleShot(True)
        self._resting.timeout.connect(self._read)
        FreeCADGui.Selection.addObserver(self)

    def watch(self, study: StudyObject, stresses: StressView) -> None:
        """In the active view."""
        view = FreeCADGui.ActiveDocument.ActiveView if FreeCADGui.ActiveDocument else None
        if self._watched and all(old is new for old, new in zip(self._watched, (view, study, stresses))):
            return
        self.stop()
        if view is not None and hasattr(view, "addEventCallback"):
            view.addEventCallback("SoEvent", self._callback)
            self._watched = view, study, stresses

    def stop(self) -> None:
        if self._watched:
            with contextlib.suppress(RuntimeError, ReferenceError):  # the view has been closed
                self._watched[0].removeEventCallback("SoEvent", self._callback)
            QtGui.QToolTip.hideText()
        self._watched = None
        self._resting.stop()

    def _event(self, event: dict[str, Any]) -> None:
        """The scene must not change while Coin hands an event through it, so a probe is added afterwards."""
        self._at = event["Position"]
        if event["Type"] == "SoLocation2Event":
            self._resting.start(REST_MS)
        elif event.get("Button") == "BUTTON1" and event["State"] == "DOWN":  # FreeCAD's selection takes the release
            self._has_kept = self.keeps_probes and not FreeCADGui.Control.activeDialog() and self._hit() is not None
            if self._has_kept:
                QtCore.QTimer.singleShot(0, self._keep)

    def _hit(self) -> Hit | None:
        if self._watched is None:
            return None
        view, _, stresses = self._watched
        size = view.getSize()
        # The camera's height spans the shorter side of the view.
        place = [(at - side / 2) / min(size) + 0.5 for at, side in zip(self._at, size)]
        near, far = view.getCameraNode().getViewVolume(1.0).projectPointToLine(coin.SbVec2f(*place))
        return stresses.hit(near.getValue(), (far - near).getValue())

    def _read(self) -> None:
        if self._watched and (hit := self._hit()):
            QtGui.QToolTip.showText(QtGui.QCursor.pos(), self._watched[2].reading(hit))
        else:
            QtGui.QToolTip.hideText()

    def _keep(self) -> None:
        if not self._watched or not (hit := self._hit()):
            return
        _, study, stresses = self._watched
        # The triangles only approach a curved face, and a probe must lie in or on the part.
        point = geometry.nearest_point([geometry.whole_shape(part) for part in stresses.parts], Vector(*hit.point))
        with undo_step(study.Document, "Add probe"):
            editing.add_item(study, "probe", at=point)

    def addSelection(self, *_: object) -> None:
        """FreeCAD's name. The click that has kept a probe is not meant to select its face."""
        if self._has_kept:
            self._has_kept = False
            QtCore.QTimer.singleShot(0, FreeCADGui.Selection.clearSelection)


pointer = Pointer()
