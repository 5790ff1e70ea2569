"""Draws the engine's marks over the model. Nothing is added to the document."""

from __future__ import annotations

from typing import Any, Sequence

from pivy import coin

from ..process import Json
from .views import views_of

DARK = (0.05, 0.08, 0.13)
LIGHT = (1.0, 1.0, 1.0)
AXIS_COLOURS = {"1": (0.86, 0.1, 0.1), "2": (0.0, 0.25, 0.9), "3": (0.85, 0.5, 0.0)}
SHEAR_CENTRE = "S"


class Overlay:
    def __init__(self) -> None:
        self.root = coin.SoAnnotation()
        self.root.setName("GuldinMarks")
        self._scenes: list[Any] = []

    def clear(self) -> None:
        for scene in self._scenes:
            if scene.findChild(self.root) >= 0:
                scene.removeChild(self.root)
            scene.unref()
        self._scenes = []
        self.root.removeAllChildren()

    def show(self, marks: Sequence[Json], document: Any) -> None:
        self.clear()
        self.root.addChild(_node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE))
        self.root.addChild(_node(coin.SoLightModel, model=coin.SoLightModel.BASE_COLOR))
        self.root.addChild(_node(coin.SoFont, name="Sans:Bold", size=18))
        for mark in sorted(marks, key=lambda mark: bool(mark["type"] == "point")):  # points on top
            if mark["type"] in DRAWERS:
                self.root.addChild(_group(_node(coin.SoTranslation, translation=tuple(mark["at"])),
                                          *DRAWERS[mark["type"]](mark)))
        self._scenes = [view.getSceneGraph() for view in views_of(document)]
        for scene in self._scenes:
            scene.ref()  # its view may be closed before the marks are cleared
            scene.addChild(self.root)


def _node(kind: Any, **fields: Any) -> Any:
    node = kind()
    for name, value in fields.items():
        if isinstance(value, list):
            getattr(node, name).setValues(0, len(value), value)
        else:
            getattr(node, name).setValue(value)
    return node


def _group(*children: Any) -> Any:
    group = coin.SoSeparator()
    for child in children:
        group.addChild(child)
    return group


def _point(mark: Json) -> list[Any]:
    markers = coin.SoMarkerSet
    fill, edge, side = markers.CIRCLE_FILLED_9_9, markers.CIRCLE_LINE_9_9, coin.SoText2.LEFT
    if mark["label"] == SHEAR_CENTRE:  # it often lies on the centroid, so its label goes to the other side
        fill, edge, side = markers.DIAMOND_FILLED_9_9, markers.DIAMOND_LINE_9_9, coin.SoText2.RIGHT
    lines = ["", f"  {mark['label']}  "]  # a line lower, clear of the axes
    return [_node(coin.SoCoordinate3, point=[(0, 0, 0)]),
            _node(coin.SoBaseColor, rgb=LIGHT), _node(markers, markerIndex=fill),
            _node(coin.SoBaseColor, rgb=DARK), _node(markers, markerIndex=edge),
            _node(coin.SoText2, string=lines, justification=side)]


def _axis(mark: Json) -> list[Any]:
    end = tuple(mark["length"] * component for component in mark["direction"])
    # The light edge keeps the line clear on any colour.
    return [_node(coin.SoCoordinate3, point=[[-component for component in end], end]),
            _node(coin.SoBaseColor, rgb=LIGHT), _node(coin.SoDrawStyle, lineWidth=4), coin.SoLineSet(),
            _node(coin.SoBaseColor, rgb=AXIS_COLOURS.get(mark["label"], DARK)),
            _node(coin.SoDrawStyle, lineWidth=2), coin.SoLineSet(),
            _node(coin.SoTranslation, translation=end), _node(coin.SoText2, string="  " + mark["label"])]


DRAWERS = {"point": _point, "axis": _axis}
