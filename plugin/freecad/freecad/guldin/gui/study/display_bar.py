"""Chooses how the 3D view shows the active study's stresses."""

from __future__ import annotations

import dataclasses

from PySide import QtCore, QtGui

from ..actions import icon
from .pointer import pointer
from .shown import Shown, shown_of
from .tracking import active_study, tracker

STEPS = 20  # of the slider, up to the engine's magnification


class DisplayBar(QtGui.QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.scale, self.cut = QtGui.QComboBox(), QtGui.QComboBox()
        self.scale.setToolTip("What the colours show")
        self.cut.setToolTip("Opens the part at one of the study's cuts")
        self.deformation = QtGui.QSlider(QtCore.Qt.Horizontal)
        self.deformation.setRange(0, STEPS)
        self.deformation.setToolTip("Shows the deformed shape, magnified as the legend says")
        self.probe = QtGui.QToolButton()
        self.probe.setText("Probe")
        self.probe.setIcon(QtGui.QIcon(icon("probe")))
        self.probe.setToolButtonStyle(QtCore.Qt.ToolButtonTextBesideIcon)
        self.probe.setCheckable(True)
        self.probe.setToolTip("While this is down, a click on the colours keeps that place as a probe")
        grid = QtGui.QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        choices = QtGui.QHBoxLayout()
        for widget in (self.scale, self.cut, self.probe):
            choices.addWidget(widget, int(widget is not self.probe))
        grid.addWidget(QtGui.QLabel("Show"), 0, 0)
        grid.addLayout(choices, 0, 1)
        grid.addWidget(QtGui.QLabel("Deform"), 1, 0)
        grid.addWidget(self.deformation, 1, 1)
        self.scale.activated.connect(lambda _: self._choose(scale=self.scale.currentData()))
        self.cut.activated.connect(lambda _: self._choose(cut=self.cut.currentData()))
        self.deformation.valueChanged.connect(lambda steps: self._choose(deformation=steps / STEPS))
        self.probe.toggled.connect(lambda on: setattr(pointer, "keeps_probes", on))
        self.hide()

    def refresh(self) -> None:
        shown = _active()
        self.setVisible(bool(shown and shown.stresses.surfaces))
        if not shown or not shown.stresses.surfaces:
            return
        whole, *sections = shown.stresses.surfaces
        scales = {scale["name"]: scale["label"] for scale in whole.scales}
        offer(self.scale, {**scales, "": "No colours"}, shown.display.scale)
        cuts = {one.path: f"Cut open at {one.path.partition('.')[2]}" for one in sections}
        offer(self.cut, {"": "Whole", **cuts}, shown.display.cut)
        self.cut.setVisible(bool(cuts))
        self.deformation.setValue(round(STEPS * shown.display.deformation))
        self.deformation.setEnabled(bool(whole.magnification and shown.display.scale))
        for widget in (self.cut, self.probe):
            widget.setEnabled(bool(shown.display.scale))

    def _choose(self, **choices: object) -> None:
        if shown := _active():
            shown.display = dataclasses.replace(shown.display, **choices)
            tracker.changed()


def _active() -> Shown | None:
    study = active_study()
    return shown_of(study) if study else None


def offer(box: QtGui.QComboBox, texts: dict[str, str], chosen: str) -> None:
    """Leaves a list alone that has these entries, since the user may have it open."""
    if list(texts.items()) != [(box.itemData(index), box.itemText(index)) for index in range(box.count())]:
        box.clear()
        for key, text in texts.items():
            box.addItem(text, key)
    box.setCurrentIndex(max(box.findData(chosen), 0))
