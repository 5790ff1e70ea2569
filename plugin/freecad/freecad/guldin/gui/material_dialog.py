"""Gives the selected parts, or those that are highlighted in its list, a material, a density or a known mass."""

from __future__ import annotations

from typing import Sequence

import FreeCADGui
from PySide import QtCore, QtGui

from .. import calls, materials
from ..errors import GuldinError, Refusal
from ..freecad_types import DocumentObject, is_any_of
from ..picks import CONSTRUCTION_TYPES, Pick
from .actions import undo_step
from .tables import plain_label

ORIGINS = {"freecad": "FreeCAD's material", "default": "the default in the preferences", "": "nowhere",
           "mixed": "its operands, which differ"}
MAX_ROWS = 200


def parts_among(picks: Sequence[Pick]) -> list[Pick]:
    """A face stands for its object, and a feature for its Body, whose last feature may change."""
    parts = []
    for pick in picks:
        part = Pick(pick.top, pick.path)
        if is_any_of(part.source, CONSTRUCTION_TYPES):
            continue
        if part.parent and part.parent.source.isDerivedFrom("PartDesign::Body"):
            part = part.parent
        if _weighed_in(part):
            parts.append(part)
    return list({part.identity: part for part in parts}.values())


def _weighed_in(part: Pick) -> list[Pick]:
    return [leaf for leaf in part.leaves()
            if leaf.product.isDerivedFrom("Part::Feature") and not leaf.product.isDerivedFrom("Part::Part2DObject")]


class MaterialDialog(QtGui.QDialog):
    def __init__(self, picks: Sequence[Pick]) -> None:
        """Raises GuldinError if nothing picked is a part, or the engine is missing."""
        parts = parts_among(picks)
        if not parts:
            raise Refusal("no-shape", "Select solids, bodies, links or containers to give them a material.")
        known = calls.materials()
        super().__init__(FreeCADGui.getMainWindow())
        self._parts = parts
        self._applied: object = None  # what the fields held when they last agreed with the receivers
        self._rows = [leaf for part in parts for leaf in _weighed_in(part)]
        self.setAttribute(QtCore.Qt.WA_DeleteOnClose)
        self.setWindowTitle("Material")

        self.table = QtGui.QTreeWidget()
        self.table.setRootIsDecorated(False)
        self.table.setHeaderLabels(["Part", "Made of", "From"])
        self.table.setSelectionMode(QtGui.QAbstractItemView.ExtendedSelection)
        self.table.setToolTip("Highlight rows to change only those parts. Ctrl-click adds a row, or takes it back.")
        for leaf in self._rows[:MAX_ROWS]:
            QtGui.QTreeWidgetItem(self.table, [leaf.label])
        if len(self._rows) > MAX_ROWS:
            QtGui.QTreeWidgetItem(self.table, [f"and {len(self._rows) - MAX_ROWS} more"]).setDisabled(True)
        self.receivers_label = plain_label()
        self.material = QtGui.QComboBox()
        self.material.addItem("none of its own", "")
        for one in known:
            self.material.addItem(f"{one['name']}: {one['description']}, {one['density']:g} kg/m³", one["name"])
        self.density, self.mass = QtGui.QLineEdit(), QtGui.QLineEdit()
        self.density.setPlaceholderText("the material's, or such as 7850 kg/m^3")
        self.mass.setPlaceholderText("instead of a density, such as 1.2 kg")
        self.mass.setToolTip("Of each object that it is given to. It is spread evenly over all that the object holds.")
        self.message = plain_label()
        box = QtGui.QDialogButtonBox
        self.buttons = box(box.Ok | box.Apply | box.Cancel)

        form = QtGui.QFormLayout()
        for label, widget in (("Give to", self.receivers_label), ("Material", self.material),
                              ("Density", self.density), ("Known mass", self.mass)):
            form.addRow(label, widget)
        layout = QtGui.QVBoxLayout(self)
        layout.addWidget(self.table, 1)
        layout.addLayout(form)
        layout.addWidget(self.message)
        layout.addWidget(self.buttons)
        self.resize(90 * self.fontMetrics().averageCharWidth(), 24 * self.fontMetrics().height())

        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.buttons.button(box.Apply).clicked.connect(lambda: self._apply())
        self.table.itemSelectionChanged.connect(self._turn_to_receivers)
        self._describe_parts()
        self._fill_in()

    def accept(self) -> None:
        if self._apply():
            super().accept()

    def _typed(self) -> tuple[str | None, str | None, str | None]:
        density, mass = self.density.text().strip(), self.mass.text().strip()
        return self.material.currentData() or None, density or None, mass or None

    def _receivers(self) -> list[DocumentObject]:
        """The objects of the highlighted rows; with none, those that were selected in the model."""
        rows = sorted(map(self.table.indexOfTopLevelItem, self.table.selectedItems()))
        parts = [self._rows[row] for row in rows] or self._parts
        return list({part.object.FullName: part.object for part in parts}.values())

    def _is_edited(self) -> bool:
        return (self._typed(), self.material.currentIndex()) != self._applied

    def _turn_to_receivers(self) -> None:
        """Follows the highlighted rows. What is typed but not yet applied stays, and will go to them."""
        if self._is_edited():
            self._applied = None
            self._name_receivers()
        else:
            self._fill_in()

    def _name_receivers(self) -> None:
        labels = [obj.Label for obj in self._receivers()]
        self.receivers_label.setText(", ".join(labels[:4]) + (", …" if len(labels) > 4 else ""))

    def _fill_in(self) -> None:
        """Fills the fields with what the receivers have in common."""
        self._name_receivers()
        try:
            own = set(map(materials.own_material, self._receivers()))
        except Refusal:
            own = set()
        if len(own) == 1:
            material, density, mass = own.pop()
            if self.material.findData(material) < 0:
                self.material.addItem(material, material)
            self.material.setCurrentIndex(self.material.findData(material))
            self.density.setText(f"{density:.12g} kg/m^3" if density else "")
            self.mass.setText(f"{mass:.12g} kg" if mass else "")
        else:
            self.material.setCurrentIndex(-1)
            self.density.clear()
            self.mass.clear()
        self._applied = self._typed(), self.material.currentIndex()

    def _apply(self) -> bool:
        if not self._is_edited():
            return True
        try:
            with undo_step(self._parts[0].top.Document, "Set material"):
                for obj in self._receivers():
                    materials.set_material(obj, *self._typed())
        except GuldinError as error:
            self.message.setText(str(error))
            return False
        self._applied = self._typed(), self.material.currentIndex()
        self.message.clear()
        self._describe_parts()
        return True

    def _describe_parts(self) -> None:
        for row, leaf in enumerate(self._rows[:MAX_ROWS]):
            for column, text in enumerate(_described(leaf), 1):
                self.table.topLevelItem(row).setText(column, text)
        for column in range(2):
            self.table.resizeColumnToContents(column)
            self.table.setColumnWidth(column, self.table.columnWidth(column) + 24)


def _described(part: Pick) -> tuple[str, str]:
    try:
        substance = materials.material_of(part)
    except Refusal as refusal:
        return "?", str(refusal)
    words = [substance.material] if substance.material else []
    own = substance.holder is not None and substance.holder.identity == part.identity
    if substance.mass:
        is_scaled = own and substance.weighed is not None and substance.weighed.object != part.object
        words.append(f"{'' if own else 'a share of '}{substance.mass:g} kg{' before scaling' * is_scaled}")
    elif substance.density:
        words.append(f"{substance.density:g} kg/m³")
    if substance.holder is None:
        return ", ".join(words) or "not known", ORIGINS[substance.source]
    return ", ".join(words), "set on the part" if own else f"set on {substance.holder.label}"
