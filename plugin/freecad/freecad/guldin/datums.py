"""The point, axis, plane or coordinate system that a pick stands for, in global coordinates."""

from __future__ import annotations

from dataclasses import dataclass, field

from FreeCAD import Placement, Vector

from . import breps, calls, shapes
from .errors import Refusal
from .freecad_types import is_any_of
from .picks import Pick

X, Y, Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)
# What each type of datum is, and its direction in its own coordinates. Part::DatumLine is derived from App::Line.
DATUMS = (("Part::DatumLine", "axis", Z), ("PartDesign::Line", "axis", Z), ("App::Line", "axis", X),
          ("PartDesign::Plane", "plane", Z), ("App::Plane", "plane", Z),
          ("PartDesign::Point", "point", Z), ("App::Point", "point", Z))
SYSTEMS = ("PartDesign::CoordinateSystem", "App::LocalCoordinateSystem", "App::Origin", "App::Placement")
SYSTEM_ELEMENTS = {"X": ("axis", X), "Y": ("axis", Y), "Z": ("axis", Z),
                   "XY": ("plane", Z), "XZ": ("plane", Y), "YZ": ("plane", X)}


@dataclass
class Datum:
    kind: str  # "point", "axis", "plane" or "system"
    point: Vector
    direction: Vector = field(default_factory=Vector)  # of an axis; a plane's normal; a system's z
    x: Vector = field(default_factory=Vector)  # of a system
    y: Vector = field(default_factory=Vector)

    @staticmethod
    def of_placement(placement: Placement) -> Datum:
        return Datum("system", placement.Base, *(placement.Rotation.multVec(Vector(*one)) for one in (Z, X, Y)))

    def point_text(self) -> str:
        return ",".join(f"{x!r} mm" for x in self.point)

    def line_text(self) -> str:
        """Writes an axis or a plane as the engine reads it: a point, a colon and a direction."""
        return self.point_text() + ":" + ",".join(map(repr, self.direction))


def datum_of(pick: Pick | Placement) -> Datum:
    """A round edge or face stands for its axis, and a whole object for its coordinate system."""
    if isinstance(pick, Placement):
        return Datum.of_placement(pick)
    source = pick.source
    known = [(kind, direction) for name, kind, direction in DATUMS if source.isDerivedFrom(name)]
    if is_any_of(source, SYSTEMS):
        known = [SYSTEM_ELEMENTS.get(pick.element, ("system", Z))]
    elif not known and pick.element:
        return _of_element(pick)
    elif not known and not source.isDerivedFrom("Part::Part2DObject"):
        shape = shapes.shape_of(pick)
        for element in ("Face", "Edge", "Vertex") if source.isDerivedFrom("Part::Feature") else ():
            count = 0 if shape.isNull() or shape.countElement("Solid") else shape.countElement(element)
            if count == 1:
                return _of_element(Pick(pick.top, pick.path, element + "1"))
            if count:
                break
    return _in_own_axes(pick, *(known[0] if known else ("system", Z)))


def system_of(pick: Pick | Placement) -> Datum:
    """The own coordinate system of any object that has a placement, be it a datum plane or a point."""
    return Datum.of_placement(pick) if isinstance(pick, Placement) else _in_own_axes(pick, "system", Z)


def plane_of(pick: Pick | Placement) -> Datum:
    """A coordinate system or a sketch stands for its xy plane."""
    datum = datum_of(pick)
    if isinstance(pick, Placement):
        return datum
    is_solid = datum.kind == "system" and not is_any_of(pick.source, (*SYSTEMS, "Part::Part2DObject"))
    if datum.kind not in ("plane", "system") or is_solid:
        raise Refusal("not-a-plane", f"{pick.label} is no plane. Pick a flat face, a datum plane or an origin plane.")
    return datum


def axis_of(pick: Pick | Placement) -> Datum:
    datum = datum_of(pick)
    if datum.kind != "axis":
        name = pick.label if isinstance(pick, Pick) else "A placement"
        raise Refusal("not-an-axis", f"{name} is no axis. Pick an edge, a round face, a datum line or an origin axis.")
    return datum


def _in_own_axes(pick: Pick, kind: str, direction: tuple[int, int, int]) -> Datum:
    matrix = pick.matrix
    origin = matrix.multVec(Vector())
    x, y, along = ((matrix.multVec(Vector(*one)) - origin).normalize() for one in (X, Y, direction))
    return Datum(kind, origin, along, x, y)


def _of_element(pick: Pick) -> Datum:
    shape = shapes.shape_of(pick)
    if shape.ShapeType == "Vertex":
        return Datum("point", shape.Point)
    if shape.ShapeType == "Face":
        # Fetched alone, the face of a mirrored link may look inwards.
        shape = shapes.element_of(shapes.shape_of(Pick(pick.top, pick.path)), pick)
    if shape.ShapeType in ("Face", "Edge"):
        model = {"name": pick.label, "parts": [breps.in_place([shape])]}
        found = calls.describe({"model": model, shape.ShapeType.lower(): 1})
        if shape.ShapeType == "Face" and found["planar"]:
            u0, u1, v0, v1 = shape.ParameterRange
            normal = Vector(*found["normal"])
            outwards = normal.dot(shape.normalAt((u0 + u1) / 2, (v0 + v1) / 2)) > 0
            return Datum("plane", Vector(*found["centre"]), normal if outwards else normal.negative())
        if axis := found["axis"]:
            return Datum("axis", Vector(*axis["through"]), Vector(*axis["direction"]))
    raise Refusal("no-datum", f"{pick.label} is neither straight, flat nor round, and so gives no axis and no plane.")
