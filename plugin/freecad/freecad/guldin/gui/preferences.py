"""Guldin's page in FreeCAD's preferences. The camel-case names are FreeCAD's."""

from __future__ import annotations

import os

from PySide import QtGui

from .. import calls, settings
from ..engine import Engine
from ..errors import GuldinError
from ..messages import Material
from ..process import find_engine
from ..study.forms import forms
from .tables import plain_label

PROTOCOL = 1
UNITS = (("Length", settings.LENGTH_UNIT, settings.LENGTH_UNITS), ("Mass", settings.MASS_UNIT, settings.MASS_UNITS),
         ("Force", settings.FORCE_UNIT, settings.FORCE_UNITS))


class PreferencesPage:
    def __init__(self, parent: QtGui.QWidget | None = None) -> None:
        self.form = QtGui.QWidget()
        self.form.setObjectName("GuldinPreferences")
        self.form.setWindowTitle("General")
        layout = QtGui.QVBoxLayout(self.form)

        self.engine = QtGui.QLineEdit()
        self.engine.setPlaceholderText("the one that installed the workbench")
        self.engine.setToolTip("The path of the guldin program, which does all the computing.")
        browse, self.test = QtGui.QPushButton("Browse…"), QtGui.QPushButton("Test")
        browse.clicked.connect(self._browse)
        self.test.clicked.connect(self._test)
        self.verdict = plain_label()
        self.engine.textChanged.connect(self.verdict.clear)
        row = QtGui.QHBoxLayout()
        for widget in (self.engine, browse, self.test):
            row.addWidget(widget)
        group = _group(layout, "Engine")
        group.addRow("Program", row)
        group.addRow(self.verdict)

        group = _group(layout, "Results in the dock and in reports")
        self.units = {}
        for label, key, choices in UNITS:
            self.units[key] = QtGui.QComboBox()
            self.units[key].addItems(["as in FreeCAD's unit system", *choices])
            group.addRow(label, self.units[key])
        self.digits = QtGui.QSpinBox()
        self.digits.setRange(settings.MIN_DIGITS, settings.MAX_DIGITS)
        self.digits.setToolTip("Properties, and exports for other programs, are never rounded.")
        group.addRow("Significant digits", self.digits)

        self.material = QtGui.QComboBox()
        self.material.setToolTip("For parts that have no material, either Guldin's or FreeCAD's.")
        _group(layout, "Parts").addRow("Default material", self.material)
        layout.addStretch()

    def loadSettings(self) -> None:
        self.engine.setText(settings.engine_path())
        for key, box in self.units.items():
            box.setCurrentIndex(max(0, box.findText(settings.store().GetString(key, ""))))
        self.digits.setValue(settings.digits())
        try:
            materials = calls.materials()
        except GuldinError as error:
            materials = []
            self.verdict.setText(str(error))
        self._offer(materials, settings.default_material())

    def saveSettings(self) -> None:
        store = settings.store()
        before = settings.engine_path(), settings.default_material()
        store.SetString(settings.ENGINE, self._path())
        for key, box in self.units.items():
            store.SetString(key, box.currentText() if box.currentIndex() > 0 else "")
        store.SetInt(settings.DIGITS, self.digits.value())
        store.SetString(settings.DEFAULT_MATERIAL, self.material.currentData() or "")
        if settings.engine_path() != before[0]:
            calls.restart()
            forms.cache_clear()

    def _offer(self, materials: list[Material], chosen: str) -> None:
        self.material.clear()
        self.material.addItem("none: such parts have no mass", "")
        for material in materials:
            self.material.addItem(f"{material['name']} ({material['density']:g} kg/m³)", material["name"])
        if self.material.findData(chosen) < 0:
            self.material.addItem(chosen, chosen)
        self.material.setCurrentIndex(self.material.findData(chosen))

    def _path(self) -> str:
        return os.path.expanduser(str(self.engine.text()).strip())

    def _browse(self) -> None:
        if path := QtGui.QFileDialog.getOpenFileName(self.form, "The guldin program", self._path())[0]:
            self.engine.setText(path)
            self._test()

    def _test(self) -> None:
        """Tries the path as typed, and leaves the setting as it was."""
        saved, engine = settings.engine_path(), Engine(stall_seconds=5)
        settings.store().SetString(settings.ENGINE, self._path())
        try:
            hello = engine.call("hello", {})
            if hello.get("protocol") != PROTOCOL:
                raise GuldinError("protocol", f"{find_engine()} is of a version that this workbench cannot use.")
            self._offer(engine.call("materials", {})["materials"], self.material.currentData() or "")
            verdict = f"Guldin {hello['version']} works, at {find_engine()}."
        except GuldinError as error:
            verdict = str(error)
        finally:
            engine.close()
            settings.store().SetString(settings.ENGINE, saved)
        if os.environ.get("GULDIN_ENGINE"):
            verdict += " The variable GULDIN_ENGINE is set, and overrides this page."
        self.verdict.setText(verdict)


def _group(layout: QtGui.QLayout, title: str) -> QtGui.QFormLayout:
    box = QtGui.QGroupBox(title)
    layout.addWidget(box)
    return QtGui.QFormLayout(box)
