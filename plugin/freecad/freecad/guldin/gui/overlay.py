"""Draws the engine's marks in front of the model. They cannot be picked, and nothing is added to the document."""

from __future__ import annotations

import math
import time
from typing import Sequence

from pivy import coin
from PySide import QtCore, QtGui

from ..freecad_types import Document
from ..messages import Coordinates, Mark
from .labels import Labels
from .nodes import node, separator
from .views import views_of

LIGHT = (1.0, 1.0, 1.0)
SHEAR_CENTRE = "shear-centre"
SWING_SECONDS = 2.0
FRAME_MS = 40


class MarksNode:
    """`root` is a Coin node, to be added to a view's scene or to a view provider's display mode."""

    def __init__(self) -> None:
        self.root = coin.SoAnnotation()
        self.root.setName("GuldinMarks")
        self._swings: list[tuple[coin.SoCoordinate3, list[Coordinates], list[Coordinates]]] = []
        self._labels = Labels()
        self._timer = QtCore.QTimer()
        self._timer.timeout.connect(self._swing)

    @property
    def swinging(self) -> bool:
        return bool(self._timer.isActive())

    def clear(self) -> None:
        self._timer.stop()
        self._swings = []
        self._labels.clear()
        self.root.removeAllChildren()

    def draw(self, marks: Sequence[Mark]) -> None:
        """Replaces what was drawn. A mechanism swings until the marks are cleared."""
        MarksNode.clear(self)
        if not marks:
            return
        shapes, labels = coin.SoGroup(), coin.SoGroup()
        for child in (node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE),
                      node(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR),
                      node(coin.SoMaterialBinding, value=coin.SoMaterialBinding.OVERALL), coin.SoShapeHints(), shapes):
            self.root.addChild(child)
        # Points lie on top, and fills below all.
        for mark in sorted(marks, key=lambda mark: (mark["type"] == "point", mark["role"] != "fill")):
            place = tuple(mark["at"])
            if mark["type"] == "shape":
                shapes.addChild(self._shape(mark))
            elif mark["type"] == "point":
                self.root.addChild(_placed(place, *_point(mark)))
            elif mark["type"] == "axis":
                end = [mark["length"] * component for component in mark["direction"]]
                self.root.addChild(_placed(place, *_axis(mark, end)))
                place = tuple(a + b for a, b in zip(place, end))
            else:
                continue
            if mark["label"]:
                labels.addChild(_placed(place, self._labels.add(place, mark["label"], mark["colour"])))
        self.root.addChild(labels)
        self._labels.arrange()
        if self._swings:
            self._timer.start(FRAME_MS)

    def _shape(self, mark: Mark) -> coin.SoNode:
        nodes = []
        if points := [point for line in mark["lines"] for point in line]:
            nodes += [node(coin.SoCoordinate3, point=points), _colour(mark), node(coin.SoDrawStyle, lineWidth=3),
                      node(coin.SoLineSet, numVertices=[len(line) for line in mark["lines"]])]
            if mark.get("moves"):
                self._swings.append((nodes[0], points, [move for line in mark["moves"] for move in line]))
        if corners := mark["triangles"]:
            nodes += [_colour(mark), node(coin.SoCoordinate3, point=corners),
                      node(coin.SoFaceSet, numVertices=[3] * (len(corners) // 3))]
        return separator(*nodes)

    def _swing(self) -> None:
        share = math.sin(2 * math.pi * time.monotonic() / SWING_SECONDS)
        for corners, points, moves in self._swings:
            corners.point.setValues(0, len(points), [[x + share * dx for x, dx in zip(point, move)]
                                                     for point, move in zip(points, moves)])


class Overlay(MarksNode):
    """Marks that belong to no object, in every view of a document."""

    def __init__(self) -> None:
        super().__init__()
        self._scenes: list[coin.SoGroup] = []

    def clear(self) -> None:
        for scene in self._scenes:
            if scene.findChild(self.root) >= 0:
                scene.removeChild(self.root)
            scene.unref()
        self._scenes = []
        super().clear()

    def show(self, marks: Sequence[Mark], document: Document) -> None:
        self.clear()
        self.draw(marks)
        self._scenes = [view.getSceneGraph() for view in views_of(document)]
        for scene in self._scenes:
            scene.ref()  # its view may be closed before the marks are cleared
            scene.addChild(self.root)


def _placed(place: tuple[float, ...], *children: coin.SoNode) -> coin.SoNode:
    return separator(node(coin.SoTranslation, translation=place), *children)


def _colour(mark: Mark) -> coin.SoNode:
    return node(coin.SoBaseColor, rgb=tuple(QtGui.QColor(mark["colour"]).getRgbF()[:3]))


def _axis(mark: Mark, end: list[float]) -> list[coin.SoNode]:
    """The light edge keeps the line clear on any colour."""
    return [node(coin.SoCoordinate3, point=[[-component for component in end], end]),
            node(coin.SoBaseColor, rgb=LIGHT), node(coin.SoDrawStyle, lineWidth=4), coin.SoLineSet(),
            _colour(mark), node(coin.SoDrawStyle, lineWidth=2), coin.SoLineSet()]


def _point(mark: Mark) -> list[coin.SoNode]:
    markers = coin.SoMarkerSet
    fill, edge = markers.CIRCLE_FILLED_9_9, markers.CIRCLE_LINE_9_9
    if mark["role"] == SHEAR_CENTRE:  # it often lies on the centroid
        fill, edge = markers.DIAMOND_FILLED_9_9, markers.DIAMOND_LINE_9_9
    return [node(coin.SoCoordinate3, point=[(0, 0, 0)]), _colour(mark), node(markers, markerIndex=fill),
            node(coin.SoBaseColor, rgb=LIGHT), node(markers, markerIndex=edge)]
