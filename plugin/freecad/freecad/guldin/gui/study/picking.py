"""Fills a field from what the user selects, in the 3D view or in the tree."""

from __future__ import annotations

from typing import Callable

import FreeCADGui
from FreeCAD import Vector
from PySide import QtCore

from ...freecad_types import Document
from ...objects.properties import guldin_type
from ...picks import Pick
from ...study import geometry
from ...study.forms import Field
from ..queries import selection_in

NEAR_END = 0.06  # of a line's length
HINTS = {"seat": "Click a face, an edge or a vertex. Ctrl-click adds more.",
         "point": "Click a vertex, or an edge or a face for its centre.",
         "points": "Click the points, one after the other.",
         "direction": "Click an edge, a face or a datum. Or Ctrl-click two points.",
         "parts": "Click a part. Ctrl-click adds more.", "sketch": "Click a sketch."}
OWN_HINTS = {("tipping", "face"): "Click a flat face on which it stands. Ctrl-click adds more.",
             ("balance", "axis"): "Click a round face, an edge or a datum line for its axis.",
             ("lift", "lugs"): "Click the lugs, one after the other. A hole gives its centre.",
             ("liquid", "inside"): "Click the vessel's floor, or a round wall or rim for its centre."}


def hint_for(field: Field) -> str:
    if field.key == "from":
        return "Click a straight edge, or the first of two points."
    if (field.table, field.kind) == ("joint", "seat"):
        return "Click where it is on one body, then Ctrl-click the other body."
    if field.table == "probe":
        return "Click a face or a vertex. Ctrl-click adds more faces."
    return OWN_HINTS.get((field.table, field.key), HINTS[field.kind])


def selected_for(field: Field, document: Document) -> list[Pick]:
    """Those of the selected things that the field can take."""
    picks: list[Pick] = []
    for chosen in selection_in(document):
        own = [Pick.of(chosen.Object, sub) for sub in chosen.SubElementNames or [""]]
        snaps = field.kind in ("seat", "point", "points") and len(chosen.PickedPoints) == len(own)
        picks += map(_snapped, own, chosen.PickedPoints) if snaps else own
    taken = [one for pick in picks if (one := _as_taken_by(field, pick))]
    return list({(pick.identity, pick.element): pick for pick in taken}.values())


def last_click(document: Document) -> Vector | None:
    """Where the last of the selected things was clicked. FreeCAD gives the origin for what a script has selected."""
    points = [point for chosen in selection_in(document) for point in chosen.PickedPoints]
    return points[-1] if points and points[-1].Length > 0 else None


def _snapped(pick: Pick, clicked: Vector) -> Pick:
    """A sketch's vertices are hard to hit, so a click near the end of a line means that end."""
    is_clicked = clicked.Length > 0  # FreeCAD gives the origin for what a script has selected
    if not is_clicked or not pick.element.startswith("Edge") or geometry.is_on_solid(pick):
        return pick
    edge = geometry.element_shape(pick)
    for number, vertex in enumerate(geometry.whole_shape(pick).Vertexes, 1):
        if (vertex.Point - clicked).Length < NEAR_END * edge.Length and any(
                vertex.Point.isEqual(end.Point, 1e-6) for end in edge.Vertexes):
            return Pick(pick.top, pick.path, f"Vertex{number}")
    return pick


def _as_taken_by(field: Field, pick: Pick) -> Pick | None:
    if pick.is_sketch_region:
        return Pick(pick.top, pick.path) if field.kind == "sketch" else None
    if guldin_type(pick.object):
        is_point = getattr(pick.object, "Table", "") == "points" and field.kind in ("seat", "point", "points")
        if not hasattr(pick.object, "Shape"):
            return Pick(pick.object) if is_point and field.table != "points" else None
    if field.kind == "parts":
        return pick.part if geometry.is_on_solid(pick.part) else None
    if field.kind == "sketch":
        return None if geometry.is_on_solid(pick) else Pick(pick.top, pick.path)
    if field.takes_only_faces:
        return pick if pick.element.startswith("Face") else None
    # A second click on a face selects its whole part, which is not meant.
    return pick if pick.element or not geometry.is_on_solid(pick) else None


class Picker:
    """Calls `picked` when the selection has changed. The other method names are FreeCAD's."""

    def __init__(self, picked: Callable[[], None]) -> None:
        self._watching = False
        self._settling = QtCore.QTimer()
        self._settling.setSingleShot(True)
        self._settling.timeout.connect(picked)

    def start(self, selected: list[Pick]) -> None:
        self.stop()
        for pick in selected:
            FreeCADGui.Selection.addSelection(pick.top.Document.Name, pick.top.Name, pick.sub)
        FreeCADGui.Selection.addObserver(self, 0)
        self._watching = True

    def stop(self) -> None:
        if self._watching:
            FreeCADGui.Selection.removeObserver(self)
        self._watching = False
        self._settling.stop()
        FreeCADGui.Selection.clearSelection()

    def _changed(self, *_: object) -> None:
        self._settling.start(0)

    addSelection = removeSelection = setSelection = _changed
