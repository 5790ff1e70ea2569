"""The dock's widgets."""

from __future__ import annotations

from typing import Sequence

from PySide import QtCore, QtGui

from ..errors import warning_text
from ..messages import Block, Progress, WarningJson
from .cut_bar import CutBar
from .material_box import MaterialBox
from .tables import DocumentView, bold, plain_label, row_label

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
        self.copy_all = _button("Copy all", "Copies the tables unrounded, for a spreadsheet.\n"
                                            "Right-click a row to copy less.")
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
        self.cut = CutBar()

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
        for widget in (self.choice_row, self.cut, self.material_row, self.progress, self.error, self.retry,
                       self.warnings, self.remark):
            layout.addWidget(widget)
        layout.addWidget(self.document, 1)

    def _show_result(self, blocks: list[Block], warnings: Sequence[WarningJson], remark: str) -> None:
        show_text(self.warnings, "\n".join(_sentence(warning_text(one)) for one in warnings))
        show_text(self.remark, remark)
        self.document.show_blocks(_drawing_first(_below_heading(blocks)))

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


def _below_heading(blocks: list[Block]) -> list[Block]:
    """Drops the file's name and the first heading, which the dock's title replaces."""
    first = next((index + 1 for index, block in enumerate(blocks) if block["type"] == "heading"), 0)
    return blocks[first:]


def _drawing_first(blocks: list[Block]) -> list[Block]:
    """Keeps only the first figure, which shows the shape, and puts it on top."""
    figures = [block for block in blocks if block["type"] == "figure"]
    return figures[:1] + [block for block in blocks if block["type"] != "figure"]


def _sentence(message: str) -> str:
    """Adds a full stop, and capitalises an article. Another first word may be a name, and stays as it is."""
    if message.startswith(("the ", "a ", "an ")):
        message = message[0].upper() + message[1:]
    return message if message.endswith(".") else message + "."
