"""The table of parts, worked by mouse and keyboard. With GULDIN_WRITE_DOCS=1, it takes the manual's picture of it."""

import math

from FreeCAD import Vector
from FreeCADGui import Selection
from PySide import QtCore, QtGui

import driver
import panel_test
from driver import click_on, type_in
from freecad.guldin import api
from freecad.guldin.gui.fields_dialog import FieldsDialog
from freecad.guldin.gui.part_cells import Column
from freecad.guldin.gui.parts_dialog import PartsDialog
from modelling import at


class PartsTableTest(panel_test.PanelCase):
    def setUp(self):
        super().setUp()
        self.base = self.block("Base", (400, 200, 10), (0, 0, 0))
        self.drive = self.rig.newObject("App::Part", "Drive")
        self.foot = self.block("Foot", (100, 100, 20), (40, 50, 10), self.drive)
        self.motor = self.drive.newObject("Part::Cylinder", "Motor")
        self.motor.Radius, self.motor.Height, self.motor.Placement = 50, 200, at(30, 100, 80, Vector(0, 1, 0), 90)
        self.document.recompute()

    def open(self, *subs):
        self.select(*subs)
        driver.press("Guldin_Material")
        self.dialog = driver.dialog(PartsDialog)
        self.table = self.dialog.table
        self.addCleanup(self.dialog.accept)

    def row(self, label):
        [item] = self.table.findItems(label, QtCore.Qt.MatchExactly | QtCore.Qt.MatchRecursive)
        return item

    def click_cell(self, label, column, **how):
        spot = QtCore.QPoint(self.table.columnViewportPosition(column) + self.table.columnWidth(column) - 8,
                             self.table.visualItemRect(self.row(label)).center().y())
        click_on(self.table.viewport(), spot, **how)

    def editor(self):
        found = self.table.viewport().findChildren(QtGui.QWidget)
        return next((one for one in found if one.isVisible() and one.parent() is self.table.viewport()), None)

    def edit(self, label, column, text):
        self.click_cell(label, int(column), double=True)
        type_in(self.editor(), text)
        driver.pause(0.02)

    def own_material(self, entry):
        menu = self.dialog.define.menu()
        menu.popup(QtCore.QPoint())
        menu.setActiveAction(next(action for action in menu.actions() if action.text() == entry))
        driver.key(menu, QtCore.Qt.Key_Return)

    def fill_in(self, **texts):
        dialog = driver.dialog(FieldsDialog)
        for label, text in texts.items():
            dialog.fields[label].setText(text)
        click_on(dialog.findChild(QtGui.QDialogButtonBox).button(QtGui.QDialogButtonBox.Ok))
        return dialog

    def test_a_machine_gets_its_materials_its_motor_and_its_cables(self):
        camera = driver.look_at_model().getCameraNode()
        camera.height = 700  # with room for the table
        camera.position.setValue(*(Vector(*camera.position.getValue()) - Vector(0, 0, 170)))
        self.open("")
        self.assertEqual(self.row("Base").text(int(Column.OUTCOME)), "not known")
        self.edit("Frame", Column.MATERIAL, "S235")
        self.assertEqual(self.row("Base").text(int(Column.OUTCOME)), "s235, from Frame")
        self.own_material("New…")
        self.assertIn("unit", self.fill_in(Name="Damper", Density="1200").message.text())
        self.fill_in(Density="900 kg/m^3", Modulus="5 MPa")
        self.edit("Foot", Column.MATERIAL, "Damper")
        self.own_material("Change Damper…")
        self.fill_in(Density="1200 kg/m^3")
        self.assertEqual(api.material_of(self.foot).card.modulus, 5)
        for column, text in ((Column.MASS, "14 kg"), (Column.TOLERANCE, "5 %"), (Column.CENTRE, "0, 0, 120 mm"),
                             (Column.INERTIA, "520, 520, 170 kg*cm^2")):
            self.edit("Motor", column, text)
        self.click_cell("Frame", 0)
        click_on(self.dialog.add_item)
        self.fill_in(Name="Cables", Mass="800 g", Centre="300, 100, 20 mm")
        self.edit("Cables", Column.TOLERANCE, "0.2 kg")
        self.assertFalse(self.dialog.message.isVisible())

        masses = {200: 6.28, 90: 0.24, 150: 14, 300: 0.8}  # by x
        total = sum(masses.values())
        self.assertShown("mass.mass", total)
        self.assertShown("mass.mass_max", total + 0.9)
        self.assertShown("mass.cx", sum(x * mass for x, mass in masses.items()) / total)
        self.assertInSight(panel_test.rows()["mass.mass"].treeWidget())
        [budget] = [fold for title, fold in driver.folds().items() if "budget" in title]
        click_on(budget.button)
        self.assertEqual([item.text(0) for path, item in panel_test.rows().items() if ".budget." in path][1:],
                         ["1 Base", "2 Drive", "2.1 Foot", "2.2 Motor", "3 Cables"])
        self.dialog.resize(self.dialog.width(), 270)
        self.dialog.move(4, 700)
        panel_test.picture("freecad-mass")

        self.click_cell("Cables", 0)
        click_on(self.dialog.remove_item)
        self.assertShown("mass.mass", total - 0.8)

    def test_an_edit_goes_to_all_highlighted_rows_in_one_step(self):
        self.open()
        self.click_cell("Base", int(Column.DENSITY))
        self.click_cell("Foot", int(Column.DENSITY), modifiers=QtCore.Qt.ControlModifier)
        driver.key(self.table, QtCore.Qt.Key_F2)
        type_in(self.editor(), "2 g/cm^3")
        driver.pause(0.02)
        self.assertEqual([api.material_of(one).density for one in (self.base, self.foot, self.motor)],
                         [2000, 2000, None])
        self.assertEqual(self.document.UndoCount, 1)

    def test_a_material_is_chosen_from_the_list(self):
        self.open("Drive.Motor.Face1")
        self.click_cell("Motor", int(Column.MATERIAL), double=True)
        driver.choose_in(self.editor(), "s235")
        driver.pause(0.02)
        self.assertAlmostEqual(api.mass(self.motor)["mass"]["mass"], math.pi * 50**2 * 200 * 7850e-9)
        self.assertEqual(self.document.UndoCount, 1)

    def test_a_bad_text_is_named_and_changes_nothing(self):
        self.open("")
        for column, text, words in ((Column.DENSITY, "2", "unit"), (Column.MATERIAL, "stele", "no material 'stele'"),
                                    (Column.CENTRE, "1, 2, 3 mm", "known mass first"), (Column.TOLERANCE, "5", "5 %")):
            self.edit("Base", column, text)
            self.assertIn(words, self.dialog.message.text())
            self.assertEqual(self.row("Base").text(int(column)), "")
        self.assertEqual(self.document.UndoCount, 0)
        self.assertTrue(self.dialog.isVisible())

    def test_an_item_beside_loose_parts_is_selected_with_them(self):
        loose = self.document.addObject("Part::Box", "Loose")
        api.set_material(loose, mass=1)
        self.document.recompute()
        self.select()
        Selection.addSelection(loose)
        driver.press("Guldin_Material")
        dialog = driver.dialog(PartsDialog)
        self.addCleanup(dialog.accept)
        click_on(dialog.add_item)
        self.fill_in(Name="Paint", Mass="1", Centre="15, 5, 5 mm")
        self.assertShown("mass.mass", 2)
        self.assertShown("mass.cx", 10)
