"""A fingerprint of the inputs whose changes FreeCAD's own dependencies miss.

An object stores it along with its results, and those are stale exactly when it no longer matches. To cover a new kind
of input, yield it from the proxy's `external_inputs` or `model_inputs`.
"""

from __future__ import annotations

import hashlib
from pathlib import Path
from typing import Iterable, Iterator, NamedTuple

import FreeCAD

from .. import lineage, links, materials, settings
from ..freecad_types import DocumentObject, is_any_of, is_part_feature
from ..picks import CONSTRUCTION_TYPES, Pick
from . import properties, references

PROPERTY = "Fingerprint"
# The properties of other objects that `picked_parts` reads, and whose change need not touch what picks them.
WATCHED_PROPERTIES = frozenset(("Visibility", "VisibilityList", "Group", "ElementList", *lineage.OPERANDS))
# Raise it when the same inputs come to give other results, so that saved ones do not pass for current.
RESULTS_VERSION = 2


class Input(NamedTuple):
    key: str
    value: str  # empty for the usual case, which is not stored
    change: str  # what to tell the user if the value differs from the stored one


def store(obj: DocumentObject, inputs: Iterable[Input]) -> None:
    properties.add(obj, "App::PropertyMap", PROPERTY, "Guldin", "The inputs that the results were computed from",
                   output=True, hidden=True)
    properties.assign(obj, PROPERTY, {one.key: one.value for one in inputs if one.value})


def first_change(obj: DocumentObject, inputs: Iterable[Input]) -> str:
    """Describes the first input that differs from the stored fingerprint. Empty if none does."""
    stored: dict[str, str] = getattr(obj, PROPERTY, {})
    return next((one.change for one in inputs if one.value != stored.get(one.key, "")), "")


def results_version() -> Input:
    return Input("version", str(RESULTS_VERSION), "another version of Guldin computed these values")


def default_material() -> Input:
    return Input("default material", settings.default_material(), "the default material has changed")


def file(path: Path) -> Input:
    try:
        checksum = hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""
    except OSError:
        checksum = ""  # the engine says why it cannot be read
    return Input("file", checksum, f"{path.name} has changed")


def picked_parts(obj: DocumentObject) -> Iterator[Input]:
    """The containers, visibility, materials, later features and frozen shapes of all that the object picks."""
    parts: dict[DocumentObject, bool] = {}  # whether hiding it matters, which it does within a picked container
    for name in references.pick_properties(obj):
        for pick in references.stored_picks(obj, name):
            yield Input(f"top of {pick.object.Name}", pick.top.Name, f"{pick.object.Label} is in another container")
            for container in pick.top.getSubObjectList(pick.path):
                for one in (container, *links.groups_of(container)):
                    parts.setdefault(one, False)
            groups = " ".join(group.Name for step in pick.steps for group in links.groups_of(step.object)
                              if materials.own_material_text(group))
            yield Input(f"groups of {pick.object.Name}", groups, f"{pick.object.Label} is in another group")
            whole = pick.part.object
            is_container = _is_container(pick)
            for part in whole.OutListRecursive:
                parts[part] = parts.get(part, False) or is_container
            if is_container:
                shown: tuple[bool, ...] = getattr(whole, "VisibilityList", ())
                yield Input(f"elements of {whole.Name}", _hidden_elements(shown),
                            f"a part of {whole.Label} was shown or hidden")
    document = obj.Document
    for part, hiding_matters in parts.items():
        name = part.Name if part.Document == document else f"{part.Name} {part.ID}"
        if hiding_matters:
            yield Input(f"visibility of {name}", _hiding(part), f"{part.Label} was shown or hidden")
        yield Input(f"material of {name}", materials.own_material_text(part), f"{part.Label} has another material")
        later = " ".join(sorted(one.Name for one in lineage.successors(part)))
        yield Input(f"successors of {name}", later, f"a feature made from {part.Label} was added or removed")
        yield Input(f"state of {name}", _frozen_state(part), f"{part.Label} was frozen, unfrozen or changed meanwhile")


def other_documents(obj: DocumentObject) -> Iterator[Input]:
    """FreeCAD touches a link when its source changes in another document, but not what depends on the link."""
    for link in obj.OutListRecursive if len(FreeCAD.listDocuments()) > 1 else ():
        if "Touched" in link.State:
            for source in link.OutList:
                if source.Document != link.Document:
                    yield Input(f"link {link.Name}", "touched",
                                f"{source.Label} has changed in {source.Document.Label}")


def is_frozen(obj: DocumentObject) -> bool:
    """FreeCAD 1.0 does not say."""
    return obj.getStatusString() == "Freezed"


def _frozen_state(part: DocumentObject) -> str:
    """A frozen object tells nobody of its changes, although it can be moved, resized and given another material."""
    if not is_frozen(part):
        return ""
    numbers = [*(part.Placement.toMatrix().A if hasattr(part, "Placement") else ()), *getattr(part, "ScaleVector", ())]
    if is_part_feature(part) and not (shape := part.Shape).isNull():
        numbers += [shape.Length, *(x for vertex in shape.Vertexes for x in vertex.Point)]
    card = getattr(getattr(part, "ShapeMaterial", None), "PhysicalProperties", {})
    # Rounded, since a saved shape loses its last digits.
    state = [round(x, 6) + 0.0 for x in numbers], sorted({one.Name for one in part.OutList}), sorted(card.items())
    return hashlib.sha256(repr(state).encode()).hexdigest()[:16]


def _is_container(pick: Pick) -> bool:
    return not (pick.element or is_part_feature(pick.source))


def _hidden_elements(shown: Iterable[bool]) -> str:
    return " ".join(str(index) for index, is_shown in enumerate(shown) if not is_shown)


def _hiding(part: DocumentObject) -> str:
    """Datums, sketches, Guldin's objects and the features of a Body are no parts, and may be hidden freely."""
    elements = _hidden_elements(getattr(part, "VisibilityList", ()))
    if part.Visibility:
        return elements
    source, container = part.getLinkedObject(True) or part, part.getParentGeoFeatureGroup()
    is_no_part = (is_any_of(source, (*CONSTRUCTION_TYPES, "Sketcher::SketchObject")) or properties.guldin_type(part)
                  or (container is not None and is_part_feature(container)))
    return elements if is_no_part else f"hidden {elements}"
