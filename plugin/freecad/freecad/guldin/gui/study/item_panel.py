"""The task panel of any item of a study, made from its form."""

from __future__ import annotations

import functools

from FreeCAD import Vector
from PySide import QtCore, QtGui

from ... import shapes
from ...errors import Refusal
from ...freecad_types import DocumentObject
from ...picks import Pick
from ...study import editing, fields
from ...study.results import answer_of
from ...study.tree import ItemObject, items_of, study_of
from ..actions import icon_of_table
from . import picking, seat_helpers, tracking
from .field_editor import NUMBERS, FieldEditor
from .panel import Panel
from .suggestions import mass_of, modelled_bodies

NEEDED_PICKS = ("seat", "parts", "sketch")
PLACED = ("member", "lift", "balance")  # tables that wait for a pick of another kind
CENTRE, RADIUS = PATCH = ("within.center", "within.radius")


class ItemPanel(Panel):
    def __init__(self, item: ItemObject, is_new: bool) -> None:
        form = fields.form_of(item)
        super().__init__(study_of(item), form.title, icon_of_table(item.Table))
        self.item = item
        self.editors: dict[str, FieldEditor] = {}
        self._labels: dict[str, QtGui.QLabel] = {}
        self._armed: FieldEditor | None = None
        self._picker = picking.Picker(self._take_picks)
        self._old_bodies = items_of(self.study, "body")
        self._name_problem = ""
        self._clicked: Vector | None = None
        self._other_holes: list[list[Pick]] = []
        self.pattern = QtGui.QPushButton()
        self.pattern.clicked.connect(self._take_pattern)
        self.patch = QtGui.QCheckBox("Only a patch around the click")
        self.patch.setToolTip("<p>Narrows the faces to their part within a radius of the clicked point.</p>")
        self.patch.clicked.connect(self._toggle_patch)

        self.name = QtGui.QLineEdit(item.ItemName)
        self.name.setToolTip(f"<p>{form.help} Checks know it by this name.</p>")
        self.name.editingFinished.connect(self._rename)
        self.add_row("Name", self.name)
        for field in form.fields:
            if not field.advanced:
                self._add_editor(FieldEditor(item, field))
            if field.key == "at":
                self.rows.addRow(self.pattern)
                self.rows.addRow(self.patch)
                for narrowing in (one for key in reversed(PATCH) for one in form.fields if one.key == key):
                    self._add_editor(FieldEditor(item, narrowing))

        self.weighed = QtGui.QLabel()
        self.weighed.setTextFormat(QtCore.Qt.PlainText)
        self.weighed.setWordWrap(True)
        self.weighed.setContentsMargins(4, 6, 0, 4)
        self.weighed.setToolTip("<p>The parts that are weighed. Double-click the mass in the tree to change them.</p>")
        self._weighed_label = self.add_row("Parts", self.weighed)
        self._body: ItemObject | None = None
        self.material: FieldEditor | None = None
        self._material_row = QtGui.QWidget()
        QtGui.QHBoxLayout(self._material_row)
        self._material_label = self.add_row("Material", self._material_row)

        self.more = QtGui.QToolButton()
        self.more.setText("More fields")
        self.more.setCheckable(True)
        self.more.setAutoRaise(True)
        self.more.setToolButtonStyle(QtCore.Qt.ToolButtonTextBesideIcon)
        self.more.toggled.connect(lambda _: self._show_fields())
        self.rows.addRow(self.more)
        for field in form.fields:
            if field.advanced and field.key not in self.editors:
                self._add_editor(FieldEditor(item, field))
        self._offer_paths()
        self._begin(is_new)

    def _add_editor(self, editor: FieldEditor) -> None:
        self.editors[editor.field.key] = editor
        self._labels[editor.field.key] = self.add_row(editor.field.label, editor)
        editor.edited.connect(self._choice_changed if editor.field.choice else self.edited)
        if editor.field.key == "of":
            editor.edited.connect(self._show_material)
        editor.pick_toggled.connect(functools.partial(self._toggle, editor))

    def _counting(self) -> list[FieldEditor]:
        return [editor for editor in self.editors.values() if fields.is_shown(self.item, editor.field)]

    def _begin(self, is_new: bool) -> None:
        """Starts picking for the first field that takes picks. In a new item, that field gets the selection."""
        first = next((editor for editor in self._counting() if editor.way == "picks" and not editor.field.advanced
                      and (editor.field.kind != "points" or not editor.field.words)), None)
        if first and is_new and (picks := picking.selected_for(first.field, self.document)):
            first.take_picks(picks)
            self._clicked = picking.last_click(self.document)
        self._find_pattern()
        if is_new:
            self._open_numbers()
        self._show_fields()
        self._arm(first if first and (is_new or first.field.kind in NEEDED_PICKS) else None)

    def _choice_changed(self) -> None:
        if self._armed not in self._counting():
            self._arm(next((editor for editor in self._counting() if editor.way == "picks"
                            and not editor.field.advanced), None))
        self._open_numbers()
        self._show_fields()
        self.edited()

    def _open_numbers(self) -> None:
        """Opens the first number that depends on the choice, such as the force of a load of the kind "force"."""
        for editor in self._counting():
            field = editor.field
            if field.shown_by and not field.picks and not field.advanced and set(NUMBERS) & set(field.ways):
                if not editor.is_given and not editor.way and (not field.placeholder or field.key in self._chosen()):
                    editor.open_numbers()
                return

    def _chosen(self) -> list[str]:
        return [getattr(self.item, editor.field.choice) for editor in self.editors.values() if editor.field.choice]

    def _show_fields(self) -> None:
        counting = self._counting()
        for key, editor in self.editors.items():
            shown = editor in counting and (not editor.field.advanced or self.more.isChecked() or editor.is_given)
            editor.setVisible(shown)
            self._labels[key].setVisible(shown)
        self.more.setVisible(any(editor.field.advanced for editor in counting))
        self.more.setArrowType(QtCore.Qt.DownArrow if self.more.isChecked() else QtCore.Qt.RightArrow)
        if "at" in self.editors:
            self.patch.setVisible(self.editors.get(RADIUS) in counting and seat_helpers.are_faces(self._seat()))
            self.patch.setChecked(self._has_patch())
            self.pattern.setVisible(self.editors["at"] in counting and bool(self._other_holes))
        self._show_material()

    def _seat(self) -> list[Pick]:
        """Empty if one of the picks is lost."""
        try:
            field = self.editors["at"].field
            return fields.followed_picks(self.item, field) if fields.way_given(self.item, field) == "picks" else []
        except Refusal:
            return []

    def _find_pattern(self) -> None:
        self._other_holes = seat_helpers.other_holes(self._seat()) if "at" in self.editors else []
        seat = self._seat() if self._other_holes else []
        picked = {pick.element for pick in seat}
        count = sum(picked.isdisjoint(face.element for face in hole) for hole in self._other_holes)
        if count == 0:
            self.pattern.setText("Add the rest of these holes")
        elif not seat_helpers.are_faces(seat):
            self.pattern.setText(f"Take the walls of all {count} holes like it")
        else:
            self.pattern.setText("Add the other hole like it" if count == 1 else f"Add the {count} other holes like it")

    def _take_pattern(self) -> None:
        seat = self.editors["at"]
        kept = self._seat() if seat_helpers.are_faces(self._seat()) else []
        seat.take_picks(list(dict.fromkeys([*kept, *(face for hole in self._other_holes for face in hole)])))
        self._other_holes = []
        self._arm(seat)
        self._show_fields()
        self.solve()

    def _has_patch(self) -> bool:
        return RADIUS in self.editors and self.editors[RADIUS].is_given

    def _toggle_patch(self, on: bool) -> None:
        seat = self._seat()
        self._set(CENTRE, seat_helpers.point_on(seat, self._clicked) if on and seat else None)
        self._set(RADIUS, seat_helpers.patch_radius(seat) if on and seat else None)
        self._show_fields()
        if self._has_patch():
            self.editors[RADIUS].boxes["scalar"][0].start_typing()

    def _set(self, key: str, value: object) -> None:
        self.editors[key].set_value(value)
        self.editors[key].reload()

    def _show_material(self) -> None:
        """Offers the material of the item's body or mass, since a part without one has no safety factor or weight."""
        bodies = self._picked_bodies() or modelled_bodies(self.study)
        body = bodies[0] if len(bodies) == 1 and self.item.Table in ("support", "load", "cut", "check") else None
        body = body or mass_of(self.item)
        if body is not self._body:
            self._body = body
            if self.material:
                self.material.hide()
                self.material.deleteLater()
            self.material = self.material_editor(body) if body else None
            if self.material:
                self._material_row.layout().addWidget(self.material)
                self._material_label.setToolTip(self.material.toolTip())
        for widget in (self._material_row, self._material_label):
            widget.setVisible(body is not None)
        self._show_weighed()

    def _show_weighed(self) -> None:
        """Names the parts that count, as the results would be wrong without a word if one were missing."""
        mass = mass_of(self.item)
        self.weighed.setText(shapes.listed(fields.picks_of(mass, "part")) if mass else "")
        for widget in (self.weighed, self._weighed_label):
            widget.setVisible(mass is not None)

    def _picked_bodies(self) -> list[ItemObject]:
        bodies = [editing.body_of(self.study, pick) for editor in self._counting() if editor.field.picks
                  for pick in fields.picks_of(self.item, editor.field.key)]
        return list(dict.fromkeys(filter(None, bodies)))

    def _toggle(self, editor: FieldEditor, on: bool) -> None:
        if on or editor is self._armed:
            self._arm(editor if on else None)

    def _arm(self, armed: FieldEditor | None) -> None:
        self._armed = armed
        for editor in self.editors.values():
            if editor.field.picks:
                editor.pick.setChecked(editor is armed)
        if armed:
            adds = armed.field.kind in NEEDED_PICKS  # by Ctrl-click, to what is selected
            self._picker.start(fields.picks_of(self.item, armed.field.key) if adds else [])
        else:
            self._picker.stop()
        self.hint.show_text(picking.hint_for(armed.field) if armed else "")

    def _take_picks(self) -> None:
        if Panel.current is not self or not self._armed:
            return
        is_seat = self._armed.field.key == "at"
        if picks := picking.selected_for(self._armed.field, self.document):
            self._armed.take_picks(picks)
        # A second click on a face picks nothing new, but moves the patch.
        if is_seat and (clicked := picking.last_click(self.document)):
            self._clicked = clicked
            if self._has_patch() and seat_helpers.are_faces(seat := self._seat()):
                self._set(CENTRE, seat_helpers.point_on(seat, clicked))
        if not picks:
            return
        if is_seat:
            self._find_pattern()
        # A part that was clicked by mistake does not stay behind as a loose body.
        for body in set(items_of(self.study, "body")).difference(self._old_bodies, self._picked_bodies()):
            self.study.Items = [item for item in self.study.Items if item != body]
            self.document.removeObject(body.Name)
        if self._armed.field.kind == "point":
            needs_end = self._armed.field.key == "from" and not picks[-1].element.startswith("Edge")
            self._arm(self.editors["to"] if needs_end and self.editors["to"].way == "picks" else None)
        self._show_fields()
        self.solve()

    def _rename(self) -> None:
        if Panel.current is self and (self.name.text().strip() != self.item.ItemName or self._name_problem):
            try:
                editing.rename_item(self.item, self.name.text().strip())
                self._name_problem = ""
            except Refusal as refusal:
                self._name_problem = str(refusal)
            self.edited()

    def _offer_paths(self) -> None:
        for editor in self.editors.values():
            if editor.field.is_expression:
                editor.offer_paths(answer_of(self.study).get("paths", []))

    def objects(self) -> list[DocumentObject]:
        return [self.study, self.item]

    def problem(self) -> str:
        return next((editor.problem for editor in self._counting() if editor.problem), self._name_problem)

    def is_waiting(self) -> bool:
        armed = self._armed
        return bool(armed and not armed.is_given and (armed.field.kind in NEEDED_PICKS or self.item.Table in PLACED))

    def show(self) -> None:
        tracking.tracker.edited_item = self.item
        super().show()

    def solve(self) -> None:
        super().solve()
        for editor in self.editors.values():
            editor.refresh()

    def show_outcome(self) -> None:
        super().show_outcome()
        if Panel.current is self:
            self._offer_paths()

    def accept(self) -> bool:
        self._rename()
        return super().accept()

    def stop(self) -> None:
        self._picker.stop()
        super().stop()
