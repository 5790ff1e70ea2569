"""A study's answer, and what its items show of it."""

from __future__ import annotations

import json
import math
import re
from typing import Sequence, cast
from xml.sax.saxutils import escape

from .. import calls, quantities
from ..freecad_types import DocumentObject
from ..messages import Dimension, Json, QuantitySpec, Result, topic
from ..objects import properties, status
from ..objects.status import State, Status, state_of
from .composing import Composed
from .fields import form_of, internal_change
from .forms import RESERVED
from .tree import CheckObject, ItemObject, StudyObject, is_check

# The kind of the engine's declarations, where it is not the table's name.
DECLARED_AS = {"support": "force", "joint": "force", "load": "force", "points": "point", "frame": "member"}
VERDICT = re.compile(r": (passes|FAILS|cannot be known|no result|not current)( \([^()]*\))?\d*$")
# The numbers of a check. All but the margin have the dimension of its value.
CHECK_RESULTS = {"value": "the side of the comparison with the results", "limit": "the other side",
                 "reserve": "how far the value is on the right side of the limit",
                 "margin": "the reserve over the limit: 0.2 is 20 % to spare"}


def answer_of(study: StudyObject) -> Result:
    """The last answer of `run`, also after reopening: its results, `document` with figures, `marks` and `warnings`.

    It is in the preferences' `units`, and in the plane's own axes if it has `plane`; but marks are always in mm and in
    the model's coordinates. A study that is broken has only `marks`, of what is built so far, and `error`.
    One whose solve is unfinished has nothing. `tree.is_solved` tells whether the answer still holds.
    """
    return cast(Result, json.loads(study.Answer or "{}"))


def item_at(study: StudyObject, path: str) -> ItemObject | None:
    """The item that a mark's or a result's path belongs to, or None."""
    table, name, *_ = [*path.split("."), ""]
    for item in study.Items:
        if item.ItemName == name and table in (item.Table, "weight" * (item.Table in ("body", "member"))):
            return item
    frames = (item for item in study.Items if item.Table == "frame" and table in ("member", "points", "weight"))
    return next((item for item in frames if re.fullmatch(re.escape(item.ItemName) + r"_[EV][\d_]+", name)), None)


def path_of(item: ItemObject) -> str:
    """As checks name its results: `support.wall`."""
    return f"{'point' if item.Table == 'points' else item.Table}.{item.ItemName}"


def show(item: ItemObject, answer: Result, composed: Composed) -> None:
    before = _shown(item)
    table, name = path_of(item).split(".")
    if table == "frame":
        values, dimensions = _of_frame(answer, list(composed.reader.frames.members[name]))
    else:
        values, dimensions = _in_own_units(answer, table, name)
    if table == "check":
        _show_check(item, values, dimensions)
    else:
        _show_numbers(item, composed.plane.results(values) if composed.plane else values, dimensions)
    own = [one for one in answer["warnings"] if f"{one.get('path')}.".startswith(f"{table}.{name}.")]
    properties.assign(item, "Warnings", [one.get("cause", one["message"]) for one in own])
    status.CURRENT.store(item)
    _finish(item, before)


def withdraw(item: ItemObject, new_status: Status, keep_values: bool = False) -> None:
    """Gives the item a status other than current, and clears its results unless `keep_values` is set."""
    before = _shown(item)
    if not keep_values:
        properties.clear_results(item)
        properties.assign(item, "Warnings", [])
        if item.Table == "check":
            properties.assign(item, "Passed", False)
            _show_circumstances(item, {})
    new_status.store(item)
    _finish(item, before)


def add_check_results(item: ItemObject) -> None:
    properties.add(item, "App::PropertyBool", "Passed", "Results",
                   "Whether it holds; false also while that is not known", output=True)
    properties.add(item, "App::PropertyFloat", "Margin", "Results", CHECK_RESULTS["margin"].capitalize(), output=True)
    _show_check_numbers(item, dict.fromkeys(CHECK_RESULTS), {})


def is_unknown(check: CheckObject) -> bool:
    """Whether it fails only for want of a result that can be relied on."""
    return math.isnan(check.Value) or bool(getattr(check, "Reason", ""))


def verdict_of(check: CheckObject) -> str:
    """`passes (+41 %)`, `FAILS (-8 %)`, `cannot be known`, `no result` or `not current`."""
    if state_of(check) is not State.CURRENT:
        return "no result" if math.isnan(check.Value) and Status.of(check) != status.UNFINISHED else "not current"
    if is_unknown(check):
        return "cannot be known"
    percent = 100 * check.Margin
    margin = f" ({percent:+.{0 if abs(percent) >= 10 or not percent else 1}f} %)" if math.isfinite(percent) else ""
    return ("passes" if check.Passed else "FAILS") + margin


def _in_own_units(answer: Result, table: str, name: str) -> tuple[Json, dict[str, Dimension]]:
    """An item's results in mm, N and kg, and their dimensions."""
    found = topic(answer, table).get(name)
    values = dict(found) if isinstance(found, dict) else {}
    dimensions = answer["dimensions"].get(table, {}).get(name, {})
    # An unknown result has no dimension. A null that has one is a factor that nothing limits.
    values.update({key: math.inf if values[key] is None else values[key] * dimension["size"]
                   for key, dimension in dimensions.items()})
    return values, dimensions


def _of_frame(answer: Result, names: Sequence[str]) -> tuple[Json, dict[str, Dimension]]:
    """The extremes of its members, each unknown if one member's is."""
    members = [_in_own_units(answer, "member", name)[0] for name in names]

    def extreme(key: str) -> float | None:
        # A bar without weight has one axial force, which is both its extremes.
        found = [one.get(key, one.get("axial") if key.startswith("axial_") else None) for one in members]
        known = [float(one) for one in found if one is not None]
        return (max if key.endswith("_max") else min)(known) if len(known) == len(found) else None

    keys = [key for key in members[0] if key.endswith(("_max", "_min"))]
    values = {key: extreme(key) for key in (*keys, "axial_max", "axial_min", "safety_factor", "buckling_factor")}
    force: Dimension = {"force": 1}
    return values, {"axial_max": force, "axial_min": force}


def _show_numbers(item: ItemObject, values: Json, dimensions: dict[str, Dimension]) -> None:
    if not values:
        return properties.clear_results(item)
    form = form_of(item)
    specs = {one["name"]: one for one in calls.quantities(DECLARED_AS.get(item.Table, item.Table))}
    inputs = {*RESERVED, *(field.name for field in form.fields)}
    declared: list[QuantitySpec] = []
    numbers = {}
    for key in dict.fromkeys([*dimensions, *specs]):
        # The answer's dimension comes first, since that of an expression depends on what it says.
        dimension = dimensions[key] if key in dimensions else specs[key]["dimension"]
        # A result with the name of an input, such as a load's magnitude, is `Result_magnitude`.
        name = f"result_{key}" if properties.result_name(key) in inputs else key
        if key in values and quantities.has_unit(dimension):
            meaning = specs[key]["meaning"] if key in specs else key.replace("_", " ")
            declared.append({"name": name, "dimension": dimension, "meaning": meaning, "group": "Results"})
            numbers[name] = values[key]
    properties.set_results(item, declared, numbers, any_unit=bool(form.expression_keys))


def _show_check(item: ItemObject, values: Json, dimensions: dict[str, Dimension]) -> None:
    properties.assign(item, "Passed", values["passed"])
    _show_circumstances(item, values)
    if "value" in dimensions and quantities.has_unit(dimensions["value"]):
        _show_check_numbers(item, values, dimensions["value"])
    else:
        properties.set_results(item, [_check_spec("margin", {})], values)


def _show_check_numbers(item: ItemObject, values: Json, dimension: Dimension) -> None:
    declared = [_check_spec(key, {} if key == "margin" else dimension) for key in CHECK_RESULTS]
    properties.set_results(item, declared, values, any_unit=True)


def _check_spec(key: str, dimension: Dimension) -> QuantitySpec:
    return {"name": key, "dimension": dimension, "meaning": CHECK_RESULTS[key], "group": "Results"}


def _show_circumstances(check: ItemObject, values: Json) -> None:
    for name, tip in (("Governing", "The worst combination, whose figures are shown"),
                      ("Reason", "Why it fails whatever its value: which result is unknown or in doubt")):
        properties.add(check, "App::PropertyString", name, "Results", tip, output=True)
        properties.assign(check, name, values.get(name.lower()) or "")


def _shown(item: ItemObject) -> str:
    """A text that changes whenever the item's results or their units do."""
    numbers = [float(getattr(item, name, 0)) for name in ("Passed", *getattr(item, properties.RESULTS, []))]
    return repr([numbers, getattr(item, properties.UNITS, None)])


def _finish(item: ItemObject, before: str) -> None:
    users = [user for user in item.InList if user.ExpressionEngine or user.isDerivedFrom("Spreadsheet::Sheet")]
    if is_check(item):
        _label(item, users)
    # An item comes before its study, and so may what uses its results. FreeCAD gives those a second pass.
    if _shown(item) != before:
        for user in users:
            user.touch()


def _label(check: CheckObject, users: Sequence[DocumentObject]) -> None:
    """Puts the verdict in a check's label, unless an expression uses it: rewriting that would add a step to undo."""
    verdict = verdict_of(check)
    label = VERDICT.sub("", check.Label)
    uses = [escape(f"<<{text}>>") for text in (label, check.Label)]
    if not any(use in user.Content for user in users for use in uses):
        label = f"{label}: {verdict}"
    if check.Label.rstrip("0123456789") != label.rstrip("0123456789"):  # FreeCAD numbers equal labels
        with internal_change():
            check.Label = label
    properties.assign(check, "Label2", "" if label.endswith(verdict) else verdict)
