"""Picked objects as the engine's `model`: BREP text in global coordinates."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Sequence

import FreeCAD
import Part

from .errors import Refusal
from .picks import Pick
from .process import Json

NAMES_IN_MESSAGE = 4


@dataclass
class Subject:
    """What is to be measured."""

    name: str
    parts: list[Json]
    face_count: int = 0  # if it is nothing but faces
    warnings: list[Json] = field(default_factory=list)

    def params(self) -> Json:
        return {"model": {"name": self.name, "parts": self.parts}}

    def face_params(self) -> Json:
        return {**self.params(), "face": list(range(1, self.face_count + 1))}


def is_face(pick: Pick) -> bool:
    return pick.element_name.lstrip("?").startswith("Face")


def faces_of(picks: Sequence[Pick]) -> Subject:
    """The picked faces, each once."""
    distinct = list({(pick.identity, pick.element_name): pick for pick in picks}.values())
    name = _listed(distinct)
    part = {"name": name, "brep": Part.Compound([_shape_of(pick) for pick in distinct]).exportBrepToString()}
    return Subject(name, [part], len(distinct), _out_of_date(distinct))


def objects_of(picks: Sequence[Pick]) -> Subject:
    """All that the picked objects hold, each once. A picked face, edge or vertex stands for its object."""
    picks = [pick if pick.element_name.startswith("Solid") else Pick(pick.top, pick.path) for pick in picks]
    hidden: list[Pick] = []
    found = {(leaf.identity, leaf.element): leaf for pick in picks for leaf in pick.leaves(hidden)}
    leaves = [leaf for (identity, element), leaf in found.items() if not element or (identity, "") not in found]
    shapes = [(leaf, shape) for leaf in leaves if _has_faces(shape := _shape_of(leaf))]
    hidden = [leaf for leaf in hidden if (leaf.identity, "") not in found and _has_faces(_shape_of(leaf))]
    meshes = [leaf for leaf in leaves if leaf.source.isDerivedFrom("Mesh::Feature")]

    subject = Subject(_listed(picks), _parts(shapes), warnings=_out_of_date(leaves))
    if hidden:
        subject.warnings.append({"code": "hidden-left-out", "message": f"Hidden, and left out: {_listed(hidden)}."})
    if meshes:
        subject.warnings.append({"code": "mesh-left-out", "message": f"Meshes are left out: {_listed(meshes)}. "
                                 "Convert them with Part > Create shape from mesh."})
    if not shapes:
        reasons = [warning["message"] for warning in subject.warnings]
        advice = reasons or ["Select a solid or a face; Part > Make face from wires turns a sketch into one."]
        raise Refusal("no-shape", " ".join([f"{subject.name} has no solid and no face.", *advice]))
    if not any(shape.countElement("Solid") for _, shape in shapes):
        subject.face_count = sum(shape.countElement("Face") for _, shape in shapes)
    return subject


def _shape_of(pick: Pick) -> Any:
    if not pick.element:
        return Part.Shape() if pick.source.isDerivedFrom("Mesh::Feature") else Part.getShape(pick.top, pick.path)
    try:
        shape = Part.getShape(pick.top, pick.path + pick.element, needSubElement=True)
    except (RuntimeError, ValueError, IndexError):
        shape = Part.Shape()
    if shape.isNull() or not pick.element_name.startswith(shape.ShapeType):
        raise Refusal("no-such-element", f"{pick.object.Label} has no {pick.element_name}.")
    return shape


def _has_faces(shape: Any) -> bool:
    return not shape.isNull() and shape.countElement("Face") > 0


def _parts(shapes: Sequence[tuple[Pick, Any]]) -> list[Json]:
    """Links share their source's shape, which is then sent once, with a placement for each."""
    sent: dict[str, list[tuple[Any, Json]]] = {}
    for leaf, shape in shapes:
        kin = sent.setdefault(_product_of(leaf).FullName, [])
        match = next((one for one in kin if one[0].isPartner(shape) and one[0].Orientation == shape.Orientation), None)
        if match is None:
            match = (shape, {"name": _product_of(leaf).Label, "brep": shape.exportBrepToString(), "placements": [],
                             "density": _density_of(_product_of(leaf))})
            kin.append(match)
        first, part = match
        move = FreeCAD.Placement() if shape is first else shape.Placement.multiply(first.Placement.inverse())
        entries = move.toMatrix().A
        part["placements"].append([entries[0:4], entries[4:8], entries[8:12]])
    return [part for kin in sent.values() for _, part in kin]


def _product_of(leaf: Pick) -> Any:
    """The source, also of an element of a collapsed array."""
    source = leaf.source
    while source.isDerivedFrom("App::Link") and source.ElementCount and source.LinkedObject:
        linked = source.LinkedObject
        source = (linked[0] if isinstance(linked, tuple) else linked).getLinkedObject(True)
    return source


def _density_of(obj: Any) -> float | None:
    """In kg/m³, from the material that FreeCAD 1 gives a shape. The one named "Default" is no real material."""
    material = getattr(obj, "ShapeMaterial", None)
    if material is None or material.Name == "Default":
        return None
    try:
        density = float(FreeCAD.Units.Quantity(material.PhysicalProperties["Density"]).getValueAs("kg/m^3"))
    except (KeyError, ValueError):
        return None
    return density if density > 0 else None


def _out_of_date(picks: Sequence[Pick]) -> list[Json]:
    stale = [Pick(pick.source) for pick in picks if pick.source.isDerivedFrom("Part::Feature")
             and (pick.source.MustExecute or "Invalid" in pick.source.State)]
    message = f"The shape of {_listed(stale)} is not up to date. Recompute the document."
    return [{"code": "not-recomputed", "message": message}] if stale else []


def _listed(picks: Sequence[Pick]) -> str:
    labels = list(dict.fromkeys(pick.label for pick in picks))
    more = len(labels) - NAMES_IN_MESSAGE
    return ", ".join(labels[:NAMES_IN_MESSAGE]) + (f" and {more} more" if more > 0 else "")
