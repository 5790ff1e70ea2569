"""Tipping, a lift and a liquid by clicks. With GULDIN_SCREENSHOTS=FOLDER, pictures of the window are saved there."""

import math
import os
import subprocess
import unittest

import FreeCAD
import FreeCADGui
import Part
from FreeCAD import Vector
from PySide import QtGui

from driver import pause
from freecad.guldin import api
from freecad.guldin.gui.study.panel import Panel
from study_driver import (box, cancel, choose, drawn_lines, finish, look_from, open_window, pick, press, settle, solved,
                          type_into)


def setUpModule():
    open_window()


def add_more(title):
    press("MoreItems")
    menu, = (one for one in FreeCADGui.getMainWindow().findChildren(QtGui.QMenu, "GuldinMore") if one.isVisible())
    next(action for action in menu.actions() if action.text() == title).trigger()
    menu.close()
    pause(0.1)
    return Panel.current


def type_number(panel, key, text):
    panel.editors[key].open_numbers()
    type_into(box(panel.editors[key].field.scalar), text)


def screenshot(name):
    if folder := os.environ.get("GULDIN_SCREENSHOTS"):
        settle()
        pause(0.5)
        subprocess.run(["import", "-window", "root", f"{folder}/freecad-{name}.png"], check=True)
        Panel.current.form.grab().save(f"{folder}/freecad-{name}-panel.png")


class WeightsPanelTest(unittest.TestCase):
    def setUp(self):
        """A tray of 400 × 300 × 100, with walls and a floor of 5."""
        self.document = FreeCAD.newDocument("Tray")
        self.tray = self.document.addObject("Part::Feature", "Tray")
        self.tray.Shape = Part.makeBox(400, 300, 100).cut(Part.makeBox(390, 290, 100, Vector(5, 5, 5)))
        self.document.recompute()

    def tearDown(self):
        if Panel.current:
            cancel()
        FreeCAD.closeDocument(self.document.Name)
        pause(0.05)

    def test_tipping_takes_one_click_and_cancel_takes_its_mass_back(self):
        api.set_material(self.tray, "steel")
        look_from(0.4, -1, -0.6)
        panel = add_more("Tipping")
        self.assertEqual((solved(), panel.weighed.text()), ("Waiting for a pick", "Tray"))
        pick((150, 100, 0))
        height = (400 * 300 * 100 * 50 - 390 * 290 * 95 * 52.5) / 1255500
        self.assertEqual(solved(), f"Solved: it tips at {math.degrees(math.atan(150 / height)):.4g}°")
        self.assertEqual([item.Table for item in panel.study.Items], ["mass", "tipping"])
        screenshot("tipping")
        cancel()
        self.assertEqual(self.document.Objects, [self.tray])

    def test_a_lift_by_two_picked_lugs_and_a_liquid(self):
        look_from(0.4, -1, 1.2)
        panel = add_more("Lift")
        for middle in ((0, 150, 50), (400, 150, 50)):
            look_from(middle[0] - 200, -100, 80)
            pick(middle)
        type_number(panel, "height", "200")
        self.assertIn("no density is known", solved())
        choose(panel.material, "steel")
        tension = 1255500 * 7850e-9 * 9.80665 / math.sqrt(2)
        self.assertEqual(solved(), f"Solved: it hangs with up to {tension:.4g} N in a leg")
        self.assertTrue(any(math.dist(point, (200, 150, 250)) < 1e-3
                            for line in drawn_lines(panel.study) for point in line))
        look_from(0.4, -1, 0.7)
        screenshot("lift")
        finish()
        self.assertEqual((self.tray.GuldinMaterial, self.document.model.Material), ("steel", ""))
        panel = add_more("Liquid")
        type_number(panel, "level", "55")
        self.assertRegex(solved(), "Solved: without the liquid, it hangs .*; the liquid weighs 5.655 kg")
        screenshot("liquid")
