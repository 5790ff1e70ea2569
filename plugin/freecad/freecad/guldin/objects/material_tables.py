"""Tells whether the file that an object's option `materials` names is still the one that its results came from."""

from __future__ import annotations

import hashlib
from pathlib import Path
from typing import Any

from . import properties

CHECKSUM = "MaterialsChecksum"


def path_of(obj: Any) -> str:
    """Empty for an object without a table."""
    return str(obj.Options.get("materials", "")) if "Options" in obj.PropertiesList else ""


def note_reading(obj: Any) -> None:
    """Comes before the engine reads the table, so that an edit meanwhile is not missed."""
    if path := path_of(obj):
        properties.add(obj, "App::PropertyString", CHECKSUM, "Guldin", "Of the table of materials, as it was read",
                       output=True, hidden=True)
        properties.assign(obj, CHECKSUM, _checksum(Path(path)))


def has_changed(obj: Any) -> bool:
    path = path_of(obj)
    return bool(path) and _checksum(Path(path)) != getattr(obj, CHECKSUM, None)


def _checksum(path: Path) -> str:
    """Empty for a file that cannot be read, of which the engine tells."""
    try:
        return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""
    except OSError:
        return ""
