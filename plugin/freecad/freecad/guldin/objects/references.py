"""Picks that an object stores, and that go on meaning the same faces, edges and vertices as the model changes.

A property of picks links to the top-level object of each, so any change on the path recomputes its owner. A hidden
property records, in the links' order, what each pick meant when it was last found.
"""

from __future__ import annotations

import contextlib
import json
from typing import Callable, Sequence, Tuple, TypedDict

from .. import lineage, patterns, signatures
from ..errors import Refusal
from ..freecad_types import Document, DocumentObject
from ..patterns import Pattern
from ..picks import Pick, path_of
from ..signatures import Signature
from . import properties

Link = Tuple[DocumentObject, str]  # a top-level object and a sub-name

RECORDS = "PickRecords"


class Entrance(TypedDict):
    """The link through which an object was reached."""

    name: str
    id: int
    path: str  # from the link on


class Record(TypedDict):
    """What a pick meant when it was last found."""

    top: str
    top_id: int
    sub: str
    label: str
    element: str
    object: str  # empty if it was reached through a link
    object_id: int
    successors: list[int]  # the IDs of the features that were already made from it
    signature: Signature | None
    entrance: Entrance | None
    pattern: Pattern | None


def add_picks(obj: DocumentObject, name: str, group: str, tip: str) -> None:
    properties.add(obj, "App::PropertyLinkSubListGlobal", name, group, tip)
    properties.add(obj, "App::PropertyMap", RECORDS, "Guldin", "What each pick means", output=True, hidden=True)


def set_picks(obj: DocumentObject, name: str, picks: Sequence[Pick]) -> None:
    """Raises Refusal for an element that is not there, and for a pick in another document."""
    for pick in picks:
        if pick.top.Document != obj.Document:
            raise Refusal("other-document", f"{pick.label} is in another document. Pick it through a link.")
    _store(obj, name, picks)


def picks_of(obj: DocumentObject, name: str, are_parts: bool = False, spread: bool = False) -> list[Pick]:
    """The picks for `compute`, renumbered if the model was. Raises Refusal if one is lost.

    With `are_parts`, a part that was cut, fused or otherwise reshaped after it was picked counts as lost too. With
    `spread`, picks that were on every instance of a pattern are so again, whatever its count is now.
    """
    pairs = _paired(obj, name, links_of(obj, name))
    families = _new_families(obj, pairs) if spread else {}
    picks: list[Pick] = []
    for place, (link, record) in enumerate(pairs):
        found = families[place] if place in families else [_found(obj, link, record)]
        for pick in found if are_parts else ():
            _check_not_reshaped(pick, record)
        picks += found
    _store(obj, name, picks)
    return picks


def stored_picks(obj: DocumentObject, name: str) -> list[Pick]:
    """The picks whose objects still exist, without checking their elements. It changes nothing."""
    return [pick for link in links_of(obj, name) if (pick := _pick_at(link))]


def pick_labels(obj: DocumentObject, name: str) -> list[str]:
    """What was picked, in words, also if it is lost."""
    return [record["label"] for record in _records(obj, name)]


def pick_properties(obj: DocumentObject) -> list[str]:
    return [name for name in getattr(obj, RECORDS, {}) if name in obj.PropertiesList]


def links_of(obj: DocumentObject, name: str) -> list[Link]:
    return [(top, sub) for top, subs in getattr(obj, name) for sub in subs or [""]]


def note_edit(obj: DocumentObject, name: str, old: list[Link]) -> None:
    """Updates the records after the user has set the links. If only some have changed, the others keep theirs."""
    links = links_of(obj, name)
    known = {_meaning(link): record for link, record in _paired(obj, name, old) if link and links != old}
    _store_records(obj, name, [_rebound(known[key], link) if (key := _meaning(link)) in known else _signed(link)
                               for link in links])


def note_import(obj: DocumentObject) -> None:
    """Points the records of a pasted object, which still name the originals, at the copies."""
    for name in pick_properties(obj):
        _store_records(obj, name, [_rebound(record, link) if link else record
                                   for link, record in _paired(obj, name, links_of(obj, name))])


def _records(obj: DocumentObject, name: str) -> list[Record]:
    return list(json.loads(getattr(obj, RECORDS).get(name, "[]")))


def _paired(obj: DocumentObject, name: str, links: list[Link]) -> list[tuple[Link | None, Record]]:
    """Pairs links with records. The link is None where FreeCAD has silently dropped one to a deleted object."""
    records, waiting = _records(obj, name), list(links)
    pairs: list[tuple[Link | None, Record]] = []
    for record in records:
        if len(records) != len(links) and not _existing(obj.Document, record["top"], record["top_id"]):
            pairs.append((None, record))
        elif waiting:
            pairs.append((waiting.pop(0), record))
    return pairs + [(link, _unsigned(link)) for link in waiting]


def _store(obj: DocumentObject, name: str, picks: Sequence[Pick]) -> None:
    records = [_record_of(pick) for pick in picks]
    for record, pattern in zip(records, patterns.patterns_of(picks)):
        record["pattern"] = pattern
    links = [(pick.top, pick.sub) for pick in picks]
    if links != links_of(obj, name):
        setattr(obj, name, links)
    _store_records(obj, name, records)


def _store_records(obj: DocumentObject, name: str, records: list[Record]) -> None:
    properties.assign(obj, RECORDS, {**getattr(obj, RECORDS), name: json.dumps(records, separators=(",", ":"))})


def _pick_at(link: Link) -> Pick | None:
    try:
        return Pick.in_document(*link)
    except Refusal:
        return None


def _meaning(link: Link) -> tuple[str, ...]:
    pick = _pick_at(link)
    return (*pick.identity, pick.element) if pick else (link[0].Name, link[1])


def _record_of(pick: Pick) -> Record:
    return _record_at((pick.top, pick.sub), pick, signatures.of(pick))


def _successors(pick: Pick) -> list[tuple[Pick, DocumentObject]]:
    """The features made from the picked part, or from the parts in it. They do not affect a link to it."""
    whole = pick.part
    parts = {whole} if whole.object.isDerivedFrom("App::Link") else {whole, *whole.leaves()}
    return sorted(((part, later) for part in parts for later in lineage.successors(part.object)),
                  key=lambda pair: int(pair[1].ID))


def _check_not_reshaped(pick: Pick, record: Record) -> None:
    for leaf, later in _successors(pick):
        if later.ID not in record.get("successors", []):
            raise Refusal("part-replaced", f"{later.Label} has replaced {leaf.label}. Pick {later.Label}, or pick "
                                           f"{pick.label} again if it is meant as it was before.")


def _unsigned(link: Link) -> Record:
    """A record without a signature, so that the next recompute takes the link as it is."""
    return _record_at(link, _pick_at(link), None)


def _signed(link: Link) -> Record:
    pick = _pick_at(link)
    try:
        signature = signatures.of(pick) if pick else None
    except Refusal:  # its shape may be still to come
        signature = None
    return _record_at(link, pick, signature)


def _record_at(link: Link, pick: Pick | None, signature: Signature | None) -> Record:
    top, sub = link
    record = Record(top=top.Name, top_id=top.ID, sub=sub, label=top.Label, element=sub[len(path_of(sub)):], object="",
                    object_id=0, successors=[], signature=signature, entrance=None, pattern=None)
    if pick:
        # Through a link, an object is only one of its uses, and is found again by the link's name.
        own = next((step for step in reversed(pick.steps)
                    if Pick.in_document(step.object, "").identity == step.identity), None)
        direct = own is not None and own.path == pick.path
        if own and not direct:
            record["entrance"] = Entrance(name=own.object.Name, id=own.object.ID, path=pick.path[len(own.path):])
        record.update({"label": pick.label, "element": pick.element, "object": pick.object.Name if direct else "",
                       "object_id": pick.object.ID, "successors": [later.ID for _, later in _successors(pick)]})
    return record


def _rebound(record: Record, link: Link) -> Record:
    """The record of the same element, in the object that the link now leads to."""
    same = link[0], path_of(link[1]) + record["element"]
    rebound = _record_at(same, _pick_at(same), record["signature"])
    rebound["successors"], rebound["pattern"] = record.get("successors", []), record.get("pattern")
    return rebound


def _existing(document: Document, name: str, number: int) -> DocumentObject | None:
    """The object with that name and ID. A new object may take the name of a deleted one, but not its ID."""
    found = document.getObject(name) if name else None
    return found if found is not None and found.ID == number else None


def _new_families(obj: DocumentObject, pairs: Sequence[tuple[Link | None, Record]]) -> dict[int, list[Pick]]:
    """What stands for the picks whose pattern has another count, by their places. The first of each family gets all."""
    places: dict[str, list[int]] = {}
    for place, (_, record) in enumerate(pairs):
        if pattern := record.get("pattern"):
            places.setdefault(f"{record['top']} {pattern['first']}", []).append(place)
    found: dict[int, list[Pick]] = {}
    for family in places.values():
        members, record = [pairs[place] for place in family], pairs[family[0]][1]
        pattern, signature = record["pattern"], record["signature"]
        # A family from which the user has taken a pick is whole no more.
        owners = _those_found(_located, obj, members) if pattern and pattern["picked"] == len(members) else []
        if pattern and owners and patterns.has_changed(pattern, owners[0]):
            found.update({place: [] for place in family})
            found[family[0]] = patterns.spread(pattern, owners[0], signature["type"] if signature else "",
                                               _those_found(_found, obj, members))
    return found


def _those_found(find: Callable[[DocumentObject, Link | None, Record], Pick], obj: DocumentObject,
                 pairs: Sequence[tuple[Link | None, Record]]) -> list[Pick]:
    picks = []
    for link, record in pairs:
        with contextlib.suppress(Refusal):
            picks.append(find(obj, link, record))
    return picks


def _is_elsewhere(link: Link | None, record: Record) -> bool:
    """A link leads to another object than its record only if it was edited where the addon was missing."""
    return link is not None and (link[0].Name, path_of(link[1])) != (record["top"], path_of(record["sub"]))


def _located(obj: DocumentObject, link: Link | None, record: Record) -> Pick:
    """The pick with its old element, also if its object, or the link that led to that, is in another container now."""
    pick, is_elsewhere = _pick_at(link) if link else None, _is_elsewhere(link, record)
    if pick is not None and (not record["object"] or is_elsewhere or pick.object.ID == record["object_id"]):
        return pick
    entrance = record.get("entrance") or Entrance(name=record["object"], id=record["object_id"], path="")
    start = None if is_elsewhere else _existing(obj.Document, entrance["name"], entrance["id"])
    moved = _pick_at((start, entrance["path"] + record["element"])) if start is not None else None
    if moved is None or moved.object.ID != record["object_id"]:
        raise Refusal("lost-reference", f"{record['label']} is no longer in the model. Pick another.")
    return moved


def _found(obj: DocumentObject, link: Link | None, record: Record) -> Pick:
    pick, is_elsewhere = _located(obj, link, record), _is_elsewhere(link, record)
    if not record["signature"]:
        return pick
    followed = signatures.follow(pick, record["signature"])
    # If FreeCAD has renumbered the link itself, it must agree with the signature.
    is_rewritten = (is_elsewhere or pick.element != record["element"]) and not pick.element.startswith("?")
    if is_rewritten and pick != followed and not signatures.is_renumbered_vertex(followed, record["signature"]):
        raise Refusal("lost-reference",
                      f"{record['label']} may now be {followed.element} or {pick.element}. Pick it again.")
    return followed
