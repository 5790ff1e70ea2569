"""The proxy that all of Guldin's objects derive from. The camel-case methods are called by FreeCAD."""

from __future__ import annotations

import itertools
from typing import TYPE_CHECKING, Any, Callable, ClassVar, Generic, Iterable, Protocol, Sequence, TypeVar, cast

import FreeCAD

from ..errors import GuldinError, warning_text
from ..freecad_types import Document, DocumentObject, ViewObject
from ..messages import WarningJson
from . import fingerprint, properties, references, status
from .fingerprint import Input
from .properties import guldin_type
from .stateless import Stateless
from .status import State, Status, state_of

if TYPE_CHECKING:
    from typing import TypeGuard

# Format 1 has no fingerprint, and so counts as stale until a recompute adds one. Before format 3, sections and masses
# lack some inputs, and know of no data sheets, tolerances, own materials or undrawn items.
FORMAT_VERSION = 3


class LiveObject(DocumentObject, Protocol):
    GuldinType: str
    FormatVersion: int
    Warnings: list[str]
    Proxy: GuldinObject[Any]


Object = TypeVar("Object", bound=LiveObject)

proxy_classes: dict[str, type[GuldinObject[Any]]] = {}
_view_providers: dict[str, Callable[[ViewObject], object]] = {}


class GuldinObject(Stateless, Generic[Object]):
    """A proxy holds no data: all is in the object's properties.

    A subclass names its TYPE, and overrides `add_properties`, `compute` and, if it has results that are not numbers,
    `clear`. Its module must be imported by `observer`, which gives lost proxies back.
    """

    TYPE: ClassVar[str] = ""  # stored as GuldinType
    FEATURE: ClassVar[str] = "App::FeaturePython"

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if "TYPE" in vars(cls):
            proxy_classes[cls.TYPE] = cls

    @classmethod
    def create(cls, document: Document, name: str = "") -> Object:
        """Adds an object to the document, without computing it."""
        obj = cast(Object, document.addObject(cls.FEATURE, name or cls.TYPE))
        for kind, key, tip, hidden, value in (
                ("String", "GuldinType", "What kind of object this is", True, cls.TYPE),
                ("Integer", "FormatVersion", "The version of what this object stores", True, FORMAT_VERSION),
                ("String", status.PROPERTY, "Whether the results hold, or why not", False, ""),
                ("StringList", "Warnings", "What to bear in mind about the results", False, [])):
            properties.add(obj, "App::Property" + kind, key, "Guldin", tip, output=True, hidden=hidden)
            setattr(obj, key, value)
        status.not_current("not yet computed.").store(obj)
        obj.Proxy = cls()
        obj.Proxy.add_properties(obj)
        attach_view_provider(obj)
        return obj

    def add_properties(self, obj: Object) -> None:
        """Adds the inputs of a new object."""

    def upgrade(self, obj: Object) -> None:
        """Adds the inputs that an object of an earlier format lacks, with values that change no result."""

    def compute(self, obj: Object) -> Sequence[WarningJson]:
        """Writes the results and returns the warnings. Raises GuldinError if there is no result."""
        return []

    def clear(self, obj: Object) -> None:
        """Removes all results."""
        properties.clear_results(obj)

    def external_inputs(self, obj: Object) -> Iterable[Input]:
        """The part of the fingerprint that lies outside the documents, such as files and preferences."""
        return ()

    def model_inputs(self, obj: Object) -> Iterable[Input]:
        """The part of the fingerprint that lies in the documents."""
        return ()

    def changed_input(self, obj: Object) -> str:
        """Says how the inputs differ from those of the last recompute. Empty if they do not."""
        return fingerprint.first_change(obj, itertools.chain(self.external_inputs(obj), self.model_inputs(obj)))

    def mark_broken(self, obj: Object, reason: str) -> None:
        self.clear(obj)
        properties.assign(obj, "Warnings", [])
        status.broken(reason).store(obj)

    def mark_not_current(self, obj: Object, reason: str) -> None:
        """Keeps the last results."""
        status.not_current(reason).store(obj)

    def refresh(self, obj: Object) -> None:
        properties.restore_units(obj)
        # Files are hashed before the engine reads them, so that an edit meanwhile is not missed.
        external = list(self.external_inputs(obj))
        properties.assign(obj, "Warnings", [warning_text(warning) for warning in self.compute(obj)])
        fingerprint.store(obj, [*external, *self.model_inputs(obj)])
        properties.assign(obj, "FormatVersion", FORMAT_VERSION)
        status.CURRENT.store(obj)

    def mustExecute(self, obj: Object) -> bool:
        """FreeCAD asks this in each recompute about the objects that nothing has touched."""
        if is_newer(obj) or obj.Document.Restoring:
            return False
        return "Invalid" in obj.State or bool(self.changed_input(obj))  # a failure stores no fingerprint

    def execute(self, obj: Object) -> None:
        """An exception makes FreeCAD mark the object as invalid, with its text as the tool tip."""
        if is_newer(obj):
            _mark_newer(obj)
            raise RuntimeError(str(Status.of(obj)))
        try:
            self.refresh(obj)
        except GuldinError as error:
            self.fail(obj, error)
            raise RuntimeError(str(Status.of(obj))) from None
        except Exception as error:
            self.mark_broken(obj, f"a fault of Guldin's: {error!r}")
            raise

    def fail(self, obj: Object, error: GuldinError) -> None:
        if error.code == "engine-missing":
            self.mark_not_current(obj, f"these are the last values. {error}")
        else:
            self.mark_broken(obj, str(error))

    def onDocumentRestored(self, obj: Object) -> None:
        properties.restore_units(obj)
        if is_newer(obj):
            _mark_newer(obj)
        else:
            if obj.FormatVersion < FORMAT_VERSION:
                touched = "Touched" in obj.State
                self.upgrade(obj)
                if not touched:
                    obj.purgeTouched()
            if obj.Document.Importing:
                references.note_import(obj)
            if Status.of(obj) == status.AS_SAVED:
                status.CURRENT.store(obj)
        attach_view_provider(obj)


def is_guldin_object(obj: DocumentObject) -> TypeGuard[LiveObject]:
    """Also true for one that has lost its proxy."""
    return bool(guldin_type(obj))


def is_newer(obj: LiveObject) -> bool:
    return obj.FormatVersion > FORMAT_VERSION


def is_current(obj: LiveObject) -> bool:
    """Whether the results are those of the model as it was last recomputed, and of the inputs as they are."""
    return (state_of(obj) is State.CURRENT and not {"Touched", "Invalid"} & set(obj.State)
            and not obj.Proxy.changed_input(obj))


def register_view_provider(type_name: str, attach: Callable[[ViewObject], object]) -> None:
    """`attach(view_object)` sets the `Proxy` of each view object of that GuldinType that has none."""
    _view_providers[type_name] = attach
    for document in FreeCAD.listDocuments().values():
        for obj in document.Objects:
            if guldin_type(obj) == type_name:
                attach_view_provider(obj)


def attach_view_provider(obj: DocumentObject) -> None:
    view = obj.ViewObject if FreeCAD.GuiUp else None
    attach = _view_providers.get(guldin_type(obj))
    # FreeCAD leaves None, or the number 1, where a proxy was not saved or could not be imported.
    if view and attach and isinstance(getattr(view, "Proxy", None), (type(None), int)):
        attach(view)


def _mark_newer(obj: LiveObject) -> None:
    status.not_current(f"a newer Guldin made this object (format {obj.FormatVersion}). "
                       "Update Guldin to recompute it.").store(obj)
