"""Items that are not drawn, such as cables. Each is a point with a known mass, and belongs to its container."""

from __future__ import annotations

from typing import Collection, NamedTuple, Sequence, cast

from FreeCAD import Placement, Vector

from . import data_sheets, materials, shapes
from .data_sheets import Listed
from .errors import Refusal
from .freecad_types import Container, Document, DocumentObject, is_object
from .objects import properties
from .picks import Pick
from .quantities import listed, positive

MARKER = "GuldinUndrawn"


class Item(NamedTuple):
    name: str
    keys: list[str]  # of its row in the engine's `materials`


def is_undrawn(obj: DocumentObject) -> bool:
    return MARKER in obj.PropertiesList


def add_undrawn(into: Document | Container, name: str, mass: object, center: Listed) -> DocumentObject:
    """Adds a mass that the model lacks. `center` is in the coordinates of `into`, a document or a container."""
    positive(mass, "mass", "kg")
    place = _point(center, name)
    obj = cast(Document, getattr(into, "Document", into)).addObject("Part::Vertex", "Item")
    obj.Label = name.strip() or obj.Name
    properties.add(obj, "App::PropertyBool", MARKER, "Guldin", "It stands for an item that is not drawn", hidden=True)
    setattr(obj, MARKER, True)
    materials.set_material(obj, mass=mass)
    move(obj, place)
    if is_object(into):
        cast(Container, into).addObject(obj)
    obj.recompute()
    return obj


def move(obj: DocumentObject, center: Listed) -> None:
    placement = Placement()
    placement.Base = _point(center, obj.Label)
    obj.Placement = placement
    for axis in "XYZ":
        setattr(obj, axis, 0)


def items_among(leaves: Sequence[Pick], taken: Collection[str]) -> list[Item]:
    """Their names differ from those that are `taken`. The known mass of a container includes its items."""
    items: list[Item] = []
    for leaf in (one for one in leaves if is_undrawn(one.product)):
        substance = materials.material_of(leaf)
        if not (substance.mass and substance.holder):
            raise Refusal("bad-value", f"{leaf.label} is not drawn, and so needs a known mass.")
        if substance.holder.identity != leaf.identity:
            continue
        keys = ["drawn = false", f'mass = "{substance.mass!r} kg"',
                data_sheets.listed_key("center", shapes.shape_of(leaf).Vertexes[0].Point, "mm")]
        if tolerance := materials.tolerance_of(leaf):
            keys.append(tolerance.key())
        items.append(Item(shapes.unused_name(leaf.product.Label, [*taken, *(one.name for one in items)]), keys))
    return items


def _point(center: Listed, name: str) -> Vector:
    return Vector(*(listed(center, f"centre of {name}", "mm", (3,)) if isinstance(center, str) else center))
