"""A study's elastic bodies: the properties that ask for them, and those that show their results."""

from __future__ import annotations

from typing import Collection

from .. import calls, quantities
from ..messages import Result, topic
from ..objects import properties
from .tree import StudyObject

WHEN_NEEDED, ALWAYS, NEVER = CHOICES = ["For cuts and probes", "Always", "Never"]
USUAL_TOLERANCE = 0.02  # the engine's


def add_settings(study: StudyObject, choice: str) -> None:
    properties.add(study, "App::PropertyEnumeration", "Elastic", "Study",
                   "When the modelled bodies are elastic solids. With Never, a cut gives beam theory's stresses alone")
    properties.add(study, "App::PropertyFloat", "ElasticTolerance", "Study",
                   "The relative error of true stresses: 0.02 is 2 %")
    setattr(study, "Elastic", CHOICES)
    study.Elastic, study.ElasticTolerance = choice, USUAL_TOLERANCE


def add_missing_settings(study: StudyObject) -> None:
    """A study that was saved without them has beam theory's results, and keeps that theory."""
    if "Elastic" not in study.PropertiesList:
        was_touched = "Touched" in study.State
        add_settings(study, NEVER)
        if not was_touched:
            study.purgeTouched()


def keys_of(study: StudyObject, tables: Collection[str]) -> dict[str, str]:
    """The key `elastic` as TOML, unless a study with these tables does without it."""
    is_needed = "cut" in tables or "probe" in tables
    if study.Elastic == NEVER:
        return {"elastic": "false"} if is_needed else {}
    if study.ElasticTolerance != USUAL_TOLERANCE and (is_needed or study.Elastic == ALWAYS):
        return {"elastic": f"{{ tolerance = {study.ElasticTolerance!r} }}"}
    return {"elastic": "true"} if study.Elastic == ALWAYS else {}


def show(study: StudyObject, answer: Result) -> None:
    """The extremes of all elastic bodies, under all loads together."""
    found = topic(answer, "elastic")
    declared = [spec for spec in calls.quantities("elastic") if spec["name"] in found] if found else []
    values = {spec["name"]: quantities.from_units(found[spec["name"]], spec["dimension"], answer["units"])
              for spec in declared}
    if declared:
        properties.set_results(study, declared, values)
    else:
        properties.clear_results(study)
