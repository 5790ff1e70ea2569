"""Picked objects as the engine's `model`, in global coordinates."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Callable, Collection, List, Sequence

import Part
from Part import Shape

from . import breps, lineage
from .errors import Refusal
from .messages import Json, ModelPart, WarningJson
from .picks import Pick, without_doubles

NAMES_IN_MESSAGE = 4

# Gives for each part what the engine is to know of its substance, and adds to the warnings.
PartDescriber = Callable[[Sequence[Pick], List[WarningJson]], List[ModelPart]]


@dataclass
class Subject:
    """What is to be measured."""

    name: str
    parts: list[ModelPart]
    face_count: int = 0  # if it is nothing but faces
    warnings: list[WarningJson] = field(default_factory=list)

    def params(self) -> Json:
        return {"model": {"name": self.name, "parts": self.parts}}

    def face_params(self) -> Json:
        return {**self.params(), "face": list(range(1, self.face_count + 1))}


@dataclass
class Use:
    """One use of a part, in its place."""

    pick: Pick
    shape: Shape
    described: ModelPart = field(default_factory=lambda: ModelPart())
    row: tuple[str, ...] = ()  # its keys in the param `materials`


def is_face(pick: Pick) -> bool:
    return pick.element.lstrip("?").startswith("Face")


def is_outline(pick: Pick) -> bool:
    """Whether it is an edge, or a sketch or another object of edges alone."""
    if pick.element:
        return pick.element.lstrip("?").startswith("Edge")
    shape = shape_of(pick) if pick.source.isDerivedFrom("Part::Feature") else Part.Shape()
    return not shape.isNull() and not _has_faces(shape) and shape.countElement("Edge") > 0


def faces_of(picks: Sequence[Pick], describe: PartDescriber | None = None) -> Subject:
    """The picked faces, each once. Those of each object are a part."""
    distinct = _distinct(picks)
    by_owner: dict[tuple[str, ...], list[Pick]] = {}
    for pick in distinct:
        by_owner.setdefault(pick.on_body.identity, []).append(pick)
    subject = Subject(listed(distinct), [], len(distinct), _out_of_date(distinct))
    owners = [faces[0].solid_or_object for faces in by_owner.values()]
    descriptions = (describe or _shapes_alone)(owners, subject.warnings)
    for owner, faces, described in zip(owners, by_owner.values(), descriptions):
        subject.parts.append(model_part(owner.product.Label, breps.in_place(list(map(shape_of, faces))), described))
    return subject


def edges_of(picks: Sequence[Pick]) -> Subject:
    """The picked edges and all those of the picked objects, each once."""
    return _subject_of(picks, _edges(picks), 0)


def enclosed_by(picks: Sequence[Pick]) -> Subject:
    """The faces within picked edges, wires or sketches. A loop within another is a hole."""
    wires = [Part.Wire(chain) for chain in Part.sortEdges(_edges(picks))]
    for wire in wires:
        if not wire.isClosed():
            end = ", ".join(f"{x:.6g}" for x in wire.OrderedVertexes[0].Point)
            raise Refusal("open-outline", f"The outline of {listed(picks)} is open, or branches, at ({end}) mm.")
    outline = Part.Compound(wires)
    if outline.findPlane() is None:
        raise Refusal("not-planar", f"The outline of {listed(picks)} does not lie in one plane.")
    try:
        outline.check(True)
        faces = Part.makeFace(wires, "Part::FaceMakerBullseye")
    except (ValueError, RuntimeError):
        faces = None
    if faces is None or not faces.isValid():
        raise Refusal("bad-outline", f"The lines of {listed(picks)} cross or touch, and so enclose no clear area.")
    return _subject_of(picks, faces.Faces, len(faces.Faces))


def objects_of(picks: Sequence[Pick], describe: PartDescriber | None = None, with_hidden: bool = True) -> Subject:
    """All that the picked objects hold, each once. A picked face, edge or vertex stands for its object."""
    subject, uses, _ = contents_of(picks, with_hidden)
    descriptions = (describe or _shapes_alone)([use.pick for use in uses], subject.warnings)
    subject.parts = [part for part, _ in grouped([replace(use, described=one) for use, one in zip(uses, descriptions)])]
    return subject


def contents_of(picks: Sequence[Pick], with_hidden: bool = True) -> tuple[Subject, list[Use], list[Pick]]:
    """A subject that has no parts yet, the uses of parts, and the other leaves, which have no face."""
    picks = [pick.solid_or_object for pick in picks]
    leaves, hidden = parts_in(picks)
    uses: list[Use] = []
    faceless: list[Pick] = []
    left_out: list[Pick] = []
    for leaf in leaves:
        shape = shape_of(leaf)
        if not with_hidden and leaf.identity in hidden:
            left_out += [leaf] if _has_faces(shape) or leaf.product.isDerivedFrom("Part::Vertex") else []
        elif _has_faces(shape):
            uses.append(Use(leaf, shape))
        else:
            faceless.append(leaf)
    counted = [use.pick for use in uses]
    subject = Subject(listed(picks), [], warnings=_out_of_date(leaves) + counted_though_hidden(counted, hidden))
    if left_out:
        subject.warnings.append({"code": "hidden-left-out",
                                 "message": f"Hidden parts are left out: {listed(left_out)}."})
    subject.warnings += reshaped(counted)
    if not uses:
        reasons = [warning["message"] for warning in subject.warnings]
        advice = reasons or ["Select a solid or a face."]
        raise Refusal("no-shape", " ".join([f"{subject.name} has no solid and no face.", *advice]))
    if not any(use.shape.countElement("Solid") for use in uses):
        subject.face_count = sum(use.shape.countElement("Face") for use in uses)
    return subject, uses, faceless


def grouped(uses: Sequence[Use]) -> list[tuple[ModelPart, list[Use]]]:
    """Links share their source's shape, which is then one part with a placement for each."""
    groups: dict[tuple[object, ...], tuple[ModelPart, list[Use]]] = {}
    for use in uses:
        exported, placement = breps.with_placement(use.shape)
        product = use.pick.product
        key = (product.FullName, exported["id"], use.row, *use.described.items())
        part, own = groups.setdefault(key, (model_part(product.Label, exported, use.described, {"placements": []}), []))
        part["placements"].append(placement)
        own.append(use)
    return list(groups.values())


def unused_name(name: str, taken: Collection[str]) -> str:
    """The engine ignores letter case."""
    lowered = {one.lower() for one in taken}
    names = (f"{name}_{count}" if count > 1 else name for count in range(1, len(lowered) + 2))
    return next(one for one in names if one.lower() not in lowered)


def parts_in(picks: Sequence[Pick]) -> tuple[list[Pick], set[tuple[str, ...]]]:
    """What the picks hold, each once, and the identities of those that are hidden. Refuses a mesh among them."""
    found = {(leaf.identity, leaf.element): (leaf, is_hidden)
             for pick in picks for leaf, is_hidden in pick.leaves_and_hiding()}
    leaves = [leaf for (identity, element), (leaf, _) in found.items() if not element or (identity, "") not in found]
    if meshes := [leaf for leaf in leaves if leaf.source.isDerivedFrom("Mesh::Feature")]:
        raise Refusal("mesh-part", f"Guldin cannot measure a mesh in FreeCAD: {listed(meshes)}. Make a solid of it "
                                   "with Part > Create shape from mesh, and leave the mesh out of the container.")
    hidden = {identity for (identity, _), (_, is_hidden) in found.items() if is_hidden}
    return without_doubles(leaves) if len(picks) > 1 else leaves, hidden


def counted_though_hidden(counted: Sequence[Pick], hidden: set[tuple[str, ...]]) -> list[WarningJson]:
    """A warning that names the hidden parts among those counted, if there are any."""
    named = [leaf for leaf in counted if leaf.identity in hidden] if hidden else []
    return [{"code": "hidden-bodies", "message": f"Hidden parts are counted: {listed(named)}."}] if named else []


def reshaped(leaves: Sequence[Pick]) -> list[WarningJson]:
    """Warnings of parts that a later feature has given another shape."""
    return [{"code": "part-replaced", "message": f"{later[0].Label} is made of {leaf.label}, but this is still about "
             f"{leaf.label} alone. Pick {later[0].Label} if that is meant."}
            for leaf in leaves if (later := lineage.successors(leaf.object))]


def shape_of(pick: Pick) -> Shape:
    """The picked shape, in global coordinates."""
    if not pick.element:
        return Part.Shape() if pick.source.isDerivedFrom("Mesh::Feature") else Part.getShape(pick.top, pick.path)
    try:
        shape = Part.getShape(pick.top, pick.sub, needSubElement=True)
    except (RuntimeError, ValueError, IndexError):
        shape = Part.Shape()
    if shape.isNull() or not pick.element.startswith(shape.ShapeType):
        raise Refusal("no-such-element", f"{pick.object.Label} has no {pick.element}.")
    return shape


def element_of(owner: Shape, pick: Pick) -> Shape:
    """The picked element of the shape of its object, or all of that shape."""
    try:
        return owner.getElement(pick.element) if pick.element else owner
    except (RuntimeError, ValueError, IndexError, Part.OCCError):
        raise Refusal("no-such-element", f"{pick.object.Label} has no {pick.element}.") from None


def listed(picks: Sequence[Pick]) -> str:
    labels = list(dict.fromkeys(pick.label for pick in picks))
    more = len(labels) - NAMES_IN_MESSAGE
    return ", ".join(labels[:NAMES_IN_MESSAGE]) + (f" and {more} more" if more > 0 else "")


def model_part(name: str, *keys: ModelPart) -> ModelPart:
    part: ModelPart = {"name": name}
    for some in keys:
        part.update(some)
    return part


def _distinct(picks: Sequence[Pick]) -> list[Pick]:
    return list({(pick.on_body.identity, pick.element): pick for pick in picks}.values())


def _edges(picks: Sequence[Pick]) -> list[Shape]:
    # Elements share their edges and vertices only if they come from one and the same shape.
    owners = {pick.identity: shape_of(Pick(pick.top, pick.path)) for pick in picks}
    edges = [edge for pick in picks for edge in element_of(owners[pick.identity], pick).Edges]
    if not edges:
        raise Refusal("no-shape", f"{listed(picks)} has no edge.")
    return list(Part.Compound(edges).Edges)  # two faces may share one


def _subject_of(picks: Sequence[Pick], shapes: Sequence[Shape], face_count: int) -> Subject:
    name = listed(picks)
    return Subject(name, [model_part(name, breps.in_place(shapes))], face_count, _out_of_date(picks))


def _has_faces(shape: Shape) -> bool:
    return not shape.isNull() and shape.countElement("Face") > 0


def _shapes_alone(leaves: Sequence[Pick], _warnings: list[WarningJson]) -> list[ModelPart]:
    return [{} for _ in leaves]


def _out_of_date(picks: Sequence[Pick]) -> list[WarningJson]:
    sources = {source.FullName: source for source in (pick.source for pick in picks)}
    stale = [Pick(source) for source in sources.values() if source.isDerivedFrom("Part::Feature")
             and (source.MustExecute or "Invalid" in source.State)]
    message = f"The shape of {listed(stale)} is not up to date. Recompute the document."
    return [{"code": "not-recomputed", "message": message}] if stale else []
