"""The command that makes a study of an assembly, and a material that is chosen in a panel, in FreeCAD's window."""

import assembly_test
import FreeCADGui
from driver import open_workbench, pause
from modelling import STEEL, since
from PySide import QtCore, QtGui
from study_case import G, StudyCase, newtons
from study_driver import choose, finish, press, solved

from freecad.guldin import api
from freecad.guldin.study.tree import is_solved


def wait_for(study):
    for _ in range(200):
        if is_solved(study):
            return
        pause(0.05)
    raise AssertionError(study.Status)


@since(1, 1)
class CommandTest(assembly_test.AssemblyCase):
    def answer(self, button):
        def click():
            box = QtGui.QApplication.activeModalWidget()
            self.asked = box.text()
            box.button(button).click()

        QtCore.QTimer.singleShot(0, click)

    def test_it_asks_about_what_it_leaves_out_and_is_one_step_to_undo(self):
        open_workbench()
        self.post_and_arm("Fixed")
        parallel = self.join("Parallel", (self.post, "Face6"), (self.arm, "Face6"))
        before = self.document.Objects
        FreeCADGui.Selection.addSelection(self.whole, "Post.Face5")
        self.answer(QtGui.QMessageBox.No)
        press("FromAssembly")
        self.assertIn(f"{parallel.Label} (a joint of the type Parallel)", self.asked)
        self.assertEqual(self.document.Objects, before)
        self.answer(QtGui.QMessageBox.Yes)
        press("FromAssembly")
        wait_for(self.document.Study001)
        self.near(newtons(self.document.post_ground.Fz), 5 * G)
        self.document.undo()
        self.assertEqual(self.document.Objects, before)


class PanelTest(StudyCase):
    def test_a_material_that_is_chosen_for_a_body_serves_the_mass(self):
        open_workbench()
        cube = self.add("Part::Box")
        mass = api.add_mass(cube)
        FreeCADGui.Selection.addSelection(cube, "Face5")
        choose(press("Support").material, "s235")
        solved()
        finish()
        wait_for(self.study)
        self.near(mass.Mass, 1000 * STEEL)
        self.near(newtons(self.document.support1.Fz), 1000 * STEEL * G)
        self.document.undo()
        self.assertEqual(api.material_of(cube).material, "")
