"""Two steps that follow a click on a face: taking the other holes of its pattern, and narrowing it to a patch."""

from __future__ import annotations

import math
from typing import Sequence

import Part
from FreeCAD import Vector

from ... import breps, calls, shapes
from ...errors import GuldinError
from ...picks import Pick
from ...study import geometry

PATCH_SHARE = 0.25  # of the side of a square as large as the face


def are_faces(picks: Sequence[Pick]) -> bool:
    return bool(picks) and all(pick.element.startswith("Face") and geometry.is_on_solid(pick) for pick in picks)


def other_holes(picks: Sequence[Pick]) -> list[list[Pick]]:
    """The faces of the holes like the last pick that are not picked yet. A rim stands for its hole."""
    if not picks or not picks[-1].element.startswith(("Face", "Edge")) or not geometry.is_on_solid(last := picks[-1]):
        return []
    shape = geometry.whole_shape(last)
    element = shape.getElement(last.element)
    near = [element] if element.ShapeType == "Face" else shape.ancestorsOfType(element, Part.Face)
    curved = [face for face in near if not isinstance(face.Surface, Part.Plane)]
    if not curved or not (solids := [one for one in shape.Solids if any(map(curved[0].isSame, one.Faces))]):
        return []
    face, solid = curved[0], solids[0]
    own, all_faces = solid.Faces, shape.Faces
    model = {"name": last.label, "parts": [shapes.model_part("part", breps.in_place([solid]), {})]}
    try:
        pattern = calls.describe({"model": model, "face": _number_of(face, own)})["pattern"] or []
        # The clicked hole may have several faces too, which the pattern of another one lists.
        again = calls.describe({"model": model, "face": pattern[0][0]})["pattern"] if pattern else None
        pattern += [hole for hole in again or [] if hole not in pattern]
    except GuldinError:
        return []  # the study says what is wrong with the part
    taken = {(pick.part.identity, pick.element) for pick in picks}
    holes = [[Pick(last.top, last.path, f"Face{_number_of(own[number - 1], all_faces)}") for number in hole]
             for hole in pattern]
    return [hole for hole in holes if any((pick.part.identity, pick.element) not in taken for pick in hole)]


def point_on(picks: Sequence[Pick], clicked: Vector | None) -> Vector:
    """The point of these faces that is nearest to the click, or without one to the middle of the last."""
    return geometry.nearest_point(list(map(geometry.element_shape, picks)), clicked or geometry.point_of(picks[-1]))


def patch_radius(picks: Sequence[Pick]) -> float:
    """A first one, with one digit."""
    return float(f"{PATCH_SHARE * math.sqrt(geometry.element_shape(picks[-1]).Area):.1g}")


def _number_of(face: Part.Shape, faces: Sequence[Part.Shape]) -> int:
    return next(number for number, one in enumerate(faces, 1) if one.isSame(face))
