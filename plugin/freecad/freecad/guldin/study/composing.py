"""A study object as the text of a study, which the engine writes."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any

from ..calls import call
from ..errors import Refusal
from ..process import Json
from .entries import Elements, Landmarks, numbers_text, typed_values
from .flatness import has_beams, has_weight, plane_of, stand_beams
from .plane import Plane, cleaned
from .reading import Reading

GRAVITY = 9.80665  # m/s²


@dataclass
class Composed:
    reading: Reading
    plane: Plane | None
    model: Json  # the param `model`, or nothing
    keys: dict[str, str]  # the study's own, as TOML

    def text(self, model_file: str = "", landmarks: Landmarks | None = None) -> str:
        """For a hosted model, or for one in a file, whose elements are then named by `landmarks`."""
        keys = {**self.keys, "model": toml_text(model_file)} if model_file else self.keys
        edits: list[Json] = [{"key": [key], "toml": toml} for key, toml in keys.items()]
        for name, section in self.reading.sections.items():
            edits.append({"key": ["section", name], "toml": _section_value(section, landmarks)})
        for entry in self.reading.entries:
            values = typed_values(entry, self.plane, landmarks)
            for key in {"that", "so_that"} & values.keys():
                values[key] = self.plane.comparison(values[key]) if self.plane else values[key]
            edits.append({"table": entry.table, "name": entry.name, "values": values})
        return str(call("edit", {"edits": edits})["study"])


def compose(study: Any) -> Composed:
    reading = Reading(study)
    down = reading.down
    weighs = study.Gravity and has_weight(reading.entries, reading.sections)
    plane = None if reading.typed_vectors else plane_of(reading.entries, reading.frames.normals, down, weighs)
    if plane is None and not reading.typed_vectors:
        stand_beams(reading.entries, reading.frames.normals, down)
    elif plane and plane.is_square_to(down) and has_beams(reading.entries):
        reading.model.warn("level-frame", "The frame is level and is loaded in its plane, so its sections are taken "
                                          "to lie with their y in that plane, not up.")
    for check in reading.entries:
        if plane and (zeros := plane.vanishing(check.values.get("that", ""))):
            reading.model.warn("always-zero", f"check.{check.name}: {zeros[0]} is 0 in this plane. Checks use the "
                                              f"model's axes, whereas in reports {plane.words()}.")
    turned = plane is not None and (plane.x.x, plane.y.y) != (1, 1)
    keys = {"format": "1", "title": toml_text(study.Label + (f" ({plane.words()})" if plane and turned else ""))}
    if of_sections := [product.name for product in reading.model.products if not (product.body or product.faces_only)]:
        keys["ignore"] = f"[{', '.join(map(toml_text, of_sections))}]"
    if not study.Gravity or (plane and not plane.holds(down)):
        keys["gravity"] = "false"
        if down.z != -1 and any("fluid.level" in entry.values for entry in reading.entries):
            raise Refusal("bad-value", "Without Gravity, a fluid needs GravityDirection to be along -Z.")
    elif not plane and down.z != -1:  # in a plane, y is up
        keys["gravity"] = f"[{numbers_text(cleaned(down * GRAVITY, GRAVITY))}]"
    return Composed(reading, plane, reading.model.params(), keys)


def toml_text(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _section_value(value: Any, landmarks: Landmarks | None) -> str:
    if isinstance(value, dict):
        pairs = (f"{key if key.isascii() else toml_text(key)} = {_section_value(one, landmarks)}"
                 for key, one in value.items())
        return f"{{ {', '.join(pairs)} }}"
    if not isinstance(value, Elements):
        return json.dumps(value, ensure_ascii=False)
    picks = [f"{{ near = [{numbers_text(landmarks('face', one))}] }}" if landmarks else str(one)
             for one in value.numbers]
    return f"[{', '.join(picks)}]"
