"""Shapes as BREP text, which is made once for as long as a shape stays the same."""

from __future__ import annotations

import hashlib
from collections import OrderedDict
from typing import Sequence, Tuple

import FreeCAD
import Part
from Part import Shape

from .messages import ModelPart, PlacementRows

MAX_CHARACTERS = 64_000_000
MAX_SHAPES = 5000

ShapeKey = Tuple[int, str, Tuple[float, ...]]


def _key_of(shape: Shape) -> ShapeKey:
    """Uses the hash of a child, because a shape's own hash changes whenever its placement is set."""
    children = shape.childShapes(False, False)
    return (children[0].hashCode() if children else 0, shape.Orientation, shape.Matrix.A)


class _Exports:
    """A cache. Each entry keeps its shapes alive, so that no other shape can take their address, and so their hash."""

    def __init__(self) -> None:
        self._entries: OrderedDict[tuple[ShapeKey, ...], tuple[Sequence[Shape], ModelPart]] = OrderedDict()
        self._characters = 0

    def of(self, shapes: Sequence[Shape]) -> ModelPart:
        key = tuple(map(_key_of, shapes))
        known = self._entries.get(key)
        if known and all(old.isPartner(new) for old, new in zip(known[0], shapes)):
            self._entries.move_to_end(key)
            return known[1]
        text = (shapes[0] if len(shapes) == 1 else Part.Compound(shapes)).exportBrepToString()
        exported: ModelPart = {"id": hashlib.blake2b(text.encode(), digest_size=16).hexdigest(), "brep": text}
        self._characters += len(text) - (len(self._entries.pop(key)[1]["brep"]) if known else 0)
        self._entries[key] = (shapes, exported)
        while len(self._entries) > MAX_SHAPES or (self._characters > MAX_CHARACTERS and len(self._entries) > 1):
            self._characters -= len(self._entries.popitem(last=False)[1][1]["brep"])
        return exported


_exports = _Exports()


def in_place(shapes: Sequence[Shape]) -> ModelPart:
    """The `id` and the `brep` of a part that consists of these shapes, where they stand."""
    return _exports.of(list(shapes))


def with_placement(shape: Shape) -> tuple[ModelPart, PlacementRows]:
    """Exports a shape in its own coordinates, which stay the same as it moves, and gives its placement too.

    This moves the shape to the origin, so it must be the caller's own handle.
    """
    placement = placement_rows(shape)
    shape.Placement = FreeCAD.Placement()
    return _exports.of([shape]), placement


def placement_rows(shape: Shape) -> PlacementRows:
    entries = shape.Matrix.A
    return [entries[0:4], entries[4:8], entries[8:12]]
