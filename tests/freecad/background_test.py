"""A study that the user recomputes is solved in the background, and nothing passes for current meanwhile."""

import math
import os
import signal
import threading
from unittest import mock

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from driver import pause, wait_until
from freecad.guldin import api
from freecad.guldin.gui.study.background import Job
from freecad.guldin.gui.study.progress import SolveProgress
from freecad.guldin.gui.study.stress_view import CURRENT, FIRST, STALE
from freecad.guldin.gui.study.tracking import background, tracker
from study_driver import choose, icon_of, open_window, press, refresh, save_as, settle, stresses_of
from window_case import SHARE, YIELD, WindowCase, add_cantilever, bending_stress

UNFINISHED = "Not current: the solve has not finished."


def setUpModule():
    open_window()


def drawn():
    pause(0.02)
    wait_until(lambda: tracker.is_settled)


class BackgroundTest(WindowCase):
    def setUp(self):
        super().setUp()
        self.cantilever()
        self.check = self.document.strong

    def hold_answers(self):
        """Each answer then waits for a release of the semaphore that is returned."""
        gate, answers = threading.Semaphore(0), Job.answers

        def held(job, call):
            for answer in answers(job, call):
                gate.acquire()
                yield answer

        patch = mock.patch.object(Job, "answers", held)
        patch.start()
        self.addCleanup(gate.release, 100)
        self.addCleanup(patch.stop)
        return gate

    def edit(self, obj, name, value):
        self.document.openTransaction("Edit")
        setattr(obj, name, value)
        refresh()
        self.document.commitTransaction()

    def assert_solved(self, force=500, height=12):
        settle()
        self.assertEqual((self.study.Status, stresses_of(self.study).state), ("Up to date", CURRENT))
        self.near(self.check.Value, YIELD / bending_stress(0, force, height), SHARE)
        self.near(stresses_of(self.study).scale["top"], bending_stress(0, force, height), SHARE)
        self.assertEqual([obj.Name for obj in self.document.Objects if {"Touched", "Invalid"} & set(obj.State)], [])

    def test_old_and_first_figures_are_only_shown_and_the_last_reach_a_spreadsheet_without_a_step_to_undo(self):
        sheet = self.document.addObject("Spreadsheet::Sheet")
        for cell, text in (("A1", "=Study.Safety_factor"), ("A2", "=wall.Fz"), ("A3", "=strong.Passed")):
            sheet.set(cell, text)
        self.study.ElasticTolerance = 0.01  # which the first figures miss
        self.document.recompute()
        self.assertTrue(sheet.A3)
        gate, stresses = self.hold_answers(), stresses_of(self.study)
        self.edit(self.document.tip, "ForceZ", "-250 N")
        for state, verdict in ((STALE, "Solving…"), (FIRST, "? First figures")):
            wait_until(lambda: stresses.state == state and self.dock.progress.isVisible())
            drawn()
            self.assertEqual((self.study.Status, self.check.Label), (UNFINISHED, "strong: not current"))
            self.assertTrue(math.isnan(sheet.A1) and math.isnan(sheet.A2.Value) and not sheet.A3)
            self.assertTrue(self.dock.verdict.text().startswith(verdict))
            self.assertTrue(stresses.nodes and not self.dock.document.isEnabled())
            gate.release()
        self.assert_solved(force=250)
        self.near(sheet.A1, YIELD / bending_stress(0, 250), SHARE)
        self.assertEqual((round(sheet.A2.getValueAs("N").Value), bool(sheet.A3)), (250, True))
        self.assertEqual((self.document.UndoNames, self.dock.progress.isVisible()), (["Edit"], False))
        gate.release(100)
        for command, force in (("Std_Undo", 500), ("Std_Redo", 250)):
            FreeCADGui.runCommand(command)
            self.assert_solved(force)
            self.near(sheet.A2.getValueAs("N").Value, force, 1e-6)

    def test_a_spreadsheet_may_drive_the_model_and_show_the_check(self):
        sheet = self.document.addObject("Spreadsheet::Sheet", "Sheet")
        sheet.set("A1", "=12 mm")
        sheet.set("A2", "=strong.Value")
        self.document.recompute()
        self.bar.setExpression("Height", "Sheet.A1")
        sheet.set("A1", "=15 mm")
        refresh()
        self.assertTrue(math.isnan(sheet.A2))
        self.assert_solved(height=15)
        self.near(sheet.A2, YIELD / bending_stress(0, height=15), SHARE)

    def test_an_edit_cancels_the_solve_and_shows_the_new_shape(self):
        gate = self.hold_answers()
        self.edit(self.bar, "Height", 14)
        drawn()
        self.assertEqual((stresses_of(self.study).state, stresses_of(self.study).parts), (STALE, []))
        self.bar.Height = 16
        wait_until(lambda: not background.is_busy)
        gate.release(100)
        pause(0.5)
        self.assertEqual((self.study.Status, self.dock.verdict.text()), (UNFINISHED, "Not current"))
        refresh()
        self.assert_solved(height=16)

    def test_cancel_in_the_status_bar_leaves_it_not_current_until_it_is_recomputed(self):
        gate = self.hold_answers()
        self.dock.hide()
        self.edit(self.document.tip, "ForceZ", "-300 N")
        progress = FreeCADGui.getMainWindow().findChild(QtGui.QStatusBar).findChild(SolveProgress)
        wait_until(progress.isVisible)
        progress.cancel.click()
        gate.release(100)
        self.dock.show()
        self.dock.raise_()
        pause(0.5)
        self.assertEqual((self.study.Status, stresses_of(self.study).state), (UNFINISHED, STALE))
        self.assertEqual((self.check.Passed, icon_of(self.check), progress.isVisible()), (False, "check.svg", False))
        self.dock.recompute.click()
        self.assert_solved(force=300)

    def test_a_script_gets_the_final_answer_of_a_solve_that_the_user_began(self):
        self.hold_answers()
        self.edit(self.bar, "Height", 15)
        with self.assertRaisesRegex(api.Refusal, "no current results"):
            api.export_report(self.study, self.folder / "report.txt")
        self.document.recompute()
        self.assertEqual((self.check.Passed, background.is_busy), (True, False))
        self.assert_solved(height=15)

    def test_a_document_that_is_saved_and_closed_during_a_solve_opens_as_not_current(self):
        self.edit(self.bar, "Height", 15)
        self.document.saveAs(path := str(self.folder / "early.FCStd"))
        FreeCAD.closeDocument(self.document.Name)
        self.document = FreeCAD.openDocument(path)
        self.study, self.check = self.document.Study, self.document.strong
        settle()
        self.assertEqual((self.study.Status, self.check.Passed), (UNFINISHED, False))
        self.dock.recompute.click()
        self.assert_solved(height=15)

    def test_two_studies_are_solved_in_turn_and_one_is_coloured(self):
        second = add_cantilever(self.bar, "Second")
        second.Items[3].ForceZ = "-100 N"
        self.edit(self.bar, "Height", 15)
        self.assertEqual(len(background.jobs), 2)
        settle()
        self.near(second.Safety_factor, YIELD / bending_stress(0, 100, 15), SHARE)
        FreeCADGui.Selection.addSelection(self.study)
        self.assert_solved(height=15)
        self.assertEqual(stresses_of(second).nodes, [])

    def test_refused_checks_are_left_out_and_another_refusal_breaks_the_study(self):
        typos = [api.add_item(self.study, "check", that=f"support.none{i}.fz > 0") for i in range(2)]
        refresh()
        self.assert_solved()
        self.assertEqual(([icon_of(one) for one in typos], self.study.Passed), (["broken.svg"] * 2, False))
        probe = api.add_item(self.study, "probe", at=(0, 0, 500))
        refresh()
        self.assertEqual((icon_of(probe), stresses_of(self.study).nodes), ("broken.svg", []))
        self.assertIn("Invalid", self.study.State)

    def test_an_engine_that_dies_breaks_the_study_until_the_next_recompute(self):
        self.edit(self.bar, "Height", 14)
        settle()
        # Stopped, it takes the next request but cannot answer.
        os.kill(pid := background._worker.engine.pid, signal.SIGSTOP)
        self.edit(self.bar, "Height", 15)
        pause(0.3)
        os.kill(pid, signal.SIGKILL)
        settle()
        self.assertRegex(self.study.Status, "^Broken: The engine stopped")
        refresh()
        self.assert_solved(height=15)

    def test_the_window_goes_on_during_an_export_which_can_be_cancelled(self):
        def cancel():
            for dialog in FreeCADGui.getMainWindow().findChildren(QtGui.QProgressDialog):
                dialog.findChild(QtGui.QPushButton).click()

        timer = QtCore.QTimer()
        timer.timeout.connect(cancel)
        timer.start(0)
        press("StudyFile")
        save_as(self.folder / "study")
        timer.stop()
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_the_chosen_combination_is_coloured(self):
        api.add_item(self.study, "combination", "light", factors={"tip": 0.5})
        refresh()
        settle()
        choose(self.dock.combination, "light")
        settle()
        self.near(stresses_of(self.study).scale["top"], bending_stress(0, 250), SHARE)
