"""Making studies and items, and setting their fields. None of this recomputes, or opens a step to undo."""

from __future__ import annotations

import itertools
import re
from typing import Sequence

import FreeCAD

from .. import parsing
from ..errors import Refusal
from ..freecad_types import Document, is_object
from ..measuring import Picked
from ..objects import references
from ..objects.properties import guldin_type
from ..picks import Pick
from . import fields, geometry, results
from .forms import Field, Form, form_named
from .objects import Study, StudyItem
from .reader import SHARED_NAMES
from .tree import ItemObject, StudyObject, is_item, items_of, study_of

AXIS = re.compile(r"([+-]?)([xyz])", re.IGNORECASE)


def add_study(document: Document | None = None, name: str = "Study") -> StudyObject:
    """An empty statics study, by default in the active document."""
    return Study.create(document or FreeCAD.ActiveDocument or FreeCAD.newDocument(), name)


def add_item(study: StudyObject, table: str, name: str = "", **values: object) -> ItemObject:
    """A body, support, load or other item of `forms()`. Its fields are set as by `set_field`.

    `name` is the one that checks use. A `kind` or `type` that is left out follows from the other fields.
    """
    form = form_named(table)
    given = {form.field(key).key: value for key, value in values.items() if value is not None}
    if "intensity" in given and "at" in given:
        given.setdefault("from", given.pop("at"))
    if form.table == "cut" and len(bodies := items_of(study, "body")) == 1:
        given.setdefault("body", bodies[0])  # so that it keeps this body when others are added
    name = _checked_name(study, form.table, name) if name else _free_name(study, form.table, form.title.lower(), 1)
    before = list(study.Items)
    item = StudyItem.create(study.Document, name)
    try:
        item.Table, item.ItemName, item.Label = form.table, name, name
        fields.add_fields(item)
        if form.table == "check":
            results.add_check_results(item)
        study.Items = [*before, item]
        for key, value in {**_implied_choice(form, given), **given}.items():
            set_field(item, key, value)
        fields.show_given(item)
    except BaseException:
        for made in {item, *study.Items}.difference(before):
            study.Document.removeObject(made.Name)
        raise
    return item


def add_frame(study: StudyObject, sketch: Picked, name: str = "", **values: object) -> ItemObject:
    """The straight lines of a sketch as a truss, or with `type="beam"` as a frame. Other fields are a member's."""
    return add_item(study, "frame", name, sketch=sketch, **values)


def set_field(item: ItemObject, key: str, value: object) -> None:
    """Sets a field of the item's form. None makes it not given.

    A number is in mm, N, kg or degrees. It may also be a quantity, "4 kN", or an expression, "=Sheet.P". A vector is
    three of these, and a direction also "-z". Geometry is an object, `(object, "Face6")`, a Pick, or a list of them.
    A reference is an item, its name, or a part of a body. Any other text goes to the engine as it is: "?", "IPE300".
    A part that a support, a joint or a load is put on gets a body if it has none.
    """
    field = fields.form_of(item).field(key)
    if field.choice and value is not None:
        if value not in field.choices:
            raise Refusal("bad-value", f"{field.label}: there is no '{value}', but {', '.join(field.choices)}.")
        setattr(item, field.choice, value)
    elif value is None or (isinstance(value, (str, list)) and not value):
        fields.clear_field(item, key)
    else:
        with fields.kept_on_failure(item, field):
            fields.clear_field(item, key)
            _set_value(item, field, _interpreted(item, field, value))
    fields.show_given(item)


def rename_item(item: ItemObject, name: str) -> None:
    """Changes its name in checks, and in the texts that use it."""
    study, old = study_of(item), item.ItemName
    if name == old:
        return
    _checked_name(study, item.Table, name)
    # A frame's name also begins those of its points and members.
    own = rf"(?<=\b{results.path_of(item).split('.')[0]}\.){old}\b"
    pattern = {"frame": rf"{own}|\b{old}(?=_[EV]\d)", "parameters": rf"{own}|(?<![\w.]){old}\b(?!\.)"}
    for other in items_of(study):
        for field in fields.form_of(other).fields:
            if fields.way_given(other, field) == "text":
                bare = rf"|(?<![\w.]){old}\b(?!\.)" * _may_name(field, item)
                text = getattr(other, field.text)
                if (renamed := re.sub(pattern.get(item.Table, own) + bare, name, text)) != text:
                    setattr(other, field.text, renamed)
    if results.VERDICT.sub("", item.Label) == old:
        item.Label = name
    item.ItemName = name


def body_of(study: StudyObject, pick: Pick) -> ItemObject | None:
    """The body that has the picked part, or None."""
    identity = pick.part.identity
    for body in items_of(study, "body"):
        wholes = [whole.part.identity for whole in fields.picks_of(body, "part")]
        if any(identity[:len(whole)] == whole for whole in wholes):
            return body
    return None


def name_after(study: StudyObject, table: str, label: str) -> str:
    """A free name for an item that stands for an object with this label."""
    stem = re.sub(r"\W+", "_", label).strip("_").lower()
    return _free_name(study, table, stem if stem.isidentifier() else table, 0)


def _may_name(field: Field, item: ItemObject) -> bool:
    if item.Table == "material":
        return field.kind == "material"
    if item.Table == "load":
        cases = fields.way_given(item, fields.form_of(item).field("case"))
        return not cases and (field.table, field.key) in (("load", "case"), ("combination", "factors"))
    return item.Table in field.choices or (item.Table == "points" and field.kind in ("point", "points", "seat"))


def _implied_choice(form: Form, given: dict[str, object]) -> dict[str, object]:
    chooser = next((field for field in form.fields if field.choice), None)
    if chooser is None:
        return {}
    needs = [field for field in map(form.field, given) if field.shown_by == chooser.key]
    choices = sorted(chooser.choices, key=lambda choice: choice not in given)
    if chooser.key in given:
        choices = [str(given[chooser.key])]
    if form.table == "body" and "points" in given and "part" not in given and not needs:
        choices.reverse()
    chosen = next((choice for choice in choices if all(choice in field.shown_for for field in needs)), choices[0])
    if chosen in chooser.choices and (stray := [field.key for field in needs if chosen not in field.shown_for]):
        raise Refusal("bad-value", f"'{stray[0]}' does not apply to the {chooser.key} '{chosen}'.")
    return {chooser.key: chosen}


def _interpreted(item: ItemObject, field: Field, value: object) -> object:
    """Turns texts that stand for numbers or for items into those."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, dict):
        return ", ".join(f"{key} = {one}" for key, one in value.items())
    if isinstance(value, (int, float)) and list(field.ways) == ["text"]:
        return repr(value)
    if field.is_list and isinstance(value, (list, tuple)):
        return ", ".join(map(str, value))
    if is_object(value) and is_item(value) and field.kind == "material":
        return value.ItemName
    if isinstance(value, str) and field.kind == "direction" and (axis := AXIS.fullmatch(value.strip())):
        return [float(axis[1] + "1") * (name == axis[2].lower()) for name in "xyz"]
    texts = [value] if isinstance(value, str) else value
    if not isinstance(texts, (list, tuple)) or not all(isinstance(text, str) for text in texts):
        return value
    if isinstance(value, str) and not value.startswith("="):
        texts = [text.strip() for text in value.split(",")]
    tables = field.choices if field.links else ("points",) * field.kind.startswith(("point", "seat"))
    named = {other.ItemName: other for other in items_of(study_of(item)) if other.Table in tables and other != item}
    if all(text in named for text in texts):
        return [named[text] for text in texts]
    if len(texts) == len(field.components) and (not isinstance(value, str) or ", " in value):
        if all(text.startswith("=") or parsing.quantity(text) is not None for text in texts):
            return list(texts)
    return value if isinstance(value, str) else ", ".join(texts)


def _set_value(item: ItemObject, field: Field, value: object) -> None:
    is_text = isinstance(value, str) and not value.startswith("=")
    if field.table == "parameters" and not isinstance(value, (int, float)) and not str(value).startswith("="):
        value, is_text = str(value), True  # it has a unit of its own
    elif is_text and field.scalar and parsing.quantity(value) is not None:
        is_text = False
    if is_text and field.text:
        setattr(item, field.text, value)
    elif isinstance(value, str) and field.text and not field.scalar:
        fields.set_expression(item, field, field.text, value)
    elif field.links:
        _set_links(item, field, value if isinstance(value, (list, tuple)) else [value])
    elif field.picks and (picks := _picks_in(value)):
        with fields.internal_change():
            references.set_picks(item, field.picks, picks)
        fields.mark_given(item, field.picks)
        if field.key == "at" or (field.table, field.key) == ("load", "from"):
            for pick in picks:
                _ensure_body(study_of(item), pick)
    elif isinstance(value, (list, tuple, FreeCAD.Vector)) and len(value) == len(field.components):
        for name, one in zip(field.components, value):
            fields.set_number(item, field, name, one)
    elif field.scalar and not isinstance(value, (list, tuple)):
        fields.set_number(item, field, field.scalar, value)
    else:
        wanted = [f"{len(field.components)} numbers"] * bool(field.components) + ["geometry"] * bool(field.picks)
        raise Refusal("bad-value", f"{field.label}: it takes {' or '.join(wanted) or 'one value'}, not {value!r}.")


def _set_links(item: ItemObject, field: Field, values: Sequence[object]) -> None:
    links = []
    for value in values:
        if not (is_object(value) and guldin_type(value)) and "body" in field.choices:
            value = _ensure_body(study_of(item), _picks_in(value)[0]) if _picks_in(value) else None
        if not is_object(value) or (field.kind == "name" and len(values) > 1):
            raise Refusal("bad-value", f"{field.label}: it takes a {' or '.join(field.choices)}.")
        links.append(value)
    setattr(item, field.links, links if field.kind == "names" else links[0])
    fields.mark_given(item, field.links)


def _picks_in(value: object) -> list[Pick]:
    """The picks that a value stands for. Empty if it is not geometry."""
    if isinstance(value, Pick):
        return [value]
    if is_object(value):
        return [Pick.in_document(value, "")]
    if not isinstance(value, (list, tuple)):
        return []
    if len(value) == 2 and is_object(value[0]) and not _picks_in(value[1]):
        return [Pick.in_document(value[0], sub) for sub in ([value[1]] if isinstance(value[1], str) else value[1])]
    found = [_picks_in(one) for one in value]
    return [pick for picks in found for pick in picks] if all(found) else []


def _ensure_body(study: StudyObject, pick: Pick) -> ItemObject | None:
    if is_item(pick.object) or not geometry.is_on_solid(pick):
        return None
    part = pick.part
    leaves = list(filter(geometry.is_on_solid, part.leaves()))
    name = name_after(study, "body", part.object.Label)
    return body_of(study, leaves[0] if leaves else part) or add_item(study, "body", name, part=part)


def _taken(study: StudyObject, table: str) -> set[str]:
    tables = SHARED_NAMES if table in SHARED_NAMES else (table,)
    return {item.ItemName for item in items_of(study) if item.Table in tables}


def _free_name(study: StudyObject, table: str, stem: str, first: int) -> str:
    """A name that no item has, and that no check still uses, as that would then be about the new item."""
    texts = " ".join(getattr(item, field.text, "") for item in items_of(study)
                     for field in fields.form_of(item).fields if field.is_expression)
    taken = _taken(study, table) | set(re.findall(rf"\b{table.rstrip('s')}\.(\w+)", texts))
    return next(name for number in itertools.count(first) if (name := f"{stem}{number or ''}") not in taken)


def _checked_name(study: StudyObject, table: str, name: str) -> str:
    if not name.isidentifier():
        raise Refusal("bad-name", f"'{name}' cannot be a name, which has letters, digits and _, and no digit first.")
    if name in _taken(study, table):
        raise Refusal("name-taken", f"The name '{name}' is taken.")
    return name
