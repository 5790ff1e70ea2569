"""Paths into a document, and the objects that they stand for."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any, Iterator, Sequence

from .errors import Refusal
from .lineage import is_any_of as is_any_of
from .lineage import consumers, operands

MAPPED_NAME = re.compile(r"(?<![^.]);.*\.")  # ";#14:3;:G0;XTR,F." in "Pad.;#14:3;:G0;XTR,F.Face6"
ORIGIN_TYPES = ("App::Origin", "App::LocalCoordinateSystem")
DATUM_TYPES = (*ORIGIN_TYPES, "App::OriginFeature", "App::DatumElement", "Part::Datum")
CONSTRUCTION_TYPES = (*DATUM_TYPES, "PartDesign::ShapeBinder", "PartDesign::SubShapeBinder")


@dataclass(frozen=True)
class Pick:
    """An object, or an element of it, as reached from a top-level object: only that fixes where it stands."""

    top: Any
    path: str = ""  # "Body.Pad."
    element: str = ""  # "Face6"

    @staticmethod
    def of(top: Any, sub: str) -> Pick:
        """From a sub-name as FreeCAD's selection gives it. FreeCAD 1 puts a mapped name before the element."""
        sub = MAPPED_NAME.sub("", sub)
        if sub and not sub.endswith(".") and not sub.startswith(";") and _names_object(top, sub + "."):
            sub += "."
        path = path_of(sub)
        if path and not _names_object(top, path):
            raise Refusal("no-such-object", f"{top.Label} holds nothing called {path[:-1]}.")
        return Pick(top, path, sub[len(path):])

    @staticmethod
    def in_document(obj: Any, sub: str) -> Pick:
        """From any object, however deep in containers."""
        pick = Pick.of(obj, sub)
        if pick.is_sketch_region:
            raise Refusal("no-shape", f"{pick.label} is a region of a sketch. Pick its edges, or the whole sketch.")
        while parent := _container_of(pick.top):
            pick = Pick(parent, f"{pick.top.Name}.{pick.path}", pick.element)
        return pick

    @property
    def object(self) -> Any:
        return self.top.getSubObject(self.path, retType=1) if self.path else self.top

    @property
    def source(self) -> Any:
        """The object at the end of any links."""
        return self.object.getLinkedObject(True) or self.object

    @property
    def product(self) -> Any:
        """The source, also of an element of a collapsed array."""
        source = self.source
        while source.isDerivedFrom("App::Link") and source.ElementCount and source.LinkedObject:
            linked = source.LinkedObject
            source = (linked[0] if isinstance(linked, tuple) else linked).getLinkedObject(True)
        return source

    @property
    def sub(self) -> str:
        return self.path + self.element

    @property
    def holder(self) -> Pick | None:
        """The step before the last on the path."""
        return Pick(self.top, "".join(name + "." for name in self.path.split(".")[:-2])) if self.path else None

    @property
    def matrix(self) -> Any:
        """From the object's own coordinates to global ones."""
        holder = self.holder
        if holder and is_any_of(holder.source, ORIGIN_TYPES):
            # Asked for an axis or a plane of a coordinate system, FreeCAD 1.1 may leave out where the system stands.
            return holder.matrix.multiply(self.object.Placement.toMatrix())
        return self.top.getSubObject(self.path, retType=4)

    @property
    def on_body(self) -> Pick:
        """An element of a Body's last feature as that of the Body, where it also shows what later features do."""
        holder = self.holder
        if self.element and holder and holder.source.isDerivedFrom("PartDesign::Body"):
            if holder.source.Tip == self.object:
                return Pick(self.top, holder.path, self.element)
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
        """The same by whichever path the object was reached. Plain groups, which place nothing, drop out."""
        names = self.path.split(".")[:-1]
        steps = [self.top.FullName]
        holder = self.top
        for depth, name in enumerate(names, 1):
            step = self.top.getSubObject(".".join(names[:depth]) + ".", retType=1)
            if holder.isDerivedFrom("App::DocumentObjectGroup"):
                steps.pop()
            # The elements of a collapsed array are no objects, and have only their numbers.
            steps.append(name if name.isdigit() and not step.isDerivedFrom("App::LinkElement") else step.FullName)
            holder = step
        return tuple(steps)

    def leaves(self) -> Iterator[Pick]:
        """The parts that make this one up, whether they are shown or hidden."""
        return (leaf for leaf, _ in self.leaves_and_hiding())

    def leaves_and_hiding(self) -> Iterator[tuple[Pick, bool]]:
        """Each with whether it is hidden within this one. Datums, and what other shapes have used up, are no parts."""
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
            # Of other workbenches' features, only the hiding of what they are made of tells that they replace it.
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
        while feature.isDerivedFrom("PartDesign::Feature") and feature.BaseFeature:
            feature = feature.BaseFeature
            held.add((*place(pick), feature.FullName))
    return [pick for pick in picks if pick.identity not in held]


def _names_object(top: Any, path: str) -> bool:
    return top.getSubObject(path, retType=1) is not None


def _container_of(obj: Any) -> Any:
    for user in obj.InList:
        if is_any_of(user, ORIGIN_TYPES) and obj in user.OriginFeatures:
            return user
        if obj.isDerivedFrom("App::Origin") and user.hasExtension("App::OriginGroupExtension") and user.Origin == obj:
            return user
    holders = [user for user in obj.InList if user.Document == obj.Document
               and obj in getattr(user, "ElementList", ())
               and (obj.isDerivedFrom("App::LinkElement") or user.isDerivedFrom("App::LinkGroup"))
               and not (user.isDerivedFrom("App::Link") and user.ElementCount == 0)]
    return obj.getParentGeoFeatureGroup() or next(iter(holders), None)
