"""Keeps `truss_E3` and `truss_V2` in an item's texts on the same member and point when the sketch is renumbered.

The item records the sketch's vertices that each name stood for, and these are followed as picks are.
"""

from __future__ import annotations

import json
import re
from typing import TypedDict

from .. import signatures
from ..errors import Refusal
from ..objects import properties
from ..picks import Pick
from ..signatures import Signature
from . import fields, geometry
from .frames import Frames
from .tree import ItemObject

NAME = re.compile(r"\b(\w+)_(?:V\d+|E\d+(?:_\d+)?)\b")


class VertexRecord(TypedDict):
    object: str
    element: str
    signature: Signature | None


def follow(item: ItemObject, frames: Frames) -> bool:
    """Renumbers the names in its texts, and says whether any has changed. Refuses one that is lost."""
    old = getattr(item, fields.NAME_RECORDS, {})
    texts = {field.text: getattr(item, field.text) for field in fields.form_of(item).fields
             if fields.is_shown(item, field) and fields.way_given(item, field) == "text"}
    renumbered, records = {}, {}
    for key, text in texts.items():
        known = json.loads(old.get(key, "{}"))
        renumbered[key] = NAME.sub(lambda name: _present_name(name[0], name[1], known, frames), text)
        if renumbered[key] != text and key in fields.expressions(item):
            raise Refusal("lost-reference", f"The sketch was renumbered. Make its expression give '{renumbered[key]}'.")
        if record := {name[0]: [_record(pick) for pick in picks] for name in NAME.finditer(renumbered[key])
                      if (picks := [frames.vertices[point] for point in _points(name[0], name[1], frames)])}:
            records[key] = json.dumps(record, separators=(",", ":"))
    if records != old:
        touched = "Touched" in item.State
        with fields.internal_change():
            properties.add(item, "App::PropertyMap", fields.NAME_RECORDS, "Guldin",
                           "What the names of a frame's members and points mean", output=True, hidden=True)
            setattr(item, fields.NAME_RECORDS, records)
            for key, text in renumbered.items():
                properties.assign(item, key, text)
        if not touched:
            item.purgeTouched()
    return renumbered != texts


def _points(name: str, frame: str, frames: Frames) -> tuple[str, ...]:
    """A member's ends, or the point itself."""
    if name in frames.vertices:
        return (name,)
    return frames.members.get(frame, {}).get(name) or ()


def _record(pick: Pick) -> VertexRecord:
    return {"object": pick.object.Name, "element": pick.element, "signature": signatures.of(pick)}


def _present_name(name: str, frame: str, known: dict[str, list[VertexRecord]], frames: Frames) -> str:
    if name not in known or frame not in frames.members:
        return name
    points = [_present_point(record, frames) for record in known[name]]
    members = [one for one, ends in frames.members[frame].items() if set(ends) == set(points)]
    found = points if len(points) == 1 else members
    if not found or not all(points):
        raise Refusal("lost-reference", f"What was {name} is no longer in the sketch, or was divided. Name it again.")
    return name if name in found else found[0]


def _present_point(record: VertexRecord, frames: Frames) -> str:
    """The present name of the recorded vertex. Empty if it is lost."""
    owners = {pick.identity: pick for pick in frames.vertices.values() if pick.object.Name == record["object"]}
    if (signature := record["signature"]) is None:
        return ""
    for owner in owners.values():
        try:
            vertex = signatures.follow(Pick(owner.top, owner.path, record["element"]), signature)
        except Refusal:
            continue
        if point := frames.point_at(geometry.point_of(vertex)):
            return point
    return ""
