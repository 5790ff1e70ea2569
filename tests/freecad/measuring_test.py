"""Cuts, outlines, revolutions, the toolbar and its dialogs, in the real FreeCAD window."""

import math
import unittest
from pathlib import Path
from tempfile import TemporaryDirectory

import FreeCAD
import FreeCADGui
import Part
from FreeCAD import Placement, Rotation, Vector
from FreeCADGui import Selection
from PySide import QtCore, QtGui

import driver
from driver import labels, press, rows, wait_until
from freecad.guldin import api, settings
from freecad.guldin.gui.fields_dialog import FieldsDialog
from freecad.guldin.gui.actions import ICONS
from freecad.guldin.gui.commands import COMMANDS
from freecad.guldin.gui.preferences import PreferencesPage
from freecad.guldin.gui.profile_dialog import ProfileDialog


class WindowTest(unittest.TestCase):
    def setUp(self):
        self.dock = driver.open_workbench()
        self.document = FreeCAD.newDocument()
        self.addCleanup(FreeCAD.closeDocument, self.document.Name)
        self.addCleanup(self.dock.cut.axis.setCurrentIndex, 0)
        self.part = self.document.addObject("App::Part", "Part")
        self.part.Placement = Placement(Vector(100, 200, 0), Rotation(90, 0, 0))
        self.box = self.part.newObject("Part::Box", "Box")  # x from 70 to 100, and y from 200 to 220
        self.box.Length, self.box.Width, self.box.Height = 20, 30, 40
        self.document.recompute()
        driver.pause(0.01)

    def select(self, *subs):
        Selection.clearSelection()
        for sub in subs:
            Selection.addSelection(self.document.Name, "Part", sub)

    def assertShown(self, path, expected):
        wait_until(lambda: self.dock.document.isEnabled() and path in rows())
        self.assertAlmostEqual(driver.shown(path)[0], expected, delta=1e-5 * abs(expected))

    def sketch(self, *geometry):
        sketch = self.part.newObject("Sketcher::SketchObject", "Sketch")
        sketch.addGeometry(list(geometry))
        self.document.recompute()
        return sketch

    def cone(self):
        cone = self.part.newObject("Part::Cone", "Cone")
        cone.Radius1, cone.Radius2, cone.Height = 20, 0, 40
        self.box.Visibility = False
        self.document.recompute()
        return cone

    def choose(self, kind):
        wait_until(lambda: self.dock.choice.isVisible() and self.dock.choice.findData(kind) >= 0)
        self.dock.choice.activated.emit(self.dock.choice.findData(kind))

    def message(self):
        box = driver.dialog(QtGui.QMessageBox)
        text = box.text()
        box.accept()
        return text


def circle(x, radius):
    return Part.Circle(Vector(x, 0, 0), Vector(0, 0, 1), radius)


class ReadingsTest(WindowTest):
    def test_a_sketch_has_a_section_a_length_and_a_revolution(self):
        self.sketch(circle(50, 10), circle(50, 6))
        self.select("Sketch.")
        self.assertShown("section.ixx", math.pi / 4 * (10**4 - 6**4))
        self.choose("curve")
        self.assertShown("curve.length", 2 * math.pi * 16)
        self.select("Sketch.", "Origin.Y_Axis.")
        self.assertShown("revolve.volume", math.pi * 64 * 2 * math.pi * 50)

    def test_an_open_sketch_gives_its_length_and_says_where_it_is_open(self):
        self.sketch(Part.ArcOfCircle(circle(0, 10), 0, math.pi))
        self.select("Sketch.")
        self.assertShown("curve.cx", 100 - 20 / math.pi)
        self.assertIn("is open", labels())

    def test_a_clicked_edge_and_a_face_revolved_about_it(self):
        driver.look_at_model()
        driver.click((100, 210, 40))
        self.assertShown("curve.length", 20)
        Selection.clearSelection()
        driver.pause(0.5)
        driver.click((85, 210, 40))
        self.assertShown("section.area", 600)
        driver.click((100, 210, 40), QtCore.Qt.ControlModifier)
        self.assertShown("revolve.volume", math.pi * 30**2 * 20)
        self.dock.keep.click()
        self.assertAlmostEqual(self.document.Revolution.Volume.Value, math.pi * 30**2 * 20, delta=1e-6)

    def test_an_origin_plane_and_a_datum_plane_cut(self):
        self.cone()
        self.select("Cone.", "Origin.XZ_Plane.")
        self.assertShown("section.area", 20 * 40)
        body = self.part.newObject("PartDesign::Body", "Body")
        body.newObject("PartDesign::Plane", "Datum").Placement.Base = Vector(0, 0, 30)
        self.document.recompute()
        self.select("Body.Datum.", "Cone.")
        self.assertShown("section.area", math.pi * 5**2)

    def test_inertia_about_a_vertex_an_edge_and_a_coordinate_system(self):
        mass = 0.024
        api.set_material(self.box, mass=mass)
        self.document.recompute()
        self.select("Box.", "Box.Vertex2")
        self.assertShown("mass.izz_o", mass * (20**2 + 30**2) / 3)
        self.select("Box.", "Box.Edge1")
        self.assertShown("mass.i_axis", mass * (20**2 + 30**2) / 3)
        self.select("Box.", "Origin.")
        self.assertShown("mass.ixx_o", mass * (30**2 + 40**2) / 3)

    def test_a_part_and_a_clicked_edge_of_its_own(self):
        api.set_material(self.box, mass=0.024)
        driver.look_at_model()
        self.select("")
        self.assertShown("mass.mass", 0.024)
        driver.click((100, 210, 40), QtCore.Qt.ControlModifier)
        self.assertShown("mass.i_axis", 0.024 * (30**2 + 40**2) / 3)
        self.select("", "Origin.XZ_Plane.")
        self.assertShown("section.area", 20 * 40)

    def test_the_cut_follows_the_slider_and_is_kept(self):
        cone = self.cone()
        self.select("Cone.")
        self.assertShown("mass.volume", math.pi * 400 * 40 / 3)
        self.dock.cut.axis.setCurrentIndex(3)
        self.assertShown("section.area", math.pi * 10**2)
        for step in range(490, 249, -10):
            self.dock.cut.slider.setValue(step)
            self.assertFalse(self.dock.document.isEnabled() or self.dock.keep.isEnabled())
            driver.pause(0.005)
        self.assertShown("section.area", math.pi * 15**2)
        self.assertIn("at z = 10 mm", labels())
        self.assertShown("section.j", math.pi / 2 * 15**4)

        self.dock.cut.field.setValue(50)
        wait_until(self.dock.error.isVisible)
        self.assertEqual(rows(), {})
        self.dock.cut.field.setValue(30)
        self.assertShown("section.area", math.pi * 5**2)
        self.assertFalse(self.dock.error.isVisible())
        self.dock.keep.click()
        cone.Radius1 = 40
        self.document.recompute()
        self.assertAlmostEqual(self.document.Section.Area.Value, math.pi * 10**2, delta=1e-6)
        self.assertShown("section.area", math.pi * 10**2)

    def test_the_cut_follows_its_arrow_in_the_view(self):
        self.cone()
        view = driver.look_at_model()
        view.getCameraNode().height = 150
        self.select("Cone.")
        for axis in (3, 1):
            self.dock.cut.axis.setCurrentIndex(axis)
            wait_until(lambda: "section.area" in rows())
            grip, along = Vector(*self.dock.cut.handle.grip), Vector(*(i == axis for i in (1, 2, 3)))
            start = self.dock.cut.field.value()
            driver.pause(0.5)
            driver.mouse(QtCore.QEvent.MouseButtonPress, grip + along * start, QtCore.Qt.LeftButton)
            for step in range(1, 11):
                driver.mouse(QtCore.QEvent.MouseMove, grip + along * (start - step), QtCore.Qt.LeftButton)
                driver.pause(0.03)
            driver.mouse(QtCore.QEvent.MouseButtonRelease, grip + along * (start - 10), QtCore.Qt.NoButton)
            driver.pause(0.1)
            self.assertAlmostEqual(self.dock.cut.field.value(), start - 10, delta=1)
            if axis == 3:
                self.assertShown("section.area", math.pi * (20 - self.dock.cut.field.value() / 2)**2)
        Selection.clearSelection()
        self.assertLess(view.getSceneGraph().findChild(self.dock.cut.handle.root), 0)

    def test_columns_are_explained(self):
        self.part.newObject("Part::Box", "Cube").Placement.Base = Vector(50, 0, 0)
        self.document.recompute()
        self.select("")
        self.assertShown("mass.volume", 25000)
        tips = [tree.headerItem().toolTip(column) for tree in self.dock.document.findChildren(QtGui.QTreeWidget)
                for column in range(tree.columnCount())]
        self.assertTrue(any("mass" in tip for tip in tips), tips)


class CommandsTest(WindowTest):
    def test_commands_have_icons_and_wait_for_a_selection(self):
        wait_until(lambda: not driver.tool_button("Guldin_Section").isEnabled())
        self.assertTrue(driver.tool_button("Guldin_Profile").isEnabled())
        for command in COMMANDS.values():
            self.assertFalse(QtGui.QPixmap(command.GetResources()["Pixmap"]).isNull())

    def test_each_live_object_is_one_undo_step(self):
        for command, subs, result, expected in (("Section", ["Box.Face6"], "Ixx", 30 * 20**3 / 12),
                                                ("Mass", ["Box.Face6"], "Volume", 24000),
                                                ("Centroid", ["Box.Edge1", "Box.Edge2"], "Length", 70),
                                                ("Revolution", ["Box.Face6", "Box.Edge2"], "Volume", math.pi * 12000)):
            self.select(*subs)
            press(f"Guldin_{command}")
            self.assertAlmostEqual(getattr(self.document.getObject(command), result).Value, expected, delta=1e-6)
            self.assertEqual(self.document.UndoCount, 1)
            self.document.undo()
            self.assertIsNone(self.document.getObject(command))
            self.document.redo()
            self.assertGreater(self.document.getObject(command).ViewObject.Proxy.marks.root.getNumChildren(), 0)
            self.document.undo()

    def test_an_unsuited_selection_is_told_and_adds_nothing(self):
        self.cone()
        count = len(self.document.Objects)
        for command, sub, words in (("Section", "Cone.Face1", "flat faces"), ("Revolution", "Cone.Face2", "an axis"),
                                    ("Mass", "Origin.X_Axis.", "Select solids"),
                                    ("Material", "Origin.X_Axis.", "Select solids")):
            self.select(sub)
            press(f"Guldin_{command}")
            self.assertIn(words, self.message())
            self.assertEqual((len(self.document.Objects), self.document.UndoCount), (count, 0))

    def test_a_broken_object_shows_no_number_and_no_mark(self):
        section = api.add_section(self.box, "Face6")
        Selection.addSelection(section)
        self.assertShown("section.area", 600)
        view = section.ViewObject.Proxy
        self.assertTrue(view.getIcon().endswith("section.svg") and view.marks.root.getNumChildren())
        self.document.removeObject("Box")
        self.document.recompute()
        wait_until(lambda: "Face6 of Box" in self.dock.error.text())
        self.assertEqual((rows(), view.marks.root.getNumChildren()), ({}, 0))
        self.assertTrue(view.getIcon().endswith("broken.svg"))

    def test_marks_come_back_with_a_saved_document(self):
        api.add_mass(self.box)
        with TemporaryDirectory() as folder:
            self.document.saveCopy(f"{folder}/saved.FCStd")
            opened = FreeCAD.openDocument(f"{folder}/saved.FCStd")
            self.addCleanup(FreeCAD.closeDocument, opened.Name)
        self.assertGreater(opened.Mass.ViewObject.Proxy.marks.root.getNumChildren(), 0)
        self.assertTrue(opened.Mass.ViewObject.isVisible())

    def test_a_profile_is_found_and_changed(self):
        press("Guldin_Profile")
        dialog = driver.dialog(ProfileDialog)
        dialog.search.setText("no such")
        dialog.accept()
        self.assertIn("no such", dialog.message.text())
        dialog.search.setText("ipe 30")
        self.assertEqual(dialog.chosen, "IPE300")
        wait_until(lambda: dialog.preview.tables)
        dialog.accept()
        self.assertShown("section.area", 2 * 150 * 10.7 + (300 - 2 * 10.7) * 7.1 + (4 - math.pi) * 15**2)
        self.assertEqual(self.document.UndoCount, 1)
        view = self.document.Profile.ViewObject
        view.Proxy.doubleClicked(view)
        dialog = driver.dialog(ProfileDialog)
        dialog.search.setText("IPE80")
        dialog.accept()
        self.assertAlmostEqual(self.document.Profile.Shape.BoundBox.YLength, 80)

    def test_an_edited_table_of_materials_is_noticed(self):
        with TemporaryDirectory() as folder:
            table = Path(folder, "parts.csv")
            table.write_text("part,mass\nBox,2 kg\n")
            mass = api.add_mass(self.box, materials=table)
            table.write_text("part,mass\nBox,3 kg\n")
            wait_until(lambda: mass.Status.startswith("Not current: parts.csv has changed"))

    def test_a_report_is_exported_with_the_dock_closed(self):
        self.dock.close()
        self.select("Box.Face6")
        press("Guldin_Export")
        dialog = driver.dialog(QtGui.QFileDialog)
        with TemporaryDirectory() as folder:
            dialog.findChild(QtGui.QLineEdit, "fileNameEdit").setText(f"{folder}/top.pdf")
            dialog.accept()
            wait_until(lambda: folder in labels())
            self.assertEqual(Path(folder, "top.pdf").read_bytes()[:5], b"%PDF-")

    def test_a_report_has_the_documents_title_block(self):
        press("Guldin_TitleBlock")
        dialog = driver.dialog(FieldsDialog)
        for label, text in (("Revision", "1.10"), ("Author", "R&D"), ("Logo", "missing.png")):
            dialog.fields[label].setText(text)
        dialog.accept()
        self.assertIn("missing.png", dialog.message.text())
        dialog.fields["Logo"].clear()
        dialog.accept()
        self.select("Box.Face6")
        press("Guldin_Export")
        dialog = driver.dialog(QtGui.QFileDialog)
        with TemporaryDirectory() as folder:
            dialog.findChild(QtGui.QLineEdit, "fileNameEdit").setText(f"{folder}/top.md")
            dialog.accept()
            wait_until(lambda: folder in labels())
            self.assertIn("| 1.10 | R\\&D |", Path(folder, "top.md").read_text(encoding="utf-8"))


class PreferencesTest(WindowTest):
    def setUp(self):
        super().setUp()
        self.page = PreferencesPage()
        self.page.loadSettings()
        untouched = PreferencesPage()
        untouched.loadSettings()
        self.addCleanup(untouched.saveSettings)

    def test_the_dock_follows_units_digits_and_material(self):
        self.select("Box.")
        self.assertShown("mass.volume", 24000)
        self.page.units[settings.MASS_UNIT].setCurrentText("g")
        self.page.digits.setValue(3)
        self.page.material.setCurrentIndex(self.page.material.findData("steel"))
        self.page.saveSettings()
        wait_until(lambda: "mass.mass" in rows() and rows()["mass.mass"].text(1) == "188")
        self.assertEqual(driver.shown("mass.mass"), (188, "g"))

    def test_other_units_do_not_move_a_plane(self):
        section = api.add_section(self.cone(), plane="z=1")
        self.page.units[settings.LENGTH_UNIT].setCurrentText("in")
        self.page.saveSettings()
        Selection.addSelection(section)
        self.assertShown("section.area", math.pi * 19.5**2)
        self.select("Cone.")
        self.dock.cut.axis.setCurrentIndex(3)
        wait_until(lambda: "section.area" in rows())
        self.dock.cut.field.setValue(1)
        self.assertShown("section.area", math.pi * ((20 - 25.4 / 2) / 25.4)**2)

    def test_the_engine_is_tested_and_changed(self):
        self.page.test.click()
        self.assertIn("works", self.page.verdict.text())
        self.page.engine.setText("/nowhere/guldin")
        self.page.test.click()
        self.assertIn("no Guldin engine at /nowhere/guldin", self.page.verdict.text())
        self.assertEqual(settings.engine_path(), "")
        self.page.saveSettings()
        self.select("Box.Face6")
        wait_until(lambda: "/nowhere/guldin" in labels())
        self.page.engine.clear()
        self.page.saveSettings()
        self.assertShown("section.area", 600)

    def test_freecad_shows_the_page(self):
        found = []

        def look():
            if dialog := QtGui.QApplication.activeModalWidget():
                found.extend(dialog.findChildren(QtGui.QWidget, "GuldinPreferences"))
                dialog.reject()

        timer = QtCore.QTimer(timeout=look)
        timer.start(50)
        FreeCADGui.showPreferences("Guldin")
        timer.stop()
        self.assertEqual(len(found), 1)

    def test_freecad_reads_the_package(self):
        folder = ICONS.parents[2]
        package = FreeCAD.Metadata(str(folder / "package.xml"))
        self.assertTrue(package.supportsCurrentFreeCAD() and (folder / package.Icon).is_file())
        self.assertIn(package.Content["workbench"][0].Classname, FreeCADGui.listWorkbenches())
