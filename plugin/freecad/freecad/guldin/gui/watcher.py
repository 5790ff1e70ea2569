"""Notices all that can put the dock's numbers out of date."""

from __future__ import annotations

import time
from typing import Callable

import FreeCAD
import FreeCADGui
from PySide import QtCore

from .. import settings

# Dragging or recomputing changes an object many times over.
SETTLE_MS = 150
SETTINGS_POLL_MS = 300
# Selections that follow each other faster than this come from a box or a script, not from clicks.
BURST_SECONDS = 0.1


def _settings() -> object:
    return (settings.unit_options(), settings.digits(), settings.products(), settings.with_hidden(),
            settings.default_material(), settings.engine_path())


class Watcher:
    """Calls `outdated` at once, and `refresh` when the changes have settled. The method names are FreeCAD's."""

    def __init__(self, outdated: Callable[[], None], refresh: Callable[[], None]) -> None:
        self._outdated = outdated
        self._ask = refresh
        self._last_added = 0.0
        self._settings = _settings()
        self._settling = QtCore.QTimer()
        self._settling.setSingleShot(True)
        self._settling.timeout.connect(self._refresh)
        # FreeCAD does not announce a change of its unit schema.
        self._polling = QtCore.QTimer()
        self._polling.timeout.connect(self._check_settings)

    @property
    def waiting(self) -> bool:
        return bool(self._settling.isActive())

    def start(self) -> None:
        if not self._polling.isActive():
            self._polling.start(SETTINGS_POLL_MS)
            FreeCADGui.Selection.addObserver(self, 0)
            FreeCAD.addDocumentObserver(self)
            self.changed()

    def stop(self) -> None:
        if self._polling.isActive():
            self._polling.stop()
            self._settling.stop()
            FreeCADGui.Selection.removeObserver(self)
            FreeCAD.removeDocumentObserver(self)
            self._outdated()

    def changed(self, settle_ms: int = 0) -> None:
        if not self._settling.isActive():
            self._outdated()
        self._settling.start(settle_ms)

    def _refresh(self) -> None:
        self._settings = _settings()
        self._ask()

    def _check_settings(self) -> None:
        if self._settings != _settings():
            self.changed()

    def addSelection(self, _document: str, _top: str, sub: str, *_: object) -> None:
        """A clicked face is sent at once, so that the engine works while FreeCAD redraws."""
        if sub.rsplit(".", 1)[-1].startswith("Face") and time.monotonic() - self._last_added > BURST_SECONDS:
            self._settling.stop()
            self._refresh()
        else:
            self.changed()
        self._last_added = time.monotonic()

    def _selection_changed(self, *_: object) -> None:
        self.changed()

    def _model_changed(self, *_: object) -> None:
        if FreeCADGui.Selection.hasSelection():
            self.changed(SETTLE_MS)

    removeSelection = setSelection = clearSelection = _selection_changed
    slotActivateDocument = slotDeletedDocument = slotDeletedObject = _selection_changed
    slotChangedObject = slotRecomputedDocument = _model_changed
