"""A study's stresses or displacements in the 3D view, in place of its parts."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Sequence

from Part import Shape
from pivy import coin
from PySide import QtGui

from ...freecad_types import Document
from ...messages import Scale
from ...picks import Pick
from ...study import geometry, packing
from ...study.elastic import Fields
from ...study.surface import Hit, Surface
from ...study.tree import StudyObject
from ..nodes import node, separator
from .legend import legend_node
from .surface_node import SurfaceNode
from .veil import Veil

FIRST, CURRENT, STALE = "first figures", "", "not current"  # as the legend notes it


@dataclass(frozen=True)
class Display:
    """What the user has chosen to see. It is not saved."""

    scale: str = "von_mises"  # empty for the plain parts
    deformation: float = 0  # as a share of the engine's magnification
    cut: str = ""  # its path


class StressView:
    def __init__(self) -> None:
        self.root = separator(node(coin.SoPickStyle, style=coin.SoPickStyle.UNPICKABLE))
        self.fields = Fields()
        self.surfaces: list[Surface] = []  # the whole, and then the sections
        self.parts: list[Pick] = []
        self.state = CURRENT
        self.nodes: list[SurfaceNode] = []  # that are drawn
        self._scale, self._factor = 0, 0.0
        self._shapes: list[Shape] = []  # of the parts, as they fit the fields
        self._loading = ""  # names the combination
        self._cut: Surface | None = None
        self._shown: object = None
        self.veil = Veil()

    @property
    def scale(self) -> Scale:
        return self.surfaces[0].scales[self._scale]

    def clear(self) -> None:
        self._undraw()
        self.fields, self.surfaces, self._shapes = Fields(), [], []

    def show(self, study: StudyObject, fields: Fields, display: Display, state: str) -> None:
        """Stale fields of other shapes than the parts now have would hide the edit, and so leave only their legend."""
        if fields != self.fields:
            self.clear()
            self.fields, self.surfaces = fields, packing.unpacked(fields.surfaces)
        parts = _picks_of(study.Document, fields.parts)
        if not self._shapes or (self.state == STALE and state != STALE):
            self._shapes = list(map(geometry.whole_shape, parts))
        elif state == STALE and not all(map(_has_shape, parts, self._shapes)):
            parts = []
        if state != STALE:
            self._loading = f"under {study.ShownCombination.ItemName}" if study.ShownCombination else ""
        self.state = state
        if not self.surfaces or not display.scale:
            return self._undraw()
        self.veil.cover(parts)
        if self._shown == (display, state, parts, self._loading):
            return
        whole = self.surfaces[0]
        self._scale = next((i for i, scale in enumerate(whole.scales) if scale["name"] == display.scale), 0)
        self._factor = display.deformation * whole.magnification
        cut = next((one for one in self.surfaces[1:] if one.path == display.cut), None)
        if cut is not self._cut or bool(parts) != bool(self.nodes):
            drawn = [whole.clipped(cut.plane), cut] if cut and cut.plane else [whole]
            self.nodes, self._cut = list(map(SurfaceNode, drawn)) if parts else [], cut
        self.parts, self._shown = parts, (display, state, parts, self._loading)
        self._draw()

    def hit(self, start: Sequence[float], direction: Sequence[float]) -> Hit | None:
        hits = (one.surface.hit(start, direction, self._factor) for one in self.nodes)
        return min(filter(None, hits), default=None)

    def reading(self, hit: Hit) -> str:
        """Values between the points have no known error, so three digits are all that they get."""
        value = float(f"{hit.values[self._scale] * self.scale['top']:.3g}")
        return f"≈ {value:.12g} {self.scale['unit']}"

    def _draw(self) -> None:
        colours = [_greyed(colour) if self.state == STALE else colour for colour in self.scale["colours"]]
        self._remove_children()
        for one in self.nodes:
            one.deform(self._factor)
            one.paint(self._scale, colours)
            self.root.addChild(one.root)
        notes = [self._loading, self.state, f"deformed × {self._factor:g}" if self._factor else ""]
        self.root.addChild(legend_node(self.scale, colours, list(filter(None, notes)), self.state == STALE))

    def _undraw(self) -> None:
        self._remove_children()
        self.veil.cover([])
        self.nodes, self.parts, self._cut, self._shown = [], [], None, None

    def _remove_children(self) -> None:
        while self.root.getNumChildren() > 1:
            self.root.removeChild(1)


def _greyed(colour: str) -> str:
    level = 110 + QtGui.qGray(QtGui.QColor(colour).rgb()) // 2
    return f"#{level:02x}{level:02x}{level:02x}"


def _has_shape(part: Pick, shape: Shape) -> bool:
    now = geometry.whole_shape(part)
    return not now.isNull() and now.isPartner(shape) and now.Matrix.A == shape.Matrix.A


def _picks_of(document: Document, parts: Sequence[str]) -> list[Pick]:
    """Empty if one of them is gone."""
    picks = []
    for name, _, path in (part.partition(".") for part in parts):
        if (top := document.getObject(name)) is None or Pick(top, path).object is None:
            return []
        picks.append(Pick(top, path))
    return picks
