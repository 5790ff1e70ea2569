"""A small form of texts, which stays open until they are accepted."""

from __future__ import annotations

from typing import Callable, NamedTuple, Sequence

from PySide import QtCore, QtGui

from ..errors import GuldinError
from .dock_view import show_text
from .tables import plain_label


class Field(NamedTuple):
    label: str
    example: str
    text: str = ""


class FieldsDialog(QtGui.QDialog):
    def __init__(self, parent: QtGui.QWidget, title: str, fields: Sequence[Field], take: Callable[..., None]) -> None:
        """`take` is given the texts in their order, and raises GuldinError for those that will not do."""
        super().__init__(parent)
        self._take = take
        self.setAttribute(QtCore.Qt.WA_DeleteOnClose)
        self.setWindowTitle(title)
        form = QtGui.QFormLayout(self)
        self.fields = {field.label: QtGui.QLineEdit(field.text) for field in fields}
        for field in fields:
            self.fields[field.label].setPlaceholderText(field.example)
            form.addRow(field.label, self.fields[field.label])
        self.message = plain_label()
        self.message.hide()
        buttons = QtGui.QDialogButtonBox(QtGui.QDialogButtonBox.Ok | QtGui.QDialogButtonBox.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form.addRow(self.message)
        form.addRow(buttons)
        self.setMinimumWidth(64 * self.fontMetrics().averageCharWidth())

    def accept(self) -> None:
        try:
            self._take(*(field.text().strip() for field in self.fields.values()))
        except GuldinError as error:
            show_text(self.message, str(error))
        else:
            super().accept()
