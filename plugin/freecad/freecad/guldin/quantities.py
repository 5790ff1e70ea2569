"""Quantities as scripts give them, and as the engine gives them, in FreeCAD's mm, kg and degrees."""

from __future__ import annotations

import math
import re
from typing import Collection, Mapping

import FreeCAD

from . import parsing
from .errors import Refusal
from .messages import Dimension

# In mm, kg and N. FreeCAD's own pound-force is rounded, and it has no kip.
UNIT_SIZES = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8, "g": 0.001, "kg": 1.0, "t": 1000.0,
              "lb": 0.45359237, "N": 1.0, "kN": 1000.0, "lbf": 4.4482216152605, "kip": 4448.2216152605}


def parsed(value: object, what: str, unit: str) -> float:
    """Reads a number, a text or a quantity. A bare number counts in `unit`, except for a density, which needs one."""
    quantity, example = parsing.quantity(value), parsing.one(unit)
    if quantity is not None and quantity.Unit == FreeCAD.Units.Unit() and what != "density":
        return float(quantity.Value * example.Value)
    if quantity is not None and quantity.Unit == example.Unit:
        return float(quantity.Value)
    raise Refusal("bad-value", f"The {what} must be a number with a unit such as {unit}, not '{value}'.")


def positive(value: object, what: str, unit: str) -> float:
    number = parsed(value, what, unit)
    if number <= 0:
        raise Refusal("bad-value", f"The {what} must be greater than zero, not '{value}'.")
    return number


def listed(text: str, what: str, unit: str, counts: Collection[int]) -> tuple[float, ...]:
    """Reads "30, 0, 52 mm" or "3 cm; 0; 2 in". A unit after the last number alone holds for all; only 0 needs none."""
    pieces = [piece.strip() for piece in re.split("[,;]" if ";" not in text else ";", text)]
    found = [parsing.quantity(piece) for piece in pieces]
    bare, example = FreeCAD.Units.Unit(), parsing.one(unit)
    shared = re.fullmatch(r"[-−+]?[\d.]+(?:[eE][-+]?\d+)?\s*([^\d\s.].*)", pieces[-1])
    if shared and all(one is not None and one.Unit == bare for one in found[:-1]):
        found[:-1] = [parsing.quantity(f"{piece} {shared[1]}") for piece in pieces[:-1]]
    numbers = tuple(float(one.Value) for one in found
                    if one is not None and (one.Unit == example.Unit or (one.Unit == bare and one.Value == 0)))
    if len(numbers) != len(pieces) or len(numbers) not in counts:
        raise Refusal("bad-value", f"The {what} must be {' or '.join(map(str, counts))} numbers with a unit such as "
                                   f"{unit}, and commas between them; not '{text}'.")
    return numbers


def from_units(value: float | None, dimension: Dimension, units: Mapping[str, str]) -> float | None:
    """Converts a number of a result that has these `units` to mm, kg and N."""
    powers = zip(("length", "mass", "force"), exponents(dimension))
    return None if value is None else value * math.prod(UNIT_SIZES[units[base]] ** power for base, power in powers)


def exponents(dimension: Dimension) -> tuple[float, float, float, float]:
    """Those of length, mass, force and angle."""
    return dimension.get("length", 0), dimension.get("mass", 0), dimension.get("force", 0), dimension.get("angle", 0)


def signature_of(dimension: Dimension) -> tuple[int, ...]:
    """The exponents of FreeCAD's base units, of which force is not one."""
    length, mass, force, angle = map(int, exponents(dimension))
    return length + force, mass + force, -2 * force, 0, 0, 0, 0, angle


def has_unit(dimension: Dimension) -> bool:
    """Whether FreeCAD can express it. Its exponents are whole numbers, and overflow at 8."""
    return (all(power % 1 == 0 for power in exponents(dimension))
            and all(abs(power) <= parsing.MAX_EXPONENT for power in signature_of(dimension)))


def internal_factor(dimension: Dimension) -> float:
    """Converts from mm, kg and N. FreeCAD counts in mm, kg and s, and so in millinewtons."""
    return math.pow(1000.0, dimension.get("force", 0))
