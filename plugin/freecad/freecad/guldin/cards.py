"""Reads the material cards of FreeCAD."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

from . import parsing
from .errors import Refusal
from .freecad_types import DocumentObject

# By the card's key, in the order of Card's fields.
UNITS = {"Density": "kg/m^3", "YoungsModulus": "MPa", "PoissonRatio": "", "YieldStrength": "MPa"}


@dataclass(frozen=True)
class Card:
    density: float | None  # kg/m³
    modulus: float | None  # MPa
    poisson: float | None
    yield_strength: float | None  # MPa


def card_of(obj: DocumentObject) -> Card | None:
    """None if the object has no material of FreeCAD's, or one that gives neither a density nor a modulus."""
    # FreeCAD 1 gives each shape a material, of which the one named "Default" is no real one.
    material = getattr(obj, "ShapeMaterial", None)
    if material is not None and material.Name != "Default":
        if card := _read(material.Name, material.getPhysicalValue):
            return card
    # Arch parts and containers link to a material object, which holds texts.
    linked = getattr(obj, "Material", None)
    texts = getattr(linked, "Material", None)
    return _read(linked.Label, texts.get) if linked is not None and isinstance(texts, dict) else None


def _read(name: str, value_of: Callable[[str], object]) -> Card | None:
    card = Card(*(_figure(name, key, value_of(key), unit) for key, unit in UNITS.items()))
    return card if card.density or card.modulus else None


def _figure(name: str, key: str, value: object, unit: str) -> float | None:
    """Reads one value of a card. An empty text, a zero or a NaN means that it is not given."""
    quantity = parsing.stored_quantity(value.strip() or "0") if isinstance(value, str) else parsing.quantity(value)
    if (quantity is None and not isinstance(value, str)) or (quantity is not None and quantity.Value == 0):
        return None
    one = parsing.one(unit)
    if quantity is None or quantity.Unit != one.Unit:
        wanted = f"with a unit such as {unit}, and " if unit else ""
        raise Refusal("bad-value", f"The {key} of the material {name}, '{value}', cannot be read. Give it {wanted}"
                                   "with no mark between thousands.")
    return float(f"{quantity.Value / one.Value:.15g}")
