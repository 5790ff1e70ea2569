"""Paths into a document, and the objects that they stand for."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Iterator, Sequence

from FreeCAD import Matrix

from .errors import Refusal
from .freecad_types import (DocumentObject, is_any_of, is_body, is_body_feature, is_link, is_part_feature,
                            is_plain_group, is_sub_assembly)
from .lineage import consumers, operands, successors
from .links import original_of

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
    def steps(self) -> list[Pick]:
        """The picks of all objects on the path, from the top to its own."""
        names = self.path.split(".")[:-1]
        return [Pick(self.top, "".join(name + "." for name in names[:depth])) for depth in range(len(names) + 1)]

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
        """The part that it lies in: for a feature, its Body. What a Boolean holds is a part of its own."""
        part = None
        for step in self.steps[:-1]:
            if is_any_of(step.source, ("PartDesign::Boolean",)):
                part = None
            elif part is None and is_part_feature(step.source):
                part = step
        return part or Pick(self.top, self.path)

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
        members = {} if whole else self._members()
        if not members:
            yield self, False
            return
        # Which member is made of which is known only to the source of a sub-assembly.
        originals = {member: original_of(member.object) if is_sub_assembly(self.source) else member.object
                     for member, _ in members.values()}
        siblings = {obj.FullName for obj in originals.values()}
        replaced = {operand.FullName for obj in originals.values() for operand in operands(obj)}
        for member, is_hidden in members.values():
            obj = originals[member]
            if obj.FullName in replaced or is_any_of(member.source, CONSTRUCTION_TYPES):
                continue
            # A feature of another workbench shows that it replaces a part only by hiding it.
            may_be_replaced = is_hidden or (is_sub_assembly(self.source) and not obj.Visibility)
            if not (may_be_replaced and any(user.FullName in siblings for user in consumers(obj))):
                yield from ((leaf, is_hidden or within) for leaf, within in member.leaves_and_hiding())

    def _members(self) -> dict[str, tuple[Pick, bool]]:
        """By name: what it holds, also within plain groups, and whether that is hidden."""
        members: dict[str, tuple[Pick, bool]] = {}
        container = self.object
        for name in container.getSubObjects():
            member = Pick(self.top, self.path + name)
            if (obj := member.object) is None:
                continue
            shown = container.isElementVisible(name[:-1])
            is_hidden = not (obj.Visibility if shown < 0 else shown)
            if is_plain_group(obj):
                for inner, (pick, within) in member._members().items():
                    members.setdefault(inner, (pick, is_hidden or within))
            else:
                members[name] = member, is_hidden
        return members


def path_of(sub: str) -> str:
    """All of a sub-name but its element."""
    return sub[:sub.rfind(".") + 1]


def without_doubles(picks: Sequence[Pick]) -> list[Pick]:
    """Leaves out what others hold already: the operands of booleans, and the features of a Body."""
    def place(pick: Pick) -> tuple[str, ...]:
        return pick.identity[:-1]

    held = {(*place(pick), operand.FullName) for pick in picks for operand in operands(pick.object)}
    whole = {pick.identity for pick in picks if not pick.element}
    for pick in picks:
        feature = pick.object
        while is_body_feature(feature) and feature.BaseFeature:
            feature = feature.BaseFeature
            held.add((*place(pick), feature.FullName))
    return [pick for pick in picks if pick.identity not in held
            and not any(outer in held or outer in whole for outer in _outer_identities(pick))]


def made_into(pick: Pick) -> list[tuple[str, ...]]:
    """The identities of the shapes that have taken up a part: its fusion or its fillet, and the Body around those."""
    found: list[DocumentObject] = []
    waiting = successors(pick.object)
    while waiting:
        if (later := waiting.pop()) not in found:
            found.append(later)
            waiting += successors(later)
    beside = [(*pick.identity[:-1], later.FullName) for later in found]
    return [*beside, *_outer_identities(pick)] if found else []


def _outer_identities(pick: Pick) -> list[tuple[str, ...]]:
    identity = pick.identity
    return [identity[:length] for length in range(1, len(identity))]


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
