"""Three whole jobs by clicks, from an open model to a verdict that follows a changed dimension."""

import math

from FreeCAD import Placement, Rotation, Vector
from PySide import QtCore

from driver import tool_button, wait_until
from freecad.guldin import api
from freecad.guldin.gui.study.tracking import background
from freecad.guldin.study import fields
from study_driver import (box, choose, finish, icon_of, look_from, open_window, pick, press, results, set_in_editor,
                          settle, solved, stresses_of, type_into)
from window_case import WindowCase

ALONG_X = Rotation(Vector(0, 1, 0), 90)


def setUpModule():
    open_window()


def newtons(quantity):
    return quantity.getValueAs("N").Value


class Jobs(WindowCase):
    def feature(self, body, kind, name, place, turn=Rotation(), **sizes):
        for earlier in body.Group:
            earlier.Visibility = False
        feature = body.newObject(f"PartDesign::{kind}", name)
        feature.Placement, feature.Refine = Placement(Vector(*place), turn), False
        for key, size in sizes.items():
            setattr(feature, key, size)
        self.document.recompute()
        return feature

    def load(self, point, force):
        panel = press("Load")
        pick(point)
        type_into(box("ForceZ"), force)
        return panel

    def add_check(self):
        check = press("Check").item
        finish()
        return check

    def change(self, obj, name, text):
        set_in_editor(obj, name, text)
        self.assertTrue(background.is_busy)
        settle()

    def assert_verdict(self, check, factor, share):
        self.near(check.Value, factor, share)
        outcome = "✓ It stands, and the check passed" if factor > 1.5 else "✗ The check failed"
        self.assertRegex(results().verdict.text(), rf"^{outcome}: safety factor \S+ ± \S+ %.* at \(.*\) mm")
        self.assertEqual(icon_of(check), "passed.svg" if factor > 1.5 else "failed.svg")

    def test_a_bracket_that_is_held_by_its_holes(self):
        body = self.document.addObject("PartDesign::Body", "Bracket")
        self.feature(body, "AdditiveBox", "Plate", (0, -35, -35), Length=14, Width=70, Height=70)
        for y, z in ((-24, -24), (24, -24), (-24, 24), (24, 24)):
            self.feature(body, "SubtractiveCylinder", "Hole", (0, y, z), ALONG_X, Radius=4.5, Height=14)
        arm = self.feature(body, "AdditiveBox", "Arm", (14, -6, -9), Length=120, Width=12, Height=14)
        api.set_material(body, "S235")
        look_from(0.8, -1, 0.6)

        support = press("Support")
        pick((14, 24, 28.5))
        self.assertEqual(support.pattern.text(), "Take the walls of all 4 holes like it")
        pick((12, -24 + 4.5 * math.cos(0.54), 24 - 4.5 * math.sin(0.54)))
        self.assertEqual(support.pattern.text(), "Add the 3 other holes like it")
        support.pattern.click()
        self.assertFalse(support.pattern.isVisible())
        centres = [body.Shape.getElement(one.element).CenterOfMass for one in fields.picks_of(support.item, "at")]
        self.assertCountEqual([(round(one.y), round(one.z)) for one in centres],
                              [(y, z) for y in (-24, 24) for z in (-24, 24)])
        self.document.Study.ElasticTolerance = 0.05
        wait_until(tool_button("Guldin_Load").isEnabled)
        self.load((134, 0, 0), "-700")
        self.assertIn("It stands, but nothing is checked: safety factor", solved())
        self.assertTrue(stresses_of(self.document.Study).nodes)
        check = self.add_check()
        self.assertEqual(self.document.UndoNames, ["Add check", "Add load", "Add support"])
        # S235 yields at 235 MPa up to a thickness of 16 mm, and over that at 225. At the root it may count as either.
        self.assert_verdict(check, 230 / (700 * 120 / (12 * 14 ** 2 / 6)), 0.1)
        self.change(arm, "Height", "18")
        self.assert_verdict(check, 225 / (700 * 120 / (12 * 18 ** 2 / 6)), 0.1)

    def test_a_shaft_in_three_bearings(self):
        """Two equal spans with a load in the middle of one: 13/32, 22/32 and -3/32 of it, and 13 PL/64 under it."""
        body = self.document.addObject("PartDesign::Body", "Shaft")
        ends = [-8, 8, 92, 108, 192, 208, 392, 408]
        pieces = [self.feature(body, "AdditiveCylinder", "Piece", (start, 0, 0), ALONG_X, Radius=8, Height=end - start)
                  for start, end in zip(ends, ends[1:])]
        for piece in pieces[1:]:
            piece.setExpression("Radius", f"{pieces[0].Name}.Radius")
        api.set_material(body, "S235")
        self.document.recompute()
        look_from(0, -1, 0.5)
        bearings = []
        for x in (0, 200, 400):
            panel = press("Support")
            choose(panel.editors["type"], "pin")
            pick((x, -8 * math.cos(0.5), 8 * math.sin(0.5)))
            bearings.append(panel.item)
            self.document.Study.ElasticTolerance, self.document.Study.Gravity = 0.05, False
            finish()
        self.load((100, -8 * math.cos(0.5), 8 * math.sin(0.5)), "-2 kN")
        finish()
        check = self.add_check()
        for bearing, share in zip(bearings, (13 / 32, 22 / 32, -3 / 32)):
            self.assertAlmostEqual(newtons(bearing.Fz), 2000 * share, delta=10)
        moment = 2000 * (13 * 200 / 64 - 16 / 8)  # less, as the load is spread over 16 mm
        self.assert_verdict(check, 235 / (moment / (math.pi * 8 ** 3 / 4)), 0.05)
        self.change(pieces[0], "Radius", "10")
        self.near(check.Value, 225 / (moment / (math.pi * 10 ** 3 / 4)), 0.05)
        self.assertEqual(icon_of(check), "passed.svg")

    def test_an_assembly_of_a_post_and_a_linked_arm_with_a_load_on_a_patch(self):
        assembly = self.document.addObject("App::Part", "Assembly")
        post, blank = assembly.newObject("Part::Box", "Post"), self.document.addObject("Part::Box", "Blank")
        post.Length, post.Width, post.Height = 10, 16, 80
        blank.Length, blank.Width, blank.Height, blank.Visibility = 120, 16, 30, False
        arm = assembly.newObject("App::Link", "Arm")
        arm.LinkedObject, arm.Placement.Base = blank, Vector(0, 0, 80)
        self.document.recompute()
        api.set_material(post, "S235")
        api.set_material(blank, "S355")
        look_from(0.4, -1, -0.5)

        press("Body")
        pick((5, 0, 40))
        pick((60, 0, 95), QtCore.Qt.ControlModifier)
        study = self.document.Study
        study.ElasticTolerance, study.Gravity = 0.05, False
        finish()
        press("Support")
        pick((5, 8, 0))
        finish()
        look_from(0.4, -1, 0.8)
        panel = self.load((70, 8, 110), "-500")
        panel.patch.click()
        type_into(box("WithinRadius"), "6")
        pick((100, 8, 110))
        solved()
        finish()
        self.near(abs(self.document.support1.My.getValueAs("N*mm").Value), 500 * 95, 0.01)
        self.assertCountEqual([part.object for part in stresses_of(study).parts], [post, arm])
        check = self.add_check()

        def post_stress(depth):
            return 500 * (100 - depth / 2) / (16 * depth ** 2 / 6) + 500 / (16 * depth)

        self.assert_verdict(check, 235 / post_stress(10), 0.12)
        self.assertIn(" in Post at ", results().verdict.text())
        self.change(post, "Length", "14")
        self.assert_verdict(check, 235 / post_stress(14), 0.12)
