"""The points and directions that picks stand for, in the model's coordinates."""

from __future__ import annotations

import math
from typing import Sequence

import Part
from FreeCAD import Vector
from Part import Shape

from .. import assemblies, datums
from ..errors import Refusal
from ..freecad_types import is_any_of
from ..picks import DATUM_TYPES, Pick
from .plane import unit


def whole_shape(pick: Pick) -> Shape:
    return Part.Shape() if is_any_of(pick.source, DATUM_TYPES) else Part.getShape(pick.top, pick.path)


def element_shape(pick: Pick) -> Shape:
    """Taken from its whole shape, since a mirrored face that is fetched alone may face inwards."""
    shape = whole_shape(pick)
    return shape.getElement(pick.element) if pick.element and not shape.isNull() else shape


def is_on_solid(pick: Pick) -> bool:
    shape = whole_shape(pick)
    return not shape.isNull() and shape.countElement("Solid") > 0


def point_of(pick: Pick) -> Vector:
    """A vertex, the centre of a circle, the centroid of another edge or a face, or the origin of a datum or a joint."""
    if assemblies.is_joint(obj := pick.object):
        return assemblies.place_of(obj)[0]
    shape = element_shape(pick)
    if shape.isNull():
        return pick.matrix.multVec(Vector())
    if shape.countElement("Vertex") == 1 and not shape.countElement("Edge"):
        return shape.Vertexes[0].Point
    if shape.ShapeType == "Edge" and isinstance(shape.Curve, Part.Circle):
        return shape.Curve.Center
    if shape.ShapeType in ("Edge", "Face", "Solid"):
        return shape.CenterOfMass
    raise Refusal("bad-pick", f"{pick.label} is no point. Pick a vertex, an edge, a face or a datum point.")


def nearest_point(shapes: Sequence[Shape], point: Vector) -> Vector:
    """To a clicked point, which first loses the digits that no click can mean. One inside a solid stays there."""
    point = Vector(*(round(one, 4 - math.ceil(math.log10(shapes[0].BoundBox.DiagonalLength))) for one in point))
    vertex = Part.Vertex(point)
    pieces = [piece for shape in shapes for piece in shape.Solids or [shape]]
    distance, nearest, _ = min((piece.distToShape(vertex) for piece in pieces), key=lambda found: found[0])
    return nearest[0][0] if distance else point


def ends_of(pick: Pick) -> tuple[Vector, Vector] | None:
    """The ends of a straight edge, or None for anything else."""
    shape = element_shape(pick)
    return straight_ends(shape) if not shape.isNull() and shape.ShapeType == "Edge" else None


def straight_ends(edge: Shape) -> tuple[Vector, Vector] | None:
    start, end = edge.valueAt(edge.FirstParameter), edge.valueAt(edge.LastParameter)
    return (start, end) if (end - start).Length > (1 - 1e-12) * edge.Length > 0 else None


def direction_of(picks: Sequence[Pick]) -> Vector:
    """Along a line or an axis, out of a flat face, or from one point to another."""
    if len(picks) == 2 and (step := point_of(picks[1]) - point_of(picks[0])).Length > 0:
        return unit(step)
    if len(picks) == 1 and (direction := _direction(picks[0])).Length > 0:
        return unit(direction)
    raise Refusal("bad-pick", f"{' and '.join(pick.label for pick in picks)} gives no direction. Pick a straight or "
                              "round edge, a flat or round face, a datum, or two points.")


def _direction(pick: Pick) -> Vector:
    """Prefers the shape's own sense, which turns with the part. The engine's axes always point the positive way."""
    if assemblies.is_joint(obj := pick.object):
        return assemblies.place_of(obj)[1]
    shape = element_shape(pick)
    if not shape.isNull() and pick.element and shape.ShapeType in ("Edge", "Face"):
        if shape.ShapeType == "Edge" and (ends := straight_ends(shape)):
            return ends[1] - ends[0]
        form = shape.Curve if shape.ShapeType == "Edge" else shape.Surface
        if isinstance(form, (Part.Circle, Part.Cylinder, Part.Cone)):
            return form.Axis
    return datums.datum_of(pick).direction


def longest_line(shapes: Sequence[Shape]) -> tuple[Vector, Vector]:
    """The line along the longest side of the shapes' bounding box, which is aligned with the largest shape."""
    placement = max(shapes, key=lambda shape: round(abs(float(shape.Volume)), 3)).Placement
    together = Part.Compound([solid for shape in shapes for solid in shape.Solids])
    together.Placement = placement.inverse()
    # A copy has no triangles to spoil the box. The argument that would say so crashes FreeCAD 0.20.
    box = together.copy(False).optimalBoundingBox()
    sides = [round(side, 6) for side in (box.XLength, box.YLength, box.ZLength)]
    half = Vector(*(side / 2 * (i == sides.index(max(sides))) for i, side in enumerate(sides)))
    return placement.multVec(box.Center - half), placement.multVec(box.Center + half)
