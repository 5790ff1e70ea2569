"""A study's tables before they become text, with points and vectors still in the model's coordinates."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable, Sequence, Union

from FreeCAD import Vector

from .plane import NEGLIGIBLE, X, Y, Z, Plane, cleaned


@dataclass
class Points:
    """Points, each given by its coordinates or by its name."""

    points: Sequence[Vector | str]


@dataclass
class PolarVector:
    """A force or a direction. In a plane problem it lies in the plane."""

    vector: Vector


@dataclass
class AxialVector:
    """A moment or an axis of rotation. In a plane problem it is normal to the plane."""

    vector: Vector


@dataclass
class Elements:
    """Faces, edges or vertices of the model, by number."""

    kind: str
    numbers: Sequence[int]


Value = Union[str, Points, PolarVector, AxialVector, Elements]  # a text is as it would be typed


@dataclass
class Entry:
    table: str
    name: str
    values: dict[str, Value]  # by the field's key

    @property
    def path(self) -> str:
        return f"{self.table}.{self.name}"

    def text(self, key: str) -> str:
        """Empty if the value is missing, or is no text."""
        value = self.values.get(key)
        return value if isinstance(value, str) else ""


# Gives the point by which an element is known in any numbering.
NearPoint = Callable[[str, int], Sequence[float]]


def typed_values(entry: Entry, plane: Plane | None, near_point: NearPoint | None) -> dict[str, str]:
    """The entry's values as a user would type them, for the engine's `edit`."""
    values = {key: _typed(key, value, plane, near_point) for key, value in entry.values.items()}
    if plane and "holds" in values:
        values["holds"] = held_in(plane, values["holds"])
    return values


def numbers_text(numbers: Sequence[float]) -> str:
    return ", ".join(repr(float(number)) if number % 1 or abs(number) > 1e15
                     else str(int(number)) for number in numbers)


def _typed(key: str, value: Value, plane: Plane | None, near_point: NearPoint | None) -> str:
    if isinstance(value, Points):
        texts = [one if isinstance(one, str) else f"({numbers_text(_coordinates(one, plane))})" for one in value.points]
        return ", ".join(texts)
    if isinstance(value, Elements):
        return "; ".join(f"{value.kind} near ({numbers_text(near_point(value.kind, number))})" if near_point
                         else f"{value.kind} {number}" for number in value.numbers)
    if not isinstance(value, (PolarVector, AxialVector)):
        return str(value)
    if plane is None:
        return numbers_text(cleaned(value.vector, value.vector.Length))
    x, y, z = plane.local(value.vector)
    return numbers_text([x, y] if isinstance(value, PolarVector) else [z] if key == "moment" else [0, 0, z])


def _coordinates(point: Vector, plane: Plane | None) -> list[float]:
    return plane.local(point)[:2] if plane else cleaned(point, point.Length)


def held_in(plane: Plane, holds: str) -> str:
    """The same restraints in the plane's axes; empty if they cannot be said there."""
    axes = {"x": X, "y": Y, "z": Z}
    names = {name.strip() for name in holds.lower().replace(";", ",").split(",")}
    if names - {*axes, "rx", "ry", "rz"}:
        return ""
    held = []
    for own, axis, prefix in (("x", plane.x, ""), ("y", plane.y, ""), ("rz", plane.z, "r")):
        share = sum(axis.dot(axes[name]) ** 2 for name in axes if prefix + name in names)
        if NEGLIGIBLE < share < 1 - NEGLIGIBLE:
            return ""
        held += [own] * (share > NEGLIGIBLE)
    return ", ".join(held)
