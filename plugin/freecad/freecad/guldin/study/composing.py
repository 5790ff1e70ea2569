"""Turns a study object into the text of a study, which the engine writes."""

from __future__ import annotations

import json
from dataclasses import dataclass

from .. import calls
from ..errors import Refusal
from ..messages import ItemJson, Json, KeyEdit
from . import elastic
from .entries import Elements, NearPoint, numbers_text, typed_values
from .flatness import has_beams, has_weight, orient_beams, plane_of
from .forms import forms
from .plane import Plane, cleaned
from .reader import StudyReader
from .tree import StudyObject

GRAVITY = 9.80665  # m/s²


@dataclass
class Composed:
    reader: StudyReader
    plane: Plane | None
    model: Json  # the param `model`, or nothing
    keys: dict[str, str]  # the study's own, as TOML

    def text(self, model_file: str = "", near_point: NearPoint | None = None) -> str:
        """With a `model_file`, elements are named by `near_point`, since a file may number them differently."""
        keys = {**self.keys, "model": toml_text(model_file)} if model_file else self.keys
        edits: list[ItemJson | KeyEdit] = [{"key": [key], "toml": toml} for key, toml in keys.items()]
        for name, section in self.reader.sections.items():
            edits.append({"key": ["section", name], "toml": _section_value(section, near_point)})
        for entry in self.reader.entries:
            values = typed_values(entry, self.plane, near_point)
            for key in forms()[entry.table].expression_keys & values.keys():
                values[key] = self.plane.rewritten(values[key]) if self.plane else values[key]
            edits.append({"table": entry.table, "name": entry.name, "values": values})
        return calls.study_text(edits)


def compose(study: StudyObject) -> Composed:
    reader = StudyReader(study)
    down = reader.down
    weighs = study.Gravity and has_weight(reader.entries, reader.sections)
    plane = None if reader.typed_vectors else plane_of(reader.entries, reader.frames.normals, down, weighs)
    if plane is None and not reader.typed_vectors:
        orient_beams(reader.entries, reader.frames.normals, down)
    elif plane and plane.is_normal_to(down) and has_beams(reader.entries):
        reader.model.warn("level-frame", "The frame is level and is loaded in its plane, so its sections are taken "
                                         "to lie with their y in that plane, not up.")
    if plane:
        _warn_of_vanishing_components(reader, plane)
    turned = plane is not None and (plane.x.x, plane.y.y) != (1, 1)
    keys = {"format": "1", "title": toml_text(study.Label + (f" ({plane.description()})" if plane and turned else ""))}
    if of_sections := [one.name for one in reader.model.products if not (one.picks or one.faces_only)]:
        keys["ignore"] = f"[{', '.join(map(toml_text, of_sections))}]"
    if not study.Gravity or (plane and not plane.holds(down)):
        keys["gravity"] = "false"
        if down.z != -1 and any("fluid.level" in entry.values for entry in reader.entries):
            raise Refusal("bad-value", "Without Gravity, a fluid needs GravityDirection to be along -Z.")
        if down.z != -1 and any(entry.table in ("tipping", "float", "liquid") for entry in reader.entries):
            raise Refusal("bad-value", "Without Gravity, up is +Z. Turn Gravity on to use GravityDirection.")
    elif not plane and down.z != -1:  # in a plane, y is up
        keys["gravity"] = f"[{numbers_text(cleaned(down * GRAVITY, GRAVITY))}]"
    keys.update(elastic.keys_of(study, reader.entries))
    return Composed(reader, plane, reader.model.params(), keys)


def _warn_of_vanishing_components(reader: StudyReader, plane: Plane) -> None:
    for entry in reader.entries:
        form = forms()[entry.table]
        for key in sorted(form.expression_keys & entry.values.keys()):
            if zeros := plane.vanishing(str(entry.values[key])):
                reader.model.warn("always-zero", f"{form.title} {entry.name}: {zeros[0]} is 0 in this plane. It is "
                                  f"in the model's axes, whereas in reports {plane.description()}.", entry.path)


def toml_text(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _section_value(value: object, near_point: NearPoint | None) -> str:
    if isinstance(value, dict):
        pairs = (f"{key if key.isascii() else toml_text(key)} = {_section_value(one, near_point)}"
                 for key, one in value.items())
        return f"{{ {', '.join(pairs)} }}"
    if not isinstance(value, Elements):
        return json.dumps(value, ensure_ascii=False)
    picks = [f"{{ near = [{numbers_text(near_point('face', one))}] }}" if near_point else str(one)
             for one in value.numbers]
    return f"[{', '.join(picks)}]"
