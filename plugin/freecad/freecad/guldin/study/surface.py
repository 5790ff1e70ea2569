"""A surface of triangles with values at its points, as it is drawn, cut open and pointed at."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, Sequence

import numpy

from ..messages import Coordinates, FieldPlane, Scale

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Floats = NDArray[numpy.float64]
    Indices = NDArray[numpy.int64]


class Hit(NamedTuple):
    distance: float  # along the ray
    point: Coordinates  # of the model, undeformed
    values: list[float]  # by scale


@dataclass(frozen=True, eq=False)
class Surface:
    """One of the engine's `fields`. Its arrays have a row for each point, triangle or edge."""

    path: str
    origin: Coordinates
    plane: FieldPlane | None
    magnification: float  # 0 if the displacements are unknown
    scales: list[Scale]
    points: Floats  # off the origin
    displacements: Floats
    values: Floats  # a column for each scale, as shares of its top
    triangles: Indices
    edges: Indices

    def deformed(self, factor: float) -> Floats:
        return self.points + factor * self.displacements

    def normals(self) -> Floats:
        """Faces share no points, so the mean over a point's triangles keeps the edges sharp."""
        a, b, c = self.points[self.triangles.T]
        own = numpy.cross(b - a, c - a).repeat(3, axis=0)
        sums = numpy.column_stack([numpy.bincount(self.triangles.ravel(), one, len(self.points)) for one in own.T])
        normals: Floats = sums / numpy.maximum(numpy.linalg.norm(sums, axis=1, keepdims=True), 1e-300)
        return normals

    def clipped(self, plane: FieldPlane) -> Surface:
        """Without what lies on the side of the normal. A plane of the renderer's would miss the deformed section."""
        heights = (self.points + numpy.subtract(self.origin, plane["through"])) @ numpy.array(plane["normal"])
        is_kept = heights <= 0
        data = [numpy.hstack([self.points, self.displacements, self.values])]

        def crossings(starts: Indices, ends: Indices) -> Indices:
            """Adds the points where these sides meet the plane."""
            first = sum(map(len, data))
            shares = (heights[starts] / (heights[starts] - heights[ends]))[:, None]
            data.append((1 - shares) * data[0][starts] + shares * data[0][ends])
            return numpy.arange(first, first + len(starts))

        triangles = [self.triangles[is_kept[self.triangles].all(axis=1)]]
        for turn in range(3):
            a, b, c = numpy.roll(self.triangles, turn, axis=1).T
            is_alone = (is_kept[a] != is_kept[b]) & (is_kept[a] != is_kept[c])
            a, b, c = a[is_alone], b[is_alone], c[is_alone]
            ab, ac = crossings(a, b), crossings(a, c)
            triangles.append(numpy.column_stack([a, ab, ac])[is_kept[a]])
            triangles += [numpy.column_stack(corners)[~is_kept[a]] for corners in ([ab, b, c], [ab, c, ac])]
        edges = [self.edges[is_kept[self.edges].all(axis=1)]]
        for a, b in (self.edges.T, self.edges.T[::-1]):
            leaves = is_kept[a] & ~is_kept[b]
            edges.append(numpy.column_stack([a[leaves], crossings(a[leaves], b[leaves])]))
        points, displacements, values = numpy.hsplit(numpy.vstack(data), [3, 6])
        return dataclasses.replace(self, points=points, displacements=displacements, values=values,
                                   triangles=numpy.vstack(triangles), edges=numpy.vstack(edges))

    def hit(self, start: Sequence[float], direction: Sequence[float], factor: float) -> Hit | None:
        """Where a line first meets the surface, deformed by that factor."""
        along = numpy.array(direction) / numpy.linalg.norm(direction)
        across = numpy.linalg.svd(along[None])[2][1:]
        offsets = self.deformed(factor) + numpy.subtract(self.origin, start)
        # Seen along the line, that is a point. A corner's weight is the area between it and the opposite side.
        x, y = (one[self.triangles] for one in across @ offsets.T)
        areas = x[:, [1, 2, 0]] * y[:, [2, 0, 1]] - x[:, [2, 0, 1]] * y[:, [1, 2, 0]]
        is_met = (areas >= 0).all(axis=1) != (areas <= 0).all(axis=1)
        if not is_met.any():
            return None
        corners, weights = self.triangles[is_met], areas[is_met] / areas[is_met].sum(axis=1, keepdims=True)
        distances = (weights * (offsets[corners] @ along)).sum(axis=1)
        first = int(distances.argmin())
        point = weights[first] @ self.points[corners[first]] + self.origin
        return Hit(float(distances[first]), point.tolist(), (weights[first] @ self.values[corners[first]]).tolist())
