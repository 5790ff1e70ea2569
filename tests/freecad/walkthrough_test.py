"""The steps of docs/how-to/freecad-statics.md, and what can go wrong beside them.

With GULDIN_WRITE_DOCS=1, the manual's pictures and the example document are written anew.
"""

import importlib
import math
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import FreeCAD
import FreeCADGui
import Part
from FreeCAD import Placement, Rotation, Vector
from PySide import QtCore, QtGui

from driver import pause
from freecad.guldin import settings
from freecad.guldin.gui.study.panel import Panel
from freecad.guldin.gui.study.picking import selected_for
from freecad.guldin.gui.study.task_panels import add_item
from freecad.guldin.gui.study.verdict import UNKNOWN
from freecad.guldin.study.forms import forms
from freecad.guldin.study.results import answer_of
from study_driver import (ROOT, WRITES_DOCS, box, cancel, choose, drawn_lines, finish, icon_of, look_from, open_window,
                          pick, picture, press, results, save_as, settle, solved, stresses_of, turn_to, type_into)

BEHIND, IN_FRONT = (-1, -1, 0.4), (0.7, -1, 0.7)


def safety_factor(depth, force=2000):
    """Of the arm, 200 long and 20 wide, under the force and its own weight. S235 of that thickness yields at 225."""
    moment = force * 200 + 7850e-9 * 9.80665 * 20 * depth * 200 ** 2 / 2
    return 225 / (6 * moment / (20 * depth ** 2))


def setUpModule():
    open_window()


class Walkthrough(unittest.TestCase):
    def setUp(self):
        self.document = FreeCAD.newDocument("Bracket")
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def tearDown(self):
        if Panel.current:
            cancel()
        for name in FreeCAD.listDocuments():
            FreeCAD.closeDocument(name)
        pause(0.05)

    def model_bracket(self):
        body = self.document.addObject("PartDesign::Body", "Bracket")
        for name, size, corner in (("Plate", (10, 80, 120), (0, -40, -60)), ("Arm", (200, 20, 20), (10, -10, -15))):
            feature = body.newObject("PartDesign::AdditiveBox", name)
            feature.Length, feature.Width, feature.Height = size
            feature.Placement.Base = Vector(*corner)
        self.document.Plate.Visibility = False
        self.document.recompute()

    def hold_and_load(self, stresses=False):
        """Without `stresses` the study is kept rigid, which is quicker."""
        look_from(*BEHIND)
        support = press("Support")
        pick((0, -10, 20))
        self.assertRegex(support.editors["at"].picked.text(), r"^Face\d+ of Arm$")
        choose(support.material, "s235")
        self.assertIn("It stands", solved())
        if not stresses:
            self.document.Study.Elastic = "For cuts and probes"
        finish()
        look_from(*IN_FRONT)
        load = press("Load")
        pick((210, 0, -5))
        type_into(box("ForceZ"), "-2 kN")
        self.assertIn("It is overloaded" if stresses else "It stands", solved())
        return load

    def assert_safety(self, check, expected):
        """The hot-spot stress at the sharp root is near that of beam theory."""
        settle()
        self.assertAlmostEqual(float(check.Value) / expected, 1, delta=0.05)
        self.assertEqual(icon_of(check), "passed.svg" if expected >= 1.5 else "failed.svg")
        self.assertIn(f"({100 * (float(check.Value) / 1.5 - 1):+.0f} %)", check.Label)
        self.assertIn("the check passed" if expected >= 1.5 else "The check failed", results().verdict.text())

    def test_a_bracket_fails_is_thickened_and_passes(self):
        self.model_bracket()
        self.hold_and_load(stresses=True)
        picture("statics-load")
        finish()
        document, study = self.document, self.document.Study
        check = press("Check").item
        self.assertEqual(check.That, "elastic.safety_factor >= 1.5")
        self.assertIn("The check failed", solved())
        finish()
        self.assertEqual(document.UndoNames, ["Add check", "Add load", "Add support"])
        self.assertEqual([item.Table for item in study.ViewObject.claimChildren()],
                         ["support", "body", "load", "check"])
        self.assert_safety(check, safety_factor(20))
        turn_to("Stresses")
        picture("statics-fails")

        document.openTransaction("Thicken")
        document.Arm.Height = 30
        self.assertEqual((drawn_lines(study), icon_of(check)), ([], "check.svg"))
        self.assertEqual(results().verdict.text(), "Not current")
        document.recompute()
        document.commitTransaction()
        self.assert_safety(check, safety_factor(30))
        tip_outline = {(210, y, z) for y in (-10, 10) for z in (-15, 15)}
        self.assertLess(tip_outline, {tuple(map(round, point)) for line in drawn_lines(study) for point in line})
        press("Cut")
        self.assertIn("the check passed", solved())
        turn_to("Worst cut")
        self.assertAlmostEqual(document.cut1.Safety_factor / safety_factor(30), 1, delta=0.05)
        cancel()
        turn_to("Stresses")
        picture("statics-passes")
        for command, depth in (("Std_Undo", 20), ("Std_Redo", 30)):
            FreeCADGui.runCommand(command)
            pause(0.1)
            self.assert_safety(check, safety_factor(depth))

        drawn, name, file = drawn_lines(study), check.Name, self.folder / "wall-bracket.FCStd"
        document.saveAs(str(file))
        if WRITES_DOCS:
            shutil.copy(file, ROOT / "examples")
        FreeCAD.closeDocument(document.Name)
        document = FreeCAD.openDocument(str(file))
        pause(0.2)
        self.assert_safety(document.getObject(name), safety_factor(30))
        self.assertEqual(drawn_lines(document.Study), drawn)
        press("StudyReport")
        save_as(self.folder / "report")
        text = subprocess.run(["pdftotext", self.folder / "report.pdf", "-"], capture_output=True, text=True).stdout
        self.assertIn("the check passed", text)
        press("StudyFile")
        save_as(self.folder / "study")
        self.assertEqual(sorted(one.name for one in self.folder.glob("study.*")), ["study.step", "study.toml"])

    def test_a_probe_is_picked_and_the_studys_panel_turns_elastic_bodies_off(self):
        self.model_bracket()
        self.hold_and_load()
        finish()
        add_item("probe")
        pick((110, 0, 5))
        self.assertIn("It is overloaded", solved())
        probe = Panel.current.item
        finish()
        self.assertEqual(icon_of(probe), "probe.svg")
        turn_to("Stresses")
        self.assertAlmostEqual(225 / probe.Von_mises_max.getValueAs("MPa").Value / safety_factor(20), 1, delta=0.05)
        self.document.Study.ViewObject.doubleClicked()
        pause(0.1)
        choose(FreeCADGui.getMainWindow().findChild(QtGui.QComboBox, "Elastic"), "Never")
        finish()
        self.assertIn("a probe needs elastic bodies", self.document.Study.Status)

    def test_the_example_opens_and_follows_its_model(self):
        document = FreeCAD.openDocument(shutil.copy(ROOT / "examples/wall-bracket.FCStd", self.folder))
        settle()
        self.assertTrue(stresses_of(document.Study).nodes)
        document.Arm.Height = 25
        document.recompute()
        self.assert_safety(document.check1, safety_factor(25))

    def test_cancel_and_undo_leave_no_trace(self):
        self.model_bracket()
        names = [obj.Name for obj in self.document.Objects]
        look_from(*BEHIND)
        press("Support")
        pick((0, -10, 20))
        cancel()
        self.assertEqual(([obj.Name for obj in self.document.Objects], self.document.UndoCount), (names, 0))
        load = self.hold_and_load().item
        finish()
        drawn = drawn_lines(self.document.Study)
        load.ViewObject.doubleClicked()
        pause(0.1)
        self.assertEqual(box("ForceZ").text(), "-2000 N")
        type_into(box("ForceX"), "500")
        pick((100, 0, 5))
        solved()
        self.assertAlmostEqual(self.document.support1.Fx.getValueAs("N").Value, -500)
        cancel()
        self.assertEqual((float(load.ForceX), self.document.UndoCount), (0, 2))
        self.assertEqual(drawn_lines(self.document.Study), drawn)
        press("Load")
        FreeCADGui.runCommand("Std_Undo")
        pause(0.1)
        self.assertFalse(FreeCADGui.Control.activeDialog())
        for _ in range(2):
            FreeCADGui.runCommand("Std_Undo")
            pause(0.1)
        self.assertEqual([obj.Name for obj in self.document.Objects], names)
        for _ in range(2):
            FreeCADGui.runCommand("Std_Redo")
            pause(0.1)
        self.assertEqual(drawn_lines(self.document.Study), drawn)

    def test_the_next_command_ends_a_panel_and_its_cancel_leaves_the_first(self):
        self.model_bracket()
        look_from(*BEHIND)
        support = press("Support")
        self.assertIs(press("Load"), support)  # it waits for its pick
        pick((0, -10, 20))
        self.assertEqual(press("Load").item.Table, "load")
        cancel()
        self.assertEqual([item.Table for item in self.document.Study.Items], ["support", "body"])
        self.assertEqual(self.document.UndoNames, ["Add support"])

    def test_a_panel_ends_with_its_item_or_when_another_closes_it(self):
        self.model_bracket()
        self.hold_and_load()
        type_into(box("ForceX"), "500")
        FreeCADGui.Control.closeDialog()
        settle()
        self.assertEqual((Panel.current, FreeCAD.getActiveTransaction()), (None, None))
        self.assertAlmostEqual(self.document.support1.Fx.getValueAs("N").Value, -500)
        self.document.removeObject(press("Load").item.Name)
        pause(0.1)
        self.assertFalse(FreeCADGui.Control.activeDialog())

    def test_numbers_take_units_and_expressions_and_are_not_rounded(self):
        self.model_bracket()
        panel = self.hold_and_load()
        load = panel.item
        type_into(box("ForceY"), "0.00125 kN")
        panel.editors["moment"].open_numbers()
        type_into(box("MomentX"), "3 N*m")
        box("ForceX").findChild(QtGui.QLineEdit).selectAll()
        box("ForceX").findChild(QtGui.QLineEdit).insert("\u20135\u00a0kN")
        solved()
        self.assertEqual(load.ForceX.getValueAs("N").Value, -5000)
        type_into(box("ForceX"), "5 N100 N*mm")
        self.assertIn("'5 N100 N*mm' is no force", solved())
        type_into(box("ForceX"), "4 kg")
        self.assertIn("'4 kg' is no force", solved())
        finish()
        self.assertIs(Panel.current, panel)
        self.assertEqual((box("ForceY").text(), box("MomentX").text()), ("1.25 N", "3000 N*mm"))

        type_into(box("ForceX"), "=")
        pause(0.1)
        formula = box("ForceX").findChild(QtGui.QDialog)
        type_into(formula.findChild(QtGui.QWidget, "expression"), "Arm.Width * 10 N/mm")
        pause(0.1)
        formula.accept()
        pause(0.1)
        self.assertIn("It stands", solved())
        self.assertEqual(box("ForceX").text(), "200 N")
        finish()
        self.document.Arm.Width = 25
        self.document.recompute()
        self.assertEqual([round(float(one) / 1000, 9) for one in (load.Fx, load.Fy, load.Fz)], [250, 1.25, -2000])

    def test_ctrl_click_adds_a_face_and_a_choice_shows_its_fields(self):
        self.model_bracket()
        panel = self.hold_and_load()
        pick((100, 0, 5))
        pick((100, -10, -5), QtCore.Qt.ControlModifier)
        choose(panel.editors["kind"], "pressure")
        self.assertEqual([key for key, one in panel.editors.items() if one.isVisible()], ["kind", "at", "pressure"])
        type_into(box("Pressure"), "0.5")
        solved()
        self.assertEqual([round(float(one) / 1000, 6) for one in (panel.item.Fy, panel.item.Fz)], [2000, -2000])
        finish()
        panel = press("Check")
        type_into(panel.editors["that"].line, "support1.fy")
        self.assertRegex(solved(), "A check is broken.*needs exactly one of")
        completer = panel.editors["that"].completer
        completer.activated[str].emit(completer.currentCompletion())
        self.assertEqual(panel.item.That, "support.support1.fy")

    def test_a_table_that_only_the_engine_knows(self):
        self.model_bracket()
        self.hold_and_load()
        finish()
        FreeCADGui.runCommand("Guldin_MoreItems")
        menu = QtGui.QApplication.activePopupWidget()
        next(action for action in menu.actions() if action.text() == "Value").trigger()
        menu.close()
        editor = Panel.current.editors["is"]
        type_into(editor.line, "2 * support1.fz")
        editor.completer.activated[str].emit(editor.completer.currentCompletion())
        self.assertEqual(Panel.current.item.Is, "2 * support.support1.fz")
        finish()
        self.assertAlmostEqual(self.document.value1.Value / self.document.support1.Fz, 2)

    def test_every_form_opens_and_is_taken_back(self):
        self.model_bracket()
        self.hold_and_load()
        finish()
        count = len(self.document.Objects)
        for table in forms():
            add_item(table)
            pause(0.05)
            self.assertCountEqual(Panel.current.editors, [field.key for field in forms()[table].fields])
            cancel()
            self.assertEqual(len(self.document.Objects), count, table)
        self.assertIn("It stands", results().verdict.text())
        self.addCleanup(settings.store().RemString, settings.FORCE_UNIT)
        settings.store().SetString(settings.FORCE_UNIT, "kN")
        pause(0.8)
        self.assertIn("Fz (kN)", [one["title"] for table in results().document.tables for one in table["columns"]])

    def test_no_number_box_outlives_its_panel_in_python(self):
        """PySide would give it out for the next object at its address."""
        self.model_bracket()
        self.hold_and_load()
        finish()
        pause(0.2)
        shiboken = importlib.import_module("shiboken2" if QtCore.qVersion().startswith("5") else "shiboken6")
        boxes = [one for one in shiboken.getAllValidWrappers() if isinstance(one, QtGui.QAbstractSpinBox)]
        self.assertEqual(sum(not shiboken.isValid(one) for one in boxes), 0)

    def test_a_member_is_picked_end_by_end_and_a_combination_is_chosen(self):
        self.model_bracket()
        self.hold_and_load()
        finish()
        member = press("Member")
        for corner in ((210, -10, 5), (10, -40, 60)):
            pick(corner)
        self.assertEqual(member.editors["ends"].picked.text().count(" of Arm"), 2)
        cancel()
        press("MoreItems")
        menu = FreeCADGui.getMainWindow().findChild(QtGui.QMenu, "GuldinMore")
        next(action for action in menu.actions() if action.text() == "Combination").trigger()
        menu.close()
        pause(0.1)
        type_into(Panel.current.editors["factors"].line, "load1 = 1.5, self = 0")
        type_into(Panel.current.name, "uls")
        finish()
        choose(results().combination, "uls")
        turn_to("Reactions")
        table, = results().document.tables
        self.assertEqual(table["rows"][0]["path"], "combination.uls.support.support1")
        self.assertIn(3000, [cell["number"] for cell in table["rows"][0]["cells"]])
        self.document.Study.ViewObject.doubleClicked()
        pause(0.1)
        Panel.current.form.findChild(QtGui.QCheckBox).click()
        finish()
        self.assertAlmostEqual(self.document.support1.Fz.getValueAs("N").Value, 2000)

    def test_points_on_several_parts_keep_the_order_of_their_selection(self):
        first, second = (self.document.addObject("Part::Box") for _ in range(2))
        self.document.recompute()
        order = [(first, "Vertex1"), (second, "Vertex2"), (first, "Vertex3")]
        for part, vertex in order:
            FreeCADGui.Selection.addSelection(part, vertex)
        field = next(field for field in forms()["rope"].fields if field.kind == "points")
        self.assertEqual([(one.top, one.element) for one in selected_for(field, self.document)], order)

    def test_a_sketch_is_a_truss_and_without_its_diagonal_a_mechanism(self):
        sketch = self.document.addObject("Sketcher::SketchObject", "Sketch")
        sketch.Placement = Placement(Vector(), Rotation(Vector(1, 0, 0), 90))
        corners = [Vector(0, 0), Vector(4000, 0), Vector(4000, 3000), Vector(0, 3000)]
        for start, end in ((0, 1), (1, 2), (2, 3), (3, 0), (0, 2)):
            sketch.addGeometry(Part.LineSegment(corners[start], corners[end]))
        self.document.recompute()
        look_from(0, -1, 0)
        FreeCADGui.ActiveDocument.ActiveView.zoomOut()
        FreeCADGui.Selection.addSelection(sketch)
        self.assertEqual(press("Frame").editors["sketch"].picked.text(), "Sketch")
        finish()
        for kind, x in (("pin", 0), ("roller", 4000)):
            choose(press("Support").editors["type"], kind)
            pick((x, 0, 100))
            finish()
        press("Load")
        pick((0, 0, 3000))
        type_into(box("ForceX"), "8 kN")
        self.assertIn("It stands", solved())
        finish()
        study = self.document.Study
        forces = sorted(round(member["axial"], 6) for member in answer_of(study)["member"].values())
        self.assertEqual(forces, [-8000, -6000, 0, 0, 10000])  # a triangle of 3, 4 and 5
        turn_to("Members")
        FreeCADGui.ActiveDocument.ActiveView.zoomOut()
        picture("statics-truss")

        sketch.toggleConstruction(4)
        self.document.recompute()
        self.assertIn("it is a mechanism", results().verdict.text())
        marks, before = study.ViewObject.Proxy.shown.marks, drawn_lines(study)
        pause(0.1)
        self.assertNotEqual(drawn_lines(study), before)
        study.ViewObject.Visibility = False
        self.assertEqual((drawn_lines(study), marks.swinging), ([], False))
        study.ViewObject.Visibility = True
        self.assertTrue(drawn_lines(study) and marks.swinging)
        FreeCAD.closeDocument(self.document.Name)
        pause(0.1)
        self.assertFalse(marks.swinging)

    def test_a_lost_face_is_named_and_picked_anew(self):
        bar, drill = self.document.addObject("Part::Box", "Bar"), self.document.addObject("Part::Cylinder", "Drill")
        bar.Length, bar.Width, bar.Height = 200, 10, 40
        drill.Radius, drill.Height = 12, 10
        drill.Placement = Placement(Vector(170, 10, 20), Rotation(Vector(1, 0, 0), 90))
        lug = self.document.addObject("Part::Cut", "Lug")
        lug.Base, lug.Tool = bar, drill
        self.document.recompute()
        look_from(*BEHIND)
        pick((0, 5, 20))
        choose(press("Support").material, "s235")
        finish()
        load = press("Load").item
        pick((170 + 12 * math.cos(0.6), 5, 20 - 12 * math.sin(0.6)))
        type_into(box("ForceZ"), "-100")
        face = Panel.current.editors["at"].picked.text()
        finish()
        press("Cut")
        finish()
        check, study = press("Check").item, self.document.Study
        solved()
        # The sections through the hole are in two pieces, whose nominal shear stresses are unknown.
        type_into(Panel.current.editors["that"].line, "cut.cut1.nominal.safety_factor >= 1.5")
        solved()
        self.assertEqual((check.Label, icon_of(check)), ("check1: cannot be known", "unknown.svg"))
        self.assertIn(UNKNOWN, Panel.current.verdict.styleSheet())
        type_into(Panel.current.editors["that"].line, "cut.cut1.safety_factor >= 1.5")
        finish()
        self.assertEqual(icon_of(check), "passed.svg")

        drill.Placement.Base.x = 300
        self.document.recompute()
        self.assertEqual([icon_of(one) for one in (load, study, check)], ["broken.svg", "broken.svg", "check.svg"])
        self.assertRegex(face, r"^Face\d+ of Lug$")
        self.assertIn(face, results().remark.text())
        self.assertEqual((drawn_lines(study), results().document.tables), ([], []))
        load.ViewObject.doubleClicked()
        pause(0.1)
        pick((100, 5, 40))
        self.assertIn("the check passed", solved())
        finish()
        self.assertEqual([icon_of(one) for one in (load, check)], ["load.svg", "passed.svg"])

        FreeCADGui.Selection.addSelection(check)
        FreeCADGui.runCommand("Std_Delete")
        self.assertIn("It stands, but nothing is checked: safety factor", results().verdict.text())
        FreeCADGui.Selection.addSelection(study)
        FreeCADGui.runCommand("Std_Delete")
        self.assertEqual([obj.Name for obj in self.document.Objects], ["Bar", "Drill", "Lug"])
