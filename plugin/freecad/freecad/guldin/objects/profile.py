"""A catalogue profile as a flat face, to be extruded or padded."""

from __future__ import annotations

from typing import Protocol, Sequence, cast

import Part
from FreeCAD import Placement, Vector

from .. import calls
from ..freecad_types import Container, Document, PartFeature, is_object
from ..messages import Segment, WarningJson
from . import properties
from .base import GuldinObject, LiveObject


class ProfileObject(LiveObject, PartFeature, Protocol):
    Designation: str
    BuiltDesignation: str

    def positionBySupport(self) -> None: ...


class Profile(GuldinObject[ProfileObject]):
    """It lies in its own xy plane, with its depth along y and its centroid at its origin."""

    TYPE = "Profile"
    FEATURE = "Part::Part2DObjectPython"

    @classmethod
    def add(cls, designation: str, into: Document | Container, placement: Placement | None = None) -> ProfileObject:
        """`into` is a document, a Body or another container. An unknown name raises Refusal, and adds nothing."""
        name = calls.profile(designation)["name"]
        obj = cls.create(cast(Document, getattr(into, "Document", into)))
        obj.Designation = name
        if placement is not None:
            obj.Placement = placement
        if is_object(into):
            cast(Container, into).addObject(obj)
        obj.recompute()
        return obj

    def add_properties(self, obj: ProfileObject) -> None:
        properties.add(obj, "App::PropertyString", "Designation", "Input", "Its name in the catalogue, such as IPE300")
        properties.add(obj, "App::PropertyString", "BuiltDesignation", "Guldin", "The name that Shape was built for",
                       output=True, hidden=True)

    def compute(self, obj: ProfileObject) -> Sequence[WarningJson]:
        obj.positionBySupport()
        # Only a new name needs the engine, so that a model built on the profile recomputes without it.
        if not obj.Designation or obj.BuiltDesignation != obj.Designation or obj.Shape.isNull():
            outline = calls.profile(obj.Designation)
            face = Part.makeFace([_wire(loop) for loop in outline["loops"]], "Part::FaceMakerBullseye").Faces[0]
            if face.normalAt(0, 0).z < 0:
                face.reverse()
            face.Placement = obj.Placement
            obj.Shape = face
            obj.BuiltDesignation = obj.Designation
        return []

    def clear(self, obj: ProfileObject) -> None:
        placement = obj.Placement
        obj.Shape = Part.Shape()
        properties.assign(obj, "Placement", placement)


def _wire(loop: Sequence[Segment]) -> Part.Shape:
    edges = []
    curve: Part.Geometry
    for segment, following in zip(loop, [*loop[1:], loop[0]]):
        start, end = Vector(*segment["start"], 0), Vector(*following["start"], 0)
        middle = Vector(*segment["middle"], 0) if segment["middle"] else None
        if middle is None:
            curve = Part.LineSegment(start, end)
        elif len(loop) == 1:
            curve = Part.Circle((start + middle) * 0.5, Vector(0, 0, 1), (start - middle).Length / 2)
        else:
            curve = Part.Arc(start, middle, end)
        edges.append(curve.toShape())
    return Part.Wire(edges)
