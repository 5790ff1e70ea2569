"""Picks that an object stores, and that go on meaning the same faces, edges and vertices as the model changes.

A property of picks links to the top-level object of each, so any change on the path recomputes its owner. A hidden
property records, in the links' order, what each pick meant when it was last found.
"""

from __future__ import annotations

import json
from typing import Any, Sequence, Tuple

from .. import lineage, signatures
from ..errors import Refusal
from ..picks import Pick, path_of
from ..process import Json
from . import properties

Link = Tuple[Any, str]  # a top-level object and a sub-name

RECORDS = "PickRecords"


def add_picks(obj: Any, name: str, group: str, tip: str) -> None:
    properties.add(obj, "App::PropertyLinkSubListGlobal", name, group, tip)
    properties.add(obj, "App::PropertyMap", RECORDS, "Guldin", "What each pick means", output=True, hidden=True)


def set_picks(obj: Any, name: str, picks: Sequence[Pick]) -> None:
    """Raises Refusal for an element that is not there, and for a pick in another document."""
    for pick in picks:
        if pick.top.Document != obj.Document:
            raise Refusal("other-document", f"{pick.label} is in another document. Pick it through a link.")
    _store(obj, name, picks, [_record_of(pick) for pick in picks])


def picks_of(obj: Any, name: str, are_parts: bool = False) -> list[Pick]:
    """For `compute`: the picks, renumbered if the model was. Raises Refusal, naming it, if one is lost.

    If they stand for parts, a part that has been cut, fused or otherwise reshaped since it was picked is lost too.
    """
    pairs = _paired(obj, name, links_of(obj, name))
    picks = [_found(obj, link, record) for link, record in pairs]
    for pick, (_, record) in zip(picks, pairs) if are_parts else ():
        _check_not_reshaped(pick, record)
    _store(obj, name, picks, [_record_of(pick) for pick in picks])
    return picks


def stored_picks(obj: Any, name: str) -> list[Pick]:
    """For showing: those whose objects are still there, unchecked. It changes nothing."""
    return [pick for link in links_of(obj, name) if (pick := _pick_at(link))]


def pick_labels(obj: Any, name: str) -> list[str]:
    """What was picked, in words, also if it is lost."""
    return [record["label"] for record in _records(obj, name)]


def pick_properties(obj: Any) -> list[str]:
    return [name for name in getattr(obj, RECORDS, {}) if name in obj.PropertiesList]


def links_of(obj: Any, name: str) -> list[Link]:
    return [(top, sub) for top, subs in getattr(obj, name) for sub in subs or [""]]


def note_edit(obj: Any, name: str, old: list[Link]) -> None:
    """The user has set the links. Where some have changed, the others keep their records."""
    links = links_of(obj, name)
    known = {_meaning(link): record for link, record in _paired(obj, name, old) if link and links != old}
    _store_records(obj, name, [_rebound(known[key], link) if (key := _meaning(link)) in known else _signed(link)
                               for link in links])


def note_import(obj: Any) -> None:
    """A pasted object's records still name the originals."""
    for name in pick_properties(obj):
        _store_records(obj, name, [_rebound(record, link) if link else record
                                   for link, record in _paired(obj, name, links_of(obj, name))])


def _records(obj: Any, name: str) -> list[Json]:
    return list(json.loads(getattr(obj, RECORDS).get(name, "[]")))


def _paired(obj: Any, name: str, links: list[Link]) -> list[tuple[Link | None, Json]]:
    """FreeCAD drops the links to a deleted object without a word, and their records stay in their places."""
    records, waiting = _records(obj, name), list(links)
    pairs: list[tuple[Link | None, Json]] = []
    for record in records:
        if len(records) != len(links) and not _existing(obj.Document, record["top"], record["top_id"]):
            pairs.append((None, record))
        elif waiting:
            pairs.append((waiting.pop(0), record))
    return pairs + [(link, _unsigned(link)) for link in waiting]


def _store(obj: Any, name: str, picks: Sequence[Pick], records: list[Json]) -> None:
    links = [(pick.top, pick.sub) for pick in picks]
    if links != links_of(obj, name):
        setattr(obj, name, links)
    _store_records(obj, name, records)


def _store_records(obj: Any, name: str, records: list[Json]) -> None:
    properties.assign(obj, RECORDS, {**getattr(obj, RECORDS), name: json.dumps(records, separators=(",", ":"))})


def _pick_at(link: Link) -> Pick | None:
    try:
        return Pick.in_document(*link)
    except Refusal:
        return None


def _meaning(link: Link) -> tuple[str, ...]:
    pick = _pick_at(link)
    return (*pick.identity, pick.element) if pick else (link[0].Name, link[1])


def _record_of(pick: Pick) -> Json:
    return {**_names_of(pick), "signature": signatures.of(pick)}


def _names_of(pick: Pick) -> Json:
    # Through a link, an object is only one of its uses, and cannot be found again by its name.
    direct = Pick.in_document(pick.object, "").identity == pick.identity
    return {"top": pick.top.Name, "top_id": pick.top.ID, "sub": pick.sub, "label": pick.label, "element": pick.element,
            "object": pick.object.Name if direct else "", "object_id": pick.object.ID,
            "successors": [later.ID for _, later in _successors(pick)]}


def _successors(pick: Pick) -> list[tuple[Pick, Any]]:
    """Of the picked part or container, and of what that holds. A link goes on showing its source as that is."""
    whole = pick.part
    parts = {whole} if whole.object.isDerivedFrom("App::Link") else {whole, *whole.leaves()}
    return sorted(((part, later) for part in parts for later in lineage.successors(part.object)),
                  key=lambda pair: int(pair[1].ID))


def _check_not_reshaped(pick: Pick, record: Json) -> None:
    for leaf, later in _successors(pick):
        if later.ID not in record.get("successors", []):
            raise Refusal("part-replaced", f"{later.Label} has replaced {leaf.label}. Pick {later.Label}, or pick "
                                           f"{pick.label} again if it is meant as it was before.")


def _unsigned(link: Link) -> Json:
    """The record of a link that is taken as it is at the next recompute."""
    return _record_at(link, _pick_at(link), None)


def _signed(link: Link) -> Json:
    pick = _pick_at(link)
    try:
        signature = signatures.of(pick) if pick else None
    except Refusal:  # its shape may be still to come
        signature = None
    return _record_at(link, pick, signature)


def _record_at(link: Link, pick: Pick | None, signature: Json | None) -> Json:
    top, sub = link
    names = _names_of(pick) if pick else {"label": top.Label, "element": sub[len(path_of(sub)):], "object": "",
                                          "object_id": 0}
    return {**names, "top": top.Name, "top_id": top.ID, "sub": sub, "signature": signature}


def _rebound(record: Json, link: Link) -> Json:
    """The same element, of the object that the link leads to."""
    same = link[0], path_of(link[1]) + record["element"]
    return {**_record_at(same, _pick_at(same), record["signature"]), "successors": record.get("successors", [])}


def _existing(document: Any, name: str, number: int) -> Any:
    """A new object may take the name of a deleted one, but not its number."""
    found = document.getObject(name) if name else None
    return found if found is not None and found.ID == number else None


def _found(obj: Any, link: Link | None, record: Json) -> Pick:
    pick = _pick_at(link) if link else None
    # Only an edit that nobody has seen, as where the addon was missing, leads elsewhere.
    is_elsewhere = link is not None and (link[0].Name, path_of(link[1])) != (record["top"], path_of(record["sub"]))
    if pick is None or (record["object"] and not is_elsewhere and pick.object.ID != record["object_id"]):
        moved = None if is_elsewhere else _existing(obj.Document, record["object"], record["object_id"])
        if moved is None:
            raise Refusal("lost-reference", f"{record['label']} is no longer in the model. Pick another.")
        pick = Pick.in_document(moved, record["element"])
    if not record["signature"]:
        return pick
    followed = signatures.follow(pick, record["signature"])
    # A link that FreeCAD has rewritten is a second opinion.
    is_rewritten = (is_elsewhere or pick.element != record["element"]) and not pick.element.startswith("?")
    if is_rewritten and pick != followed and not signatures.is_renumbered_vertex(followed, record["signature"]):
        raise Refusal("lost-reference",
                      f"{record['label']} may now be {followed.element} or {pick.element}. Pick it again.")
    return followed
