"""The rows and cells of the table of parts: what each shows of the document, and how an edit goes into it."""

from __future__ import annotations

import enum
from typing import Iterator, Sequence

from .. import data_sheets, materials, own_materials, shapes, undrawn
from ..errors import Refusal
from ..freecad_types import Document, DocumentObject, is_any_of, is_body, is_part_feature
from ..picks import CONSTRUCTION_TYPES, Pick

ORIGINS = {"freecad": "FreeCAD's material", "default": "the default in the preferences",
           "mixed": "its operands, which differ"}


class Column(enum.IntEnum):
    PART, MATERIAL, DENSITY, MASS, TOLERANCE, CENTRE, INERTIA, OUTCOME = range(8)


HEADS = {Column.PART: ("Part", ""),
         Column.MATERIAL: ("Material", "A built-in material, or one of the document's own"),
         Column.DENSITY: ("Density", "It replaces the material's: 7850 kg/m^3"),
         Column.MASS: ("Known mass", "Of one such part, or of all that a container holds: 1.2 kg"),
         Column.TOLERANCE: ("Tolerance", data_sheets.TIPS[data_sheets.TOLERANCE]),
         Column.CENTRE: ("Centre", data_sheets.TIPS[data_sheets.CENTRE]
                         + "\nOf an item that is not drawn: in the coordinates of its container"),
         Column.INERTIA: ("Inertia", data_sheets.TIPS[data_sheets.INERTIA]),
         Column.OUTCOME: ("Weighed as", "What holds for the part, and where that is set")}


def parts_among(picks: Sequence[Pick]) -> list[Pick]:
    """A face stands for its object, and a feature for its Body, whose last feature may change."""
    parts = []
    for pick in picks:
        part = Pick(pick.top, pick.path)
        if is_any_of(part.source, CONSTRUCTION_TYPES):
            continue
        if part.parent and is_body(part.parent.source):
            part = part.parent
        if any(weighed_in(part)):
            parts.append(part)
    return list({part.identity: part for part in parts}.values())


def parts_of(document: Document) -> list[Pick]:
    """Those at the top of its tree."""
    tops = [pick for obj in document.Objects if not (pick := Pick.in_document(obj, "")).path
            and obj.getParentGroup() is None]
    parts = parts_among(tops)
    kept = {leaf.identity for leaf in shapes.parts_in([leaf for part in parts for leaf in weighed_in(part)])[0]}
    return [part for part in parts if any(leaf.identity in kept for leaf in weighed_in(part))]


def weighed_in(part: Pick) -> Iterator[Pick]:
    return (leaf for leaf in part.leaves()
            if is_part_feature(leaf.product) and not leaf.product.isDerivedFrom("Part::Part2DObject"))


def texts_of(part: Pick, is_leaf: bool) -> dict[Column, str]:
    obj = part.object
    try:
        material, density, mass = materials.own_material(obj)
        outcome = _outcome(part) if is_leaf else ""
    except Refusal as refusal:
        material, density, mass, outcome = "", None, None, str(refusal)
    centre = data_sheets.own_text(obj, data_sheets.CENTRE)
    if undrawn.is_undrawn(obj) and is_part_feature(obj):
        centre = ", ".join(f"{x:.12g}" for x in obj.Shape.Vertexes[0].Point) + " mm"
    return {Column.PART: part.label, Column.MATERIAL: material,
            Column.DENSITY: f"{density:.12g} kg/m³" if density else "", Column.MASS: f"{mass:.12g} kg" if mass else "",
            Column.TOLERANCE: data_sheets.own_text(obj, data_sheets.TOLERANCE), Column.CENTRE: centre,
            Column.INERTIA: data_sheets.own_text(obj, data_sheets.INERTIA), Column.OUTCOME: outcome}


def can_edit(part: Pick, column: int) -> bool:
    if undrawn.is_undrawn(part.product):
        return column in (Column.MASS, Column.TOLERANCE) or (column == Column.CENTRE and part.object == part.product)
    return column not in (Column.PART, Column.OUTCOME)


def store(obj: DocumentObject, column: int, text: str) -> None:
    """Changes what one cell stands for. Raises Refusal if the text will not do."""
    material, _, mass = materials.own_material(obj)
    centre, inertia = (data_sheets.own_text(obj, name) for name in (data_sheets.CENTRE, data_sheets.INERTIA))
    if column == Column.MATERIAL:
        if text and not (own_materials.named(obj.Document, text) or own_materials.is_built_in(text)):
            raise Refusal("unknown-material", f"There is no material '{text}'. Choose one, or define it first.")
        materials.set_material_name(obj, text)
    elif column == Column.DENSITY:
        if text or not mass:
            materials.set_material(obj, material, text or None, mass)
    elif column == Column.MASS:
        if not text and (centre or inertia or undrawn.is_undrawn(obj)):
            raise Refusal("bad-value", f"The centre or the inertia of {obj.Label} needs this mass.")
        if text or mass:
            materials.set_material(obj, material, mass=text or None)
    elif column == Column.TOLERANCE:
        data_sheets.set_tolerance(obj, text)
    elif undrawn.is_undrawn(obj):
        undrawn.move(obj, text)
    else:
        materials.set_data_sheet(obj, *((text, inertia) if column == Column.CENTRE else (centre, text)))


def _outcome(part: Pick) -> str:
    substance = materials.material_of(part)
    words = [substance.name] if substance.name else []
    own = substance.holder is not None and substance.holder.identity == part.identity
    if substance.mass:
        is_scaled = own and substance.weighed is not None and substance.weighed.object != part.object
        words.append(f"{'' if own else 'a share of '}{substance.mass:g} kg{' before scaling' * is_scaled}")
    elif substance.density:
        words.append(f"{substance.density:g} kg/m³")
    if undrawn.is_undrawn(part.product):
        words.append("not drawn")
    origin = "" if own else substance.holder.label if substance.holder else ORIGINS.get(substance.source, "")
    return (", ".join(words) or "not known") + (f", from {origin}" if origin else "")
