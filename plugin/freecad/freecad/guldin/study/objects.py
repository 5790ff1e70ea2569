"""The proxies of a study and of its items. Documents store the names of this module and its classes.

A study depends on its items, and those on the model. It solves when it is recomputed, and writes each item's results
to that item. So no item depends on the study, and the spreadsheet that drives the model can also show a check.
"""

from __future__ import annotations

import json
from typing import Iterable, Sequence

from FreeCAD import Vector

from ..errors import GuldinError, Refusal
from ..messages import Result, WarningJson, topic
from ..objects import base, fingerprint, properties, status
from ..objects.fingerprint import Input
from ..objects.status import State, Status, state_of
from . import elastic, fields, results, tree
from .composing import compose
from .reader import ItemRefusal, field_values
from .solving import Unfinished, solve
from .tree import ItemObject, StudyObject, items_of, studies_of

NOT_SOLVED = status.not_current("its study is not solved.")


class Study(base.GuldinObject[StudyObject]):
    TYPE = tree.STUDY

    def add_properties(self, obj: StudyObject) -> None:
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
        obj.GravityDirection = Vector(0, 0, -1)
        elastic.add_settings(obj, elastic.WHEN_LOADED)

    def onDocumentRestored(self, obj: StudyObject) -> None:
        if not base.is_newer(obj):
            elastic.add_missing_settings(obj)
        super().onDocumentRestored(obj)

    def external_inputs(self, obj: StudyObject) -> Iterable[Input]:
        return fingerprint.results_version(), fingerprint.default_material()

    def model_inputs(self, obj: StudyObject) -> Iterable[Input]:
        return fingerprint.other_documents(obj)

    def mustExecute(self, obj: StudyObject) -> bool:
        """A script's recompute thus waits for a solve that the user's has begun."""
        return super().mustExecute(obj) or (Status.of(obj) == status.UNFINISHED and not obj.Document.Restoring)

    def refresh(self, obj: StudyObject) -> None:
        """An unfinished study keeps no result, since a spreadsheet would take that as current."""
        try:
            super().refresh(obj)
        except Unfinished:
            self._clear_own(obj)
            properties.assign(obj, "Warnings", [])
            status.UNFINISHED.store(obj)
            for item in _editable_items(obj):
                results.withdraw(item, status.UNFINISHED)

    def compute(self, obj: StudyObject) -> Sequence[WarningJson]:
        try:
            composed = compose(obj)
            answer, surfaces = solve(obj, composed)
        except Refusal as refusal:
            if refusal.code != "empty-study":
                raise
            self.clear(obj)
            _show_refusal(obj, refusal)
            return [{"message": "There is nothing to solve yet. Add supports and loads."}]
        for item in items_of(obj):
            if fault := composed.reader.fault_of(item):
                results.withdraw(item, status.broken(fault))
            else:
                results.show(item, answer, composed)
        elastic.show(obj, answer)
        elastic.store_fields(obj, elastic.solved_fields(surfaces, answer, elastic.parts_of(composed.reader.model)))
        # The verdict is bad where a check fails, or the structure moves, buckles or rolls over in any combination.
        properties.assign(obj, "Passed", answer["verdict"]["tone"] != "bad")
        properties.assign(obj, "Diagnosis", topic(answer, "statics").get("words", ""))
        properties.assign(obj, "Answer", json.dumps(answer, separators=(",", ":")))
        return answer["warnings"]

    def fail(self, obj: StudyObject, error: GuldinError) -> None:
        super().fail(obj, error)
        if isinstance(error, Refusal):
            _show_refusal(obj, error)
        elif state_of(obj) is State.NOT_CURRENT:
            for item in _editable_items(obj):
                results.withdraw(item, Status.of(obj), keep_values=True)

    def mark_not_current(self, obj: StudyObject, reason: str) -> None:
        super().mark_not_current(obj, reason)
        for item in _editable_items(obj):
            if state_of(item) is State.CURRENT:
                results.withdraw(item, Status.of(obj), keep_values=True)

    def clear(self, obj: StudyObject) -> None:
        self._clear_own(obj)
        for item in _editable_items(obj):
            has_own_fault = "Invalid" in item.State and state_of(item) is State.BROKEN
            results.withdraw(item, Status.of(item) if has_own_fault else NOT_SOLVED)

    def _clear_own(self, obj: StudyObject) -> None:
        super().clear(obj)
        for name, nothing in (("Passed", False), ("Diagnosis", ""), ("Answer", "")):
            properties.assign(obj, name, nothing)
        elastic.store_fields(obj, elastic.Fields())


class StudyItem(base.GuldinObject[ItemObject]):
    """One table of a study. `Table` says which, and its form gives the other properties."""

    TYPE = tree.ITEM

    def add_properties(self, obj: ItemObject) -> None:
        properties.add(obj, "App::PropertyString", "Table", "Guldin", "The sort of item", output=True)
        properties.add(obj, "App::PropertyStringList", "Given", "Guldin", "The inputs that are set", hidden=True)
        properties.add(obj, "App::PropertyString", "ItemName", "Guldin", "Its name in checks, whatever its label")

    def model_inputs(self, obj: ItemObject) -> Iterable[Input]:
        # A check depends on nothing, and would keep its verdict when it is copied or its study is deleted.
        yield Input("study", " ".join(study.Name for study in studies_of(obj)), "it has changed its study")
        yield from fingerprint.picked_parts(obj)

    def onChanged(self, obj: ItemObject, name: str) -> None:
        if name != "Given" and "Given" in obj.PropertiesList:
            fields.note_change(obj, name)

    def onDocumentRestored(self, obj: ItemObject) -> None:
        with fields.internal_change():
            super().onDocumentRestored(obj)

    def compute(self, obj: ItemObject) -> Sequence[WarningJson]:
        """Only finds the item's own faults. Its study reports a missing engine."""
        try:
            fields.add_fields(obj)
            fields.show_given(obj)
        except GuldinError as error:
            if error.code != "engine-missing":
                raise
        else:
            field_values(obj)
        return []

    def execute(self, obj: ItemObject) -> None:
        with fields.internal_change():
            super().execute(obj)
        if studies_of(obj):
            NOT_SOLVED.store(obj)
        else:
            results.withdraw(obj, status.not_current("it is in no study."))

    def mark_not_current(self, obj: ItemObject, reason: str) -> None:
        results.withdraw(obj, status.not_current(reason), keep_values=True)

    def mark_broken(self, obj: ItemObject, reason: str) -> None:
        """FreeCAD does not recompute what depends on a failed object, so the study is marked here."""
        for study in studies_of(obj):
            if not base.is_newer(study):
                study.Proxy.mark_broken(study, f"{obj.ItemName}: {reason}")
        results.withdraw(obj, status.broken(reason))


def _editable_items(study: StudyObject) -> list[ItemObject]:
    return [item for item in items_of(study) if not base.is_newer(item)]


def _show_refusal(study: StudyObject, refusal: Refusal) -> None:
    answer: Result = {"marks": refusal.data.get("marks", []), "error": {"code": refusal.code, "message": str(refusal)}}
    study.Answer = json.dumps(answer)
    if isinstance(refusal, ItemRefusal):
        status.broken(refusal.cause).store(refusal.item)
