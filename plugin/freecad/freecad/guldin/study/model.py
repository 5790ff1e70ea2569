"""The parts of a study's bodies as the engine's `model`, and the numbers that their faces have in it."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Sequence

import FreeCAD
import Part
from Part import Shape

from .. import breps, shapes, substances, undrawn
from ..errors import Refusal
from ..materials import Substance
from ..messages import Json, ModelPart, WarningJson
from ..picks import Pick, made_into
from . import geometry

LISTS = {"Face": "Faces", "Edge": "Edges", "Vertex": "Vertexes"}
ON_IT = 1e-6  # mm


@dataclass
class Product:
    """Equal shapes of one body and one substance. Those that are only weighed, or give a section, have no body."""

    name: str
    body: str
    substance: Substance
    first: Pick | None = None  # of its uses
    picks: list[Pick] = field(default_factory=list)  # of all its uses, unless it gives a section
    uses: list[Shape] = field(default_factory=list)  # shapes in their places
    faces_only: bool = False

    def pieces(self, shape: Shape) -> list[Shape]:
        return list(shape.Faces if self.faces_only else shape.Solids)

    def count(self, kind: str) -> int:
        return sum(piece.countElement(kind) for piece in self.pieces(self.uses[0]))

    def part(self) -> ModelPart:
        placements = list(map(breps.placement_rows, self.uses))
        own = Part.Shape(self.uses[0])
        own.Placement = FreeCAD.Placement()
        pieces = self.pieces(own)
        # Copies share no faces, so each solid's are numbered after those of the one before.
        exported = breps.in_place(pieces if len(pieces) == 1 else [piece.copy() for piece in pieces])
        return shapes.model_part(self.name, exported, {"placements": placements})


class Model:
    def __init__(self, name: str) -> None:
        self.name = name
        self.products: list[Product] = []
        self.warnings: list[WarningJson] = []
        self._uses: dict[tuple[str, ...], tuple[Product, int]] = {}  # by a part's identity
        self._made_into: dict[tuple[str, ...], Pick] = {}  # the parts, by the identities of what has taken them up
        self._names = ["all"]
        self._volumes: dict[tuple[str, ...], float] = {}

    def params(self) -> Json:
        parts = [product.part() for product in self.products]
        return {"model": {"name": self.name, "parts": parts}} if parts else {}

    def warn(self, code: str, message: str, path: str | None = None) -> None:
        self.warnings.append({"code": code, "message": message, "path": path})

    def add_body(self, body: str, picks: Sequence[Pick]) -> list[Product]:
        return self._add_leaves(body, self._leaves_of(picks))

    def add_weighed(self, picks: Sequence[Pick]) -> list[tuple[Product, list[int]]]:
        """Adds those of the parts that it lacks, in no body. Returns each product with the indices of the picked uses.
        """
        leaves = self._leaves_of(picks)
        self._add_leaves("", [leaf for leaf in leaves if not self.has(leaf)])
        uses = [self._uses[leaf.identity] for leaf in leaves]
        found = [(product, sorted(use for owner, use in uses if owner is product)) for product in self.products]
        return [(product, indices) for product, indices in found if indices]

    def undrawn_items(self, picks: Sequence[Pick]) -> list[undrawn.Item]:
        """Those that the picks hold, under names that no part has."""
        leaves, _ = shapes.parts_in([pick.part for pick in picks])
        return [item._replace(name=self._unused_name(item.name)) for item in undrawn.items_among(leaves, ())]

    def has(self, pick: Pick) -> bool:
        return pick.part.identity in self._uses

    def _leaves_of(self, picks: Sequence[Pick]) -> list[Pick]:
        leaves, hidden = shapes.parts_in([pick.part for pick in picks])
        if not (leaves := list(filter(geometry.is_on_solid, leaves))):
            raise Refusal("no-shape", f"There is no solid in {', '.join(pick.label for pick in picks)}.")
        warnings = shapes.counted_though_hidden(leaves, hidden) + shapes.reshaped(leaves)
        self.warnings += [warning for warning in warnings if warning not in self.warnings]
        return leaves

    def _add_leaves(self, body: str, leaves: Sequence[Pick]) -> list[Product]:
        products: list[Product] = []
        for leaf in leaves:
            self._check_counted_once(leaf)
            shape, substance = geometry.whole_shape(leaf), substances.substance_of(leaf, self._volumes)
            if holder := substance.unused_sheet:
                raise Refusal("bad-value", f"The data sheet of {holder.label} holds only for all of it as one shape. "
                                           "For a study, make a compound of it, and give the data sheet to that.")
            product = next((one for one in products if one.substance == substance and one.uses[0].isPartner(shape)
                            and one.uses[0].Orientation == shape.Orientation), None)
            if product is None:
                product = self._add_product(leaf.product.Label, body, substance)
                product.first = leaf
                products.append(product)
            self._uses[leaf.identity] = product, len(product.uses)
            product.uses.append(shape)
            product.picks.append(leaf)
        return products

    def add_faces(self, label: str, faces: Sequence[Shape]) -> list[int]:
        """Adds the faces of a section, and returns their numbers."""
        before = sum(len(product.uses) * product.count("Face") for product in self.products)
        product = self._add_product(label, "", Substance())
        product.uses, product.faces_only = [Part.Compound(list(faces))], True
        return list(range(before + 1, before + len(faces) + 1))

    def add_solids(self, label: str, shape: Shape) -> str:
        """Adds the solids of a section, and returns their name."""
        product = self._add_product(label, "", Substance())
        product.uses = [shape]
        return product.name

    def body_of(self, pick: Pick) -> str:
        found = self._uses.get(pick.part.identity)
        return found[0].body if found else ""

    def shapes_of(self, body: str) -> list[Shape]:
        return [use for product in self.products if product.body == body for use in product.uses]

    def numbers_of(self, pick: Pick) -> list[int]:
        """The engine's numbers for a picked element. A face of an earlier feature stands for what is left of it."""
        product, use = self._uses[pick.part.identity]
        element = geometry.element_shape(pick)
        kind = element.ShapeType
        if kind not in LISTS:
            raise Refusal("bad-pick", f"{pick.label} is no face, edge or vertex.")
        earlier = self.products[:[one.name for one in self.products].index(product.name)]
        before = sum(len(one.uses) * one.count(kind) for one in earlier) + use * product.count(kind)
        shape = product.uses[use]
        own = [one for solid in shape.Solids for one in getattr(solid, LISTS[kind])]
        if pick.path == pick.part.path or geometry.whole_shape(pick).isPartner(shape):
            element = shape.getElement(pick.element)
            found = [i for i, one in enumerate(own) if one.isSame(element)][:1]
        else:
            found = [i for i, one in enumerate(own) if _lies_on(one, element)]
        if not found:
            raise Refusal("lost-reference", f"{pick.label} is no longer on {pick.part.label}. Pick it again.")
        return [before + i + 1 for i in found]

    def _check_counted_once(self, leaf: Pick) -> None:
        later = made_into(leaf)
        if owner := next((self._uses[one][0].body for one in (leaf.identity, *later) if one in self._uses), ""):
            raise Refusal("bad-value", f"{leaf.label} belongs to the body {owner} already.")
        if operand := self._made_into.get(leaf.identity):
            raise Refusal("bad-value", f"{leaf.label} is made of {operand.label}, which belongs to the body "
                                       f"{self.body_of(operand)} already.")
        self._made_into.update(dict.fromkeys(later, leaf))

    def _unused_name(self, label: str) -> str:
        self._names.append(shapes.unused_name(re.sub(r"\W+", "_", label).strip("_") or "part", self._names))
        return self._names[-1]

    def _add_product(self, label: str, body: str, substance: Substance) -> Product:
        self.products.append(Product(self._unused_name(label), body, substance))
        return self.products[-1]


def _lies_on(inner: Shape, outer: Shape) -> bool:
    reach = outer.BoundBox
    reach.enlarge(1e-3 * reach.DiagonalLength + ON_IT)
    if not reach.intersect(inner.BoundBox):
        return False
    if inner.ShapeType == "Vertex":
        return bool((inner.Point - outer.Point).Length < ON_IT)
    size = "Area" if inner.ShapeType == "Face" else "Length"
    return bool(getattr(inner.common(outer), size) > (1 - 1e-6) * getattr(inner, size) > 0)
