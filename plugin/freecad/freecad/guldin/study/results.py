"""A study's answer, and what its items show of it."""

from __future__ import annotations

import json
import math
import re
from typing import Any, Sequence
from xml.sax.saxutils import escape

import FreeCAD

from .. import calls
from ..objects import base, properties
from ..process import Json
from .composing import Composed
from .fields import form_of, upkeep

# The kind of the engine's declarations, where it is not the table's name.
DECLARED_AS = {"support": "force", "joint": "force", "load": "force", "points": "point", "frame": "member"}
VERDICT = re.compile(r": (passes|FAILS|no result|not current)( \([^()]*\))?\d*$")
BASES = ("length", "mass", "force", "angle")


def answer_of(study: Any) -> Json:
    """The last answer of `run`, also after reopening: its results, `document` with figures, `marks` and `warnings`.

    It is in the preferences' `units`, and in the plane's own axes if it has `plane`; but marks are always in mm and in
    the model's coordinates. A study that is broken has only `marks`, of what is built so far, and `error`.
    `objects.base.is_current` tells whether the answer still holds.
    """
    return dict(json.loads(study.Answer or "{}"))


def item_at(study: Any, path: str) -> Any:
    """The item that a mark's or a result's path belongs to, or None."""
    table, name, *_ = [*path.split("."), ""]
    for item in study.Items:
        if item.ItemName == name and table in (item.Table, "weight" * (item.Table in ("body", "member"))):
            return item
    frames = (item for item in study.Items if item.Table == "frame" and table in ("member", "points", "weight"))
    return next((item for item in frames if re.fullmatch(re.escape(item.ItemName) + r"_[EV][\d_]+", name)), None)


def path_of(item: Any) -> str:
    """As checks name its results: `support.wall`."""
    return f"{'point' if item.Table == 'points' else item.Table}.{item.ItemName}"


def show(item: Any, answer: Json, composed: Composed) -> None:
    before = _shown(item)
    table, name = path_of(item).split(".")
    if table == "frame":
        values, dimensions = _of_frame(answer, list(composed.reading.frames.members[name]))
    else:
        values, dimensions = _in_own_units(answer, table, name)
    if table == "check":
        _show_check(item, values, dimensions)
    else:
        _show_numbers(item, composed.plane.results(values) if composed.plane else values, dimensions)
    own = re.compile(rf"{table}\.{name}[.:]")
    properties.assign(item, "Warnings", [one["message"] for one in answer["warnings"] if own.match(one["message"])])
    properties.assign(item, "Status", base.CURRENT)
    _finish(item, before)


def withdraw(item: Any, status: str, keep_values: bool = False) -> None:
    before = _shown(item)
    if not keep_values:
        properties.clear_results(item)
        properties.assign(item, "Warnings", [])
        if item.Table == "check":
            properties.assign(item, "Passed", False)
            _show_circumstances(item, {})
    properties.assign(item, "Status", status)
    _finish(item, before)


def add_check_results(item: Any) -> None:
    for kind, name, tip in (("Bool", "Passed", "Whether it holds; false also while that is not known"),
                            ("Quantity", "Value", "The side of the comparison with the results"),
                            ("Quantity", "Limit", "The other side"),
                            ("Quantity", "Reserve", "How far the value is on the right side of the limit"),
                            ("Float", "Margin", "The reserve over the limit: 0.2 is 20 % to spare")):
        properties.add(item, "App::Property" + kind, name, "Results", tip, output=True)
    for kind, name in (("Map", properties.UNITS), ("StringList", properties.RESULTS)):
        properties.add(item, "App::Property" + kind, name, "Guldin", "", output=True, hidden=True)
    setattr(item, properties.RESULTS, ["Value", "Limit", "Reserve", "Margin"])
    properties.clear_results(item)


def verdict_of(check: Any) -> str:
    """`passes (+41 %)`, `FAILS (-8 %)`, `FAILS (unknown)`, `FAILS (in doubt)`, `no result` or `not current`."""
    if check.Status != base.CURRENT:
        return "no result" if math.isnan(check.Value) else "not current"
    if math.isnan(check.Value):
        return "FAILS (unknown)"
    if getattr(check, "Reason", "") and not float(check.Reserve) < 0:
        return "FAILS (in doubt)"
    percent = 100 * check.Margin
    margin = f" ({percent:+.{0 if abs(percent) >= 10 or not percent else 1}f} %)" if math.isfinite(percent) else ""
    return ("passes" if check.Passed else "FAILS") + margin


def _in_own_units(answer: Json, table: str, name: str) -> tuple[Json, Json]:
    """In mm, N and kg."""
    found = answer.get(table, {}).get(name)
    values = dict(found) if isinstance(found, dict) else {}
    dimensions = answer["dimensions"].get(table, {}).get(name, {})
    # An unknown result has no dimension. A null that has one is a factor that nothing limits.
    values.update({key: math.inf if values[key] is None else values[key] * dimension["size"]
                   for key, dimension in dimensions.items()})
    return values, dimensions


def _of_frame(answer: Json, names: Sequence[str]) -> tuple[Json, Json]:
    """The extremes of its members, each unknown if one member's is."""
    members = [_in_own_units(answer, "member", name)[0] for name in names]

    def extreme(key: str) -> float | None:
        # A bar without weight has one axial force, which is both its extremes.
        found = [one.get(key, one.get("axial") if key.startswith("axial_") else None) for one in members]
        known = [float(one) for one in found if one is not None]
        return (max if key.endswith("_max") else min)(known) if len(known) == len(found) else None

    keys = [key for key in members[0] if key.endswith(("_max", "_min"))]
    values = {key: extreme(key) for key in (*keys, "axial_max", "axial_min", "safety_factor", "buckling_factor")}
    force = {"length": 0, "mass": 0, "force": 1, "angle": 0}
    return values, {"axial_max": force, "axial_min": force}


def _show_numbers(item: Any, values: Json, dimensions: Json) -> None:
    if not values:
        return properties.clear_results(item)
    declared = {key: {"name": key, "dimension": dimension, "meaning": f"{path_of(item)}.{key}"}
                for key, dimension in dimensions.items() if _fits(dimension)}
    declared.update({one["name"]: one for one in calls.quantities(DECLARED_AS.get(item.Table, item.Table))})
    # A result with the name of an input, such as a load's magnitude, is `Result_magnitude`.
    inputs = {field.name for field in form_of(item).fields}
    names = {key: "result_" * (properties.result_name(key) in inputs) + key for key in declared}
    properties.set_results(item, [{**one, "name": names[key], "group": "Results"} for key, one in declared.items()],
                           {names[key]: value for key, value in values.items() if key in names})


def _show_check(item: Any, values: Json, dimensions: Json) -> None:
    properties.assign(item, "Passed", values["passed"])
    _show_circumstances(item, values)
    dimension = dimensions.get("value", {})
    fits = bool(dimension) and _fits(dimension)
    if fits:
        length, mass, force, angle = (int(dimension[one]) for one in BASES)
        unit = f"{length + force} {mass + force} {-2 * force} 0 0 0 0 {angle}"
        properties.assign(item, properties.UNITS, dict.fromkeys(("Value", "Limit", "Reserve"), unit))
        properties.restore_units(item)
    for key in ("value", "limit", "reserve", "margin"):
        old, number = getattr(item, key.capitalize()), values[key]
        if key != "margin":
            number = number * 1000.0 ** dimension["force"] if fits and number is not None else None
        number = math.nan if number is None else float(number)
        if repr(float(old)) != repr(number):
            setattr(item, key.capitalize(), number if key == "margin" else FreeCAD.Units.Quantity(number, old.Unit))


def _show_circumstances(check: Any, values: Json) -> None:
    for name, tip in (("Governing", "The worst combination, whose figures are shown"),
                      ("Reason", "Why it fails whatever its value: which result is unknown or in doubt")):
        properties.add(check, "App::PropertyString", name, "Results", tip, output=True)
        properties.assign(check, name, values.get(name.lower()) or "")


def _fits(dimension: Json) -> bool:
    """FreeCAD's exponents are whole, and overflow at 8."""
    length, mass, force, angle = (dimension[one] for one in BASES)
    return all(one % 1 == 0 and abs(one) < 8 for one in (force, length + force, mass + force, 2 * force, angle))


def _shown(item: Any) -> str:
    return repr([float(getattr(item, name, 0)) for name in ("Passed", *getattr(item, properties.RESULTS, []))])


def _finish(item: Any, before: str) -> None:
    users = [user for user in item.InList if user.ExpressionEngine or user.isDerivedFrom("Spreadsheet::Sheet")]
    if item.Table == "check":
        _label(item, users)
    # An item comes before its study, and so may what uses its results. FreeCAD gives those a second pass.
    if _shown(item) != before:
        for user in users:
            user.touch()


def _label(check: Any, users: Sequence[Any]) -> None:
    """A label that expressions use stays plain: rewriting those would be a step to undo."""
    verdict = verdict_of(check)
    label = VERDICT.sub("", check.Label)
    uses = [escape(f"<<{text}>>") for text in (label, check.Label)]
    if not any(use in user.Content for user in users for use in uses):
        label = f"{label}: {verdict}"
    if check.Label.rstrip("0123456789") != label.rstrip("0123456789"):  # FreeCAD numbers equal labels
        with upkeep():
            check.Label = label
    properties.assign(check, "Label2", "" if label.endswith(verdict) else verdict)
