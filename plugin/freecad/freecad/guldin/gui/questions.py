"""What to ask the engine about a selection."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Callable, Iterator

import FreeCAD
import FreeCADGui

from .. import shapes
from ..errors import Refusal
from ..picks import Pick
from ..process import Json

Call = Callable[[str, Json], Json]

# Length and mass, by the number of FreeCAD's unit schema. Its mixed schemas (ft-in) get the unit of sections.
SCHEMA_UNITS = {1: ("m", "kg"), 2: ("in", "lb"), 3: ("in", "lb"), 4: ("cm", "kg"), 5: ("in", "lb"), 7: ("ft", "lb"),
                8: ("mm", "t"), 9: ("m", "kg")}
# Refusals of a section, after which the faces still have an area and a centroid.
NO_SECTION = ("not-planar", "not-coplanar")


@dataclass
class Answer:
    kind: str  # the method that gave it
    params: Json
    result: Json
    remark: str = ""
    final: bool = True  # or a fuller one follows


@dataclass
class Question:
    """`answers` runs off the GUI thread, and so holds no FreeCAD object. Each answer replaces the one before."""

    subject: shapes.Subject
    answers: Callable[[Call], Iterator[Answer]] = field(repr=False)


def unit_options() -> Json:
    length, mass = SCHEMA_UNITS.get(FreeCAD.Units.getSchema(), ("mm", "kg"))
    return {"units": length, "mass-units": mass}


def selected_picks() -> list[Pick]:
    # Unresolved, each entry starts at a top-level object and so carries the placements of containers and links.
    selection: list[Any] = FreeCADGui.Selection.getSelectionEx("", 0)
    return [Pick.in_document(entry.Object, sub) for entry in selection for sub in entry.SubElementNames or [""]]


def _ask(call: Call, method: str, params: Json, remark: str = "", final: bool = True) -> Answer:
    return Answer(method, params, call(method, params), remark, final)


def question_about(picks: list[Pick], material: Json) -> Question:
    shown = {**unit_options(), "include": ["document", "marks"]}
    if all(shapes.is_face(pick) for pick in picks):
        subject = shapes.faces_of(picks)
    elif any(pick.element and not pick.element_name.startswith("Solid") for pick in picks):
        raise Refusal("no-shape", "Select only faces for a section, or only whole objects for their mass. "
                                  "A double click selects the whole object.")
    else:
        subject = shapes.objects_of(picks)

    def about_faces(call: Call) -> Iterator[Answer]:
        params = {**subject.face_params(), **shown}
        drawn = {**params, "include": ["figures", "marks"]}
        try:
            yield _ask(call, "section", {**drawn, "no-torsion": True}, final=False)
        except Refusal as refusal:
            if refusal.code not in NO_SECTION:
                raise
            reason = "This face is curved" if subject.face_count == 1 else "These faces do not lie in one plane"
            yield _ask(call, "surface", params, f"{reason}, so there are no section properties.")
        else:
            yield _ask(call, "section", drawn)

    def about_solids(call: Call) -> Iterator[Answer]:
        yield _ask(call, "mass", {**subject.params(), **shown, **material})

    return Question(subject, about_faces if subject.face_count else about_solids)
