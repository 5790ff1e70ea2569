"""The proxy that all of Guldin's objects derive from."""

from __future__ import annotations

from typing import Any, Callable, ClassVar, Sequence

import FreeCAD

from ..errors import GuldinError, warning_text
from ..process import Json
from . import material_tables, properties, references
from .stateless import Stateless

# `Status` is CURRENT, or starts with one of the other two and goes on to say why.
CURRENT = "Up to date"
BROKEN = "Broken: "  # the results are cleared
NOT_CURRENT = "Not current: "  # the results are the last that were computed
# What a file holds in place of CURRENT, and so what is seen where nothing would recompute the object.
AS_SAVED = NOT_CURRENT + "these are the last values, as the document was opened without Guldin."

proxy_classes: dict[str, type[GuldinObject]] = {}
_view_providers: dict[str, Callable[[Any], object]] = {}


class GuldinObject(Stateless):
    """A proxy holds no data: all is in the object's properties.

    A subclass names its TYPE, and overrides `add_properties`, `compute` and, if it has results that are no numbers,
    `clear`. It lives in the package `objects` or `study`, where it is looked for if an object has lost its proxy.
    """

    TYPE: ClassVar[str] = ""  # stored as GuldinType
    FORMAT_VERSION: ClassVar[int] = 1
    # Raised when the same inputs come to give other results, so that saved ones do not pass for current.
    RESULTS_VERSION: ClassVar[int] = 0
    FEATURE: ClassVar[str] = "App::FeaturePython"
    USES_MATERIALS: ClassVar[bool] = False  # whether its results can depend on the default material

    def __init_subclass__(cls) -> None:
        if "TYPE" in vars(cls):
            proxy_classes[cls.TYPE] = cls

    @classmethod
    def create(cls, document: Any, name: str = "") -> Any:
        """A new object of the document, not yet computed."""
        obj = document.addObject(cls.FEATURE, name or cls.TYPE)
        for kind, key, tip, hidden, value in (
                ("String", "GuldinType", "What kind of object this is", True, cls.TYPE),
                ("Integer", "FormatVersion", "The version of what this object stores", True, cls.FORMAT_VERSION),
                ("String", "Status", "Whether the results hold, or why not", False, NOT_CURRENT + "not yet computed."),
                ("StringList", "Warnings", "What to bear in mind about the results", False, [])):
            properties.add(obj, "App::Property" + kind, key, "Guldin", tip, output=True, hidden=hidden)
            setattr(obj, key, value)
        obj.Proxy = cls()
        obj.Proxy.add_properties(obj)
        attach_view_provider(obj)
        return obj

    def add_properties(self, obj: Any) -> None:
        """Adds the inputs of a new object."""

    def compute(self, obj: Any) -> Sequence[Json]:
        """Writes the results, and returns the warnings (each with a `message`). Raises GuldinError if there is none."""
        return []

    def clear(self, obj: Any) -> None:
        """Removes all results, which no longer hold."""
        properties.clear_results(obj)

    def after_recompute(self, obj: Any) -> None:
        """May withdraw results, for a change that FreeCAD has not noticed."""

    def mark_broken(self, obj: Any, reason: str) -> None:
        self.clear(obj)
        properties.assign(obj, "Warnings", [])
        properties.assign(obj, "Status", BROKEN + reason)

    def mark_outdated(self, obj: Any, reason: str) -> None:
        if obj.Status == CURRENT:
            obj.Status = f"{NOT_CURRENT}{reason}. Recompute the document."
        obj.touch()

    def is_newer(self, obj: Any) -> bool:
        return bool(obj.FormatVersion > self.FORMAT_VERSION)

    def has_earlier_results(self, obj: Any) -> bool:
        return bool(getattr(obj, "ResultsVersion", 0) < self.RESULTS_VERSION)

    def refresh(self, obj: Any) -> None:
        properties.restore_units(obj)
        properties.assign(obj, "Warnings", [warning_text(warning) for warning in self.compute(obj)])
        if self.RESULTS_VERSION:
            properties.add(obj, "App::PropertyInteger", "ResultsVersion", "Guldin",
                           "The version of the rules by which the results were computed", output=True, hidden=True)
            properties.assign(obj, "ResultsVersion", self.RESULTS_VERSION)
        properties.assign(obj, "Status", CURRENT)

    def execute(self, obj: Any) -> None:
        """What is raised makes FreeCAD mark the object as invalid, with that text as its tool tip."""
        if self.is_newer(obj):
            self._tell_of_newer_format(obj)
            raise RuntimeError(obj.Status)
        try:
            self.refresh(obj)
        except GuldinError as error:
            if error.code == "engine-missing":
                properties.assign(obj, "Status", f"{NOT_CURRENT}these are the last values. {error}")
            else:
                self.mark_broken(obj, str(error))
            raise RuntimeError(obj.Status) from None
        except Exception as error:
            self.mark_broken(obj, f"a fault of Guldin's: {error!r}")
            raise

    def onDocumentRestored(self, obj: Any) -> None:
        properties.restore_units(obj)
        if obj.Document.Importing and not self.is_newer(obj):
            references.note_import(obj)
        if self.is_newer(obj):
            self._tell_of_newer_format(obj)
        elif obj.Status == AS_SAVED:
            obj.Status = CURRENT
        attach_view_provider(obj)

    def _tell_of_newer_format(self, obj: Any) -> None:
        properties.assign(obj, "Status", f"{NOT_CURRENT}a newer Guldin made this object (format {obj.FormatVersion}). "
                                         "Update Guldin to recompute it.")


def guldin_type(obj: Any) -> str:
    """Empty for an object that is not Guldin's, such as a link to one."""
    return str(obj.GuldinType) if "GuldinType" in obj.PropertiesList else ""


def is_current(obj: Any) -> bool:
    """Whether the results are those of the model as it was last recomputed, and of the inputs as they are."""
    return obj.Status == CURRENT and not ({"Touched", "Invalid"} & set(obj.State) or material_tables.has_changed(obj))


def register_view_provider(type_name: str, attach: Callable[[Any], object]) -> None:
    """`attach(view_object)` sets the `Proxy` of each view object of that GuldinType that has none."""
    _view_providers[type_name] = attach
    for document in FreeCAD.listDocuments().values():
        for obj in document.Objects:
            if guldin_type(obj) == type_name:
                attach_view_provider(obj)


def attach_view_provider(obj: Any) -> None:
    view = obj.ViewObject if FreeCAD.GuiUp else None
    # FreeCAD leaves None, or the number 1, where a proxy was not saved or could not be imported.
    if view and obj.GuldinType in _view_providers and isinstance(getattr(view, "Proxy", None), (type(None), int)):
        _view_providers[obj.GuldinType](view)
