"""Properties with units, and the engine's results as such properties."""

from __future__ import annotations

import math
from typing import Any, Mapping, Sequence

import FreeCAD

from .. import typed
from ..errors import Refusal
from ..process import Json

# Flags of a property. An output's change does not ask for another recompute.
HIDDEN, OUTPUT = 4, 8
# FreeCAD does not save the unit of an App::PropertyQuantity, so this map holds each one's exponents.
UNITS = "GuldinUnits"
RESULTS = "ResultNames"
# By the exponents of length, mass, force and angle. These types keep their unit even where the addon is missing.
OWN_TYPES = {(0, 0, 0, 0): "App::PropertyFloat", (1, 0, 0, 0): "App::PropertyDistance",
             (0, 0, 1, 0): "App::PropertyForce", (-2, 0, 1, 0): "App::PropertyPressure"}
# An expression would read `J` as a joule.
RENAMED = {"j": "It"}


def add(obj: Any, kind: str, name: str, group: str, tip: str, output: bool = False, hidden: bool = False) -> None:
    """Adds a property of the type `kind`, unless it is there. An output is read-only in the property editor."""
    if name not in obj.PropertiesList:
        obj.addProperty(kind, name, group, tip, (OUTPUT if output else 0) | (HIDDEN if hidden else 0))
        if output:
            obj.setPropertyStatus(name, "ReadOnly")


def add_quantity(obj: Any, name: str, dimension: Mapping[str, Any], group: str, tip: str, output: bool = False) -> None:
    """Adds a number that takes expressions. `dimension` has the engine's exponents, such as {"length": 4}."""
    if name in obj.PropertiesList:
        return
    length, mass, force, angle = (int(dimension.get(base, 0)) for base in ("length", "mass", "force", "angle"))
    own_type = OWN_TYPES.get((length, mass, force, angle))
    add(obj, own_type or "App::PropertyQuantity", name, group, tip, output)
    if not own_type:
        add(obj, "App::PropertyMap", UNITS, "Guldin", "The units of the quantities", output=True, hidden=True)
        exponents = (length + force, mass + force, -2 * force, 0, 0, 0, 0, angle)
        setattr(obj, UNITS, {**getattr(obj, UNITS), name: " ".join(map(str, exponents))})
        setattr(obj, name, FreeCAD.Units.Unit(*exponents))


def restore_units(obj: Any) -> None:
    for name, exponents in getattr(obj, UNITS, {}).items():
        unit = FreeCAD.Units.Unit(*map(int, exponents.split()))
        if name in obj.PropertiesList and getattr(obj, name).Unit != unit:
            touched = "Touched" in obj.State
            setattr(obj, name, unit)
            if not touched:
                obj.purgeTouched()


def stated(obj: Any, name: str, wanted: str) -> float:
    """An input in FreeCAD's units. Refuses an expression of another unit, whose number FreeCAD would take as it is."""
    value = float(getattr(obj, name))
    for path, expression in obj.ExpressionEngine:
        if path.lstrip(".") == name and value != 0 and math.isfinite(value):
            unit = evaluated(obj, expression).Unit
            # A bare density would be in kg/mm³.
            allowed = [getattr(FreeCAD.Units, wanted.capitalize()), *[FreeCAD.Units.Unit()] * (wanted != "density")]
            if unit not in allowed:
                raise Refusal("bad-value", f"{name} of {obj.Label}: {expression} is no {wanted}; give it the unit of "
                                           "one.")
    return value


def evaluated(obj: Any, expression: str) -> Any:
    """The quantity that an expression gives. Refuses a text, such as a spreadsheet's cell that it could not read."""
    value = obj.evalExpression(expression)
    quantity = None if isinstance(value, str) else typed.quantity(value)
    if quantity is None:
        raise Refusal("bad-value", f"{obj.Label}: {expression} gives '{value}', which is no number.")
    return quantity


def assign(obj: Any, name: str, value: Any) -> None:
    """Sets a property only if that changes it, so that an idle recompute leaves nothing to undo or to redraw."""
    if getattr(obj, name) != value:
        setattr(obj, name, value)


def result_name(name: str) -> str:
    """The property for a result: `Ixx` for `ixx`, `Wel_x_top` for `wel_x_top`."""
    return RENAMED.get(name, name.capitalize())


def set_results(obj: Any, declared: Sequence[Json], values: Json) -> None:
    """Writes `values`, in mm, kg, N and degrees, to a property each. `declared` is from `calls.quantities`.

    A property is made when its result first appears. One whose result is null or absent is NaN.
    """
    add(obj, "App::PropertyStringList", RESULTS, "Guldin", "The properties that are results", output=True, hidden=True)
    numbers = dict.fromkeys(getattr(obj, RESULTS), math.nan)
    for quantity in declared:
        value = values.get(quantity["name"], "absent")
        if value is None or isinstance(value, (int, float)):
            name, meaning = result_name(quantity["name"]), quantity["meaning"]
            add_quantity(obj, name, quantity["dimension"], quantity["group"] or "Results",
                         meaning[:1].upper() + meaning[1:], output=True)
            # FreeCAD counts in mm, kg and s, and so in millinewtons.
            numbers[name] = math.nan if value is None else value * 1000.0 ** quantity["dimension"]["force"]
    assign(obj, RESULTS, list(numbers))
    for name, number in numbers.items():
        _set_number(obj, name, number)


def clear_results(obj: Any) -> None:
    for name in getattr(obj, RESULTS, []):
        _set_number(obj, name, math.nan)


def _set_number(obj: Any, name: str, number: float) -> None:
    if name not in obj.PropertiesList:
        return
    old = getattr(obj, name)
    if float(old) != number and not (math.isnan(old) and math.isnan(number)):
        setattr(obj, name, number if isinstance(old, float) else FreeCAD.Units.Quantity(number, old.Unit))
