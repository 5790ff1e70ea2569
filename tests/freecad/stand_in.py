"""Makes the engine seem to have a table that the workbench has never heard of.

[gauge.NAME] has one key, `is`, an expression, and one result, `value`. The real engine evaluates it as a check.
"""

import copy
from unittest import mock

from freecad.guldin import calls
from freecad.guldin.study.forms import forms

NUMBER = {"name": "number", "length": 0, "mass": 0, "force": 0, "angle": 0}
FORM = {"table": "gauge", "title": "Gauge", "help": "Shows the value of an expression.", "fields": [
    {"key": "is", "label": "Is", "kind": "expression", "help": "The expression.", "dimension": NUMBER,
     "placeholder": "", "choices": [], "words": [], "least": 0, "most": None, "shown_by": None, "shown_for": [],
     "advanced": False}]}
RESULT = {"name": "value", "symbol": "value", "dimension": NUMBER, "meaning": "what it comes to", "group": ""}
PREFIX = "gauge_"


def as_check(edit):
    if edit.get("table") != "gauge":
        return edit
    text = edit["values"].get("is", "0")
    return {"table": "check", "name": PREFIX + edit["name"], "values": {"that": f"{text} >= {text}"}}


def call(method, params, real=calls.call):
    if method == "forms":
        return {"forms": [*real(method, params)["forms"], FORM]}
    if method == "quantities" and params["kind"] == "gauge":
        return {"quantities": [RESULT]}
    if method == "edit":
        return real(method, {"edits": list(map(as_check, params["edits"]))})
    answer = copy.deepcopy(real(method, params))
    for tables in (answer, answer.get("dimensions", {})) if method == "run" else ():
        for name in [name for name in tables.get("check", {}) if name.startswith(PREFIX)]:
            tables.setdefault("gauge", {})[name[len(PREFIX):]] = {"value": tables["check"].pop(name)["value"]}
    return answer


def install(test):
    patch = mock.patch.object(calls, "call", call)
    patch.start()
    test.addCleanup(patch.stop)
    test.addCleanup(forms.cache_clear)
    forms.cache_clear()
