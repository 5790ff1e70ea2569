"""What commands and dialogs share: icons, undo steps and messages."""

from __future__ import annotations

import contextlib
from pathlib import Path
from typing import Iterator

import FreeCADGui
from PySide import QtCore, QtGui

from ..freecad_types import Document

ICONS = Path(__file__).parents[1] / "icons"
TABLE_ICONS = {"parameters": "parameter", "points": "point", "frame": "truss"}  # where it is not the table's name


def icon(name: str) -> str:
    return str(ICONS / f"{name}.svg")


def icon_of_table(table: str) -> str:
    path = icon(TABLE_ICONS.get(table, table))
    return path if Path(path).exists() else icon("more")


@contextlib.contextmanager
def undo_step(document: Document, name: str) -> Iterator[None]:
    """Ends with a recompute. What raises leaves no trace in the document."""
    document.openTransaction(name)
    try:
        yield
        document.recompute()
    except BaseException:
        document.abortTransaction()
        raise
    document.commitTransaction()


def show_message(title: str, text: str) -> None:
    box = QtGui.QMessageBox(FreeCADGui.getMainWindow())
    box.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    box.setIcon(QtGui.QMessageBox.Information)
    box.setWindowTitle(title)
    box.setTextFormat(QtCore.Qt.PlainText)
    box.setText(text)
    box.show()


def agrees(parent: QtGui.QWidget, title: str, question: str) -> bool:
    box = QtGui.QMessageBox(QtGui.QMessageBox.Question, title, question, QtGui.QMessageBox.Yes | QtGui.QMessageBox.No,
                            parent)
    box.setTextFormat(QtCore.Qt.PlainText)
    box.setDefaultButton(QtGui.QMessageBox.No)
    (getattr(box, "exec", None) or box.exec_)()
    agreed = bool(box.standardButton(box.clickedButton()) == QtGui.QMessageBox.Yes)
    box.deleteLater()
    return agreed
