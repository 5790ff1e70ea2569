"""Saves the dock's answer as a report, or in another program's format."""

from __future__ import annotations

import os
import threading
from typing import NamedTuple

from PySide import QtCore, QtGui

from .. import title_block
from ..engine import Engine
from ..errors import GuldinError
from ..freecad_types import Document
from .questions import Answer
from .saving import ask_for_file, may_replace


class Format(NamedTuple):
    title: str
    ending: str
    kind: str = ""  # the only kind of answer that it suits
    per_part: bool = False

    @property
    def filter(self) -> str:
        return f"{self.title}{', part by part' if self.per_part else ''} (*.{self.ending})"


INERTIA = (("URDF", "urdf"), ("SDF", "sdf"), ("MuJoCo", "mjcf"), ("Nastran CONM2", "bdf"))
FORMATS = [Format("PDF report", "pdf"), Format("Web page", "html"), Format("Word document", "docx"),
           Format("Markdown", "md"), Format("SVG", "svg"),
           Format("Plain text", "txt"), Format("Workbook", "xlsx"), Format("CSV", "csv"), Format("JSON", "json"),
           Format("DXF outline", "dxf", "section"), Format("VTK stresses", "vtu", "study"),
           Format("CalculiX input", "inp", "study"),
           *(Format(title, ending, "mass", per_part) for title, ending in INERTIA for per_part in (False, True))]


class Exporter(QtCore.QObject):
    """Each export has a thread and an engine of its own, so that the next click neither waits for it nor ends it."""

    saved = QtCore.Signal(str)  # the path
    failed = QtCore.Signal(str)  # why
    _finished = QtCore.Signal(str, str)

    def __init__(self, parent: QtGui.QWidget) -> None:
        super().__init__(parent)
        self._folder = ""
        self._filter = ""
        self._finished.connect(self._tell, QtCore.Qt.QueuedConnection)

    def offer(self, answer: Answer, document: Document) -> None:
        """Asks for the file, starting in the folder of the last export or else in the document's."""
        name, folder = f"{document.Label}-{answer.kind}", os.path.dirname(document.FileName)
        options = title_block.report_options(document)
        formats = {one.filter: one for one in FORMATS if one.kind in ("", answer.kind)}

        def save(path: str, chosen_filter: str) -> None:
            self._folder, self._filter = os.path.dirname(path), chosen_filter
            if may_replace(self.parent(), "Export", [path]):
                threading.Thread(target=self._save, args=(answer, path, formats[chosen_filter].per_part, options),
                                 name="Guldin export").start()

        endings = {name: one.ending for name, one in formats.items()}
        ask_for_file(self.parent(), "Export", self._folder or folder, name, endings, save, self._filter)

    def _save(self, answer: Answer, path: str, per_part: bool, options: dict[str, str]) -> None:
        engine = Engine(stall_seconds=60)
        try:
            engine.call(answer.kind, {**answer.params, **options, "include": None, "output": [path], "force": True,
                                      "per-part": per_part or None})
            self._finished.emit(path, "")
        except GuldinError as error:
            self._finished.emit(path, str(error))
        finally:
            engine.close()

    @QtCore.Slot(str, str)
    def _tell(self, path: str, error: str) -> None:
        if error:
            self.failed.emit(error)
        else:
            self.saved.emit(path)
