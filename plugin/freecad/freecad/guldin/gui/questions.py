"""What the dock asks the engine about the selection, or about a live object."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Callable, Iterator

from .. import settings
from ..errors import Refusal
from ..measuring import Measurement
from ..messages import Json, Result
from ..objects import base
from ..objects.measures import MeasureObject, may_hold_bare_numbers, measurement_of
from ..objects.status import State, Status, not_current, state_of

Call = Callable[[str, Json], Result]

# Refusals of a section, after which the faces still have an area and a centroid.
NO_SECTION = ("not-planar", "not-coplanar")
INCLUDED = ["panel", "marks", "text", "warning_details"]
SECTION_ONLY = ("about", "x_axis", "y_axis", "axes_angle")
LARGE = 300_000  # characters of BREP text, from which a mass does not wait for its picture


@dataclass
class Answer:
    kind: str  # the method that gave it
    params: Json
    result: Result
    remark: str = ""
    final: bool = True  # or a fuller one follows


@dataclass
class Question:
    """`answers` runs off the GUI thread, and so holds no FreeCAD object. Each answer replaces the one before."""

    measurement: Measurement
    answers: Callable[[Call], Iterator[Answer]] = field(repr=False)
    own_units: bool = False


def question_about(measurement: Measurement, brief: bool = False, own_units: bool = False) -> Question:
    """A section is answered first without torsion, and with it unless `brief`. Curved faces give their area instead."""
    method, face_count = measurement.method, measurement.subject.face_count
    units: Json = {} if own_units else settings.unit_options()
    params = {**measurement.params, **units, "digits": settings.digits(), "products": settings.products(),
              "include": INCLUDED + ["figures"] * (method in ("section", "revolve", "mass"))}
    is_large = sum(len(part["brep"]) for part in measurement.subject.parts) > LARGE
    torsion = method == "section" and not params.pop("no_torsion", False)

    def answers(call: Call) -> Iterator[Answer]:
        def ask(kind: str, asked: Json, remark: str = "", final: bool = True) -> Answer:
            return Answer(kind, asked, call(kind, asked), remark, final)

        if method == "mass" and is_large:
            yield ask(method, {**params, "include": INCLUDED}, final=False)
        if method != "section":
            yield ask(method, params)
            return
        try:
            yield ask(method, {**params, "no-torsion": True}, final=not torsion)
        except Refusal as refusal:
            if refusal.code not in NO_SECTION or not face_count:
                raise
            reason = "This face is curved" if face_count == 1 else "These faces do not lie in one plane"
            kept = {name: value for name, value in params.items() if name not in SECTION_ONLY}
            yield ask("surface", {**kept, "include": INCLUDED}, f"{reason}, so there are no section properties.")
            return
        if torsion and not brief:
            yield ask(method, params)

    return Question(measurement, answers, own_units)


def question_about_live(obj: MeasureObject) -> Question:
    """Raises Refusal unless its results are current, so that the dock never differs from its properties."""
    if not base.is_current(obj):
        is_marked = state_of(obj) is not State.CURRENT
        raise Refusal("not-current", str(Status.of(obj) if is_marked else not_current("recompute the document.")))
    return question_about(measurement_of(obj), own_units=may_hold_bare_numbers(obj))
