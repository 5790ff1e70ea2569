"""The dock's lead figures, folds and settings, its cut from a face, and tables on a drawing, at 1600 × 1000.

With GULDIN_WRITE_DOCS=1, it takes the manual's pictures of the dock.
"""

import math
import os
import subprocess
import unittest
from pathlib import Path
from unittest import mock

import FreeCAD
import FreeCADGui
from FreeCAD import Vector
from FreeCADGui import Selection
from PySide import QtCore, QtGui

import driver
from driver import choose_in, click_on, folds, labels, type_in, wait_until
from freecad.guldin import api, settings
from freecad.guldin.gui import questions
from freecad.guldin.gui.figure import FigureView
from modelling import at
from study_driver import open_window

IMAGES = Path(os.environ.get("GULDIN_SCREENSHOTS") or Path(__file__).parents[2] / "docs" / "images")
VIEW = "User parameter:BaseApp/Preferences/View"


def picture(name):
    if os.environ.get("GULDIN_WRITE_DOCS") or os.environ.get("GULDIN_SCREENSHOTS"):
        driver.pause(0.7)
        subprocess.run(["import", "-window", "root", "-colors", "255", "+dither", f"PNG8:{IMAGES / name}.png"],
                       check=True)


def rows():
    return driver.rows(unfold=False)


class PanelCase(unittest.TestCase):
    def setUp(self):
        open_window()
        self.dock = driver.open_workbench()
        if tasks := FreeCADGui.getMainWindow().findChild(QtGui.QDockWidget, "Tasks"):
            tasks.hide()
        self.document = FreeCAD.newDocument("Rig")
        self.addCleanup(FreeCAD.closeDocument, self.document.Name)
        self.addCleanup(settings.store().Clear)
        self.addCleanup(self.dock.cut.axis.setCurrentIndex, 0)
        self.rig = self.document.addObject("App::Part", "Frame")

    def block(self, name, size, place, into=None):
        box = (into or self.rig).newObject("Part::Box", name)
        (box.Length, box.Width, box.Height), box.Placement = size, at(*place)
        self.document.recompute()
        return box

    def select(self, *subs):
        Selection.clearSelection()
        for sub in subs:
            Selection.addSelection(self.document.Name, "Frame", sub)

    def assertShown(self, path, expected, unit=None, unfold=False):
        wait_until(lambda: self.dock.document.isEnabled() and path in driver.rows(unfold))
        value, found = driver.shown(path, unfold)
        self.assertAlmostEqual(value, expected, delta=1e-5 * abs(expected))
        self.assertEqual(found, unit or found)

    def assertInSight(self, widget):
        driver.pause(0.05)
        viewport = self.dock.document.viewport()
        self.assertTrue(viewport.rect().contains(QtCore.QRect(widget.mapTo(viewport, QtCore.QPoint()), widget.size())))


class LayoutTest(PanelCase):
    def test_a_click_shows_the_lead_figures_and_the_drawing_without_scrolling(self):
        profile = api.add_profile("IPE200", self.document)
        beam = self.document.addObject("Part::Extrusion", "Beam")
        beam.Base, beam.Dir, beam.Solid, profile.Visibility = profile, Vector(0, 0, -250), True, False
        api.set_material(beam, "S235")
        view = driver.look_at_model()
        view.getCameraNode().height = 420
        FreeCAD.ParamGet(VIEW).SetFloat("PickRadius", 1)  # the flange is thin
        self.addCleanup(FreeCAD.ParamGet(VIEW).RemFloat, "PickRadius")
        driver.click((0, -90, 0))
        wait_until(lambda: "section.j" in rows())
        self.assertAlmostEqual(driver.shown("section.ixx", False)[0], 1943e4, delta=1e4)  # EN 10365
        self.assertAlmostEqual(driver.shown("section.mass_per_length", False)[0], 22.4, delta=0.1)
        [figure] = self.dock.document.widget().findChildren(FigureView)
        self.assertInSight(rows()["section.j"].treeWidget())
        self.assertInSight(figure)
        self.assertGreater(figure.height(), 250)
        self.assertLess(rows()["section.j"].treeWidget().y(), figure.y())
        picture("freecad-section")

    def test_a_fold_stays_open_for_the_next_face(self):
        self.block("Box", (20, 30, 40), (0, 0, 0))
        self.select("Box.Face6")
        wait_until(lambda: "section.j" in rows())
        self.assertNotIn("section.wpl_x", rows())
        title = "Plastic moduli"
        click_on(folds()[title].button)
        self.assertShown("section.wpl_x", 20 * 30**2 / 4)
        self.select("Box.Face1")
        wait_until(lambda: "section.j" in rows())
        self.assertEqual([name for name, fold in folds().items() if fold.is_open], [title])
        click_on(folds()[title].button)
        self.assertNotIn("section.wpl_x", rows())

    def test_a_remark_stands_beside_its_figure(self):
        self.block("Leg", (10, 60, 5), (0, 0, 0))
        self.block("Foot", (40, 10, 5), (10, 0, 0))
        self.select("Leg.Face6", "Foot.Face6")
        wait_until(lambda: "section.j" in rows())
        self.assertFalse(self.dock.warnings.isVisible(), labels())
        item = driver.rows()["section.wt"]
        tree = item.treeWidget()
        self.assertIn("corner", tree.itemWidget(tree.itemBelow(item), 0).text())

    def test_a_large_mass_does_not_wait_for_its_picture(self):
        self.block("Box", (20, 30, 40), (0, 0, 0))
        pictures = []
        self.dock.worker.answered.connect(
            lambda answer: pictures.append(any(block["type"] == "figure" for block in answer.result["document"])))
        with mock.patch.object(questions, "LARGE", 10):
            self.select("")
            wait_until(self.dock.export.isEnabled)
        self.assertEqual(pictures, [False, True])
        self.assertShown("mass.volume", 24000)

    def test_the_mass_of_each_part_needs_no_scrolling_sideways(self):
        for index in range(2):
            box = self.block("Box", (20, 30, 40), (50 * index, 0, 0))
            box.Label = f"Hexagon socket head cap screw ISO 4762 M12 x 80, zinc plated, number {index}"
            api.set_material(box, "aluminium")
        self.select("")
        wait_until(lambda: "mass.parts.0" in rows())
        driver.pause(0.05)
        tree = rows()["mass.parts.0"].treeWidget()
        self.assertEqual(tree.headerItem().text(3), "Mass (kg)")
        self.assertLessEqual(tree.columnViewportPosition(3) + tree.columnWidth(3), tree.viewport().width())
        self.assertIn("zinc plated", rows()["mass.parts.0"].toolTip(0))


class SettingsTest(PanelCase):
    def setUp(self):
        super().setUp()
        self.box = self.block("Box", (20, 30, 40), (0, 0, 0))
        api.set_material(self.box, mass=3)
        self.jig = self.document.addObject("App::Part", "Jig")
        self.jig.Placement = at(0, 5, 0, 90, 0, 0)
        self.document.recompute()

    def test_units_digits_and_sign_are_chosen_in_the_dock_and_copied(self):
        self.select("Box.Face6")
        self.assertShown("section.area", 600)
        choose_in(self.dock.format.length, "cm")
        self.assertShown("section.ixx", 4.5, "cm⁴")
        type_in(self.dock.format.digits, "3")
        self.assertShown("section.rx", 0.866)
        self.assertEqual((settings.unit_options()["units"], settings.digits()), ("cm", 3))
        wait_until(lambda: "section.j" in rows())
        click_on(self.dock.copy_all)
        copied = QtGui.QApplication.clipboard().text()
        self.assertTrue(copied.startswith("Section of Face6 of Box\n"), copied)
        self.assertIn("Reference axes", copied)
        self.assertRegex(copied, r"rx +0\.866 +cm")
        tree = rows()["section.rx"].treeWidget()
        tree.setCurrentItem(rows()["section.rx"])
        QtGui.QApplication.sendEvent(tree.viewport(), QtGui.QContextMenuEvent(QtGui.QContextMenuEvent.Mouse,
                                                                              QtCore.QPoint(5, 5), QtCore.QPoint()))
        menu = tree.findChild(QtGui.QMenu)
        menu.setActiveAction(menu.actions()[1])
        driver.key(menu, QtCore.Qt.Key_Return)
        self.assertRegex(QtGui.QApplication.clipboard().text(),
                         r"(?s)^Section of Face6 of Box\nReference axes.*\nrx\t0\.866\tcm\t")

        choose_in(self.dock.axes.choice, "a typed origin and angle")
        wait_until(self.dock.axes.angle.isVisible)
        type_in(self.dock.axes.angle, "45")
        self.assertShown("section.ixy", (4.5 - 2) / 2)
        choose_in(self.dock.format.products, "Ixy = −∫xy")
        self.assertShown("section.ixy", -(4.5 - 2) / 2)

    def test_keep_carries_the_axes(self):
        self.select("Box.Face6")
        self.assertShown("section.cx", 10)
        choose_in(self.dock.axes.choice, "Jig")
        self.assertShown("section.cy", -10)
        self.assertIn("relative to Jig", self.dock.title.text())
        click_on(self.dock.keep)
        self.select("Box.")
        self.assertShown("mass.ixx_c", 3 * (20**2 + 40**2) / 12)
        click_on(self.dock.keep)
        self.jig.Placement = at(-100, 0, 0)
        self.document.recompute()
        self.assertAlmostEqual(self.document.Section.Cx.Value, 110)
        self.assertAlmostEqual(self.document.Mass.Cx_o.Value, 110)
        self.assertShown("mass.cx_o", 110)
        self.assertFalse(self.dock.axes.isVisible())

    def test_a_typed_origin_is_checked_and_belongs_to_its_document(self):
        self.select("Box.")
        self.assertShown("mass.cx", 10)
        choose_in(self.dock.axes.choice, "a typed origin and angle")
        wait_until(self.dock.axes.origin.isVisible)
        type_in(self.dock.axes.origin, "1, 2")
        wait_until(lambda: "3 numbers with a unit" in labels())
        self.assertEqual(rows(), {})
        type_in(self.dock.axes.origin, "-1, 0, 0 in")
        self.assertShown("mass.cx_o", 35.4)
        other = FreeCAD.newDocument()
        Selection.addSelection(other.addObject("Part::Box", "Cube"))
        other.recompute()
        self.assertShown("mass.cx", 5)
        FreeCAD.closeDocument(other.Name)
        FreeCADGui.setActiveDocument(self.document.Name)
        self.select("Box.")
        self.assertShown("mass.cx_o", 35.4)
        click_on(self.dock.keep)
        self.assertAlmostEqual(self.document.Mass.Cx_o.Value, 35.4)
        self.assertShown("mass.cx_o", 35.4)
        choose_in(self.dock.format.length, "cm")
        self.assertShown("mass.cx_o", 3.54, "cm")

    def test_hidden_parts_are_left_out_on_request(self):
        cover = self.block("Cover", (20, 30, 40), (50, 0, 0))
        api.set_material(cover, mass=1)
        cover.Visibility = False
        self.select("")
        self.assertShown("mass.mass", 4)
        click_on(self.dock.axes.with_hidden, QtCore.QPoint(6, self.dock.axes.with_hidden.height() // 2))
        self.assertShown("mass.mass", 3)
        self.assertIn("left out: Cover", self.dock.warnings.text())
        click_on(self.dock.keep)
        self.assertAlmostEqual(self.document.Mass.Mass.Value, 3)

    def test_an_export_is_named_after_the_document(self):
        self.select("Box.Face6")
        wait_until(self.dock.export.isEnabled)
        click_on(self.dock.export)
        dialog = driver.dialog(QtGui.QFileDialog)
        self.assertEqual(Path(dialog.selectedFiles()[0]).name, "Rig-section.pdf")
        dialog.reject()

    def test_a_table_is_put_on_a_drawing(self):
        self.select("Box.Face6")
        self.assertShown("section.area", 600)
        driver.press("Guldin_Table")
        box = driver.dialog(QtGui.QMessageBox)
        self.assertIn("no drawing", box.text())
        box.accept()
        page = self.document.addObject("TechDraw::DrawPage", "Page")
        page.Template = self.document.addObject("TechDraw::DrawSVGTemplate", "Template")
        templates = Path(FreeCAD.getResourceDir(), "Mod", "TechDraw", "Templates")
        page.Template.Template = str(min(templates.rglob("A4_Landscape*.svg")))
        self.document.recompute()
        self.select("Box.Face6")
        self.assertShown("section.area", 600)
        driver.press("Guldin_Table")
        self.box.Length = 25
        self.document.recompute()
        self.assertEqual(page.Views, [self.document.Table])
        self.assertIn(">750<", self.document.Table.Symbol)
        driver.pause(0.3)
        front = FreeCADGui.getMainWindow().findChild(QtGui.QMdiArea).currentSubWindow()
        self.assertIn("Page", front.windowTitle())
        if os.environ.get("GULDIN_SCREENSHOTS"):
            picture("freecad-drawing")


class CutTest(PanelCase):
    def test_a_cut_starts_from_the_picked_face_and_follows_it(self):
        cone = self.rig.newObject("Part::Cone", "Cone")
        cone.Radius1, cone.Radius2, cone.Height, cone.Placement = 40, 20, 40, at(0, 0, 0, 0, 30, 0)
        driver.look_at_model()
        driver.click(cone.Placement.multVec(Vector(0, 0, 40)))
        self.assertShown("section.area", math.pi * 20**2)
        choose_in(self.dock.cut.axis, "from the face")
        wait_until(lambda: "0 mm below Face" in self.dock.title.text())
        self.assertShown("section.area", math.pi * 20**2)
        type_in(self.dock.cut.field, "10")
        self.assertShown("section.area", math.pi * 25**2)
        self.dock.cut.slider.setValue(750)
        self.assertShown("section.area", math.pi * 35**2)
        click_on(self.dock.keep)
        cone.Height = 60
        self.document.recompute()
        self.assertAlmostEqual(self.document.Section.Area.Value, math.pi * 30**2, delta=1e-6)

    def test_each_material_has_its_colour_and_only_the_selected_parts_are_cut(self):
        sizes = {"Flange": ((120, 200, 12), (0, 0, 0)), "Core": ((80, 200, 100), (20, 0, 12)),
                 "Cap": ((100, 200, 16), (10, 0, 112))}
        for (name, shape), material in zip(sizes.items(), ("S235", "Glulam", "6061-T6")):
            if name == "Core":
                api.define_material(self.document, material, "420 kg/m^3", e="11.5 GPa", poisson=0.3, yield_="24 MPa")
            api.set_material(self.block(name, *shape), material)
        driver.look_at_model().getCameraNode().height = 340
        self.select("")
        self.assertShown("mass.volume", 200 * (1440 + 8000 + 1600))
        choose_in(self.dock.cut.axis, "across Y")
        self.assertShown("section.area", 1440 + 8000 + 1600)
        wait_until(self.dock.export.isEnabled)
        colours = [driver.pixel_at(point) for point in ((100, 100, 6), (35, 100, 85), (30, 100, 120))]
        self.assertEqual(sorted(colours), [(0xa9, 0xc6, 0xe0), (0xd9, 0xa0, 0x5b), (0xf3, 0xea, 0xb0)])
        picture("freecad-cut")
        self.select("Flange.", "Core.")
        self.assertShown("section.area", 1440 + 8000)
