"""The dock that fills in as the user selects."""

from __future__ import annotations

import os
from typing import Any, ClassVar

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from ..errors import EngineFault, GuldinError
from ..process import Json
from . import questions
from .export import Exporter
from .material_box import MaterialBox
from .overlay import Overlay
from .tables import DocumentView, bold, copy, plain_label, tab_separated
from .watcher import Watcher
from .worker import Worker

INVITATION = ("Click a flat face for its section properties. Hold Ctrl to add more faces in the same plane.\n\n"
              "Select a solid, a body or an assembly in the tree for its mass properties.")
TITLES = {"section": "Section of {}", "mass": "Mass of {}", "surface": "Surface of {}"}
# The engine's wording of these names the command's flags.
OWN_WARNINGS = {"density-assumed": "Parts with no material are taken at 1000 kg/m³. Choose a material above."}
# Translucent, to suit light and dark themes alike.
BANNER = "QLabel {{ background: rgba({}, 55); border-radius: 3px; padding: 5px; }}"
AMBER, RED = "245, 170, 0", "230, 40, 40"
BUSY_AFTER_MS = 200


class Dock(QtGui.QDockWidget):
    _instance: ClassVar[Dock | None] = None

    @classmethod
    def instance(cls) -> Dock:
        if cls._instance is None:
            window = FreeCADGui.getMainWindow()
            cls._instance = cls(window)
            window.addDockWidget(QtCore.Qt.RightDockWidgetArea, cls._instance)
            window.resizeDocks([cls._instance], [72 * window.fontMetrics().averageCharWidth()], QtCore.Qt.Horizontal)
        return cls._instance

    def __init__(self, parent: Any) -> None:
        super().__init__("Guldin", parent)
        self.setObjectName("GuldinDock")
        self._question: questions.Question | None = None
        self._answer: questions.Answer | None = None
        self.overlay = Overlay()
        self.exporter = Exporter(self)
        self.worker = Worker(self)
        self._watcher = Watcher(self._clear, self._ask)
        self._slow = QtCore.QTimer(self)
        self._slow.setSingleShot(True)
        self._lay_out()

        self.worker.started.connect(self.material.offer)
        self.worker.answered.connect(self._show_answer)
        self.worker.progressed.connect(self._show_progress)
        self.worker.failed.connect(self._show_error)
        self.worker.restarted.connect(self._show_restart)
        self._slow.timeout.connect(self.progress.show)
        self.material.chosen.connect(self._watcher.changed)
        self.retry.clicked.connect(lambda: self._watcher.changed())
        self.copy_all.clicked.connect(lambda: copy(tab_separated(self.document.tables)))
        self.export.clicked.connect(self._offer_export)
        self.exporter.saved.connect(lambda path: _tell(self.remark, f"Saved {path}"))
        self.exporter.failed.connect(lambda reason: _tell(self.error, reason))
        self.visibilityChanged.connect(lambda shown: self._watcher.start() if shown else self._watcher.stop())

    def _lay_out(self) -> None:
        self.title = bold(plain_label())
        self.copy_all = QtGui.QToolButton()
        self.copy_all.setText("Copy all")
        self.copy_all.setToolTip("Copies the tables unrounded, for a spreadsheet.\nRight-click a row to copy less.")
        self.export = QtGui.QToolButton()
        self.export.setText("Export…")
        self.export.setToolTip("Saves a report, a spreadsheet, a section's outline, or inertia for a simulator.")
        head = QtGui.QHBoxLayout()
        head.addWidget(self.title, 1)
        head.addWidget(self.copy_all)
        head.addWidget(self.export)

        self.material = MaterialBox()
        self.material_row = QtGui.QWidget()
        row = QtGui.QHBoxLayout(self.material_row)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(QtGui.QLabel("Material"))
        row.addWidget(self.material, 1)

        self.remark, self.warnings, self.error = plain_label(), plain_label(), plain_label()
        self.warnings.setStyleSheet(BANNER.format(AMBER))
        self.error.setStyleSheet(BANNER.format(RED))
        self.retry = QtGui.QPushButton("Try again")
        self.progress = QtGui.QProgressBar()
        self.document = DocumentView()

        self.setWidget(QtGui.QWidget())
        layout = QtGui.QVBoxLayout(self.widget())
        layout.setContentsMargins(6, 4, 6, 4)
        layout.addLayout(head)
        for widget in (self.material_row, self.progress, self.error, self.retry, self.warnings, self.remark):
            layout.addWidget(widget)
        layout.addWidget(self.document, 1)

    def _clear(self) -> None:
        self._question = self._answer = None
        self.worker.forget()
        self._slow.stop()
        self.overlay.clear()
        self.document.clear()
        self.title.clear()
        self.copy_all.setEnabled(False)
        self.export.setEnabled(False)
        self.progress.setRange(0, 0)
        for widget in (self.progress, self.retry):
            widget.hide()
        for label in (self.error, self.warnings, self.remark):
            _tell(label, "")

    def _ask(self) -> None:
        self._clear()
        try:
            picks = questions.selected_picks()
            if picks:
                self._question = questions.question_about(picks, self.material.options())
            else:
                _tell(self.remark, INVITATION)
        except GuldinError as refusal:
            _tell(self.remark, str(refusal))
        except Exception as error:  # FreeCAD has many of its own
            _tell(self.error, f"FreeCAD cannot hand over the selected shape: {error}")
        self.material_row.setVisible(self._question is not None and not self._question.subject.face_count)
        if self._question:
            self.title.setText(self._question.subject.name)
            self._slow.start(BUSY_AFTER_MS)
            self.worker.ask(self._question)

    def _show_answer(self, answer: questions.Answer) -> None:
        assert self._question
        subject = self._question.subject
        self._end_progress()
        if not answer.final:
            self._slow.start(BUSY_AFTER_MS)
        self.title.setText(TITLES[answer.kind].format(subject.name))
        warnings = subject.warnings + answer.result["warnings"]
        _tell(self.warnings, "\n".join(OWN_WARNINGS.get(one["code"], _sentence(one["message"])) for one in warnings))
        _tell(self.remark, answer.remark)
        self.document.show_blocks(_drawing_first(_below_heading(answer.result["document"])))
        self.copy_all.setEnabled(True)
        self._answer = answer
        self.export.setEnabled(answer.final)
        self.overlay.show(answer.result["marks"], FreeCAD.ActiveDocument)

    def _offer_export(self) -> None:
        assert self._question and self._answer
        _tell(self.error, "")
        folder = os.path.dirname(FreeCAD.ActiveDocument.FileName) if FreeCAD.ActiveDocument else ""
        self.exporter.offer(self._answer, self._question.subject.name, folder)

    def _show_progress(self, progress: Json) -> None:
        self.progress.setRange(0, 0 if progress["share"] is None else 100)
        self.progress.setValue(round(100 * (progress["share"] or 0)))
        self.progress.setFormat(progress["step"])

    def _end_progress(self) -> None:
        self._slow.stop()
        self.progress.hide()

    def _show_error(self, error: GuldinError) -> None:
        self._end_progress()
        _tell(self.error, str(error))
        self.retry.setVisible(isinstance(error, EngineFault))

    def _show_restart(self, reason: str) -> None:
        _tell(self.error, reason)


def _tell(label: Any, text: str) -> None:
    label.setText(text)
    label.setVisible(bool(text))


def _below_heading(blocks: list[Json]) -> list[Json]:
    """The engine begins with the file that it read and a heading. The dock's title says that in FreeCAD's names."""
    first = next((index + 1 for index, block in enumerate(blocks) if block["type"] == "heading"), 0)
    return blocks[first:]


def _drawing_first(blocks: list[Json]) -> list[Json]:
    """Of the figures there is room only for the first, which shows the shape."""
    figures = [block for block in blocks if block["type"] == "figure"]
    return figures[:1] + [block for block in blocks if block["type"] != "figure"]


def _sentence(message: str) -> str:
    return message if message.endswith(".") else message + "."
