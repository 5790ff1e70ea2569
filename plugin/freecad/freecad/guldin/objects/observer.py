"""Keeps the `Status` of Guldin's objects true between recomputes. The camel-case methods are called by FreeCAD."""

from __future__ import annotations

from typing import Iterable

import FreeCAD

from .. import settings
from ..freecad_types import Document, DocumentObject, ParameterGroup
from . import base, fingerprint, properties, status
from .base import LiveObject
from .status import State, Status, state_of

_preferences = settings.store()  # its observer lasts only as long as this handle


def start() -> None:
    FreeCAD.addDocumentObserver(_DocumentObserver())
    _preferences.Attach(_PreferenceObserver())


def check_external_inputs() -> None:
    """Nothing announces a change of a file or of a frozen part, so the GUI calls this every second."""
    current = _current_objects()
    for obj in current:
        _mark_stale(obj, fingerprint.first_change(obj, obj.Proxy.external_inputs(obj)))
    documents = FreeCAD.listDocuments().values() if current else ()
    frozen = [one for document in documents for one in document.Objects if fingerprint.is_frozen(one)]
    users = {user for one in frozen for user in one.InListRecursive}
    _check_fingerprints(obj for obj in current if obj in users)


def _check_fingerprints(objects: Iterable[LiveObject]) -> None:
    for obj in objects:
        if state_of(obj) is State.CURRENT:  # an earlier one may have marked it
            _mark_stale(obj, obj.Proxy.changed_input(obj))


class _DocumentObserver:
    # Python is not told when a document has been read, but the document is activated then.
    def slotActivateDocument(self, document: Document) -> None:
        if not document.Restoring:
            _restore(document)
            _check_fingerprints(_current_objects())

    slotUndoDocument = slotRedoDocument = slotActivateDocument

    # FreeCAD 1.1 does not call this.
    def slotBeforeRecomputeDocument(self, document: Document) -> None:
        _restore(document)

    def slotChangedObject(self, changed: DocumentObject, name: str) -> None:
        if name not in fingerprint.WATCHED_PROPERTIES or changed.Document.Restoring or changed.Document.Transacting:
            return
        if current := _current_objects():
            # Nothing depends yet on a new container or feature, but on its members or operands.
            near = {changed, *changed.OutList}
            _check_fingerprints(obj for obj in current if not near.isdisjoint(obj.OutListRecursive))

    def slotRecomputedDocument(self, document: Document) -> None:
        _replace_status(document, status.AS_SAVED, status.CURRENT)  # a save that has failed never finishes
        for obj in _live(document.Objects):
            if not base.is_newer(obj):
                _mark_if_skipped(obj)
        _check_fingerprints(obj for obj in _current_objects() if obj.Document != document)

    def slotDeletedDocument(self, document: Document) -> None:
        """The links into it still stand at this moment, so no fingerprint differs yet."""
        for obj in _current_objects():
            if obj.Document != document and any(one.Document == document for one in obj.OutListRecursive):
                _mark_stale(obj, f"{document.Label} was closed")

    def slotStartSaveDocument(self, document: Document, _path: str) -> None:
        _replace_status(document, status.CURRENT, status.AS_SAVED)

    def slotFinishSaveDocument(self, document: Document, _path: str) -> None:
        _replace_status(document, status.AS_SAVED, status.CURRENT)


class _PreferenceObserver:
    def onChange(self, _group: ParameterGroup, _key: str) -> None:
        check_external_inputs()


def _mark_stale(obj: LiveObject, change: str) -> None:
    """Marks the object and all that depend on it for a recompute, unless `change` is empty."""
    for one in [obj, *_live(obj.InListRecursive)] if change else ():
        if state_of(one) is State.CURRENT:
            one.Proxy.mark_not_current(one, f"{change}. Recompute the document.")
        one.touch()


def _mark_if_skipped(obj: LiveObject) -> None:
    """FreeCAD skips what is frozen or depends on an object that has failed, and leaves the old numbers there."""
    if fingerprint.is_frozen(obj):
        _mark_stale(obj, f"{obj.Label} is frozen. Unfreeze it")
    if failed := [one for one in obj.OutListRecursive if "Invalid" in one.State]:
        parts = [one for one in failed if not base.is_guldin_object(one)]
        broken = [one for one in failed if one not in parts and state_of(one) is State.BROKEN]
        if parts:
            obj.Proxy.mark_broken(obj, f"{parts[0].Label} could not be recomputed.")
        elif broken and state_of(obj) is not State.BROKEN:
            obj.Proxy.mark_broken(obj, f"{broken[0].Label}: {Status.of(broken[0]).reason}")
        elif state_of(obj) is State.CURRENT:
            obj.Proxy.mark_not_current(obj, f"nor is {failed[0].Label}.")
        obj.touch()
    if state_of(obj) is State.BROKEN:
        for user in obj.InList:
            if user.isDerivedFrom("Spreadsheet::Sheet"):
                user.recompute()


def _replace_status(document: Document, old: Status, new: Status) -> None:
    for obj in _live(document.Objects):
        if Status.of(obj) == old:
            new.store(obj)


def _live(objects: Iterable[DocumentObject]) -> list[LiveObject]:
    return [obj for obj in objects if base.is_guldin_object(obj) and isinstance(obj.Proxy, base.GuldinObject)]


def _current_objects() -> list[LiveObject]:
    """Those that claim to be up to date, in all documents that are not being read or recomputed."""
    return [obj for document in FreeCAD.listDocuments().values() if not (document.Restoring or document.Recomputing)
            for obj in _live(document.findObjects(base.GuldinObject.FEATURE)) if state_of(obj) is State.CURRENT]


def _restore(document: Document) -> None:
    """Gives units back to properties, and proxies to objects that were saved where the addon was missing."""
    for obj in document.Objects:
        properties.restore_units(obj)
        if base.is_guldin_object(obj):
            if not isinstance(obj.Proxy, base.GuldinObject):
                _restore_proxy(obj)
            base.attach_view_provider(obj)


def _restore_proxy(obj: LiveObject) -> None:
    # These register the proxy classes. They load FreeCAD's Part module, which would slow down every start.
    from ..study import objects  # noqa: F401
    from . import drawing_table, measures, profile  # noqa: F401

    if obj.GuldinType not in base.proxy_classes:
        status.not_current("a newer Guldin made this object. Update Guldin.").store(obj)
        return
    obj.Proxy = base.proxy_classes[obj.GuldinType]()
    status.not_current("the document was saved without Guldin. Recompute it.").store(obj)
    obj.Proxy.onDocumentRestored(obj)
    obj.touch()
