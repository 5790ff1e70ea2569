"""Completes the entries of a mass and of the tables that follow from one, from the geometry that they pick."""

from __future__ import annotations

from typing import Sequence

import Part
from FreeCAD import Vector

from .. import datums, substances, undrawn
from ..errors import Refusal
from ..freecad_types import Document, is_plain_group
from ..picks import Pick, without_doubles
from . import geometry
from .entries import Elements, Entry, Points, PolarVector
from .model import Model
from .part_materials import PartMaterials
from .plane import cleaned
from .tree import is_item, is_study

OFF_WALL = 1e-3  # of a part's size


def shown_parts(document: Document) -> list[Pick]:
    """The solids, assemblies and undrawn items at the top of the tree that are not hidden."""
    picks = [Pick.in_document(obj, "") for obj in document.Objects
             if obj.Visibility and not (is_plain_group(obj) or is_item(obj) or is_study(obj))]
    return without_doubles([pick for pick in picks
                            if not pick.path and (geometry.is_on_solid(pick) or undrawn.is_undrawn(pick.product))])


def add_mass(entry: Entry, picks: Sequence[Pick], model: Model, materials: PartMaterials) -> None:
    chosen = model.add_weighed(picks)
    items = model.undrawn_items(picks)
    names = [name for product, uses in chosen for name in (
        [product.name] if len(uses) == len(product.uses) else [f"{product.name} #{use + 1}" for use in uses])]
    entry.values["part"] = ", ".join([*names, *(item.name for item in items)])
    if not {"material", "materials", "density"} & entry.values.keys():  # a body has warned of its own parts
        made_of = [(one.first, one.substance) for one, _ in chosen if one.first and not one.body]
        model.warnings += [one for one in substances.material_warnings(made_of) if one not in model.warnings]
    materials.complete(entry, [product for product, _ in chosen], items)


def add_vessel(entry: Entry, picks: Sequence[Pick], inside: Sequence[Pick], model: Model) -> None:
    shapes = [product.uses[use] for product, uses in model.add_weighed(picks) for use in uses]
    if inside and (normal := _normal_of(inside[0])) is not None:
        step = normal * (OFF_WALL * geometry.whole_shape(inside[0]).BoundBox.DiagonalLength)
        entry.values["inside"] = Points([geometry.point_of(inside[0]) + step])
    elif "inside" not in entry.values:
        # A copy has no triangles to spoil the box.
        entry.values["inside"] = Points([Part.Compound(shapes).copy(False).optimalBoundingBox().Center])


def set_axis(entry: Entry, picks: Sequence[Pick], sense: int) -> None:
    """Its point is the one nearest the origin, so that distances along it are the model's coordinates."""
    if len(picks) == 1:
        axis = datums.axis_of(picks[0])
        point, direction = axis.point, axis.direction
    else:
        point, direction = geometry.point_of(picks[0]), geometry.direction_of(picks)
    entry.values["axis"] = PolarVector(direction * sense)
    nearest = Vector(*cleaned(point - direction * point.dot(direction), point.Length))
    entry.values.setdefault("axis.through", Points([nearest]))


def set_faces(entry: Entry, picks: Sequence[Pick], model: Model) -> None:
    for pick in picks:
        if not pick.element.startswith("Face"):
            raise Refusal("bad-pick", f"{pick.label} is no face. Pick the faces on which it stands.")
        if not model.has(pick):
            raise Refusal("no-body", f"{pick.label} is on no part of the mass. Add its part to the mass.")
    entry.values["face"] = Elements("face", sorted({number for pick in picks for number in model.numbers_of(pick)}))


def _normal_of(pick: Pick) -> Vector | None:
    """Out of a flat face, and None for anything else."""
    if not pick.element.startswith("Face") or geometry.element_shape(pick).findPlane() is None:
        return None
    return datums.datum_of(pick).direction
