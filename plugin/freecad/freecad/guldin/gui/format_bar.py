"""The dock's units, digits and sign of products. They are preferences, and so last."""

from __future__ import annotations

from typing import Sequence

from PySide import QtCore, QtGui

from .. import settings
from .tables import row_label


class FormatBar(QtGui.QWidget):
    changed = QtCore.Signal()

    def __init__(self) -> None:
        super().__init__()
        self.length = self._box("The unit of lengths", settings.LENGTH_UNIT, settings.LENGTH_UNITS)
        self.mass = self._box("The unit of masses", settings.MASS_UNIT, settings.MASS_UNITS)
        self.products = self._box("The sign of the products of area and of inertia", settings.PRODUCTS, settings.SIGNS,
                                  ("Ixy = +∫xy", "Ixy = −∫xy"))
        self.digits = QtGui.QSpinBox()
        self.digits.setRange(settings.MIN_DIGITS, settings.MAX_DIGITS)
        self.digits.setSuffix(" digits")
        self.digits.setToolTip("Significant digits")
        self.digits.setKeyboardTracking(False)
        self.digits.valueChanged.connect(self._take_digits)
        row = QtGui.QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(row_label("Units"))
        for widget in (self.length, self.mass, self.digits, self.products):
            row.addWidget(widget, 1)

    def follow_settings(self, own_units: bool = False) -> None:
        """With `own_units`, the answer cannot be had in others."""
        units = settings.unit_options()
        for box, value in ((self.length, units["units"]), (self.mass, units["mass-units"]),
                           (self.products, settings.products())):
            box.setCurrentIndex(box.findData(value))
        self.digits.setValue(settings.digits())
        self.length.setEnabled(not own_units)
        self.mass.setEnabled(not own_units)

    def _box(self, tip: str, key: str, values: Sequence[str], texts: Sequence[str] = ()) -> QtGui.QComboBox:
        def take(index: int) -> None:
            settings.store().SetString(key, values[index])
            self.changed.emit()

        box = QtGui.QComboBox()
        box.setToolTip(tip)
        for text, value in zip(texts or values, values):
            box.addItem(text, value)
        box.activated.connect(take)
        return box

    def _take_digits(self, digits: int) -> None:
        if digits != settings.digits():
            settings.store().SetInt(settings.DIGITS, digits)
            self.changed.emit()
