"""What a panel offers for a field, and what a new item starts with."""

from __future__ import annotations

from ... import calls
from ...messages import ItemJson
from ...objects.properties import guldin_type
from ...study import editing, elastic, fields, weighing
from ...study.forms import OF_A_MASS, WEIGHING, Field
from ...study.results import answer_of
from ...study.tree import ItemObject, StudyObject, items_of, study_of


def names_for(item: ItemObject, field: Field) -> dict[str, object]:
    """What a field may name: the value for `set_field`, by the text to show."""
    tables = ("material",) if field.kind == "material" else field.choices
    offered: dict[str, object] = {other.ItemName: other.ItemName for other in items_of(study_of(item))
                                  if other.Table in tables and other != item}
    if field.kind == "material":
        offered.update({one["name"]: one["name"] for one in calls.materials()})
    if "section" in tables:
        offered.update({obj.Label: obj for obj in item.Document.Objects if guldin_type(obj) in ("Section", "Profile")})
    return offered


def add_preset(study: StudyObject, table: str) -> ItemObject:
    """Adds an item with the values that the engine presets, after any other item that those need."""
    links: dict[str, object] = {}
    items = [_item_json(item, links) for item in items_of(study)]
    *needed, asked = calls.presets(table, items, answer_of(study).get("safety_factors", []),
                                   can_be_elastic=study.Elastic != elastic.NEVER)
    for item in needed:
        editing.add_item(study, item["table"], item["name"], **item["values"], **_parts_for(study, item["table"]))
    values = {key: links.get(text, text) for key, text in asked["values"].items()}
    return editing.add_item(study, table, "", **values, **_parts_for(study, table))


def _parts_for(study: StudyObject, table: str) -> dict[str, object]:
    """A mass or a vessel starts as the whole model: the study's bodies, or without any, all that is shown."""
    if table not in WEIGHING:
        return {}
    in_bodies = [pick for body in modelled_bodies(study) for pick in fields.picks_of(body, "part")]
    return {"part": in_bodies or weighing.shown_parts(study.Document)}


def _item_json(item: ItemObject, links: dict[str, object]) -> ItemJson:
    """The item's texts and choices. A link is sent as a token, which `links` maps back to its object."""
    values = {}
    for field in fields.form_of(item).fields:
        way = fields.way_given(item, field) if fields.is_shown(item, field) else ""
        if way in ("text", "choice"):
            values[field.key] = getattr(item, field.ways[way][0])
        elif way == "links":
            values[field.key] = token = f"{item.Name}.{field.links}"
            links[token] = getattr(item, field.links)
    return {"table": "member" if item.Table == "frame" else item.Table, "name": item.ItemName, "values": values}


def mass_of(item: ItemObject) -> ItemObject | None:
    """The mass that an item reads, if it is clear which."""
    if item.Table not in OF_A_MASS:
        return None
    field, masses = fields.form_of(item).field("of"), items_of(study_of(item), "mass")
    if fields.way_given(item, field) == "links":
        masses = [mass for mass in masses if mass == getattr(item, field.links)]
    return masses[0] if len(masses) == 1 else None


def modelled_bodies(study: StudyObject) -> list[ItemObject]:
    return [body for body in items_of(study, "body") if fields.picks_of(body, "part")]
