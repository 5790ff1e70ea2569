"""The cutting plane in the 3D view, with an arrow to drag it by."""

from __future__ import annotations

import math
from typing import Callable, Sequence

from FreeCAD import Placement
from pivy import coin
from PySide import QtCore

from ..freecad_types import Document
from .views import views_of

ORANGE = (0.95, 0.55, 0.1)
POLL_MS = 25
# As shares of the solid's diagonal. Coin gives a click to what is nearest, so the arrow stands clear of the solid.
MARGIN, ARROW = 0.1, 0.1


class CutHandle:
    """The arrow is polled: a callback from Coin would have to outlive its node, and hold Python's lock."""

    def __init__(self, dragged: Callable[[float], None]) -> None:
        self._dragged = dragged
        self._scenes: list[coin.SoGroup] = []
        self._scale = 1.0
        self._seen = 0.0
        self._polling = QtCore.QTimer()
        self._polling.timeout.connect(self._poll)
        self.grip: Sequence[float] = (0, 0, 0)  # where the arrow is at position 0

        self._frame, self._shift, self._corners = coin.SoTransform(), coin.SoTranslation(), coin.SoCoordinate3()
        self._size, self._axes = coin.SoTransform(), coin.SoTransform()
        self._dragger = coin.SoTranslate1Dragger()
        self._dragger.setPart("translator", _arrow(ORANGE))
        self._dragger.setPart("translatorActive", _arrow((1.0, 0.85, 0.2)))
        self._dragger.setPart("feedbackActive", coin.SoSeparator())
        unpickable, flat, colour = coin.SoPickStyle(), coin.SoLightModel(), coin.SoBaseColor()
        unpickable.style.setValue(coin.SoPickStyle.UNPICKABLE)
        flat.model.setValue(coin.SoLightModel.BASE_COLOR)
        colour.rgb.setValue(ORANGE)
        self.root = _group(self._axes, self._frame,
                           _group(unpickable, flat, colour, self._shift, self._corners, coin.SoLineSet()),
                           self._size, self._dragger)

    def show(self, document: Document, axes: Placement, axis: int, low: Sequence[float], high: Sequence[float]) -> None:
        """Shows a frame normal to one of these axes, around the box from `low` to `high` in them."""
        self.hide()
        self._axes.translation.setValue(*axes.Base)
        self._axes.rotation.setValue(*axes.Rotation.Q)
        diagonal = math.dist(low, high)
        self._scale = ARROW * diagonal
        # The dragger moves along x, and a third of a turn about (1, 1, 1) takes each axis to the next.
        self._frame.rotation.setValue(coin.SbVec3f(1, 1, 1), axis * math.tau / 3)
        (u0, u1), (v0, v1) = ((low[i % 3] - MARGIN * diagonal, high[i % 3] + MARGIN * diagonal)
                              for i in (axis + 1, axis + 2))
        self._corners.point.setValues(0, 5, [(0, u0, v0), (0, u1, v0), (0, u1, v1), (0, u0, v1), (0, u0, v0)])
        self._size.translation.setValue(0, u1, v1)
        self._size.scaleFactor.setValue(self._scale, self._scale, self._scale)
        self.grip = [(0, u1, v1)[(i - axis) % 3] for i in range(3)]
        self._scenes = [view.getSceneGraph() for view in views_of(document)]
        for scene in self._scenes:
            scene.ref()  # its view may be closed first
            scene.addChild(self.root)
        self._polling.start(POLL_MS)

    def hide(self) -> None:
        self._polling.stop()
        for scene in self._scenes:
            if scene.findChild(self.root) >= 0:
                scene.removeChild(self.root)
            scene.unref()
        self._scenes = []

    def move_to(self, position: float) -> None:
        self._shift.translation.setValue(position, 0, 0)
        self._dragger.translation.setValue(position / self._scale, 0, 0)
        self._seen = self._dragger.translation.getValue()[0]

    def _poll(self) -> None:
        now = self._dragger.translation.getValue()[0]
        if now != self._seen:
            self._seen = now
            self._dragged(now * self._scale)


def _group(*children: coin.SoNode) -> coin.SoSeparator:
    group = coin.SoSeparator()
    for child in children:
        group.addChild(child)
    return group


def _arrow(rgb: tuple[float, float, float]) -> coin.SoSeparator:
    """A double arrow along x from -1 to 1. Coin's cones and cylinders stand along y."""
    material, shaft, head, offset = coin.SoMaterial(), coin.SoCylinder(), coin.SoCone(), coin.SoTranslation()
    material.diffuseColor.setValue(rgb)
    material.emissiveColor.setValue([0.4 * share for share in rgb])
    shaft.radius, shaft.height, head.bottomRadius, head.height = 0.11, 1.0, 0.28, 0.5
    offset.translation.setValue(0, 0.75, 0)
    arrow = _group(material)
    for angle in (math.pi / 2, -math.pi / 2):
        turn = coin.SoRotation()
        turn.rotation.setValue(coin.SbVec3f(0, 0, 1), angle)
        arrow.addChild(_group(turn, shaft, offset, head))
    return arrow
