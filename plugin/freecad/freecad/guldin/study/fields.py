"""The properties behind an item's fields.

Every field has its properties from the start, so that expressions can be bound to them. The hidden list `Given` names
those that have been set, the latest last: a field with none of them is not given, which is not the same as 0.
"""

from __future__ import annotations

import contextlib
import math
from typing import Iterator

import FreeCAD
from FreeCAD import Units

from .. import parsing, quantities
from ..errors import Refusal
from ..freecad_types import DocumentObject
from ..objects import properties, references
from ..picks import Pick
from .forms import Field, Form, forms
from .tree import ItemObject

GROUP = "Input"
NAME_RECORDS = "NameRecords"  # by text property; see frame_names
# FreeCAD takes a bare force for millinewtons, and a bare density for kg/mm³.
MAY_BE_BARE = ("length", "mass", "angle", "number")

_internal_changes: list[None] = []


@contextlib.contextmanager
def internal_change() -> Iterator[None]:
    """A context in which a change of a property does not mark its field as given."""
    _internal_changes.append(None)
    try:
        yield
    finally:
        _internal_changes.pop()


def form_of(item: ItemObject) -> Form:
    if item.Table not in forms():
        raise Refusal("unknown-key", f"This engine knows no '{item.Table}'. Update Guldin.")
    return forms()[item.Table]


def add_fields(item: ItemObject) -> None:
    """Adds the properties of the item's fields, including any that the engine has gained since it was made."""
    present = set(item.PropertiesList)
    for field in form_of(item).fields:
        if field.name not in present and not present.intersection(field.components):
            with internal_change():
                _add_field(item, field)
        elif field.choice and (known := item.getEnumerationsOfProperty(field.choice)) and set(field.choices) - {*known}:
            chosen = getattr(item, field.choice)
            setattr(item, field.choice, list(dict.fromkeys([*known, *field.choices])))
            setattr(item, field.choice, chosen)


def _add_field(item: ItemObject, field: Field) -> None:
    def add(kind: str, name: str, tip: str = field.help) -> None:
        if name:
            properties.add(item, "App::Property" + kind, name, GROUP, tip)

    for name in filter(None, (field.scalar, *field.components)):
        if field.table == "parameters":
            add("Quantity", name)
        else:
            properties.add_quantity(item, name, field.dimension, GROUP, field.help)
    if field.picks:
        references.add_picks(item, field.picks, GROUP, field.help)
    add("Bool", field.reverse, "Turns the picked direction round")
    add("LinkListGlobal" if field.kind == "names" else "LinkGlobal", field.links)
    add("String", field.text)
    add("Enumeration", field.choice)
    if field.choice:
        setattr(item, field.choice, list(field.choices))


def note_change(item: ItemObject, name: str) -> None:
    document = item.Document
    if _internal_changes or document.Restoring or document.Transacting or document.Importing or "Restore" in item.State:
        return
    if name == "Label" and item.Table == "check":
        item.touch()  # so that the label gets its verdict back
    elif name in item.PropertiesList and item.getGroupOfProperty(name) == GROUP:
        mark_given(item, name)
        # Names that are typed mean what they mean now.
        if name in (records := getattr(item, NAME_RECORDS, {})):
            setattr(item, NAME_RECORDS, {key: record for key, record in records.items() if key != name})


def way_given(item: ItemObject, field: Field) -> str:
    """The key in `field.ways` of how it is given; empty if it is not."""
    if field.choice:
        return "choice"
    ways = {name: way for way, names in field.ways.items() for name in names}
    # An expression that yields 0 changes nothing, and so is not in the list.
    for name in reversed([*item.Given, *expressions(item)]):
        if name in ways and (ways[name] != "text" or getattr(item, name).strip()):
            return ways[name]
    return ""


def is_shown(item: ItemObject, field: Field) -> bool:
    """Whether the field counts, as the item's choices stand."""
    return not field.shown_by or getattr(item, form_of(item).field(field.shown_by).choice) in field.shown_for


def show_given(item: ItemObject) -> None:
    """Hides the properties of fields that are not given, so that the editor shows no 0 for them."""
    for field in form_of(item).fields:
        given = way_given(item, field) if is_shown(item, field) else ""
        for way, names in field.ways.items():
            for name in (*names, field.reverse) if way == "picks" and field.reverse else names:
                if ("Hidden" in item.getEditorMode(name)) == (way == given):
                    item.setEditorMode(name, 0 if way == given else 2)


def clear_field(item: ItemObject, key: str) -> None:
    """Makes it not given. Its numbers become 0, and lose their expressions."""
    field = form_of(item).field(key)
    if field.choice:
        setattr(item, field.choice, field.choices[0])
        return
    names = {name for names in field.ways.values() for name in names}
    with internal_change():
        for name in names.intersection(expressions(item)):
            item.setExpression(name, None)
        for name in filter(None, (field.scalar, *field.components)):
            if float(getattr(item, name)) != 0:
                properties.set_number(item, name, 0.0)
        if field.picks:
            references.set_picks(item, field.picks, [])
        if field.text:
            properties.assign(item, field.text, "")
        if field.links:
            properties.assign(item, field.links, [] if field.kind == "names" else None)
    item.Given = [name for name in item.Given if name not in names]


@contextlib.contextmanager
def kept_on_failure(item: ItemObject, field: Field) -> Iterator[None]:
    """A context that restores the field if it ends with an exception."""
    names = [name for names in field.ways.values() for name in names]
    old = {name: getattr(item, name) for name in (*names, *[references.RECORDS] * bool(field.picks), "Given")}
    bound = expressions(item)
    try:
        yield
    except Exception:
        with internal_change():
            for name, value in old.items():
                setattr(item, name, value)
            for name in {*bound, *expressions(item)}.intersection(names):
                item.setExpression(name, bound.get(name))
        raise


def mark_given(item: ItemObject, name: str) -> None:
    properties.assign(item, "Given", [*(other for other in item.Given if other != name), name])


def picks_of(item: ItemObject, key: str) -> list[Pick]:
    """The picks behind a field whose objects still exist, for display."""
    field = form_of(item).field(key)
    return references.stored_picks(item, field.picks) if way_given(item, field) == "picks" else []


def followed_picks(item: ItemObject, field: Field) -> list[Pick]:
    with internal_change():
        return references.picks_of(item, field.picks, are_parts=field.kind == "parts",
                                   spread=field.kind in ("parts", "seat"))


def linked(item: ItemObject, field: Field) -> list[DocumentObject]:
    value = getattr(item, field.links)
    found = value if isinstance(value, list) else [value] * (value is not None)
    if len(found) < max(field.least, 1):
        raise Refusal("lost-reference", f"{field.label}: what it named is missing, or was deleted. Choose again.")
    return found


def unit_of(field: Field) -> Units.Unit:
    return Units.Unit(*quantities.signature_of(field.dimension))


def set_number(item: ItemObject, field: Field, name: str, value: object) -> None:
    """Takes a number in mm, N, kg and degrees, a quantity or its text, or an expression after `=`."""
    if isinstance(value, str) and value.startswith("="):
        set_expression(item, field, name, value)
    elif (quantity := parsing.quantity(value)) is None:
        raise Refusal("bad-value", f"{field.label}: '{value}' is not a number, a quantity or an expression after =.")
    elif quantity.Unit == Units.Unit() and (field.dimension["name"] != "density" or not quantity.Value):
        properties.set_number(item, name, quantity.Value * quantities.internal_factor(field.dimension))
    elif quantity.Unit == unit_of(field):
        properties.set_number(item, name, quantity.Value)
    else:
        raise Refusal("bad-value", f"{field.label}: '{value}' is no {field.dimension['name']}; check its unit.")
    mark_given(item, name)


def set_expression(item: ItemObject, field: Field, name: str, text: str) -> None:
    try:
        item.setExpression(name, parsing.expression(text[1:]))
    except (RuntimeError, ValueError, SyntaxError, FreeCAD.Base.FreeCADError) as error:
        cause = error.args[0].get("sErrMsg") if error.args and isinstance(error.args[0], dict) else error
        raise Refusal("bad-value", f"{field.label}: FreeCAD cannot use '{text}': {cause}") from None


def number(item: ItemObject, field: Field, name: str) -> float:
    """Reads a number in mm, N, kg and degrees. Refuses an expression of another unit, which FreeCAD would accept."""
    value = float(getattr(item, name))
    if not math.isfinite(value):
        raise Refusal("bad-value", f"{field.label}: it has no value.")
    if (expression := expressions(item).get(name)) and value != 0:
        unit, bare = properties.evaluated(item, expression).Unit, Units.Unit()
        wanted = field.dimension["name"]
        if unit != unit_of(field) and field.kind != "direction" and (unit != bare or wanted not in MAY_BE_BARE):
            raise Refusal("bad-value", f"{field.label}: {expression} is no {wanted}; give it the unit of one.")
    return float(value / quantities.internal_factor(field.dimension))


def parameter_text(item: ItemObject, name: str) -> str:
    """Writes a parameter with its unit, which is whatever unit its expression has."""
    expression = expressions(item).get(name)
    bare = Units.Quantity(float(getattr(item, name)))
    quantity = properties.evaluated(item, expression) if expression else bare
    length, mass, time, *_, angle = quantity.Unit.Signature
    force = -time / 2
    powers = {"mm": length - force, "kg": mass - force, "N": force, "deg": angle}
    units = "*".join(f"{unit}^{power:g}" if power != 1 else unit for unit, power in powers.items() if power)
    return f"{quantity.Value / 1000.0 ** force!r} {units}".strip()


def expressions(item: ItemObject) -> dict[str, str]:
    return {path.lstrip("."): expression for path, expression in item.ExpressionEngine}
