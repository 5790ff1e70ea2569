"""Tells the user's choice of another element from FreeCAD's own rewriting of a link.

When a shape is replaced or a file is read, FreeCAD 1 turns "Face6" into "Face7", or into "?Face6" if it finds none. It
may mistake one piece of a split face for the whole. So only an edit outside these events counts as the user's.
"""

from __future__ import annotations

import FreeCAD

from ..freecad_types import Document, DocumentObject
from . import references


def start() -> None:
    FreeCAD.addDocumentObserver(_Observer())


class _Observer:
    def __init__(self) -> None:
        self._shape_changes = False
        self._deleted = ""  # the last such object, whose links FreeCAD goes on to drop
        self._edited: tuple[DocumentObject, str, list[references.Link]] | None = None  # with its links as they were

    def slotBeforeChangeObject(self, obj: DocumentObject, name: str) -> None:
        if name == "Shape":
            self._shape_changes = True
        elif not self._shape_changes and name in references.pick_properties(obj) and _is_idle(obj.Document):
            self._edited = obj, name, references.links_of(obj, name)

    def slotChangedObject(self, obj: DocumentObject, name: str) -> None:
        if name == "Shape":
            self._shape_changes = False
        elif self._edited and self._edited[:2] == (obj, name):
            old, self._edited = self._edited[2], None
            left = [link for link in old if link[0].FullName != self._deleted]
            if left == old or left != references.links_of(obj, name):
                references.note_edit(obj, name, old)

    def slotDeletedObject(self, obj: DocumentObject) -> None:
        self._deleted = obj.FullName

    def slotCreatedObject(self, obj: DocumentObject) -> None:
        """FreeCAD also calls this for an object that an undo brings back."""
        if obj.FullName == self._deleted:
            self._deleted = ""

    def slotRecomputedDocument(self, document: Document) -> None:
        self._shape_changes = False  # FreeCAD 1.0 announces the change of a frozen shape, but not its end


def _is_idle(document: Document) -> bool:
    return not (FreeCAD.isRestoring() or document.Restoring or document.Importing or document.Transacting
                or document.Recomputing)
