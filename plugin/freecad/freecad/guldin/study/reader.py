"""Reads a study's items into entries: what their fields hold, and what follows from the geometry that they pick."""

from __future__ import annotations

import contextlib
from typing import Iterator, List, Sequence, Tuple, Union

from FreeCAD import Vector

from .. import substances
from ..errors import Refusal
from ..freecad_types import DocumentObject
from ..messages import Json
from ..picks import Pick
from . import fields, frame_names, geometry, sections, weighing
from .entries import AxialVector, Elements, Entry, Points, PolarVector, Value, numbers_text
from .forms import OF_A_MASS, WEIGHING, Field, forms
from .frames import Frames
from .model import Model
from .part_materials import PartMaterials
from .plane import unit
from .tree import ItemObject, StudyObject, is_item, studies_of

SHARED_NAMES = ("body", "member", "points")  # no two items of these tables may share a name
SLIDING = ("guide", "cylindrical", "slider")  # in a plane problem, their axis lies in the plane


class Picks(List[Pick]):
    """The value of a field that picks geometry."""


class Links(List[DocumentObject]):
    """The value of a field that names other objects."""


FieldValue = Union[str, Picks, Links, Tuple[float, ...]]


class ItemRefusal(Refusal):
    """A refusal that is the fault of one item."""

    def __init__(self, item: ItemObject, code: str, cause: str) -> None:
        super().__init__(code, f"{item.ItemName}: {cause}")
        self.item, self.cause = item, cause


@contextlib.contextmanager
def blaming(item: ItemObject) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise refusal if isinstance(refusal, ItemRefusal) else ItemRefusal(item, refusal.code, str(refusal)) from None


def field_values(item: ItemObject) -> dict[Field, FieldValue]:
    """The values of the fields that are given and apply. Raises Refusal for a lost pick or link."""
    values: dict[Field, FieldValue] = {}
    for field in fields.form_of(item).fields:
        way = fields.way_given(item, field) if fields.is_shown(item, field) else ""
        if way in ("text", "choice"):
            values[field] = getattr(item, field.ways[way][0]).strip()
        elif way == "links":
            values[field] = Links(fields.linked(item, field))
        elif way == "picks" and (picks := fields.followed_picks(item, field)):
            values[field] = Picks(picks)
        elif way == "scalar" and item.Table == "parameters":
            values[field] = fields.parameter_text(item, field.scalar)
        elif way in ("scalar", "components"):
            values[field] = tuple(fields.number(item, field, name) for name in field.ways[way])
    return values


class StudyReader:
    def __init__(self, study: StudyObject) -> None:
        if study.GravityDirection.Length == 0:
            raise Refusal("bad-value", "GravityDirection must not be zero.")
        self.down = unit(study.GravityDirection)
        self.model = Model(study.Label)
        self.frames = Frames()
        self.entries: list[Entry] = []
        self.sections: dict[str, Json] = {}  # by name: its keys
        self.typed_vectors = False  # as text, they cannot be turned into a plane's axes
        self.left_out: list[ItemRefusal] = []  # of checks
        self._items = _checked_items(study)
        self._materials = PartMaterials([item.ItemName for item in self._items if item.Table == "material"])
        given = {}
        for item in self._items:
            with blaming(item):
                given[item.Name] = field_values(item)
        # Frames, bodies and what is weighed come first, as the others ask what is at their picks.
        frames = [item for item in self._items if item.Table == "frame"]
        for item in frames:
            with blaming(item):
                self._read(item, given[item.Name])
        for frame in self.entries:
            if frame.values["type"] != "beam":
                self.frames.members[frame.name] = self.frames.pinned(frame.name)
        others = [item for item in self._items if item not in frames]
        for item in sorted(others, key=lambda item: (item.Table != "body", item.Table not in WEIGHING)):
            try:
                with blaming(item):
                    renumbered = bool(frames) and frame_names.follow(item, self.frames)
                    self._read(item, field_values(item) if renumbered else given[item.Name])
            except ItemRefusal as refusal:
                self.leave_out(refusal)
        self._add_frames()
        self.entries += self._materials.entries()
        order = list(forms())
        self.entries.sort(key=lambda entry: order.index(entry.table))

    def leave_out(self, refusal: Refusal) -> None:
        """Nothing depends on a check, so the study goes on without one that is refused. Any other refusal is raised."""
        if not isinstance(refusal, ItemRefusal) or refusal.item.Table != "check" or self.fault_of(refusal.item):
            raise refusal from None
        self.left_out.append(refusal)
        self.entries = [one for one in self.entries if (one.table, one.name) != ("check", refusal.item.ItemName)]
        self.model.warn("check-refused", f"Check {refusal}")

    def fault_of(self, item: ItemObject) -> str:
        return next((refusal.cause for refusal in self.left_out if refusal.item == item), "")

    def _read(self, item: ItemObject, given: dict[Field, FieldValue]) -> None:
        entry = Entry(item.Table, item.ItemName, {})
        picks = {field.key: value for field, value in given.items() if isinstance(value, Picks)}
        for field, value in given.items():
            if isinstance(value, str):
                entry.values[field.key] = value
                self.typed_vectors |= len(field.components) == 3 and "," in value
            elif isinstance(value, tuple):
                entry.values[field.key] = self._numbers(field, value, entry)
            elif isinstance(value, Links):
                entry.values[field.key] = ", ".join(self._name_of(field, one) for one in value)
            elif field.kind == "direction":
                sense = -1 if getattr(item, field.reverse) else 1
                if item.Table == "balance":
                    weighing.set_axis(entry, value, sense)
                else:
                    entry.values[field.key] = self._numbers(field, tuple(geometry.direction_of(value) * sense), entry)
            elif field.kind in ("point", "points"):
                if field.kind == "point" and len(value) > 1:
                    raise Refusal("bad-pick", f"{field.label}: pick one point, not {len(value)}.")
                entry.values[field.key] = Points([self._place(pick, entry) for pick in value])
        for key in fields.form_of(item).expression_keys & entry.values.keys():
            entry.values[key] = self.frames.rewritten(entry.text(key))
        self._complete(entry, picks)
        self.entries.append(entry)

    def _complete(self, entry: Entry, picks: dict[str, Picks]) -> None:
        if entry.table == "frame":
            self.frames.add(entry.name, _wanted(picks, "sketch", "Pick its sketch."))
        elif entry.table == "mass":
            weighing.add_mass(entry, _wanted(picks, "part", "Pick its parts."), self.model, self._materials)
        elif entry.table == "liquid":
            vessel = _wanted(picks, "part", "Pick the parts of its vessel.")
            weighing.add_vessel(entry, vessel, picks.get("inside", []), self.model)
        elif "face" in picks:
            weighing.set_faces(entry, picks["face"], self.model)
        elif entry.values.get("kind") == "modelled":
            self._add_parts(entry, _wanted(picks, "part", "Pick its parts."))
        elif entry.table == "cut":
            self._complete_cut(entry, picks)
        elif entry.values.get("kind") == "distributed":
            self._complete_line_load(entry, picks)
        if "at" in picks and entry.table == "probe":
            self._place_probe(entry, picks["at"])
        elif "at" in picks:
            self._seat(entry, picks["at"])
        # The engine's own default is +z, wherever gravity points.
        if entry.values.get("type") in ("roller", "contact") and not isinstance(entry.values.get("at"), Elements):
            if self.down.z != -1:
                entry.values.setdefault("normal", PolarVector(self.down * -1))

    def _numbers(self, field: Field, numbers: tuple[float, ...], entry: Entry) -> Value:
        if len(numbers) != 3:
            text = numbers_text(numbers)
            return f"{numbers[0] * 1e9:.15g} kg/m^3" if field.dimension["name"] == "density" else text
        vector = Vector(*numbers)
        if field.kind in ("point", "seat"):
            return Points([self._named(vector, entry)])
        turns = field.key == "moment" or (field.key == "axis" and entry.values.get("type") not in SLIDING)
        return AxialVector(vector) if turns else PolarVector(vector)

    def _name_of(self, field: Field, obj: DocumentObject) -> str:
        if "section" in field.choices:
            return sections.add_section(obj, self.model, self._materials, self.sections)
        if not is_item(obj) or obj not in self._items or obj.Table not in field.choices:
            raise Refusal("bad-value", f"{field.label}: {obj.Label} is no {' or '.join(field.choices)} of this study.")
        return obj.ItemName

    def _place(self, pick: Pick, entry: Entry) -> Vector | str:
        if is_item(pick.object):
            if pick.object not in self._items or pick.object.Table != "points":
                raise Refusal("bad-pick", f"{pick.label} is no point of this study.")
            return pick.object.ItemName
        return self._named(geometry.point_of(pick), entry)

    def _named(self, point: Vector, entry: Entry) -> Vector | str:
        """A structure knows a frame's points by their names."""
        return point if entry.table in ("points", *WEIGHING, *OF_A_MASS) else self.frames.point_at(point) or point

    def _add_parts(self, entry: Entry, picks: Sequence[Pick]) -> None:
        products = self.model.add_body(entry.name, picks)
        items = self.model.undrawn_items(picks)
        entry.values["part"] = ", ".join([*(product.name for product in products), *(item.name for item in items)])
        if not {"material", "materials", "density"} & entry.values.keys():
            made_of = [(one.first, one.substance) for one in products if one.first]
            self.model.warnings += substances.material_warnings(made_of)
        self._materials.complete(entry, products, items)

    def _seat(self, entry: Entry, picks: Sequence[Pick]) -> None:
        if all(not is_item(pick.object) and geometry.is_on_solid(pick) for pick in picks):
            return self._seat_on_parts(entry, picks)
        if len(picks) > 1 and entry.values.get("type") != "contact":
            raise Refusal("bad-pick", "It acts at one point, or on faces, edges or vertices of a solid.")
        if self.frames.has(picks[0]) and (ends := geometry.ends_of(picks[0])):
            return self._spread(entry, picks[0], ends)
        entry.values["at"] = Points([self._place(pick, entry) for pick in picks])
        self._default_body(entry, picks)

    def _seat_on_parts(self, entry: Entry, picks: Sequence[Pick]) -> None:
        for pick in picks:
            if not self.model.body_of(pick):
                raise Refusal("no-body", f"{pick.label} is in no body of the study. Add a body for it.")
        bodies = list(dict.fromkeys(map(self.model.body_of, picks)))
        if entry.table == "joint":
            if len(bodies) == 2:
                entry.values.setdefault("between", ", ".join(bodies))
            picks = [pick for pick in picks if self.model.body_of(pick) == bodies[0]]
        elif len(bodies) > 1:
            raise Refusal("ambiguous", f"It is on the bodies {' and '.join(bodies)}. Give each its own.")
        self._default_body(entry, picks)
        kinds = {pick.element.rstrip("0123456789").lower() for pick in picks}
        if kinds == {""} and entry.table == "load" and len(picks) == len(self.model.shapes_of(bodies[0])):
            entry.values["at"] = "face all"
        elif len(kinds) > 1 or "" in kinds:
            raise Refusal("bad-pick", "Pick faces, or edges, or vertices.")
        else:
            numbers = {number for pick in picks for number in self.model.numbers_of(pick)}
            entry.values["at"] = Elements(kinds.pop(), sorted(numbers))

    def _place_probe(self, entry: Entry, picks: Sequence[Pick]) -> None:
        if all(pick.element.startswith("Face") and geometry.is_on_solid(pick) for pick in picks):
            self._seat_on_parts(entry, picks)
        elif len(picks) == 1 and not (picks[0].element.startswith("Edge") and geometry.is_on_solid(picks[0])):
            entry.values["at"] = Points([self._place(picks[0], entry)])
        else:
            raise Refusal("bad-pick", "Pick faces, or one vertex or point.")

    def _default_body(self, entry: Entry, picks: Sequence[Pick]) -> None:
        if entry.table in ("joint", "probe") or self.frames.has(picks[0]):
            return
        if body := self.model.body_of(picks[0]):
            entry.values.setdefault("on", body)

    def _spread(self, entry: Entry, pick: Pick, ends: Sequence[Vector]) -> None:
        """A force on a line of a frame is spread along it, as on the edge of a part."""
        values = entry.values
        force = values.get("force")
        if not isinstance(force, PolarVector) or "moment" in values:
            raise Refusal("bad-pick", f"{pick.label} is a line, which takes a force by its components or a "
                                      "distributed load. For anything else pick a vertex.")
        del values["force"]
        direction = force if force.vector.Length else PolarVector(ends[1] - ends[0])
        values.update({"kind": "distributed", "direction": direction,
                       "intensity": numbers_text([force.vector.Length / (ends[1] - ends[0]).Length])})
        self._set_ends(entry, ends)

    def _complete_line_load(self, entry: Entry, picks: dict[str, Picks]) -> None:
        if "from" in picks:
            self._default_body(entry, picks["from"])
            if "to" not in entry.values and (ends := geometry.ends_of(picks["from"][0])):
                self._set_ends(entry, ends)
        if "angle" not in entry.values:
            entry.values.setdefault("direction", PolarVector(self.down))

    def _complete_cut(self, entry: Entry, picks: dict[str, Picks]) -> None:
        values = entry.values
        bodies = list(dict.fromkeys(product.body for product in self.model.products if product.body))
        if "body" not in values and len(bodies) != 1:
            raise Refusal("missing-key", "Choose the body to cut." if bodies else "There is no modelled body to cut.")
        values.setdefault("body", bodies[0] if bodies else "")
        solids = self.model.shapes_of(entry.text("body"))
        if values["kind"] == "one plane":
            if "through" in picks and "normal" not in values:
                values["normal"] = PolarVector(geometry.direction_of(picks["through"]))
        elif "to" not in values:
            if "from" in picks and (ends := geometry.ends_of(picks["from"][0])):
                self._set_ends(entry, ends)
            elif "from" not in values and solids:
                self._set_ends(entry, geometry.longest_line(solids))

    def _set_ends(self, entry: Entry, ends: Sequence[Vector]) -> None:
        for key, end in zip(("from", "to"), ends):
            entry.values[key] = Points([self.frames.point_at(end) or end])

    def _add_frames(self) -> None:
        frames = [entry for entry in self.entries if entry.table == "frame"]
        self.entries = [entry for entry in self.entries if entry.table != "frame"]
        self.entries += [Entry("points", name, {"value": Points([at])}) for name, at in self.frames.points.items()]
        for frame in frames:
            for name, ends in self.frames.members[frame.name].items():
                values: dict[str, Value] = {**frame.values, "ends": Points(ends)}
                if isinstance(hinged := values.get("hinged"), Points):
                    values["hinged"] = Points([one for one in hinged.points if isinstance(one, str) and one in ends])
                self.entries.append(Entry("member", name, values))
        names = [(entry.table, entry.name) for entry in self.entries]
        for item in self._items:
            if names.count((item.Table, item.ItemName)) > 1:
                raise ItemRefusal(item, "name-taken", "A frame uses this name. Choose another ItemName.")


def _checked_items(study: StudyObject) -> list[ItemObject]:
    seen = set()
    for item in study.Items:
        if not is_item(item):
            raise Refusal("bad-value", f"{item.Label} is no item of a study.")
        if others := [other for other in studies_of(item) if other != study]:
            raise ItemRefusal(item, "bad-value", f"It can show the results of one study only, but {others[0].Label} "
                                                 "has it too. Give that one a copy.")
        if not item.ItemName.isidentifier():
            raise ItemRefusal(item, "bad-name", "An ItemName has letters, digits and _, and starts with a letter.")
        key = "" if item.Table in SHARED_NAMES else item.Table, item.ItemName
        if key in seen:
            raise ItemRefusal(item, "name-taken", "Another item has this ItemName.")
        seen.add(key)
    return list(study.Items)


def _wanted(picks: dict[str, Picks], key: str, advice: str) -> list[Pick]:
    if key not in picks:
        raise Refusal("missing-key", advice)
    return picks[key]
