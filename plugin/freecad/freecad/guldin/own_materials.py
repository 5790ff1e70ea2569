"""Materials that the user defines. Each is one of FreeCAD's material objects in the document."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Protocol, cast

from . import calls, cards, parsing
from .cards import Card
from .errors import Refusal
from .freecad_types import Document, DocumentObject

KIND = "App::MaterialObject"
NAME = "GuldinName"  # the key of a card that makes it one of these. A label may be taken by another object.


class MaterialObject(DocumentObject, Protocol):
    Material: dict[str, str]


def material_key(name: str) -> str:
    """The engine's names ignore letter case, spaces and hyphens."""
    return re.sub(r"[\s-]", "", name).lower()


def is_built_in(name: str) -> bool:
    """The engine's list leaves out the other spellings that it knows, so the name is tried on a profile."""
    try:
        calls.run("section", {"file": "IPE100", "material": name, "no_torsion": True})
    except Refusal as refusal:
        return refusal.code != "unknown-material"
    return True


def defined_in(document: Document) -> dict[str, MaterialObject]:
    """By their names."""
    objects = [cast(MaterialObject, one) for one in document.findObjects(KIND)]
    return {one.Material[NAME]: one for one in objects if NAME in one.Material}


def named(document: Document, name: str) -> MaterialObject | None:
    found = defined_in(document) if name else {}
    return next((one for own, one in found.items() if material_key(own) == material_key(name)), None)


def card_named(document: Document, name: str) -> Card | None:
    if (obj := named(document, name)) is None:
        return None
    card = cards.read(obj.Material[NAME], obj.Material.get)
    return replace(card, is_own=True) if card else None


def define_material(document: Document, name: str, density: str, e: str | None = None,
                    poisson: float | str | None = None, yield_: str | None = None) -> MaterialObject:
    """Adds a material to the document, or changes the one of that name. All figures but `poisson` need their units."""
    name = name.strip()
    if not name or is_built_in(name):
        raise Refusal("bad-value", f"{name} is a built-in material. Choose another name." if name else
                      "The material needs a name.")
    given = {"Density": density, "YoungsModulus": e, "PoissonRatio": poisson, "YieldStrength": yield_}
    texts = {key: str(value).strip() for key, value in given.items() if value not in (None, "")}
    for key, text in {"Density": "", **texts}.items():
        _check(key, text)
    obj = named(document, name)
    if obj is None:
        obj = cast(MaterialObject, document.addObject(KIND, "Material"))
        obj.Label = name
    obj.Material = {NAME: name, "Name": name, **texts}
    return obj


def _check(key: str, text: str) -> None:
    quantity, unit = parsing.quantity(text), cards.UNITS[key]
    if quantity is None or quantity.Unit != parsing.one(unit).Unit or quantity.Value <= 0:
        what = {"Density": "density", "YoungsModulus": "modulus", "YieldStrength": "yield strength"}.get(key, "ratio")
        with_unit = f" with a unit such as {unit}" if unit else ""
        raise Refusal("bad-value", f"The {what} must be a positive number{with_unit}, not '{text}'.")
    if key == "PoissonRatio" and quantity.Value >= 0.5:
        raise Refusal("bad-value", "Poisson's ratio must be less than 0.5.")
