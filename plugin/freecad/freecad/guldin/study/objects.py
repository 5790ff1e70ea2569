"""The proxies of a study and of its items.

A study depends on its items, and those on the model. It solves when it is recomputed, and writes each item's results
to that item, so that no item depends on it and a check can be shown in the very spreadsheet that drives the model.
"""

from __future__ import annotations

import json
from typing import Any, Sequence

import FreeCAD

from ..errors import GuldinError, Refusal
from ..objects import base, properties
from ..process import Json
from . import fields, results
from .composing import compose
from .reading import ItemRefusal, field_values
from .solving import solve

IN_NO_STUDY = base.NOT_CURRENT + "it is in no study."


def study_of(item: Any) -> Any:
    """None for an item that has been taken out of its study."""
    return next((user for user in item.InList if base.guldin_type(user) == Study.TYPE and item in user.Items), None)


def items_of(study: Any, table: str = "") -> list[Any]:
    items = [item for item in study.Items if item is not None]  # while a step is undone, some may be gone
    return [item for item in items if base.guldin_type(item) == StudyItem.TYPE and table in ("", item.Table)]


class Study(base.GuldinObject):
    TYPE = "Study"
    RESULTS_VERSION = 1
    USES_MATERIALS = True

    def add_properties(self, obj: Any) -> None:
        for kind, name, tip in (("LinkListGlobal", "Items", "Its bodies, supports, loads, checks and so on"),
                                ("Bool", "Gravity", "Whether bodies, members and masses have weight"),
                                ("Vector", "GravityDirection", "Which way is down"),
                                ("LinkGlobal", "ShownCombination", "The combination that the 3D view shows")):
            properties.add(obj, "App::Property" + kind, name, "Study", tip)
        for kind, name, tip in (("Bool", "Passed", "Whether it is in equilibrium, and all checks pass"),
                                ("String", "Diagnosis", "Whether and how the structure holds"),
                                ("String", "Answer", "The engine's last answer, as JSON")):
            properties.add(obj, "App::Property" + kind, name, "Results", tip, output=True, hidden=name == "Answer")
        obj.Gravity = True
        obj.GravityDirection = FreeCAD.Vector(0, 0, -1)

    def onBeforeChange(self, obj: Any, name: str) -> None:
        """A check depends on nothing, and would keep its verdict when it is taken out or its study is deleted."""
        if name == "Items" and not obj.Document.Restoring:
            for item in items_of(obj):
                item.touch()

    def compute(self, obj: Any) -> Sequence[Json]:
        try:
            composed = compose(obj)
            answer = solve(obj, composed)
        except Refusal as refusal:
            if refusal.code != "empty-study":
                raise
            self._fail(obj, refusal)
            return [{"message": "There is nothing to solve yet. Add supports and loads."}]
        for item in items_of(obj):
            if fault := composed.reading.fault_of(item):
                results.withdraw(item, base.BROKEN + fault)
            else:
                results.show(item, answer, composed)
        # The verdict is bad where a check fails, or the structure moves, buckles or rolls over in any combination.
        properties.assign(obj, "Passed", answer["verdict"]["tone"] != "bad")
        properties.assign(obj, "Diagnosis", answer.get("statics", {}).get("words", ""))
        properties.assign(obj, "Answer", json.dumps(answer, separators=(",", ":")))
        return list(answer["warnings"])

    def execute(self, obj: Any) -> None:
        try:
            super().execute(obj)
        except RuntimeError as error:
            if isinstance(error.__context__, Refusal):
                self._fail(obj, error.__context__)
            elif obj.Status.startswith(base.NOT_CURRENT) and not self.is_newer(obj):
                for item in self._own_items(obj):
                    results.withdraw(item, obj.Status, keep_values=True)
            raise

    def mark_outdated(self, obj: Any, reason: str) -> None:
        super().mark_outdated(obj, reason)
        for item in self._own_items(obj):
            if item.Status == base.CURRENT:
                results.withdraw(item, obj.Status, keep_values=True)

    def clear(self, obj: Any) -> None:
        for name, nothing in (("Passed", False), ("Diagnosis", ""), ("Answer", "")):
            properties.assign(obj, name, nothing)
        for item in self._own_items(obj):
            is_broken = "Invalid" in item.State and item.Status.startswith(base.BROKEN)
            results.withdraw(item, item.Status if is_broken else base.NOT_CURRENT + "its study is not solved.")

    def _fail(self, obj: Any, refusal: Refusal) -> None:
        self.clear(obj)
        obj.Answer = json.dumps({"marks": refusal.data.get("marks", []),
                                 "error": {"code": refusal.code, "message": str(refusal)}})
        if isinstance(refusal, ItemRefusal):
            refusal.item.Status = base.BROKEN + refusal.cause

    def _own_items(self, obj: Any) -> list[Any]:
        return [item for item in items_of(obj) if item.FormatVersion <= StudyItem.FORMAT_VERSION]


class StudyItem(base.GuldinObject):
    """One table of a study. `Table` says which, and its form gives the other properties."""

    TYPE = "StudyItem"

    def add_properties(self, obj: Any) -> None:
        properties.add(obj, "App::PropertyString", "Table", "Guldin", "The sort of item", output=True)
        properties.add(obj, "App::PropertyStringList", "Given", "Guldin", "The inputs that are set", hidden=True)
        properties.add(obj, "App::PropertyString", "ItemName", "Guldin", "Its name in checks, whatever its label")

    def onChanged(self, obj: Any, name: str) -> None:
        if name != "Given" and "Given" in obj.PropertiesList:
            fields.note_change(obj, name)

    def onDocumentRestored(self, obj: Any) -> None:
        with fields.upkeep():
            super().onDocumentRestored(obj)

    def after_recompute(self, obj: Any) -> None:
        if obj.Status == base.CURRENT and study_of(obj) is None:
            results.withdraw(obj, IN_NO_STUDY)  # a pasted copy, with the results of its original

    def compute(self, obj: Any) -> Sequence[Json]:
        """Only finds the item's own faults. Its study tells of a missing engine."""
        try:
            fields.add_fields(obj)
            fields.show_given(obj)
        except GuldinError as error:
            if error.code != "engine-missing":
                raise
        else:
            field_values(obj)
        return []

    def execute(self, obj: Any) -> None:
        with fields.upkeep():
            super().execute(obj)
        if study_of(obj) is None:
            results.withdraw(obj, IN_NO_STUDY)
        else:
            obj.Status = base.NOT_CURRENT + "its study is not solved."

    def mark_broken(self, obj: Any, reason: str) -> None:
        """FreeCAD does not recompute what depends on a failed object, so the study is told here."""
        study = study_of(obj)
        if study is not None and not study.Proxy.is_newer(study):
            study.Proxy.mark_broken(study, f"{obj.ItemName}: {reason}")
        results.withdraw(obj, base.BROKEN + reason)
