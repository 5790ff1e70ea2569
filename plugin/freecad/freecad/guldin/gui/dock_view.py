"""The dock's widgets."""

from __future__ import annotations

from typing import Sequence

from PySide import QtCore, QtGui

from ..errors import warning_text
from ..messages import Block, Progress, WarningJson, below_heading
from .axes_bar import AxesBar
from .cut_bar import CutBar
from .document_view import DocumentView
from .format_bar import FormatBar
from .material_box import MaterialBox
from .tables import bold, plain_label, row_label, sentence

# Translucent, to suit light and dark themes alike.
BANNER = "QLabel {{ background: rgba({}, 55); border-radius: 3px; padding: 5px; }}"
AMBER, RED = "245, 170, 0", "230, 40, 40"
BUSY_AFTER_MS = 200


class DockView(QtGui.QDockWidget):
    def __init__(self, parent: QtGui.QWidget) -> None:
        super().__init__("Guldin", parent)
        self.setObjectName("GuldinDock")
        self._lay_out()
        self._slow = QtCore.QTimer(self)
        self._slow.setSingleShot(True)
        self._slow.timeout.connect(self.progress.show)

    def _lay_out(self) -> None:
        self.title = bold(plain_label())
        self.keep = _button("Keep", "Adds what is shown to the tree, as an object that follows the model.")
        self.copy_all = _button("Copy", "Copies all figures as text, with their title, units and axes.\n"
                                        "Right-click a row to copy its table for a spreadsheet.")
        self.export = _button("Export…", "Saves a report, a spreadsheet, a section's outline, "
                                         "or inertia for a simulator.")
        head = QtGui.QHBoxLayout()
        head.addWidget(self.title, 1)
        for button in (self.keep, self.copy_all, self.export):
            head.addWidget(button)

        self.choice = QtGui.QComboBox()
        self.choice.setToolTip("What to measure of the selection")
        self.material = MaterialBox()
        self.choice_row, self.material_row = _labelled("Show", self.choice), _labelled("Material", self.material)
        self.cut, self.format, self.axes = CutBar(), FormatBar(), AxesBar()

        self.remark, self.warnings, self.error = plain_label(), plain_label(), plain_label()
        self.warnings.setStyleSheet(BANNER.format(AMBER))
        self.error.setStyleSheet(BANNER.format(RED))
        self.retry = QtGui.QPushButton("Try again")
        self.progress = QtGui.QProgressBar()
        self.document = DocumentView()

        self.setWidget(QtGui.QWidget())
        layout = QtGui.QVBoxLayout(self.widget())
        layout.setContentsMargins(6, 4, 6, 4)
        layout.setSpacing(3)
        layout.addLayout(head)
        for widget in (self.choice_row, self.cut, self.material_row, self.axes, self.format, self.progress, self.error,
                       self.retry, self.warnings, self.remark):
            layout.addWidget(widget)
        layout.addWidget(self.document, 1)

    def _show_result(self, blocks: list[Block], warnings: Sequence[WarningJson], remark: str) -> None:
        show_text(self.warnings, "\n".join(sentence(warning_text(one)) for one in warnings))
        show_text(self.remark, remark)
        blocks = below_heading(blocks)
        notes = [block["text"] for block in blocks if block["type"] == "note" and not block["fold"]]
        # The notes beside the lead figures say where the axes lie.
        heading = "\n".join(filter(None, [self.title.text(), self.warnings.text(), *notes]))
        self.document.show_blocks(blocks, heading=heading)

    def _start_progress(self) -> None:
        self._slow.start(BUSY_AFTER_MS)

    def _show_progress(self, progress: Progress) -> None:
        self.progress.setRange(0, 0 if progress["share"] is None else 100)
        self.progress.setValue(round(100 * (progress["share"] or 0)))
        self.progress.setFormat(progress["step"])

    def _end_progress(self) -> None:
        self._slow.stop()
        self.progress.hide()


def _button(text: str, tip: str) -> QtGui.QToolButton:
    button = QtGui.QToolButton()
    button.setText(text)
    button.setToolTip(tip)
    return button


def _labelled(text: str, widget: QtGui.QWidget) -> QtGui.QWidget:
    holder = QtGui.QWidget()
    row = QtGui.QHBoxLayout(holder)
    row.setContentsMargins(0, 0, 0, 0)
    row.addWidget(row_label(text))
    row.addWidget(widget, 1)
    return holder


def show_text(label: QtGui.QLabel, text: str) -> None:
    label.setText(text)
    label.setVisible(bool(text))
