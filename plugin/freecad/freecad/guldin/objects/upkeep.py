"""Watches all documents for what FreeCAD's own dependencies miss, so that no result is stale without saying so."""

from __future__ import annotations

import importlib
import os
import pkgutil
from typing import Any, Iterable

import FreeCAD

from .. import lineage, materials, settings
from ..picks import CONSTRUCTION_TYPES, Pick, is_any_of
from . import base, material_tables, properties, references

PROXY_PACKAGES = ("objects", "study")
WATCHED = ("Visibility", "VisibilityList", "Group", "ElementList")

_preferences = settings.store()  # its observer lasts only as long as this handle


def start() -> None:
    FreeCAD.addDocumentObserver(_Observer())
    _preferences.Attach(_PreferenceObserver())


def check_material_tables() -> None:
    """Marks the objects whose table of materials has changed on disk. Nothing announces that, so the GUI polls."""
    for document in FreeCAD.listDocuments().values():
        if not (document.Restoring or document.Recomputing):
            for obj in _live(document.findObjects(base.GuldinObject.FEATURE)):
                if obj.Status == base.CURRENT and material_tables.has_changed(obj):
                    _mark_outdated(obj, f"{os.path.basename(material_tables.path_of(obj))} has changed")


class _Observer:
    # Python is not told when a document has been read, but the document is activated then.
    def slotActivateDocument(self, document: Any) -> None:
        if not document.Restoring:
            _restore(document)
            _outdate_earlier_results(document)
            check_material_tables()
            # On opening, FreeCAD touches the links to a file that has changed since.
            for link in document.Objects:
                if "Touched" in link.State and (others := [one for one in link.OutList if one.Document != document]):
                    for user in _live(link.InListRecursive):
                        _mark_outdated(user, f"{link.Label} or {others[0].Document.Label} has changed")

    # FreeCAD 1.1 does not call this.
    def slotBeforeRecomputeDocument(self, document: Any) -> None:
        _restore(document)

    def slotStartSaveDocument(self, document: Any, path: str) -> None:
        _replace_status(document, base.CURRENT, base.AS_SAVED)

    def slotFinishSaveDocument(self, document: Any, path: str) -> None:
        _replace_status(document, base.AS_SAVED, base.CURRENT)

    def slotUndoDocument(self, document: Any) -> None:
        _restore(document)

    slotRedoDocument = slotUndoDocument

    def slotChangedObject(self, obj: Any, name: str) -> None:
        if name not in (*WATCHED, *lineage.OPERANDS) or obj.Document.Restoring:
            return
        # Nothing that picks a part depends on what is made of that part.
        if name in (*lineage.OPERANDS, "Group"):
            _tell_of_reshaping(obj)
        if name in lineage.OPERANDS or obj.Document.Transacting:
            return
        if name == "Visibility" and not _may_be_counted(obj):
            return
        if name in ("Visibility", "VisibilityList"):
            for user in _live(obj.InListRecursive):
                if any(_counts(pick, obj) for pick in _all_picks(user)):
                    _mark_outdated(user, f"{obj.Label} was {'shown' if obj.Visibility else 'hidden'}"
                                   if name == "Visibility" else f"a part of {obj.Label} was shown or hidden")
        elif not obj.isDerivedFrom("App::DocumentObjectGroup"):
            # Nothing depends yet on the container into which a picked object was put.
            for member in getattr(obj, name):
                for user in _live(member.InList):
                    if any(pick.top == obj or pick.top in obj.InListRecursive for pick in _all_picks(user)):
                        _mark_outdated(user, f"{member.Label} was put into {obj.Label}")

    def slotDeletedObject(self, obj: Any) -> None:
        _tell_of_reshaping(obj)

    def slotRemoveDynamicProperty(self, obj: Any, name: str) -> None:
        """Undoing a part's first material removes the properties, which FreeCAD takes for no change."""
        if name in (materials.MATERIAL, materials.DENSITY, materials.MASS):
            obj.touch()

    def slotRecomputedObject(self, obj: Any) -> None:
        if len(FreeCAD.listDocuments()) > 1:
            _tell_other_documents(obj, f"{obj.Label} has changed in {obj.Document.Label}")

    def slotDeletedDocument(self, document: Any) -> None:
        for obj in document.Objects:
            _tell_other_documents(obj, f"{document.Label} was closed")

    def slotRecomputedDocument(self, document: Any) -> None:
        _replace_status(document, base.AS_SAVED, base.CURRENT)  # a save that has failed never finishes
        for obj in _live(document.Objects):
            if obj.Proxy.is_newer(obj):
                continue
            obj.Proxy.after_recompute(obj)
            if obj.getStatusString() == "Freezed":  # FreeCAD skips it, and goes on calling it up to date
                _mark_outdated(obj, f"{obj.Label} is frozen. Unfreeze it")
            # FreeCAD skips all that depends on an object that has failed, and so leaves old numbers there.
            if failed := [one for one in obj.OutListRecursive if "Invalid" in one.State]:
                _mark_skipped(obj, failed)
            if obj.Status.startswith(base.BROKEN):
                for user in obj.InList:
                    if user.isDerivedFrom("Spreadsheet::Sheet"):
                        user.recompute()


class _PreferenceObserver:
    def __init__(self) -> None:
        self._material = settings.default_material()

    def onChange(self, group: Any, key: str) -> None:
        if self._material != settings.default_material():
            self._material = settings.default_material()
            for document in FreeCAD.listDocuments().values():
                for obj in _live(document.Objects):
                    if obj.Proxy.USES_MATERIALS:
                        _mark_outdated(obj, "the default material has changed")


def _mark_outdated(obj: Any, reason: str) -> None:
    for one in [obj, *_live(obj.InListRecursive)]:
        one.Proxy.mark_outdated(one, reason)


def _tell_of_reshaping(feature: Any) -> None:
    for part in lineage.reshaped_by(feature):
        # What depends on the feature is recomputed with it. Within a Body, that is all that depends on the part.
        told = {user.FullName for user in feature.InListRecursive}
        for user in _live(part.InListRecursive):
            if user.FullName not in told or any(pick.part.object == part for pick in _all_picks(user)):
                _mark_outdated(user, f"{feature.Label} is made of {part.Label}")


def _outdate_earlier_results(document: Any) -> None:
    for obj in _live(document.Objects):
        if obj.Status == base.CURRENT and obj.Proxy.has_earlier_results(obj):
            _mark_outdated(obj, "an earlier Guldin computed these values, by other rules")


def _tell_other_documents(obj: Any, reason: str) -> None:
    for link in obj.InList:
        if link.Document != obj.Document:
            for user in _live([link, *link.InListRecursive]):
                _mark_outdated(user, reason)


def _replace_status(document: Any, old: str, new: str) -> None:
    for obj in _live(document.Objects):
        if obj.Status == old:
            obj.Status = new


def _mark_skipped(obj: Any, failed: list[Any]) -> None:
    parts = [one for one in failed if not base.guldin_type(one)]
    broken = [one for one in failed if one not in parts and one.Status.startswith(base.BROKEN)]
    if parts:
        obj.Proxy.mark_broken(obj, f"{parts[0].Label} could not be recomputed.")
    elif broken and not obj.Status.startswith(base.BROKEN):
        obj.Proxy.mark_broken(obj, f"{broken[0].Label}: {broken[0].Status[len(base.BROKEN):]}")
    elif obj.Status == base.CURRENT:
        obj.Status = f"{base.NOT_CURRENT}nor is {failed[0].Label}."
    obj.touch()


def _may_be_counted(obj: Any) -> bool:
    source = obj.getLinkedObject(True) or obj
    body = obj.getParentGeoFeatureGroup()
    return not (is_any_of(source, (*CONSTRUCTION_TYPES, "Sketcher::SketchObject")) or base.guldin_type(obj)
                or (body and body.isDerivedFrom("PartDesign::Body")))


def _counts(pick: Pick, obj: Any) -> bool:
    """Whether the pick is of a container that holds the object."""
    if pick.element or pick.source.isDerivedFrom("Part::Feature"):
        return False
    return obj in pick.object.OutListRecursive or (obj == pick.object and hasattr(obj, "VisibilityList"))


def _all_picks(obj: Any) -> list[Pick]:
    return [pick for name in references.pick_properties(obj) for pick in references.stored_picks(obj, name)]


def _guldin_objects(objects: Iterable[Any]) -> list[Any]:
    return [obj for obj in objects if hasattr(obj, "GuldinType") and base.guldin_type(obj)]


def _live(objects: Iterable[Any]) -> list[Any]:
    return [obj for obj in _guldin_objects(objects) if isinstance(obj.Proxy, base.GuldinObject)]


def _restore(document: Any) -> None:
    """Gives units back to parts, and proxies to objects that were saved where the addon was missing."""
    for obj in document.Objects:
        if hasattr(obj, properties.UNITS):
            properties.restore_units(obj)
    for obj in _guldin_objects(document.Objects):
        if not isinstance(obj.Proxy, base.GuldinObject):
            _revive(obj)
        base.attach_view_provider(obj)


def _revive(obj: Any) -> None:
    if obj.GuldinType not in base.proxy_classes:
        _import_proxies()
    if obj.GuldinType not in base.proxy_classes:
        properties.assign(obj, "Status", f"{base.NOT_CURRENT}a newer Guldin made this object. Update Guldin.")
        return
    obj.Proxy = base.proxy_classes[obj.GuldinType]()
    obj.Status = f"{base.NOT_CURRENT}the document was saved without Guldin. Recompute it."
    obj.Proxy.onDocumentRestored(obj)
    obj.touch()


def _import_proxies() -> None:
    root = importlib.import_module(__name__.rsplit(".", 2)[0])
    for package in pkgutil.iter_modules(root.__path__):
        if package.name in PROXY_PACKAGES:
            imported = importlib.import_module(f"{root.__name__}.{package.name}")
            for module in pkgutil.iter_modules(imported.__path__):
                importlib.import_module(f"{imported.__name__}.{module.name}")
