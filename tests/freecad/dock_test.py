"""The dock in the real FreeCAD window."""

import math
import os
import signal
import tempfile
import threading
import unittest
from pathlib import Path
from unittest import mock
from xml.etree import ElementTree

import FreeCAD
from FreeCAD import Placement, Rotation, Vector
from FreeCADGui import Selection
from pivy import coin
from PySide import QtCore, QtGui

import driver
from driver import labels, rows, shown, wait_until
from freecad.guldin import api, engine
from freecad.guldin.gui.figure import FigureView


class DockTest(unittest.TestCase):
    def setUp(self):
        self.dock = driver.open_workbench()
        self.document = FreeCAD.newDocument()
        self.addCleanup(FreeCAD.closeDocument, self.document.Name)
        self.part = self.document.addObject("App::Part", "Part")
        self.part.Placement = Placement(Vector(100, 200, 0), Rotation(90, 0, 0))
        self.box = self.part.newObject("Part::Box", "Box")
        self.box.Length, self.box.Width, self.box.Height = 20, 30, 40
        self.document.recompute()

    def select(self, *subs):
        Selection.clearSelection()
        for sub in subs:
            Selection.addSelection(self.document.Name, "Part", sub)

    def test_a_click_gives_the_section_and_draws_its_axes(self):
        wait_until(lambda: "Click a flat face" in labels())
        view = driver.look_at_model()
        driver.click((85, 210, 40))
        self.assertEqual(shown("section.area"), (600, "mm²"))
        self.assertEqual(shown("section.ixx"), (30 * 20**3 / 12, "mm⁴"))
        self.assertEqual(shown("section.cx"), (85, "mm"))
        self.assertIn("Section of Face6 of Box", labels())
        self.assertIn("section.ixx", rows()["section.ixx"].toolTip(1))

        self.assertEqual(self.marked_places()[:3], [(85, 210, 40)] * 3)
        self.assertGreaterEqual(view.getSceneGraph().findChild(self.dock.overlay.root), 0)
        self.select()
        self.assertEqual(rows(), {})
        self.assertLess(view.getSceneGraph().findChild(self.dock.overlay.root), 0)

    def marked_places(self):
        marks = [node for node in self.dock.overlay.root.getChildren() if isinstance(node, coin.SoSeparator)]
        return [mark[0].translation.getValue().getValue() for mark in marks]

    def test_torsion_follows_the_integrals_and_marks_the_shear_centre(self):
        half = self.part.newObject("Part::Cylinder", "Half")
        half.Radius, half.Height, half.Angle = 10, 5, 180
        self.document.recompute()
        top = next(i for i, face in enumerate(half.Shape.Faces, 1) if face.BoundBox.ZMin > 4)
        torsion_may_start = threading.Event()
        self.addCleanup(torsion_may_start.set)
        call = self.dock.worker.engine.call

        def held_call(method, params, *listeners):
            if not params.get("no-torsion"):
                torsion_may_start.wait()
            return call(method, params, *listeners)

        with mock.patch.object(self.dock.worker.engine, "call", held_call):
            self.select(f"Half.Face{top}")
            self.assertAlmostEqual(shown("section.area")[0], 50 * math.pi, delta=1e-3)
            wait_until(self.dock.progress.isVisible)
            self.assertNotIn("section.j", rows())
            torsion_may_start.set()
            self.assertAlmostEqual(shown("section.j")[0], (math.pi / 2 - 4 / math.pi) * 10**4, delta=0.3)
        self.assertFalse(self.dock.progress.isVisible())
        self.assertLess(math.dist(self.marked_places()[-1], (100 - 8 * 10 / (5 * math.pi), 200, 5)), 1e-3)

    def test_mass_follows_the_material_and_the_model(self):
        self.select("")
        self.assertEqual(shown("mass.volume")[0], 24000)
        self.assertIn("Guldin > Material", labels())
        self.type_material("2 g/cm^3")
        self.assertEqual(shown("mass.mass"), (0.048, "kg"))
        self.box.Height = 80
        self.assertEqual(rows(), {})
        self.document.recompute()
        self.assertEqual(shown("mass.mass"), (0.096, "kg"))
        self.type_material("stele")
        wait_until(lambda: "stele" in self.dock.error.text())
        self.assertEqual(rows(), {})

    def test_a_trial_material_is_not_carried_to_other_parts(self):
        api.set_material(self.part.newObject("Part::Cylinder", "Motor"), mass=1.4)
        self.document.recompute()
        self.select("Box.")
        shown("mass.volume")
        self.type_material("2 g/cm^3")
        self.assertEqual(shown("mass.mass"), (0.048, "kg"))
        self.select("Box.", "Box.Edge1")
        self.assertAlmostEqual(shown("mass.i_axis")[0], 0.048 * (20**2 + 30**2) / 3)
        self.select("Motor.")
        self.assertEqual((shown("mass.mass"), self.dock.material.currentText()), ((1.4, "kg"), ""))

    def type_material(self, text):
        self.dock.material.setEditText(text)
        self.dock.material.lineEdit().editingFinished.emit()

    def test_faces_with_no_section_give_their_area(self):
        self.part.newObject("Part::Cylinder", "Rod")
        self.document.recompute()
        self.select("Rod.Face1")
        self.assertAlmostEqual(shown("surface.area")[0], 2 * math.pi * 2 * 10, delta=1e-3)
        self.assertIn("curved", labels())
        self.select("Box.Face5", "Box.Face6")
        self.assertEqual(shown("surface.area")[0], 1200)
        self.assertIn("one plane", labels())

    def test_units_follow_freecad(self):
        self.select("Box.Face6")
        shown("section.area")
        self.addCleanup(FreeCAD.Units.setSchema, 0)
        FreeCAD.Units.setSchema(3)
        wait_until(lambda: shown("section.area")[1] == "in²")
        self.assertAlmostEqual(shown("section.area")[0], 600 / 25.4**2, delta=1e-6)

    def test_a_value_is_copied_unrounded(self):
        self.select("Box.Face6")
        shown("section.rx")
        item = rows()["section.rx"]
        item.treeWidget().setCurrentItem(item)
        item.treeWidget().copy_value()
        copied = QtGui.QApplication.clipboard().text()
        self.assertAlmostEqual(float(copied), 20 / math.sqrt(12), delta=1e-12)

    def test_a_section_is_drawn(self):
        self.select("Box.Face6")
        shown("section.j")
        figure = self.dock.document.widget().findChildren(FigureView)[0]
        wait_until(lambda: figure.height() > 100)
        image = figure.grab().toImage()
        shades = [QtGui.qGray(image.pixel(x, figure.height() // 3)) for x in range(figure.width())]
        self.assertLess(min(shades), 160)
        self.assertEqual(max(shades), 255)

    def export(self, name, kind):
        """Returns the path, to which `name` need not give the ending."""
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        wait_until(self.dock.export.isEnabled)
        self.dock.export.click()
        [dialog] = [one for one in self.dock.findChildren(QtGui.QFileDialog) if one.isVisible()]
        kinds = dialog.findChild(QtGui.QComboBox, "fileTypeCombo")
        [index] = [i for i, offered in enumerate(dialog.nameFilters()) if offered.startswith(kind)]
        for key in [QtCore.Qt.Key_Home] + [QtCore.Qt.Key_Down] * index:
            QtGui.QApplication.sendEvent(kinds, QtGui.QKeyEvent(QtCore.QEvent.KeyPress, key, QtCore.Qt.NoModifier))
        dialog.findChild(QtGui.QLineEdit, "fileNameEdit").setText(f"{folder.name}/{name}")
        dialog.accept()
        wait_until(lambda: folder.name in labels())
        return next(Path(folder.name).iterdir(), None)

    def test_a_section_is_exported(self):
        self.select("Box.Face6")
        report = self.export("plate", "PDF")
        self.assertEqual((report.name, report.read_bytes()[:5]), ("plate.pdf", b"%PDF-"))
        self.assertIn("LWPOLYLINE", self.export("plate.dxf", "PDF").read_text())
        self.assertIsNone(self.export("plate.urdf", "PDF"))
        self.assertIn("plate.urdf", self.dock.error.text())
        self.select()
        self.assertFalse(self.dock.export.isEnabled())

    def test_inertia_is_exported_part_by_part(self):
        self.part.newObject("Part::Box", "Cube").Placement.Base = Vector(50, 0, 0)
        api.set_material(self.part, density="1 g/cm^3")
        self.document.recompute()
        self.select("")
        robot = ElementTree.parse(self.export("rig", "URDF, part by part"))
        masses = {link.get("name"): float(link.find("inertial/mass").get("value"))
                  for link in robot.findall("link[inertial]")}
        self.assertEqual({name: round(mass, 12) for name, mass in masses.items()}, {"Box": 0.024, "Cube": 0.001})

    def test_inertia_is_exported_in_the_chosen_axes(self):
        api.set_material(self.box, mass=12)
        self.document.recompute()
        self.select("Box.", "Origin.")
        inertial = ElementTree.parse(self.export("rig", "URDF (")).find("link/inertial")
        self.assertLess(math.dist(map(float, inertial.find("origin").get("xyz").split()), (0.01, 0.015, 0.02)), 1e-12)
        self.assertAlmostEqual(float(inertial.find("inertia").get("ixx")), 0.03**2 + 0.04**2, delta=1e-12)

    def test_a_file_is_replaced_only_if_the_user_agrees(self):
        self.select("Box.Face6")
        wait_until(self.dock.export.isEnabled)
        with tempfile.TemporaryDirectory() as folder:
            drawing = Path(folder, "plate.dxf")
            drawing.write_text("mine")
            for answer in (QtGui.QMessageBox.No, QtGui.QMessageBox.Yes):
                self.assertEqual(drawing.read_text(), "mine")
                self.dock.export.click()
                dialog = driver.dialog(QtGui.QFileDialog)
                dialog.findChild(QtGui.QLineEdit, "fileNameEdit").setText(str(drawing))
                QtCore.QTimer.singleShot(0, lambda: driver.dialog(QtGui.QMessageBox).button(answer).click())
                dialog.accept()
                driver.pause(0.3)
            wait_until(lambda: "LWPOLYLINE" in drawing.read_text())

    def test_a_newer_selection_supersedes_an_older(self):
        answers = []
        self.dock.worker.answered.connect(lambda answer: answers.append(answer.kind))
        os.kill(self.dock.worker.engine.pid, signal.SIGSTOP)
        self.select("")
        driver.pause(0.1)
        self.select("Box.Face1")
        driver.pause(0.01)
        if pid := self.dock.worker.engine.pid:
            os.kill(pid, signal.SIGCONT)
        self.assertEqual(shown("section.area")[0], 1200)
        self.assertEqual(set(answers), {"section"})

    def test_a_dead_engine_is_told_and_replaced(self):
        self.select("Box.Face6")
        shown("section.area")
        os.kill(self.dock.worker.engine.pid, signal.SIGKILL)
        wait_until(lambda: "The engine stopped (Killed). It has been started again." in labels())
        self.select("Box.Face1")
        self.assertEqual(shown("section.area")[0], 1200)
        self.assertEqual(self.document.UndoCount, 0)
        self.assertNotIn("Touched", self.box.State)

    def test_a_frozen_engine_is_told_and_replaced(self):
        frozen = self.dock.worker.engine.pid
        with mock.patch.object(engine, "FROZEN_SECONDS", 1.0):
            os.kill(frozen, signal.SIGSTOP)
            self.select("Box.Face6")
            wait_until(lambda: "stopped answering" in labels())
        self.assertEqual(rows(), {})
        self.assertNotEqual(self.dock.worker.engine.pid, frozen)
        self.dock.retry.click()
        self.assertEqual(shown("section.area")[0], 600)

    def test_a_closed_dock_draws_nothing(self):
        self.select("Box.Face6")
        shown("section.area")
        self.dock.close()
        self.assertEqual(self.dock.overlay.root.getNumChildren(), 0)
        self.dock.show()
        self.assertEqual(shown("section.area")[0], 600)
