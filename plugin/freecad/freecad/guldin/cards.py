"""Reads the material cards of FreeCAD."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Callable

from . import parsing
from .errors import Refusal
from .freecad_types import DocumentObject

# By the card's key, in the order of Card's fields.
UNITS = {"Density": "kg/m^3", "YoungsModulus": "MPa", "PoissonRatio": "", "YieldStrength": "MPa",
         "ThermalExpansionCoefficient": "m/m/K"}


@dataclass(frozen=True)
class Card:
    density: float | None  # kg/m³
    modulus: float | None  # MPa
    poisson: float | None
    yield_strength: float | None  # MPa
    expansion: float | None  # the strain for each K
    name: str = field(compare=False)
    is_own: bool = field(default=False, compare=False)  # defined in the table of parts

    @property
    def figures(self) -> dict[str, float | None]:
        """All but the density, by the engine's keys."""
        return {"e": self.modulus, "poisson": self.poisson, "yield": self.yield_strength, "expansion": self.expansion}


def card_of(obj: DocumentObject) -> Card | None:
    """None if the object has no material of FreeCAD's, or one that gives neither a density nor a modulus."""
    # FreeCAD 1 gives each shape a material, of which the one named "Default" is no real one.
    # Fetched as an attribute, it would count as changed by any call of its methods, and leave the part touched.
    material = obj.getPropertyByName("ShapeMaterial") if hasattr(obj, "ShapeMaterial") else None
    if material is not None and material.Name != "Default":
        if card := read(material.Name, material.getPhysicalValue):
            return card
    # Arch parts and containers link to a material object, which holds texts.
    linked = getattr(obj, "Material", None)
    texts = getattr(linked, "Material", None)
    return read(linked.Label, texts.get) if linked is not None and isinstance(texts, dict) else None


def read(name: str, value_of: Callable[[str], object]) -> Card | None:
    density, modulus, poisson, strength, expansion = (_figure(name, key, value_of(key), unit)
                                                      for key, unit in UNITS.items())
    return Card(density, modulus, poisson, strength, expansion, name) if density or modulus else None


def _figure(name: str, key: str, value: object, unit: str) -> float | None:
    """Reads one value of a card. An empty text, a zero or a NaN means that it is not given."""
    if isinstance(value, str):
        # Some of FreeCAD's cards give an expansion in 1/K, whose 1 would read as a second number.
        quantity = parsing.stored_quantity(value.strip().replace(" 1/K", " m/m/K") or "0")
    else:
        quantity = parsing.quantity(value)
    if (quantity is None and not isinstance(value, str)) or (quantity is not None and quantity.Value == 0):
        return None
    one = parsing.one(unit)
    if quantity is None or quantity.Unit != one.Unit:
        wanted = f"with a unit such as {unit}, and " if unit else ""
        raise Refusal("bad-value", f"The {key} of the material {name}, '{value}', cannot be read. Give it {wanted}"
                                   "with no mark between thousands.")
    return float(f"{quantity.Value / one.Value:.15g}")
