"""Chooses where the selected solids are cut: by a slider, by typing, or by the arrow in the view."""

from __future__ import annotations

import math
from typing import Sequence

from FreeCAD import BoundBox, Placement, Rotation, Vector
from PySide import QtCore, QtGui

from .. import datums, settings, shapes
from ..errors import Refusal
from ..messages import Json
from ..picks import Pick
from ..quantities import UNIT_SIZES
from .cut_handle import CutHandle
from .tables import row_label

AXES = "xyz"
STEPS = 1000
ACROSS = ["none", *(f"across {name.upper()}" for name in AXES)]
FROM_FACE = ["none", "from the face"]


class CutBar(QtGui.QWidget):
    switched = QtCore.Signal()  # to another axis, or to no cut
    moved = QtCore.Signal()

    def __init__(self) -> None:
        super().__init__()
        self.handle = CutHandle(self._drag)
        self._position = 0.0  # mm
        self._low = self._high = 0.0
        self._unit, self._unit_mm, self._digits = "mm", 1.0, 0
        self._placed_for: object = None
        self._face: Pick | None = None
        self.axis = QtGui.QComboBox()
        self.axis.addItems(ACROSS)
        self.axis.setSizeAdjustPolicy(QtGui.QComboBox.AdjustToContents)
        self.axis.setToolTip("Shows the section of a cut through the selected solids.\n"
                             "For a slanted cut, select a flat face or a datum plane too, and start from that.")
        self.slider = QtGui.QSlider(QtCore.Qt.Horizontal)
        self.slider.setRange(0, STEPS)
        self.slider.setPageStep(STEPS // 20)
        self.field = QtGui.QDoubleSpinBox()
        self.field.setLocale(QtCore.QLocale.c())
        self.field.setKeyboardTracking(False)
        self.field.setRange(-1e9, 1e9)
        self.field.setFixedWidth(17 * self.fontMetrics().averageCharWidth())
        self.field.setToolTip("The cut's global coordinate, or its depth below the face")
        row = QtGui.QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        # The box fills the row only while the slider is hidden.
        for widget, stretch in ((row_label("Cut"), 0), (self.axis, 1), (self.slider, 1000), (self.field, 0)):
            row.addWidget(widget, stretch)
        self.axis.currentIndexChanged.connect(lambda index: self.switched.emit())
        self.slider.valueChanged.connect(lambda step: self._drag(self._low + (self._high - self._low) * step / STEPS))
        self.field.valueChanged.connect(lambda value: self._move(value * self._unit_mm))

    @property
    def cutting(self) -> bool:
        return bool(self.axis.currentIndex() > 0)

    @property
    def options(self) -> Json:
        if self._face:
            return {"plane": self._face, "offset": f"{0.0 - self._position!r} mm"}
        return {"plane": f"{AXES[self._axis]}={self._position!r} mm"}

    @property
    def place(self) -> str:
        position = f"{self._position / self._unit_mm:.10g} {self._unit}"
        return f"{position} below {self._face.label}" if self._face else f"{AXES[self._axis]} = {position}"

    @property
    def _axis(self) -> int:
        return 2 if self._face else int(self.axis.currentIndex()) - 1

    def start_from(self, face: Pick | None) -> None:
        """Offers a cut that starts from this plane, or without one, cuts across the global axes."""
        if (face is None) != (self._face is None):
            self.axis.blockSignals(True)
            self.axis.clear()
            self.axis.addItems(FROM_FACE if face else ACROSS)
            self.axis.blockSignals(False)
        self._face = face

    def span(self, solids: Sequence[Pick]) -> None:
        """Fits the bar to the solids. The cut starts at the face or in their middle, and stays while they do."""
        axis, axes = self._axis, Placement()
        if self._face:
            plane = datums.plane_of(self._face)
            axes = Placement(plane.point, Rotation(Vector(0, 0, 1), plane.direction.negative()))
        box = _box_of(solids, axes)
        low, high = (box.XMin, box.YMin, box.ZMin), (box.XMax, box.YMax, box.ZMax)
        self._low, self._high = low[axis], high[axis]
        self._unit = settings.unit_options()["units"]
        self._unit_mm = UNIT_SIZES[self._unit]
        step = max(self._high - self._low, 1e-3) / STEPS / self._unit_mm
        self._digits = max(0, -math.floor(math.log10(step)))
        self.field.blockSignals(True)
        self.field.setDecimals(max(3, self._digits))
        self.field.setSingleStep(10.0 ** (1 - self._digits))
        self.field.setSuffix(f" {self._unit}")
        self.field.blockSignals(False)
        subject = [pick.identity for pick in solids], axis, self._face
        if subject != self._placed_for:
            self._placed_for = subject
            self._position = 0.0 if self._face else self._rounded((self._low + self._high) / 2)
        self.handle.show(solids[0].top.Document, axes, axis, low, high)
        self._show_position()

    def offer(self, offered: bool) -> None:
        if not offered:
            self.start_from(None)
        self.setVisible(offered)
        self.slider.setVisible(self.cutting)
        self.field.setVisible(self.cutting)
        if not (offered and self.cutting):
            self.handle.hide()

    def _rounded(self, position: float) -> float:
        return round(position / self._unit_mm, self._digits) * self._unit_mm

    def _drag(self, position: float) -> None:
        self._move(max(self._low, min(self._high, self._rounded(position))))

    def _move(self, position: float) -> None:
        before, self._position = self._position, position
        self._show_position()
        if position != before:
            self.moved.emit()

    def _show_position(self) -> None:
        share = (self._position - self._low) / max(self._high - self._low, 1e-3)
        for widget, value in ((self.slider, round(STEPS * max(0.0, min(1.0, share)))),
                              (self.field, self._position / self._unit_mm)):
            widget.blockSignals(True)
            widget.setValue(value)
            widget.blockSignals(False)
        self.handle.move_to(self._position)


def _box_of(picks: Sequence[Pick], axes: Placement) -> BoundBox:
    box = BoundBox()
    for leaf in (leaf for pick in picks for leaf in pick.leaves()):
        shape = shapes.shape_of(leaf)
        if not shape.isNull() and shape.countElement("Solid"):
            shape.Placement = axes.inverse().multiply(shape.Placement)
            box.add(shape.BoundBox)
    if not box.isValid():
        raise Refusal("no-shape", f"{shapes.listed(picks)} has no solid to cut.")
    return box
