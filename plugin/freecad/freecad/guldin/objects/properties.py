"""Properties with units, and the engine's results as such properties."""

from __future__ import annotations

import math
from typing import Mapping, Sequence

from FreeCAD import Units

from .. import parsing, quantities
from ..errors import Refusal
from ..freecad_types import DocumentObject
from ..messages import Dimension, QuantitySpec

# Flags of a property. An output's change does not ask for another recompute.
HIDDEN, OUTPUT = 4, 8
# FreeCAD does not save the unit of an App::PropertyQuantity, so this map holds each one's exponents.
UNITS = "GuldinUnits"
RESULTS = "ResultNames"
# By the exponents of length, mass, force and angle. These types keep their unit even where the addon is missing.
OWN_TYPES: dict[tuple[float, ...], str] = {
    (0, 0, 0, 0): "App::PropertyFloat", (1, 0, 0, 0): "App::PropertyDistance",
    (0, 0, 1, 0): "App::PropertyForce", (-2, 0, 1, 0): "App::PropertyPressure"}
QUANTITY = "App::PropertyQuantity"
# An expression would read `J` as a joule.
RENAMED = {"j": "It"}


def add(obj: DocumentObject, kind: str, name: str, group: str, tip: str, output: bool = False,
        hidden: bool = False) -> None:
    """Adds a property of the type `kind`, unless it is there. An output is read-only in the property editor."""
    if name not in obj.PropertiesList:
        obj.addProperty(kind, name, group, tip, (OUTPUT if output else 0) | (HIDDEN if hidden else 0))
        if output:
            obj.setPropertyStatus(name, "ReadOnly")


def guldin_type(obj: DocumentObject) -> str:
    """Empty for an object that is not Guldin's, such as a link to one."""
    name: str = getattr(obj, "GuldinType", "")
    return name if name and "GuldinType" in obj.PropertiesList else ""


def add_quantity(obj: DocumentObject, name: str, dimension: Dimension, group: str, tip: str, output: bool = False,
                 any_unit: bool = False) -> None:
    """Adds a number that takes expressions, unless it is there. With `any_unit`, its unit can be changed later."""
    if name not in obj.PropertiesList:
        own_type = None if any_unit else OWN_TYPES.get(quantities.exponents(dimension))
        add(obj, own_type or QUANTITY, name, group, tip, output)
        if not own_type:
            _set_unit(obj, name, dimension)


def _set_unit(obj: DocumentObject, name: str, dimension: Dimension) -> None:
    add(obj, "App::PropertyMap", UNITS, "Guldin", "The units of the quantities", output=True, hidden=True)
    signature = quantities.signature_of(dimension)
    assign(obj, UNITS, {**getattr(obj, UNITS), name: " ".join(map(str, signature))})
    if getattr(obj, name).Unit != Units.Unit(*signature):
        setattr(obj, name, Units.Unit(*signature))


def restore_units(obj: DocumentObject) -> None:
    for name, exponents in getattr(obj, UNITS, {}).items():
        unit = Units.Unit(*map(int, exponents.split()))
        if name in obj.PropertiesList and getattr(obj, name).Unit != unit:
            touched = "Touched" in obj.State
            setattr(obj, name, unit)
            if not touched:
                obj.purgeTouched()


def stated(obj: DocumentObject, name: str, wanted: str) -> float:
    """An input in FreeCAD's units. Refuses an expression of another unit, whose number FreeCAD would take as it is."""
    value = float(getattr(obj, name))
    for path, expression in obj.ExpressionEngine:
        if path.lstrip(".") == name and value != 0 and math.isfinite(value):
            unit = evaluated(obj, expression).Unit
            # A bare density would be in kg/mm³.
            allowed = [getattr(Units, wanted.capitalize()), *[Units.Unit()] * (wanted != "density")]
            if unit not in allowed:
                raise Refusal("bad-value", f"{name} of {obj.Label}: {expression} is no {wanted}; give it the unit of "
                                           "one.")
    return value


def evaluated(obj: DocumentObject, expression: str) -> Units.Quantity:
    """The quantity that an expression gives. Refuses a text, such as a spreadsheet's cell that it could not read."""
    value = obj.evalExpression(expression)
    quantity = None if isinstance(value, str) else parsing.quantity(value)
    if quantity is None:
        raise Refusal("bad-value", f"{obj.Label}: {expression} gives '{value}', which is no number.")
    return quantity


def assign(obj: DocumentObject, name: str, value: object) -> None:
    """Sets a property only if that changes it, so that an idle recompute leaves nothing to undo or to redraw."""
    if getattr(obj, name) != value:
        setattr(obj, name, value)


def result_name(name: str) -> str:
    """The property for a result: `Ixx` for `ixx`, `Wel_x_top` for `wel_x_top`."""
    return RENAMED.get(name, name.capitalize())


def set_results(obj: DocumentObject, declared: Sequence[QuantitySpec], values: Mapping[str, object],
                any_unit: bool = False) -> None:
    """Writes `values`, in mm, kg, N and degrees, to one property each.

    A property is added when its result first appears, and is NaN while that is null or absent. `any_unit` says that
    the results' dimensions are likely to change.
    """
    add(obj, "App::PropertyStringList", RESULTS, "Guldin", "The properties that are results", output=True, hidden=True)
    numbers = dict.fromkeys(getattr(obj, RESULTS), math.nan)
    for quantity in declared:
        value = values.get(quantity["name"], "absent")
        if value is None or isinstance(value, (int, float)):
            name = result_name(quantity["name"])
            _add_result(obj, name, quantity, any_unit)
            numbers[name] = math.nan if value is None else value * quantities.internal_factor(quantity["dimension"])
    assign(obj, RESULTS, list(numbers))
    for name, number in numbers.items():
        _set_result(obj, name, number)


def _add_result(obj: DocumentObject, name: str, quantity: QuantitySpec, any_unit: bool) -> None:
    """A property that is there already gets the result's present unit."""
    dimension, meaning = quantity["dimension"], quantity["meaning"]
    if name in obj.PropertiesList:
        kind = obj.getTypeIdOfProperty(name)
        if kind == QUANTITY:
            _set_unit(obj, name, dimension)
        if kind in (QUANTITY, OWN_TYPES.get(quantities.exponents(dimension))):
            return
        obj.removeProperty(name)  # its type fixes another unit
        any_unit = True
    add_quantity(obj, name, dimension, quantity["group"] or "Results", meaning[:1].upper() + meaning[1:], output=True,
                 any_unit=any_unit)


def clear_results(obj: DocumentObject) -> None:
    for name in getattr(obj, RESULTS, []):
        _set_result(obj, name, math.nan)


def _set_result(obj: DocumentObject, name: str, number: float) -> None:
    if name in obj.PropertiesList and repr(float(getattr(obj, name))) != repr(float(number)):  # NaN equals NaN here
        set_number(obj, name, number)


def set_number(obj: DocumentObject, name: str, number: float) -> None:
    """Sets a float or a quantity, in FreeCAD's internal units."""
    old = getattr(obj, name)
    setattr(obj, name, number if isinstance(old, float) else Units.Quantity(number, old.Unit))
