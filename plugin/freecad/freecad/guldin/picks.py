"""Paths into a document, and the objects that they stand for."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Iterator, Sequence

from FreeCAD import Matrix

from .errors import Refusal
from .freecad_types import DocumentObject, is_any_of, is_body, is_body_feature, is_link
from .lineage import consumers, operands

MAPPED_NAME = re.compile(r"(?<![^.]);.*\.")  # ";#14:3;:G0;XTR,F." in "Pad.;#14:3;:G0;XTR,F.Face6"
ORIGIN_TYPES = ("App::Origin", "App::LocalCoordinateSystem")
DATUM_TYPES = (*ORIGIN_TYPES, "App::OriginFeature", "App::DatumElement", "Part::Datum")
CONSTRUCTION_TYPES = (*DATUM_TYPES, "PartDesign::ShapeBinder", "PartDesign::SubShapeBinder")


@dataclass(frozen=True)
class Pick:
    """An object or one of its elements, with the path from a top-level object, which alone fixes its placement."""

    top: DocumentObject
    path: str = ""  # "Body.Pad."
    element: str = ""  # "Face6"

    @staticmethod
    def of(top: DocumentObject, sub: str) -> Pick:
        """Reads a sub-name as FreeCAD's selection gives it. FreeCAD 1 puts a mapped name before the element."""
        sub = MAPPED_NAME.sub("", sub)
        if sub and not sub.endswith(".") and not sub.startswith(";") and _names_object(top, sub + "."):
            sub += "."
        path = path_of(sub)
        if path and not _names_object(top, path):
            raise Refusal("no-such-object", f"{top.Label} holds nothing called {path[:-1]}.")
        return Pick(top, path, sub[len(path):])

    @staticmethod
    def in_document(obj: DocumentObject, sub: str) -> Pick:
        """Like `of`, but for an object at any depth: the path then starts at its outermost container."""
        pick = Pick.of(obj, sub)
        if pick.is_sketch_region:
            raise Refusal("no-shape", f"{pick.label} is a region of a sketch. Pick its edges, or the whole sketch.")
        while parent := _container_of(pick.top):
            pick = Pick(parent, f"{pick.top.Name}.{pick.path}", pick.element)
        return pick

    @property
    def object(self) -> DocumentObject:
        return self.top.getSubObject(self.path, retType=1) if self.path else self.top

    @property
    def source(self) -> DocumentObject:
        """The object at the end of any links."""
        return self.object.getLinkedObject(True) or self.object

    @property
    def product(self) -> DocumentObject:
        """The source, also of an element of a collapsed array."""
        source = self.source
        while is_link(source) and source.ElementCount and source.LinkedObject:
            linked = source.LinkedObject
            source = (linked[0] if isinstance(linked, tuple) else linked).getLinkedObject(True)
        return source

    @property
    def sub(self) -> str:
        return self.path + self.element

    @property
    def parent(self) -> Pick | None:
        """The pick of the container, or of the link, through which the object is reached."""
        return Pick(self.top, "".join(name + "." for name in self.path.split(".")[:-2])) if self.path else None

    @property
    def matrix(self) -> Matrix:
        """The transformation from the object's own coordinates to global ones."""
        parent = self.parent
        if parent and is_any_of(parent.source, ORIGIN_TYPES):
            # Asked for an axis or a plane of a coordinate system, FreeCAD 1.1 may leave out where the system stands.
            return parent.matrix.multiply(self.object.Placement.toMatrix())
        return self.top.getSubObject(self.path, retType=4)

    @property
    def on_body(self) -> Pick:
        """Moves an element of a Body's last feature to the Body itself, where it follows later features too."""
        parent = self.parent
        if self.element and parent and is_body(parent.source):
            if parent.source.Tip == self.object:
                return Pick(self.top, parent.path, self.element)
        return self

    @property
    def part(self) -> Pick:
        """The part that it lies in: for a feature, its Body."""
        names = self.path.split(".")[:-1]
        steps = (Pick(self.top, "".join(name + "." for name in names[:depth])) for depth in range(len(names)))
        return next((step for step in steps if step.source.isDerivedFrom("Part::Feature")), Pick(self.top, self.path))

    @property
    def solid_or_object(self) -> Pick:
        """A face, an edge or a vertex stands for its object."""
        return self if self.element.startswith("Solid") else Pick(self.top, self.on_body.path)

    @property
    def is_sketch_region(self) -> bool:
        """FreeCAD 1.1 can fill a sketch with faces that are no part of its shape, and so cannot be followed."""
        return self.element.startswith("Internal")

    @property
    def label(self) -> str:
        return f"{self.element} of {self.object.Label}" if self.element else str(self.object.Label)

    @property
    def identity(self) -> tuple[str, ...]:
        """A key that is the same by whichever path the object was reached. Plain groups, which move nothing, drop out.
        """
        names = self.path.split(".")[:-1]
        steps = [self.top.FullName]
        parent = self.top
        for depth, name in enumerate(names, 1):
            step = self.top.getSubObject(".".join(names[:depth]) + ".", retType=1)
            if parent.isDerivedFrom("App::DocumentObjectGroup"):
                steps.pop()
            # The elements of a collapsed array are no objects, and have only their numbers.
            steps.append(name if name.isdigit() and not step.isDerivedFrom("App::LinkElement") else step.FullName)
            parent = step
        return tuple(steps)

    def leaves(self) -> Iterator[Pick]:
        """The parts that make this one up, whether they are shown or hidden."""
        return (leaf for leaf, _ in self.leaves_and_hiding())

    def leaves_and_hiding(self) -> Iterator[tuple[Pick, bool]]:
        """The leaves, each with whether it is hidden. Datums and the operands of other shapes are left out."""
        whole = self.element or self.source.isDerivedFrom("Part::Feature")
        children = [] if whole else [Pick(self.top, self.path + name) for name in self.object.getSubObjects()]
        if not children:
            yield self, False
            return
        siblings = {child.object.FullName for child in children if child.object is not None}
        replaced = {operand.FullName for child in children for operand in operands(child.object)}
        for child in children:
            obj = child.object
            if obj is None or obj.FullName in replaced or is_any_of(child.source, CONSTRUCTION_TYPES):
                continue
            shown = self.object.isElementVisible(child.path[len(self.path):-1])
            is_hidden = not (obj.Visibility if shown < 0 else shown)
            # A feature of another workbench shows that it replaces a part only by hiding it.
            if not (is_hidden and any(user.FullName in siblings for user in consumers(obj))):
                yield from ((leaf, is_hidden or within) for leaf, within in child.leaves_and_hiding())


def path_of(sub: str) -> str:
    """All of a sub-name but its element."""
    return sub[:sub.rfind(".") + 1]


def without_doubles(picks: Sequence[Pick]) -> list[Pick]:
    """Leaves out what others hold already: the operands of booleans, and the earlier features of a Body."""
    def place(pick: Pick) -> tuple[str, ...]:
        return pick.identity[:-1]

    held = {(*place(pick), operand.FullName) for pick in picks for operand in operands(pick.object)}
    whole = {pick.identity for pick in picks if not pick.element}
    for pick in picks:
        feature = pick.object
        if feature.isDerivedFrom("PartDesign::Feature") and place(pick) in whole:
            held.add(pick.identity)
        while is_body_feature(feature) and feature.BaseFeature:
            feature = feature.BaseFeature
            held.add((*place(pick), feature.FullName))
    return [pick for pick in picks if pick.identity not in held]


def _names_object(top: DocumentObject, path: str) -> bool:
    return top.getSubObject(path, retType=1) is not None


def _container_of(obj: DocumentObject) -> DocumentObject | None:
    for user in obj.InList:
        if is_any_of(user, ORIGIN_TYPES) and obj in getattr(user, "OriginFeatures"):
            return user
        if user.hasExtension("App::OriginGroupExtension") and getattr(user, "Origin") == obj:
            return user
    parents = [user for user in obj.InList if user.Document == obj.Document
               and obj in getattr(user, "ElementList", ())
               and (obj.isDerivedFrom("App::LinkElement") or user.isDerivedFrom("App::LinkGroup"))
               and not (is_link(user) and user.ElementCount == 0)]
    return obj.getParentGeoFeatureGroup() or next(iter(parents), None)
