"""The engine's forms, and the names of the properties that stand for their fields."""

from __future__ import annotations

import dataclasses
import functools
from dataclasses import dataclass

from .. import calls
from ..errors import Refusal
from ..messages import Dimension, FieldSpec

PICKED_KINDS = ("direction", "point", "points", "seat", "parts", "sketch")
# A single letter would be a unit or a constant in FreeCAD's expressions.
SPELT_OUT = {"e": "YoungsModulus", "g": "ShearModulus", "j": "It"}
# What an empty field means here, where it is not what it means in a file.
PLACEHOLDERS = {("body", "part"): "", ("body", "material"): "that of each part",
                ("joint", "between"): "the picked bodies", ("load", "to"): "the other end of the picked edge",
                ("cut", "from"): "along the body's longest side", ("cut", "to"): "the other end",
                ("cut", "normal"): "that of the picked plane", ("mass", "material"): "that of each part",
                ("balance", "axis.through"): "on the picked axis, or the origin",
                ("liquid", "inside"): "the middle of the vessel"}
# The tables that bring parts into the model without making bodies of them, and those that read a mass.
WEIGHING = ("mass", "liquid")
OF_A_MASS = ("balance", "tipping", "lift", "float")
# Every item has these properties already.
RESERVED = ("Label", "Status", "Table", "Given", "Warnings", "Visibility", "Name", "State", "Content", "Fingerprint")
OF_ONE_MEMBER = ("ends", "stiffness", "free_length", "mass")


def property_name(key: str) -> str:
    """`FluidDensity` for `fluid.density`."""
    name = "".join(word.capitalize() for word in key.replace(".", "_").split("_"))
    return SPELT_OUT.get(key, name if len(name) > 1 and name not in RESERVED else name + "Value")


@dataclass(frozen=True)
class Field:
    """A field of a form. It is given in one way at a time: by `scalar`, `components`, `picks`, `links` or `text`.

    Each of these names the properties for that way, and is empty if the field does not have it.
    """

    table: str
    key: str
    label: str
    kind: str
    help: str
    dimension: Dimension = dataclasses.field(default_factory=lambda: Dimension(name="number"), compare=False)
    placeholder: str = ""
    choices: tuple[str, ...] = ()
    words: tuple[str, ...] = ()
    least: int = 0
    most: int | None = None
    shown_by: str | None = None
    shown_for: tuple[str, ...] = ()
    advanced: bool = False

    @functools.cached_property
    def name(self) -> str:
        return property_name(self.key)

    @property
    def is_expression(self) -> bool:
        """Whether its text names results, as a check's does."""
        return self.kind in ("comparison", "expression")

    @property
    def takes_only_faces(self) -> bool:
        return (self.kind, self.key) == ("seat", "face")

    @property
    def is_list(self) -> bool:
        """Whether it is a row of numbers that are no components, such as the lengths of a sling's legs."""
        return self.kind == "vector" and (self.most or 0) > 3

    @property
    def scalar(self) -> str:
        """A quantity property, or a float one if it has no unit."""
        return self.name if self.kind == "quantity" or (self.kind == "vector" and self.least == 1) else ""

    @property
    def components(self) -> tuple[str, ...]:
        """One such property for each of the model's axes, or for each of two ends."""
        if self.kind not in ("vector", "direction", "point", "seat") or self.takes_only_faces or self.is_list:
            return ()
        return tuple(self.name + end for end in ("12" if self.most == 2 else "XYZ"))

    @property
    def picks(self) -> str:
        """Geometry, or point items. Read them with `picks_of`."""
        return self.name if self.kind in PICKED_KINDS else ""

    @property
    def reverse(self) -> str:
        """A boolean property that turns a picked direction round."""
        return self.name + "Reversed" if self.kind == "direction" else ""

    @property
    def links(self) -> str:
        """A link, or for `names` a list of links, to items of the tables `choices`, or to a live section or profile."""
        return self.name if self.kind in ("name", "names") and self.choices and self.table not in self.choices else ""

    @property
    def choice(self) -> str:
        """An enumeration property, which is always given."""
        return self.name if self.kind == "choice" else ""

    @property
    def text(self) -> str:
        """A string property, which the engine reads as it is: `?`, `face all`, `IPE300`."""
        if self.choice or self.kind == "sketch":
            return ""
        return self.name + "Text" if self.scalar or self.components or self.picks or self.links else self.name

    @functools.cached_property
    def ways(self) -> dict[str, tuple[str, ...]]:
        """The properties of each way in which it can be given."""
        named = {"choice": (self.choice,), "picks": (self.picks,), "links": (self.links,),
                 "components": self.components, "scalar": (self.scalar,), "text": (self.text,)}
        return {way: names for way, names in named.items() if any(names)}


@dataclass(frozen=True)
class Form:
    table: str
    title: str
    help: str
    fields: tuple[Field, ...]

    @property
    def expression_keys(self) -> set[str]:
        return {field.key for field in self.fields if field.is_expression}

    def field(self, key: str) -> Field:
        """Finds a field by its key. `_` may stand for a dot, or follow a Python keyword: `fluid_level`, `is_`."""
        for field in self.fields:
            if key.rstrip("_") in (field.key, field.key.replace(".", "_")):
                return field
        known = ", ".join(field.key for field in self.fields)
        raise Refusal("unknown-key", f"A {self.title.lower()} has no field '{key}'; it has {known}.")


@functools.lru_cache(maxsize=None)
def forms() -> dict[str, Form]:
    """By table, in the order in which a study is built.

    The workbench's own are `frame`, the members of a sketch, and a liquid's `part`, since a document is no one model.
    """
    found = {}
    for given in calls.forms():
        fields = tuple(_field(given["table"], field) for field in given["fields"])
        if given["table"] == "liquid":
            fields += (Field("liquid", "part", "Vessel", "parts", "The parts that hold it, or stand in it."),)
        form = found[given["table"]] = Form(given["table"], given["title"], given["help"], fields)
        if form.table == "member":
            found["frame"] = _frame_form(form)
    return found


def form_named(table: str) -> Form:
    for name in (table, table + "s"):
        if name in forms():
            return forms()[name]
    raise Refusal("unknown-key", f"A study has no '{table}'; it has {', '.join(forms())}.")


def _field(table: str, spec: FieldSpec) -> Field:
    return Field(table, spec["key"], spec["label"], spec["kind"], spec["help"], spec["dimension"],
                 PLACEHOLDERS.get((table, spec["key"]), spec["placeholder"]), tuple(spec["choices"]),
                 tuple(spec["words"]), spec["least"], spec["most"], spec["shown_by"], tuple(spec["shown_for"]),
                 spec["advanced"])


def _frame_form(member: Form) -> Form:
    fields = [Field("frame", "sketch", "Sketch", "sketch", "The sketch or wire whose straight lines are the members.")]
    for field in member.fields:
        if field.key == "type":
            field = dataclasses.replace(field, choices=tuple(name for name in field.choices if name != "spring"))
        if field.key not in OF_ONE_MEMBER:
            fields.append(dataclasses.replace(field, table="frame"))
    return Form("frame", "Frame", "A truss or a frame that follows the lines of a sketch.", tuple(fields))
