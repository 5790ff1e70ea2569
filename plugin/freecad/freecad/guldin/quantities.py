"""Quantities as scripts give them, and as the engine gives them, in FreeCAD's mm, kg and degrees."""

from __future__ import annotations

import math
from typing import Any, Mapping

import FreeCAD

from . import typed
from .errors import Refusal

# In mm, kg and N. FreeCAD's own pound-force is rounded, and it has no kip.
UNIT_SIZES = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8, "g": 0.001, "kg": 1.0, "t": 1000.0,
              "lb": 0.45359237, "N": 1.0, "kN": 1000.0, "lbf": 4.4482216152605, "kip": 4448.2216152605}


def parsed(value: Any, what: str, unit: str) -> float:
    """Of a number, a text or a quantity. A bare number counts in `unit`, but a density needs its own."""
    quantity, example = typed.quantity(value), typed.quantity(f"1 {unit}")
    if example is None:
        raise Refusal("unknown-unit", f"'{unit}' is no unit for the {what}.")
    if quantity is not None and quantity.Unit == FreeCAD.Units.Unit() and what != "density":
        return float(quantity.Value * example.Value)
    if quantity is not None and quantity.Unit == example.Unit:
        return float(quantity.Value)
    raise Refusal("bad-value", f"The {what} must be a number with a unit such as {unit}, not '{value}'.")


def positive(value: Any, what: str, unit: str) -> float:
    number = parsed(value, what, unit)
    if number <= 0:
        raise Refusal("bad-value", f"The {what} must be greater than zero, not '{value}'.")
    return number


def from_units(value: float | None, dimension: Mapping[str, Any], units: Mapping[str, str]) -> float | None:
    """A number of a result that has these `units`, in mm, kg and N."""
    size = math.prod(UNIT_SIZES[units[base]] ** dimension[base] for base in ("length", "mass", "force"))
    return None if value is None else float(value * size)
