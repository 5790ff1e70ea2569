"""The table of parts, in which each gets its material, its known mass or its data sheet."""

from __future__ import annotations

from typing import Callable, Sequence, cast

import FreeCADGui
from PySide import QtCore, QtGui

from .. import calls, own_materials, undrawn
from ..errors import GuldinError, Refusal
from ..freecad_types import Container, Document, is_any_of
from ..picks import Pick
from . import part_cells
from .actions import undo_step
from .dock_view import BANNER, RED, show_text
from .fields_dialog import Field, FieldsDialog
from .part_cells import Column
from .tables import plain_label

ADVICE = ("Double-click a cell to change it; F2 changes it for all highlighted rows. A container passes its material "
          "and its tolerance on to its parts.")
# In characters.
WIDTHS = {Column.PART: 24, Column.MATERIAL: 15, Column.DENSITY: 16, Column.MASS: 16, Column.TOLERANCE: 13,
          Column.CENTRE: 22, Column.INERTIA: 29}
MATERIAL_FIELDS = {"Name": ("Name", "Foam"), "Density": ("Density", "80 kg/m^3"),
                   "YoungsModulus": ("Modulus", "70 GPa; for stiffness and stresses"),
                   "PoissonRatio": ("Poisson's ratio", "0.33; for torsion and stresses"),
                   "YieldStrength": ("Yield strength", "160 MPa; for safety factors")}


class PartsDialog(QtGui.QDialog):
    def __init__(self, document: Document, picks: Sequence[Pick]) -> None:
        """Lists what is picked, or else all of the document. Raises GuldinError if there is no part or no engine."""
        parts = part_cells.parts_among(picks) if picks else part_cells.parts_of(document)
        if not parts:
            raise Refusal("no-shape", "Select solids, bodies, links or containers to give them a material.")
        self._built_in = calls.materials()
        super().__init__(FreeCADGui.getMainWindow())
        self._document, self._parts = document, parts
        self._rows: list[tuple[QtGui.QTreeWidgetItem, Pick]] = []
        self.setAttribute(QtCore.Qt.WA_DeleteOnClose)
        self.setWindowTitle("Materials and masses of parts")
        self._lay_out()
        self._list_parts()

    def _lay_out(self) -> None:
        character = self.fontMetrics().averageCharWidth()
        self.table = QtGui.QTreeWidget()
        self.table.setHeaderLabels([title for title, _ in part_cells.HEADS.values()])
        for column, (_, tip) in part_cells.HEADS.items():
            self.table.headerItem().setToolTip(int(column), tip)
            self.table.setColumnWidth(int(column), WIDTHS.get(column, 1) * character)
        self.table.setSelectionMode(QtGui.QAbstractItemView.ExtendedSelection)
        self.table.setEditTriggers(QtGui.QAbstractItemView.DoubleClicked | QtGui.QAbstractItemView.EditKeyPressed
                                   | QtGui.QAbstractItemView.AnyKeyPressed)
        self.table.setAlternatingRowColors(True)
        self.table.setItemDelegate(_CellEditor(self))
        self.message = plain_label()
        self.message.setStyleSheet(BANNER.format(RED))
        self.message.hide()

        self.define, self.add_item = QtGui.QPushButton("Own materials"), QtGui.QPushButton("Add an undrawn item…")
        self.remove_item, close = QtGui.QPushButton("Remove item"), QtGui.QPushButton("Close")
        self.define.setMenu(QtGui.QMenu(self.define))
        self.define.menu().aboutToShow.connect(self._offer_own_materials)
        self.define.menu().triggered.connect(lambda action: self._ask_for_material(action.data()))
        self.add_item.setToolTip("Adds what is not in the model, such as cables, to the highlighted container.")
        self.add_item.clicked.connect(self._ask_for_item)
        self.remove_item.clicked.connect(self._remove_items)
        self.table.itemSelectionChanged.connect(lambda: self.remove_item.setEnabled(bool(self._highlighted_items())))
        close.clicked.connect(self.accept)
        buttons = QtGui.QHBoxLayout()
        for button in (self.define, self.add_item, self.remove_item, close):
            button.setAutoDefault(False)
            buttons.addWidget(button)
        buttons.insertStretch(3)
        layout = QtGui.QVBoxLayout(self)
        for widget, stretch in ((plain_label(ADVICE), 0), (self.table, 1), (self.message, 0)):
            layout.addWidget(widget, stretch)
        layout.addLayout(buttons)
        self.resize((sum(WIDTHS.values()) + 36) * character, 26 * self.fontMetrics().height())

    def part_at(self, index: QtCore.QModelIndex) -> Pick:
        return self._rows[int(index.sibling(index.row(), 0).data(QtCore.Qt.UserRole))][1]

    def material_choices(self) -> list[tuple[str, str]]:
        """Each name, with its tool tip."""
        defined = own_materials.defined_in(self._document)
        own = [(name, one.Material.get("Density", "")) for name, one in defined.items()]
        return [("", ""), *own, *((one["name"], f"{one['description']}, {one['density']:g} kg/m³")
                                  for one in self._built_in)]

    def take(self, edited: Pick, column: int, text: str) -> None:
        """Gives the text to that part, and to those that are highlighted along with it."""
        highlighted = self._highlighted()
        parts = [part for part in (highlighted if edited in highlighted else [edited])
                 if part_cells.can_edit(part, column)]

        def store() -> None:
            for obj in {part.object.FullName: part.object for part in parts}.values():
                part_cells.store(obj, column, text)

        try:
            self._change(f"Set {part_cells.HEADS[Column(column)][0].lower()}", store)
        except GuldinError as error:
            show_text(self.message, str(error))

    def _change(self, name: str, change: Callable[[], object]) -> None:
        with undo_step(self._document, name):
            change()
        show_text(self.message, "")
        self._fill_in()

    def _list_parts(self) -> None:
        self.table.clear()
        self._rows = []
        items: dict[tuple[str, ...], QtGui.QTreeWidgetItem] = {}
        for part in self._parts:
            for leaf in part_cells.weighed_in(part):
                key: tuple[str, ...] = ()
                for step in leaf.steps[len(part.steps) - 1:]:
                    # The elements of a collapsed array are all one object.
                    parent, key = key, key if key[-1:] == (step.object.FullName,) else (*key, step.object.FullName)
                    if key not in items:
                        items[key] = item = QtGui.QTreeWidgetItem(items[parent] if parent else self.table)
                        item.setFlags(item.flags() | QtCore.Qt.ItemIsEditable)
                        item.setData(0, QtCore.Qt.UserRole, len(self._rows))
                        self._rows.append((item, step))
        self.table.expandAll()
        self.remove_item.setEnabled(False)
        self._fill_in()

    def _fill_in(self) -> None:
        for item, part in self._rows:
            for column, text in part_cells.texts_of(part, item.childCount() == 0).items():
                item.setText(int(column), text)
                item.setToolTip(int(column), text or part_cells.HEADS[column][1])

    def _highlighted(self) -> list[Pick]:
        return [part for item, part in self._rows if item.isSelected()]

    def _highlighted_items(self) -> list[Pick]:
        return [part for part in self._highlighted() if undrawn.is_undrawn(part.object)]

    def _offer_own_materials(self) -> None:
        menu = self.define.menu()
        menu.clear()
        menu.addAction("New…").setData("")
        for name in own_materials.defined_in(self._document):
            menu.addAction(f"Change {name.replace('&', '&&')}…").setData(name)

    def _ask_for_material(self, known: str) -> None:
        defined = own_materials.named(self._document, known)
        card = defined.Material if defined else {}

        def take(name: str, *figures: str) -> None:
            if not card and own_materials.named(self._document, name):
                raise Refusal("bad-value", f"The document has a material {name} already.")
            self._change("Define material", lambda: own_materials.define_material(self._document, name, *figures))

        fields = [Field(label, example, card.get(key, "")) for key, (label, example) in MATERIAL_FIELDS.items()]
        dialog = FieldsDialog(self, "Own material", fields, take)
        dialog.fields["Name"].setEnabled(not card)  # parts know it by its name
        dialog.open()

    def _ask_for_item(self) -> None:
        steps = [step for part in self._highlighted() or self._parts for step in reversed(part.steps)]
        home = next((step for step in steps if is_any_of(step.object, ("App::Part",))), None)

        def take(name: str, mass: str, centre: str) -> None:
            with undo_step(self._document, "Add item"):
                item = undrawn.add_undrawn(cast(Container, home.object) if home else self._document, name, mass, centre)
            added = Pick(home.top, f"{home.path}{item.Name}.") if home else Pick(item)
            if not any(step in self._parts for step in added.steps):
                self._parts.append(added)
                FreeCADGui.Selection.addSelection(self._document.Name, added.top.Name, added.sub)
            self._list_parts()

        axes = f"the coordinates of {home.label}" if home else "global coordinates"
        fields = [Field("Name", "Cables"), Field("Mass", "0.8 kg"), Field("Centre", f"30, 0, 52 mm, in {axes}")]
        FieldsDialog(self, f"Undrawn item in {home.label if home else self._document.Label}", fields, take).open()

    def _remove_items(self) -> None:
        gone = {part.object.FullName: part.object for part in self._highlighted_items()}
        self._parts = [part for part in self._parts if part.object.FullName not in gone]
        self.table.clearSelection()
        with undo_step(self._document, "Remove item"):
            for obj in gone.values():
                obj.Document.removeObject(obj.Name)
        self._list_parts()


class _CellEditor(QtGui.QStyledItemDelegate):
    """Hands an edit to the dialog, which shows what the document then holds. The method names are Qt's."""

    def __init__(self, dialog: PartsDialog) -> None:
        super().__init__(dialog)
        self._dialog = dialog

    def sizeHint(self, option: object, index: QtCore.QModelIndex) -> QtCore.QSize:
        return super().sizeHint(option, index) + QtCore.QSize(0, 6)  # room for an editor

    def createEditor(self, parent: QtGui.QWidget, _option: object, index: QtCore.QModelIndex) -> QtGui.QWidget | None:
        if not part_cells.can_edit(self._dialog.part_at(index), index.column()):
            return None
        if index.column() != Column.MATERIAL:
            return QtGui.QLineEdit(parent)
        box = QtGui.QComboBox(parent)
        box.setEditable(True)
        box.setInsertPolicy(QtGui.QComboBox.NoInsert)
        for row, (name, tip) in enumerate(self._dialog.material_choices()):
            box.addItem(name)
            box.setItemData(row, tip, QtCore.Qt.ToolTipRole)
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 24)
        box.activated.connect(lambda _: self.commitData.emit(box))
        return box

    def setEditorData(self, editor: QtGui.QWidget, index: QtCore.QModelIndex) -> None:
        _line_of(editor).setText(index.data() or "")
        _line_of(editor).selectAll()
        editor.setProperty("taken", None)

    def setModelData(self, editor: QtGui.QWidget, _model: object, index: QtCore.QModelIndex) -> None:
        text = _line_of(editor).text().strip()
        is_typed = _line_of(editor).isModified()  # perhaps the same again, for the other rows
        if (is_typed or text != (index.data() or "")) and text != editor.property("taken"):
            editor.setProperty("taken", text)
            self._dialog.take(self._dialog.part_at(index), index.column(), text)


def _line_of(editor: QtGui.QWidget) -> QtGui.QLineEdit:
    return editor.lineEdit() if isinstance(editor, QtGui.QComboBox) else editor
