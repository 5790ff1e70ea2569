"""Chooses the axes that a section or a mass is relative to, and whether hidden parts count."""

from __future__ import annotations

import json

import FreeCAD
from PySide import QtCore, QtGui

from .. import datums, quantities, settings
from ..freecad_types import Document, DocumentObject, is_any_of
from ..messages import Json
from ..picks import Pick
from .tables import row_label

GLOBAL, TYPED = "", "*"  # any other choice is the name of an object
OFFERED = (*datums.SYSTEMS, "App::Part", "PartDesign::Body", "App::Link", "Part::Datum", "App::DatumElement")


class _Choice(QtGui.QComboBox):
    def showPopup(self) -> None:
        """Lists the document's objects only now, since in a large one that would slow down each click on a face."""
        for obj in filter(_has_axes, FreeCAD.ActiveDocument.Objects if FreeCAD.ActiveDocument else ()):
            if self.findData(obj.Name) < 0:
                self.addItem(obj.Label, obj.Name)
        super().showPopup()


class AxesBar(QtGui.QWidget):
    """Each document has its own choice. It is kept in the preferences, since the dock changes no document."""

    changed = QtCore.Signal()

    def __init__(self) -> None:
        super().__init__()
        self._key = ""
        self._saved = [GLOBAL, "", ""]  # the choice, the origin and the angle
        self.choice = _Choice()
        self.choice.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Fixed)
        self.choice.setToolTip("The origin and the axes of the centroid and the moments.\n"
                               "A section takes the two axes that lie nearest to its plane.")
        self.with_hidden = QtGui.QCheckBox("Include hidden")
        self.with_hidden.setToolTip("Whether the hidden parts of a container count")
        self.origin, self.angle = QtGui.QLineEdit(), QtGui.QLineEdit()
        self.origin.setPlaceholderText("origin: 0, 0, 0 mm")
        self.origin.setToolTip("In global coordinates, with a unit")
        self.angle.setPlaceholderText("angle: 0 deg")
        self.angle.setToolTip("Turns the axes counter-clockwise: a section's in its plane, and a mass's about z")
        grid = QtGui.QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(3)
        for widget, row, column in ((row_label("Relative to"), 0, 0), (self.choice, 0, 1), (self.with_hidden, 0, 2),
                                    (self.origin, 1, 1), (self.angle, 1, 2)):
            grid.addWidget(widget, row, column)
        grid.setColumnStretch(1, 1)
        self.angle.setFixedWidth(self.with_hidden.sizeHint().width())
        self.choice.activated.connect(self._take)
        self.origin.editingFinished.connect(self._take)
        self.angle.editingFinished.connect(self._take)
        self.with_hidden.clicked.connect(self._take_hidden)

    def turn_to(self, document: Document, has_own_axes: bool) -> None:
        """`has_own_axes` says that the selection brings its own."""
        key = f"Axes {document.Uid}"
        if key != self._key:
            self._key = key
            self._saved = json.loads(settings.store().GetString(key, "") or json.dumps([GLOBAL, "", ""]))
            self.origin.setText(self._saved[1])
            self.angle.setText(self._saved[2])
        self.choice.clear()
        self.choice.addItem("the selected axes" if has_own_axes else "the global axes", GLOBAL)
        if not has_own_axes:
            self.choice.addItem("a typed origin and angle", TYPED)
            if (obj := document.getObject(self._saved[0])) and _has_axes(obj):
                self.choice.addItem(obj.Label, obj.Name)
        self.choice.setCurrentIndex(max(0, self.choice.findData(self._saved[0])))
        self.choice.setEnabled(not has_own_axes)
        for field in (self.origin, self.angle):
            field.setVisible(self.choice.currentData() == TYPED)
        self.with_hidden.setChecked(settings.with_hidden())

    def reference(self, document: Document, kind: str) -> tuple[Json, str]:
        """The options of a section or a mass, and their words for a title. Raises Refusal for what cannot be read."""
        options: Json = {} if settings.with_hidden() else {"include_hidden": False}
        chosen = self.choice.currentData()
        if chosen == TYPED:
            origin, angle = self._saved[1] or "0, 0, 0 mm", self._saved[2] or "0 deg"
            point = quantities.listed(origin, "origin", "mm", (3,))
            degrees = quantities.parsed(angle, "angle", "deg")
            options["about"] = ",".join(f"{x!r} mm" for x in point)
            options["axes_angle" if kind == "section" else "angle"] = f"{degrees!r} deg"
            return options, f"relative to ({origin})" + (f", turned by {degrees:g}°" if degrees else "")
        if chosen and (obj := document.getObject(chosen)):
            return {**options, "axes": Pick.in_document(obj, "")}, f"relative to {obj.Label}"
        return options, ""

    def _take(self) -> None:
        typed = [self.choice.currentData(), self.origin.text().strip(), self.angle.text().strip()]
        if typed != self._saved and self.choice.isEnabled():
            self._saved = typed
            if any(typed):
                settings.store().SetString(self._key, json.dumps(typed))
            else:
                settings.store().RemString(self._key)
            self.changed.emit()

    def _take_hidden(self) -> None:
        settings.store().SetBool(settings.WITH_HIDDEN, self.with_hidden.isChecked())
        self.changed.emit()


def _has_axes(obj: DocumentObject) -> bool:
    """A container stands for its origin, and a coordinate system for its own planes and axes."""
    return (is_any_of(obj, OFFERED) and not obj.isDerivedFrom("App::Origin")
            and not any(obj in getattr(user, "OriginFeatures", ()) for user in obj.InList))
