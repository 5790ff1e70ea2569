"""A study's reports, and the study itself as files that `guldin run` solves to the same numbers."""

from __future__ import annotations

import hashlib
import os
import tempfile
from pathlib import Path
from typing import Callable

from .. import calls, quantities, settings, title_block
from ..errors import Refusal
from ..messages import Json, Result, topic
from ..objects.status import State, Status, state_of
from .composing import Composed, compose
from .elastic import USUAL_TOLERANCE
from .forms import forms
from .tree import StudyObject, is_solved

SAME = 1e-6  # of the greatest result of the same dimension
# A cut's stresses are refined to 1e-3, and its place is any of those that are equally bad.
SAME_STRESS = 2e-3
# Two meshes of one elastic body each meet the tolerance, and so may differ by twice that.
SAME_ELASTIC = 2
OF_CUTS = ("von_mises_max", "safety_factor")
# The first line of an exported study. By its checksum of the rest, a study that was edited since is someone's work.
HEAD = "# Exported by Guldin from FreeCAD. Checksum {}\n"

Run = Callable[[str, Json], Result]  # calls the engine to solve


def export_report(study: StudyObject, path: str | os.PathLike[str], force: bool = False, **options: object) -> None:
    """In the format of the path's ending. Options, such as `paper` or `units`, come before the preferences.

    A drawing or a table that Guldin did not write is replaced only with `force`.
    """
    write_report(calls.run, study, path, force, options)


def write_report(run: Run, study: StudyObject, path: str | os.PathLike[str], force: bool, options: Json) -> None:
    composed = _composed(study)
    given = {name.replace("_", "-"): value for name, value in options.items()}
    run("run", {"study": composed.text(), **composed.model, **settings.display_options(),
                **title_block.report_options(study.Document), **given,
                "output": os.path.abspath(path), "force": force or None})


def export_study(study: StudyObject, path: str | os.PathLike[str], force: bool = False) -> list[str]:
    """Writes NAME.toml, and NAME.step beside it if the study has parts; returns their paths.

    They are run before they replace any file, and refused if they give other numbers. A study or a model that Guldin
    did not write is replaced only with `force`.
    """
    return write_study(calls.run, study, path, force)


def write_study(run: Run, study: StudyObject, path: str | os.PathLike[str], force: bool) -> list[str]:
    composed = _composed(study)
    *models, target = files = _files_of(composed, path)

    def near_point(kind: str, number: int) -> list[float]:
        return list(calls.describe({**composed.model, kind: number})["near"])

    text = composed.text(models[0].name if models else "", near_point).encode()
    try:
        destination = target.resolve()
        with tempfile.TemporaryDirectory(prefix=".guldin-", dir=destination.parent) as folder:
            trial = Path(folder, target.name)
            trial.write_bytes(_head_of(text) + text)
            for model in models:
                calls.call("write_step", {**composed.model, "output": str(Path(folder, model.name))})
            _verify(run, composed, study.ElasticTolerance, trial)
            _check_replaceable(destination, force)
            # The engine knows its own models, and refuses to replace another.
            for model in models:
                calls.call("write_step", {**composed.model, "output": str(model), "force": force or None})
            os.replace(trial, destination)
    except OSError as error:
        raise Refusal("cannot-write", f"{target} cannot be written: {error.strerror}.") from None
    return [str(file) for file in files]


def files_of(study: StudyObject, path: str | os.PathLike[str]) -> list[Path]:
    """The files that `export_study` would write."""
    return _files_of(_composed(study), path)


def _files_of(composed: Composed, path: str | os.PathLike[str]) -> list[Path]:
    target = Path(os.path.abspath(path))
    if target.suffix.lower() != ".toml":
        raise Refusal("file-format", f"{target.name}: a study's file ends in .toml.")
    return [target.with_suffix(".step"), target] if composed.model else [target]


def _head_of(text: bytes) -> bytes:
    return HEAD.format(hashlib.sha256(text).hexdigest()[:16]).encode()


def _check_replaceable(study_file: Path, force: bool) -> None:
    if not study_file.exists():
        return
    if not study_file.is_file():
        raise Refusal("cannot-write", f"{study_file} is a folder, or no ordinary file.")
    head, line_end, text = study_file.read_bytes().partition(b"\n")
    if not force and head + line_end != _head_of(text):
        raise Refusal("cannot-write", f"{study_file} exists, and Guldin did not write it as it is. Choose another "
                                      "name, or replace it with force=True.")


def _composed(study: StudyObject) -> Composed:
    if not is_solved(study):
        reason = Status.of(study) if state_of(study) is State.BROKEN else "Recompute the document."
        raise Refusal("not-current", f"{study.Label} has no current results. {reason}")
    if broken := [item for item in study.Items if state_of(item) is State.BROKEN]:
        raise Refusal("not-current", f"{broken[0].ItemName} has no result. {Status.of(broken[0])}")
    return compose(study)


def _verify(run: Run, composed: Composed, tolerance: float, file: Path) -> None:
    expected = run("run", {"study": composed.text(), **composed.model, "include": ["dimensions"]})
    try:
        found = run("run", {"file": str(file)})
    except Refusal as refusal:
        cause = str(refusal).replace(str(file.parent) + os.sep, "")
        raise Refusal("export-differs", f"Nothing was exported, as the files would be refused: {cause}") from None
    if difference := first_difference(expected, found, tolerance):
        raise Refusal("export-differs", f"Nothing was exported, as the files would give {difference}.")


def first_difference(expected: Result, found: Result, tolerance: float = USUAL_TOLERANCE) -> str:
    """Describes the first result that differs. Empty if none does.

    `expected` must have `dimensions`, and `tolerance` is that of its elastic bodies.
    """
    numbers = [(table, name, key, quantities.exponents(dimension), topic(expected, table)[name][key])
               for table, items in expected["dimensions"].items() if table not in ("section", "elastic")
               for name, keys in items.items() for key, dimension in keys.items()
               if topic(expected, table)[name][key] is not None]
    scales: dict[tuple[float, ...], float] = {}
    for table, _, _, dimension, value in numbers:
        if table != "material":
            scales[dimension] = max(scales.get(dimension, 0), abs(value))
    # Where all moments vanish, their round-off is that of the forces times the model's size.
    box = topic(expected, "model").get("box") or {"min": [0], "max": [0]}
    reach = max(abs(float(one)) for one in box["min"] + box["max"])
    force, moment = (0, 0, 1, 0), (1, 0, 1, 0)
    scales[moment] = max(scales.get(moment, 0), scales.get(force, 0) * reach)
    angle = (0, 0, 0, 1)
    scales[angle] = max(scales.get(angle, 0), 1)  # a level body's tilt is round-off
    derived = {"cut", "parameters", *(form.table for form in forms().values() if form.expression_keys)}
    elastic = topic(expected, "elastic")
    depends_on_mesh = bool(elastic) and topic(expected, "statics").get("status") != "determinate"
    for table, name, key, dimension, value in numbers:
        if key.endswith("_at") or (table == "cut" and key not in OF_CUTS) or (table == "check" and key != "value"):
            continue
        other = topic(found, table).get(name, {}).get(key)
        slack = SAME * scales.get(dimension, abs(value))
        if topic(expected, "cut") and table in derived:
            slack += SAME_STRESS * abs(value)
        if elastic and table in derived:
            slack += SAME_ELASTIC * tolerance * abs(value)
        elif table == "probe":
            peers = (abs(one[4]) for one in numbers if (one[0], one[1], one[3]) == (table, name, dimension))
            slack += SAME_ELASTIC * tolerance * max(peers)
        elif depends_on_mesh and table not in ("load", "material"):
            slack += SAME_ELASTIC * tolerance * scales.get(dimension, 0)
        if other is None or abs(other - value) > slack:
            return f"the {key.replace('_', ' ')} of the {table} {name} as {other} rather than {value}"
    stress, other = (topic(answer, "elastic").get("von_mises_max") or 0 for answer in (expected, found))
    if abs(other - stress) > SAME_ELASTIC * tolerance * stress:
        return f"the greatest true stress as {other} rather than {stress}"
    for name, check in expected.get("check", {}).items():
        if found["check"][name]["passed"] != check["passed"]:
            return f"another verdict on the check {name}"
    statuses = [topic(answer, "statics").get("status") for answer in (found, expected)]
    return "" if statuses[0] == statuses[1] else "the status {} rather than {}".format(*statuses)
