"""What a data sheet states beside a mass: its centre, its inertia and its tolerance. Each is kept as a text."""

from __future__ import annotations

import re
from typing import NamedTuple, Sequence, Union

import FreeCAD
from FreeCAD import Units, Vector

from . import parsing
from .errors import Refusal
from .freecad_types import DocumentObject, is_plain_group
from .objects import properties
from .quantities import listed

CENTRE, INERTIA, TOLERANCE = "GuldinCenter", "GuldinInertia", "GuldinTolerance"
TIPS = {CENTRE: "The centre of the known mass, in the object's own coordinates: 30, 0, 52 mm",
        INERTIA: "Ixx, Iyy and Izz about that centre and along the object's own axes, and perhaps Ixy, Ixz and Iyz as "
                 "+∫xy dm: 20, 20, 9 kg*cm^2",
        TOLERANCE: "By how much the mass may be off: 5 % or 0.2 kg"}

Listed = Union[str, Sequence[float], Vector]


class DataSheet(NamedTuple):
    """In the object's own frame. What is empty is taken from the shape."""

    centre: tuple[float, ...]  # mm
    inertia: tuple[float, ...]  # kg·mm²

    def keys(self) -> list[str]:
        """For a row of the engine's `materials`."""
        given = (("center", self.centre, "mm"), ("inertia", self.inertia, "kg*mm^2"))
        return [listed_key(key, numbers, unit) for key, numbers, unit in given if numbers]


class Tolerance(NamedTuple):
    amount: float
    unit: str  # "%" or "kg"

    def key(self) -> str:
        return f'tolerance = "{self.amount!r} {self.unit}"'


def listed_key(key: str, numbers: Sequence[float] | Vector, unit: str) -> str:
    return "{} = [{}]".format(key, ", ".join(f'"{number!r} {unit}"' for number in numbers))


def own_text(obj: DocumentObject, name: str) -> str:
    # A link passes hasattr on to its source.
    return str(getattr(obj, name)).strip() if hasattr(obj, name) and name in obj.PropertiesList else ""


def data_sheet_of(obj: DocumentObject) -> DataSheet | None:
    return _data_sheet(own_text(obj, CENTRE), own_text(obj, INERTIA), obj)


def own_tolerance(obj: DocumentObject) -> Tolerance | None:
    return _tolerance(own_text(obj, TOLERANCE), obj)


def are_tolerances_stated() -> bool:
    """In any open document. To look for that of each part takes far longer."""
    return any(own_text(obj, TOLERANCE) for document in FreeCAD.listDocuments().values() for obj in document.Objects)


def store_data_sheet(obj: DocumentObject, centre: Listed | None, inertia: Listed | None) -> None:
    texts = _text(centre, "mm"), _text(inertia, "kg*mm^2")
    if _data_sheet(*texts, obj) and is_plain_group(obj):
        raise Refusal("bad-value", f"{obj.Label} is a group, which has no axes for a centre or an inertia.")
    for name, text in zip((CENTRE, INERTIA), texts):
        _store(obj, name, text)


def set_tolerance(obj: DocumentObject, tolerance: str | None) -> None:
    """States by how much the mass of a part, or of each part of a container, may be off: "5 %" or "0.2 kg"."""
    text = (tolerance or "").strip()
    _tolerance(text, obj)
    _store(obj, TOLERANCE, text)


def _store(obj: DocumentObject, name: str, text: str) -> None:
    if text != own_text(obj, name):
        properties.add(obj, "App::PropertyString", name, "Guldin", TIPS[name])
        setattr(obj, name, text)


def _text(value: Listed | None, unit: str) -> str:
    if value is None or isinstance(value, str):
        return (value or "").strip()
    return ", ".join(repr(float(number)) for number in value) + " " + unit


def _data_sheet(centre: str, inertia: str, obj: DocumentObject) -> DataSheet | None:
    if not (centre or inertia):
        return None
    return DataSheet(listed(centre, f"centre of {obj.Label}", "mm", (3,)) if centre else (),
                     listed(inertia, f"inertia of {obj.Label}", "kg*mm^2", (3, 6)) if inertia else ())


def _tolerance(text: str, obj: DocumentObject) -> Tolerance | None:
    if not text:
        return None
    is_share = text.endswith("%")
    quantity = parsing.quantity(re.sub(r"^(±|\+/?-)|%$", "", text))
    unit = Units.Unit() if is_share else parsing.one("kg").Unit
    if quantity is None or quantity.Unit != unit or quantity.Value < 0 or (is_share and quantity.Value >= 100):
        raise Refusal("bad-value", f"The tolerance of {obj.Label} must be a share below 100 %, such as 5 %, or a mass, "
                                   f"such as 0.2 kg; not '{text}'.")
    return Tolerance(float(quantity.Value), "%" if is_share else "kg")
