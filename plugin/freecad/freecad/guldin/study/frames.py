"""The lines of sketches as the points and members of a truss or a frame."""

from __future__ import annotations

import re
from typing import Sequence

from FreeCAD import Vector

from ..errors import Refusal
from ..picks import Pick
from . import geometry
from .plane import Z, unit

SAME_POINT = 1e-6  # of a sketch's size
GREATEST = re.compile(r"(?<![\w.])((?:combination\.\w+\.)?)frame\.(\w+)\.(\w+)")


class Frames:
    """A point is named after the first vertex at its place, `truss_V3`; and a member after its edge, `truss_E2`."""

    def __init__(self) -> None:
        self.points: dict[str, Vector] = {}
        self.vertices: dict[str, Pick] = {}  # by point
        self.members: dict[str, dict[str, tuple[str, str]]] = {}  # by frame, then by name: its ends
        self.normals: list[Vector] = []
        self._sketches: set[tuple[str, ...]] = set()
        self._tolerance = 0.0

    def add(self, frame: str, picks: Sequence[Pick]) -> None:
        """Adds the lines of whole sketches, without their construction lines, or single edges."""
        members = self.members[frame] = {}
        edges, vertices = [], []
        for pick in picks:
            shape = geometry.element_shape(pick)
            if shape.isNull() or not shape.countElement("Edge"):
                raise Refusal("no-shape", f"{pick.label} has no lines.")
            self._sketches.add(pick.identity)
            self._tolerance = max(self._tolerance, SAME_POINT * shape.BoundBox.DiagonalLength)
            matrix = pick.matrix
            self.normals.append(unit(matrix.multVec(Z) - matrix.multVec(Z * 0)))
            places = [vertex.Point for vertex in geometry.whole_shape(pick).Vertexes]
            for i, vertex in enumerate(shape.Vertexes):
                number = places.index(vertex.Point) if pick.element else i
                vertices.append((vertex.Point, Pick(pick.top, pick.path, f"Vertex{number + 1}")))
            for number, edge in enumerate(shape.Edges, 1):
                if (ends := geometry.straight_ends(edge)) is None:
                    name = pick.label if shape.ShapeType == "Edge" else f"Edge{number} of {pick.label}"
                    raise Refusal("not-straight", f"{name} is not straight. Make it construction geometry, or lines.")
                edges.append(ends)
        for number, (point, picked) in enumerate(vertices, 1):
            if not self.point_at(point) and any(self._is_on(point, *ends, inside=False) for ends in edges):
                self.points[f"{frame}_V{number}"], self.vertices[f"{frame}_V{number}"] = point, picked
        for number, (start, end) in enumerate(edges, 1):
            members[f"{frame}_E{number}"] = self.point_at(start), self.point_at(end)

    def pinned(self, frame: str) -> dict[str, tuple[str, str]]:
        """A frame's members as bars. A line through other points is divided there, into `truss_E2_1` and so on."""
        bars = {}
        for name, (first, last) in self.members[frame].items():
            start, end = self.points[first], self.points[last]
            between = [one for one, point in self.points.items() if self._is_on(point, start, end, inside=True)]
            stops = [first, *sorted(between, key=lambda one: float((self.points[one] - start).Length)), last]
            for i, ends in enumerate(zip(stops, stops[1:]), 1):
                bars[f"{name}_{i}" if between else name] = ends
        return bars

    def point_at(self, place: Vector) -> str:
        return next((name for name, point in self.points.items() if (point - place).Length <= self._tolerance), "")

    def has(self, pick: Pick) -> bool:
        return pick.identity in self._sketches

    def rewritten(self, text: str) -> str:
        """Expands `frame.truss.stress_max` to the greatest of its members', and `moment_min` to the least."""
        def over_members(match: re.Match[str]) -> str:
            prefix, frame, key = match.groups()
            if frame not in self.members:
                return match[0]
            if not key.endswith(("_max", "_min")):
                raise Refusal("unknown-name", f"A frame has no '{key}'. It has its members' extremes, such as "
                                              "stress_max; see also statics.member_safety_factor.")
            paths = [f"{prefix}member.{name}.{key}" for name in self.members[frame]]
            return f"{key[-3:]}({', '.join(paths)})" if len(paths) > 1 else paths[0]

        return GREATEST.sub(over_members, text)

    def _is_on(self, point: Vector, start: Vector, end: Vector, inside: bool) -> bool:
        step = end - start
        if point.distanceToLine(start, step) > self._tolerance:
            return False
        margin = self._tolerance if inside else -self._tolerance
        return bool(margin < (point - start).dot(step) / step.Length < step.Length - margin)
