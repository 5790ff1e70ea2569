"""The chooser of a catalogue profile."""

from __future__ import annotations

import fnmatch
from typing import Callable

import FreeCADGui
from PySide import QtCore, QtGui

from .. import calls, settings
from ..errors import GuldinError
from .document_view import DocumentView
from .tables import plain_label

PREVIEW_AFTER_MS = 60


class ProfileDialog(QtGui.QDialog):
    def __init__(self, take: Callable[[str], object], name: str = "") -> None:
        """`take` gets the chosen name, and may raise GuldinError. So may this, if the engine is missing."""
        names = calls.profile_names()
        super().__init__(FreeCADGui.getMainWindow())
        self._take, self._names = take, names
        self.setAttribute(QtCore.Qt.WA_DeleteOnClose)
        self.setWindowTitle("Catalogue profile")
        self.search = QtGui.QLineEdit()
        self.search.setPlaceholderText("Search: IPE, W12, HE*200")
        self.search.setClearButtonEnabled(True)
        self.list = QtGui.QListWidget()
        self.list.setUniformItemSizes(True)
        self.preview = DocumentView()
        self.message = plain_label()
        self.buttons = QtGui.QDialogButtonBox(QtGui.QDialogButtonBox.Ok | QtGui.QDialogButtonBox.Cancel)
        grid = QtGui.QGridLayout(self)
        grid.addWidget(self.search, 0, 0)
        grid.addWidget(self.list, 1, 0)
        grid.addWidget(self.preview, 0, 1, 2, 1)
        grid.addWidget(self.message, 2, 0, 1, 2)
        grid.addWidget(self.buttons, 3, 0, 1, 2)
        grid.setColumnStretch(0, 1)
        grid.setColumnStretch(1, 2)
        self.resize(110 * self.fontMetrics().averageCharWidth(), 38 * self.fontMetrics().height())

        self._settling = QtCore.QTimer(self)
        self._settling.setSingleShot(True)
        self._settling.timeout.connect(self._show_preview)
        self.search.textChanged.connect(self._filter)
        self.list.currentRowChanged.connect(lambda row: self._settling.start(PREVIEW_AFTER_MS))
        self.list.itemDoubleClicked.connect(lambda item: self.accept())
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self._filter("")
        if name in names:
            self.list.setCurrentRow(names.index(name))

    @property
    def chosen(self) -> str:
        """What is typed counts if no name matches, since the engine also knows other spellings."""
        item = self.list.currentItem()
        return str(item.text() if item else self.search.text().strip())

    def keyPressEvent(self, event: QtCore.QEvent) -> None:
        if event.key() in (QtCore.Qt.Key_Up, QtCore.Qt.Key_Down) and not self.list.hasFocus():
            self.list.keyPressEvent(event)
        else:
            super().keyPressEvent(event)

    def accept(self) -> None:
        try:
            self._take(self.chosen)
        except GuldinError as error:
            self.message.setText(str(error))
        else:
            super().accept()

    def _filter(self, text: str) -> None:
        pattern = "".join(text.upper().replace("×", "X").split())
        found = [name for name in self._names if fnmatch.fnmatchcase(name.upper(), f"*{pattern}*")]
        found.sort(key=lambda name: (name.upper() != pattern, not name.upper().startswith(pattern)))
        self.list.clear()
        self.list.addItems(found)
        self.list.setCurrentRow(0)
        self._settling.start(PREVIEW_AFTER_MS)

    def _show_preview(self) -> None:
        self.preview.clear()
        try:
            blocks = calls.run("section", {"file": self.chosen, "no-torsion": True, "include": ["figures"],
                                           "digits": settings.digits(), **settings.unit_options()})["document"]
        except GuldinError as error:
            self.message.setText(str(error))
            return
        self.message.clear()
        self.preview.show_blocks([block for block in blocks if block["type"] == "figure"][:1]
                                 + [block for block in blocks if block["type"] == "quantities"])
