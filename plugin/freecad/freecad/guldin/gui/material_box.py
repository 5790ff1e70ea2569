"""The chooser of a material or a density."""

from __future__ import annotations

from typing import Sequence

from PySide import QtCore, QtGui

from ..messages import Json, Material


class MaterialBox(QtGui.QComboBox):
    chosen = QtCore.Signal()

    def __init__(self) -> None:
        super().__init__()
        self._text = ""
        self._tried_on: object = None
        self.setEditable(True)
        self.setInsertPolicy(QtGui.QComboBox.NoInsert)
        self.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Fixed)
        self.lineEdit().setPlaceholderText("the model's own")
        self.setToolTip("Tries a material, or a density such as 7850 kg/m^3, on the parts that are selected now.\n"
                        "Left empty, each part has its own.")
        self.activated.connect(self._take)
        self.lineEdit().editingFinished.connect(self._take)

    def offer(self, materials: Sequence[Material]) -> None:
        self.clear()
        self.addItem("")
        for index, material in enumerate(materials, 1):
            self.addItem(material["name"])
            self.setItemData(index, f"{material['description']}, {material['density']:g} kg/m³", QtCore.Qt.ToolTipRole)
        self.setEditText(self._text)

    def turn_to(self, parts: object) -> None:
        """Empties the box when other parts are selected, since a trial applies only to those it was made on."""
        if parts != self._tried_on:
            self._tried_on, self._text = parts, ""
            self.setCurrentIndex(0)
            self.setEditText("")

    def options(self) -> Json:
        """The engine's options for the choice. Grades such as 6061 start with a digit too, but have no unit."""
        if not self._text:
            return {}
        is_density = self._text[0] in "0123456789." and ("/" in self._text or self.findText(self._text) < 0)
        return {"density" if is_density else "material": self._text}

    def _take(self) -> None:
        if self.currentText().strip() != self._text:
            self._text = self.currentText().strip()
            self.chosen.emit()
