"""The title block of a document's reports, which is kept in the document's own properties."""

from __future__ import annotations

import os

from .errors import Refusal
from .freecad_types import Document

LABELS = {"project": "Project", "part_number": "Part number", "revision": "Revision", "author": "Author",
          "checker": "Checked by", "date": "Date", "logo": "Logo"}
# FreeCAD has these two under File, Project information. The others are entries of the document's Meta.
PROPERTIES = {"author": "CreatedBy", "part_number": "Id"}
PREFIX = "Guldin_"


def title_block_of(document: Document) -> dict[str, str]:
    """Every key, as it was typed."""
    return {key: getattr(document, PROPERTIES[key]) if key in PROPERTIES else document.Meta.get(PREFIX + key, "")
            for key in LABELS}


def set_title_block(document: Document, **texts: str) -> None:
    """Keys that are not given stay. A logo is a PNG file, whose path may be relative to the document."""
    if unknown := texts.keys() - LABELS.keys():
        raise Refusal("usage", f"A title block has no {min(unknown)}; it has {', '.join(LABELS)}.")
    if texts.get("logo") and not os.path.isfile(_beside(document, texts["logo"])):
        raise Refusal("no-file", f"There is no file {_beside(document, texts['logo'])}.")
    meta = dict(document.Meta)
    for key, text in texts.items():
        if key in PROPERTIES:
            setattr(document, PROPERTIES[key], text)
        else:
            meta[PREFIX + key] = text
    document.Meta = meta


def report_options(document: Document) -> dict[str, str]:
    """For the engine."""
    return {key.replace("_", "-"): _beside(document, text) if key == "logo" else text
            for key, text in title_block_of(document).items() if text}


def _beside(document: Document, path: str) -> str:
    return os.path.abspath(os.path.join(os.path.dirname(document.FileName), path))
