"""FreeCAD's quantity spin box, bound to one number of an item."""

from __future__ import annotations

import contextlib
import sys

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from ... import parsing, settings
from ...errors import Refusal
from ...quantities import exponents
from ...study import fields
from ...study.forms import Field
from ...study.tree import ItemObject

STEPS = {QtCore.Qt.Key_Up: 1, QtCore.Qt.Key_Down: -1, QtCore.Qt.Key_PageUp: 10, QtCore.Qt.Key_PageDown: -10}


def unit_text(field: Field) -> str:
    """The preferences' unit for the field, as FreeCAD reads it: `N*mm`."""
    options = settings.unit_options()
    if field.dimension["name"] == "density":
        return "lb/in^3" if options["mass-units"] == "lb" else "kg/m^3"
    length, mass, force, angle = map(int, exponents(field.dimension))
    powers = [(settings.force_unit().replace("kip", "lbf"), force), (options["mass-units"], mass),
              (options["units"], length), ("deg", angle)]
    return "".join(("*" if power > 0 else "/") + unit + f"^{abs(power)}" * (abs(power) > 1)
                   for unit, power in powers if power).lstrip("*")


class NumberBox(QtCore.QObject):
    """Reads and writes the text of FreeCAD's spin box, and leaves it only its f(x) button.

    The box itself would round to two decimals, take a bare force for millinewtons and show a moment in electronvolts.
    """

    edited = QtCore.Signal()

    def __init__(self, item: ItemObject, field: Field, name: str, parent: QtGui.QWidget) -> None:
        super().__init__(parent)
        self._item, self._field, self._name = item, field, name
        self._unit = unit_text(field)
        self._size = parsing.one(self._unit)
        self._typed: str | None = None  # while it is being edited, or cannot be read
        self._problem = ""
        self.box = FreeCADGui.UiLoader().createWidget("Gui::QuantitySpinBox")
        self.box.setObjectName(name)
        self.box.setButtonSymbols(QtGui.QAbstractSpinBox.NoButtons)
        self.box.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Fixed)
        self.box.setFocusPolicy(QtCore.Qt.StrongFocus)
        for key, value in (("minimum", -sys.float_info.max), ("maximum", sys.float_info.max), ("unit", self._unit)):
            self.box.setProperty(key, value)
        self._binding = FreeCADGui.ExpressionBinding(self.box)
        self._binding.bind(self._item, self._name)
        self._line = self.box.findChild(QtGui.QLineEdit)
        self._line.setValidator(None)  # it would refuse the N of N*m as a wrong unit
        self._line.textEdited.connect(self._take)
        self.box.editingFinished.connect(self._finish)
        self.box.installEventFilter(self)
        self._soon = QtCore.QTimer(self.box)
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self._show_if_visible)

    @property
    def problem(self) -> str:
        """Why what is typed could not be taken."""
        return "" if self._has_expression() else self._problem

    def forget_typed(self) -> None:
        self._typed, self._problem = None, ""

    def show_value(self) -> None:
        if self._has_expression():
            self.forget_typed()
        text = self._text_of(self._value()) if self._typed is None else self._typed
        if text != self._line.text():
            selected = self._line.hasSelectedText()
            self._line.setText(text)
            if selected:
                self._line.selectAll()
        # Not the window's focusWidget(): PySide would make the box the window's child, keep it past its end, and give
        # it out for the next object at its address.
        if not self.box.hasFocus():
            self._line.deselect()

    def start_typing(self) -> None:
        self.box.setFocus()
        self._line.selectAll()

    def eventFilter(self, _watched: QtCore.QObject, event: QtCore.QEvent) -> bool:
        kind = event.type()
        if kind in (QtCore.QEvent.Show, QtCore.QEvent.FocusIn, QtCore.QEvent.FocusOut):
            self._soon.start(0)  # after the box has put in its own text
        elif kind == QtCore.QEvent.Wheel:
            event.ignore()  # it scrolls the panel
            return True
        elif kind == QtCore.QEvent.KeyPress and event.key() in STEPS:
            if not self._has_expression():
                self._take(self._text_of(self._value() + STEPS[event.key()]))
                self._finish()
            return True
        return False

    def _show_if_visible(self) -> None:
        # A recompute lets the timer through, even while the panel is being destroyed.
        with contextlib.suppress(RuntimeError):
            if self.box.isVisible():
                self.show_value()

    def _text_of(self, value: float) -> str:
        return f"{value:.12g} {self._unit}".replace(".", self.box.locale().decimalPoint()).strip()

    def _value(self) -> float:
        return float(getattr(self._item, self._name)) / float(self._size.Value)

    def _has_expression(self) -> bool:
        return bool(self._binding.hasExpression())

    def _take(self, text: str) -> None:
        self._typed = text
        quantity = parsing.quantity(text.strip() or "0", self.box.locale().decimalPoint())
        if quantity is not None and quantity.Unit == FreeCAD.Units.Unit():
            quantity = self._size * quantity.Value
        try:
            if quantity is None or quantity.Unit != self._size.Unit:
                raise Refusal("bad-value", f"{self._field.label}: '{text}' is no {self._field.dimension['name']}. "
                                           "For an expression, press = or click f(x).")
            fields.set_number(self._item, self._field, self._name, quantity)
            self._problem = ""
        except Refusal as refusal:
            self._problem = str(refusal)
        self.edited.emit()

    def _finish(self) -> None:
        if not self._problem:
            self._typed = None
        self._show_if_visible()
