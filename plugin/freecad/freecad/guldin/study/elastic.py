"""A study's elastic bodies: the properties that ask for them, and those that keep their results."""

from __future__ import annotations

import re
from typing import NamedTuple, Sequence

from .. import calls, quantities
from ..messages import Result, topic
from ..objects import properties
from .entries import Entry
from .forms import forms
from .model import Model
from .tree import StudyObject

WHEN_LOADED, WHEN_NEEDED, ALWAYS, NEVER = CHOICES = ["Once held and loaded", "For cuts and probes", "Always", "Never"]
USUAL_TOLERANCE = 0.02  # the engine's
READS_ELASTIC = re.compile(r"\belastic\.", re.IGNORECASE)


class Fields(NamedTuple):
    """What the 3D view needs to show the stresses. The study keeps each in a hidden property of `STORED_AS`."""

    surfaces: str = ""  # packed; empty if nothing is elastic
    parts: Sequence[str] = ()  # that they stand for, each as the name of a top-level object and a path: "Part.Body."


STORED_AS = {"Fields": "String", "FieldParts": "StringList"}


def add_settings(study: StudyObject, choice: str) -> None:
    properties.add(study, "App::PropertyEnumeration", "Elastic", "Study",
                   "When the modelled bodies are elastic solids. With Never, a cut gives beam theory's stresses alone")
    properties.add(study, "App::PropertyFloat", "ElasticTolerance", "Study",
                   "The relative error of true stresses: 0.02 is 2 %")
    setattr(study, "Elastic", CHOICES)
    study.Elastic, study.ElasticTolerance = choice, USUAL_TOLERANCE


def add_missing_settings(study: StudyObject) -> None:
    """A study that was saved without them has beam theory's results, and keeps that theory. Others keep their choice.
    """
    was_touched = "Touched" in study.State
    if "Elastic" not in study.PropertiesList:
        add_settings(study, NEVER)
    elif study.getEnumerationsOfProperty("Elastic") != CHOICES and (choice := study.Elastic) in CHOICES:
        setattr(study, "Elastic", CHOICES)
        study.Elastic = choice
    if not was_touched:
        study.purgeTouched()


def keys_of(study: StudyObject, entries: Sequence[Entry]) -> dict[str, str]:
    """The key `elastic` as TOML, unless a study with these entries does without it."""
    tables = {entry.table for entry in entries}
    is_needed = bool(tables & {"cut", "probe"}) or any(
        READS_ELASTIC.search(entry.text(key)) for entry in entries for key in forms()[entry.table].expression_keys)
    if study.Elastic == NEVER:
        return {"elastic": "false"} if is_needed else {}
    is_ready = tables >= {"support", "load"} and any(entry.text("kind") == "modelled" for entry in entries)
    is_asked = study.Elastic == ALWAYS or (study.Elastic == WHEN_LOADED and is_ready)
    if study.ElasticTolerance != USUAL_TOLERANCE and (is_needed or is_asked):
        return {"elastic": f"{{ tolerance = {study.ElasticTolerance!r} }}"}
    return {"elastic": "true"} if is_asked else {}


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


def parts_of(model: Model) -> dict[str, list[str]]:
    """The uses of each product, as `Fields.parts` names them."""
    return {product.name: [f"{pick.top.Name}.{pick.path}" for pick in product.picks] for product in model.products}


def solved_fields(surfaces: str, answer: Result, parts: dict[str, list[str]]) -> Fields:
    """A part that has only a mass is not among the elastic ones, and has no surface."""
    solved = topic(answer, "elastic").get("parts") or {}
    return Fields(surfaces, [use for name in solved for use in parts[name]]) if surfaces else Fields()


def store_fields(study: StudyObject, fields: Fields) -> None:
    for (name, kind), value in zip(STORED_AS.items(), (fields.surfaces, list(fields.parts))):
        if value:
            properties.add(study, "App::Property" + kind, name, "Results", "For the stresses in the 3D view",
                           output=True, hidden=True)
        if hasattr(study, name):
            properties.assign(study, name, value)


def stored_fields(study: StudyObject) -> Fields:
    return Fields(*(getattr(study, name) for name in STORED_AS)) if getattr(study, "Fields", "") else Fields()
