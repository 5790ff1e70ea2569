"""Asks where a study's report, or the study itself, is to be saved."""

from __future__ import annotations

import os
from typing import Callable

import FreeCADGui

from ...errors import GuldinError, Superseded
from ...study import export
from ...study.tree import StudyObject
from ..actions import show_message
from ..export import FORMATS
from ..saving import ask_for_file, may_replace
from .progress import run_in_dialog

MESSAGE_MS = 10000


def offer_report(study: StudyObject) -> None:
    _offer(study, "Export report", {one.filter: one.ending for one in FORMATS if one.kind in ("", "study")},
           lambda path: [path], lambda run, path: export.write_report(run, study, path, True, {}))


def offer_study(study: StudyObject) -> None:
    _offer(study, "Export study", {"Study with its STEP model (*.toml)": "toml"},
           lambda path: list(map(str, export.files_of(study, path))),
           lambda run, path: export.write_study(run, study, path, True))


def _offer(study: StudyObject, title: str, endings: dict[str, str], files_of: Callable[[str], list[str]],
           save: Callable[[export.Run, str], object]) -> None:
    """`endings` are by the dialog's filter, and `files_of` gives all that saving to a path would write."""
    def save_to(path: str, _filter: str) -> None:
        try:
            files = files_of(path)
            if may_replace(window, title, files):
                with run_in_dialog(window, title) as run:
                    save(run, path)
                window.statusBar().showMessage("Saved " + " and ".join(files), MESSAGE_MS)
        except Superseded:
            pass
        except GuldinError as error:
            show_message(title, str(error))

    window = FreeCADGui.getMainWindow()
    ask_for_file(window, title, os.path.dirname(study.Document.FileName), study.Label, endings, save_to)
