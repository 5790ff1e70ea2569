"""Runs a composed study, and assigns a refusal to the item at fault."""

from __future__ import annotations

from typing import Callable, NamedTuple

from .. import calls, settings
from ..errors import Refusal
from ..messages import Json, Mark, Result
from . import packing
from .composing import Composed
from .fields import form_of
from .reader import ItemRefusal
from .results import item_at
from .tree import StudyObject

INCLUDED = ["figures", "marks", "fields", "dimensions", "verdict", "paths", "safety_factors", "warning_details"]
MAX_CACHED = 4


class Solution(NamedTuple):
    answer: Result
    fields: str  # packed

    @staticmethod
    def of(answer: Result) -> Solution:
        """Takes the fields out of the engine's answer."""
        return Solution(answer, packing.packed(answer.pop("fields", [])))


class Unfinished(Exception):
    """The study is being solved in the background."""


def run_and_wait(_study: StudyObject, _composed: Composed, params: Json) -> Solution:
    return Solution.of(calls.run("run", params))


# The GUI puts in its own, which may raise Unfinished.
run: Callable[[StudyObject, Composed, Json], Solution] = run_and_wait
_cache: list[tuple[Json, Solution]] = []  # the last requests, with their solutions


def solve(study: StudyObject, composed: Composed) -> Solution:
    """Leaves out each check that is refused, and tries again. The reader then lists those checks."""
    while True:
        try:
            return _solve(study, composed)
        except Refusal as refusal:
            composed.reader.leave_out(refusal)


def remember(params: Json, solution: Solution) -> None:
    """A study that FreeCAD recomputes again with nothing changed is not solved again."""
    _cache[:] = [(params, solution), *(entry for entry in _cache if entry[1] is not solution)][:MAX_CACHED]


def model_marks(marks: list[Mark], composed: Composed) -> list[Mark]:
    """The study's own, in the model's coordinates. Of a mass only the centre matters here."""
    own = [mark for mark in marks if not mark["path"].startswith("section.")
           and not (mark["path"].startswith("mass.") and mark["role"] != "centroid")]
    return [composed.plane.mark(mark) for mark in own] if composed.plane else own


def _solve(study: StudyObject, composed: Composed) -> Solution:
    combination = study.ShownCombination.ItemName if study.ShownCombination else None
    try:
        params: Json = {"study": composed.text(), **composed.model, **settings.display_options(),
                        "combination": combination, "include": INCLUDED}
        solution = next((one for asked, one in _cache if asked == params), None) or run(study, composed, params)
    except Refusal as refusal:
        blamed = _blamed(study, refusal)
        blamed.data = {"marks": model_marks(refusal.data.get("marks", []), composed)}
        raise blamed from None
    remember(params, solution)
    answer = solution.answer.copy()
    answer["marks"] = model_marks(answer["marks"], composed)
    for warning, details in zip(answer["warnings"], answer.pop("warning_details")):
        warning.update(details)
    answer["warnings"] = composed.reader.model.warnings + answer["warnings"]
    answer.pop("timing", None)
    for fault in composed.reader.left_out:
        answer["check"] = {**answer.get("check", {}), fault.item.ItemName: {"passed": False, "error": fault.cause}}
    if composed.reader.left_out and answer["verdict"]["tone"] != "bad":
        answer["verdict"] = answer["verdict"].copy()
        answer["verdict"].update({"text": "✗ A check is broken", "tone": "bad"})
    if plane := composed.plane:
        answer["plane"] = {"origin": list(plane.origin), "x": list(plane.x), "y": list(plane.y)}
    return Solution(answer, solution.fields)


def _blamed(study: StudyObject, refusal: Refusal) -> Refusal:
    """Assigns a refusal to the item at fault, if it names one. Its file and line go, as nobody sees the text."""
    table, name = refusal.data.get("table"), refusal.data.get("name")
    cause = refusal.data.get("cause", str(refusal))
    item = item_at(study, f"{table}.{name}")
    if key := refusal.data.get("key"):
        labels = {field.key: field.label for field in form_of(item).fields} if item else {}
        cause = f"{labels.get(key.partition('[')[0], key)}: {cause}"  # the key of a component is `force[3]`
    if name and (item is None or item.Table == "frame"):
        cause = f"{table} {name}: {cause}"
    return ItemRefusal(item, refusal.code, cause) if item else Refusal(refusal.code, cause)
