"""The stresses on the model in FreeCAD's 3D view, judged by the pixels that it draws."""

import os
import re
from unittest import mock

import FreeCAD
import FreeCADGui
import numpy
import Part
from FreeCAD import Vector
from PySide import QtCore, QtGui

from driver import mouse, pause, pixel_at
from freecad.guldin import api, settings
from freecad.guldin.engine import Engine
from study_driver import ROOT, choose, look_from, open_window, pick, picture, results, settle, stresses_of
from window_case import HEIGHT, LENGTH, MODULUS, WIDTH, WindowCase, bending_stress

SAG = 500 * LENGTH ** 3 / (3 * MODULUS * WIDTH * HEIGHT ** 3 / 12) + 1.2 * 500 * LENGTH / (MODULUS / 2 * WIDTH * HEIGHT)
BACKGROUND = (0xEE, 0xF1, 0xF6)


def setUpModule():
    open_window()


def reading_at(point):
    mouse(QtCore.QEvent.MouseMove, point, QtCore.Qt.NoButton)
    pause(0.15)
    number, unit = re.fullmatch(r"≈ (\S+) (.*)", QtGui.QToolTip.text()).groups()
    return float(number), unit


def is_grey(colour):
    return max(colour) - min(colour) < 30


class StressesTest(WindowCase):
    def setUp(self):
        super().setUp()
        self.cantilever()
        look_from(0.3, -0.4, 1)

    def band_at(self, point):
        """The band of the legend whose hue is seen there. Light makes it darker, but leaves its hue."""
        colours = numpy.array([QtGui.QColor(one).getRgb()[:3] for one in stresses_of(self.study).scale["colours"]])
        return int((colours @ pixel_at(point) / numpy.linalg.norm(colours, axis=1)).argmax())

    def test_the_bands_are_those_of_beam_theory_even_under_the_pointer_and_turn_grey_when_stale(self):
        self.assertEqual([self.band_at((x, 5, HEIGHT)) for x in (35, 55, 75, 95)], [6, 4, 2, 0])
        self.near(reading_at((55, 5, HEIGHT))[0], bending_stress(55), 0.03)
        self.assertEqual(self.band_at((55, 5, HEIGHT)), 4)
        self.document.tip.ForceZ = "-1 kN"
        settle()
        self.assertTrue(is_grey(pixel_at((55, 5, HEIGHT))))
        self.assertGreater(sum(pixel_at((35, 5, HEIGHT))), sum(pixel_at((75, 5, HEIGHT))))

    def test_the_legend_and_the_pointer_have_the_users_units(self):
        self.addCleanup(settings.store().RemString, settings.LENGTH_UNIT)
        settings.store().SetString(settings.LENGTH_UNIT, "in")
        pause(0.7)
        choose(results().display.scale, "Displacement")
        settle()
        self.assertEqual(stresses_of(self.study).scale["title"], "Displacement (in)")
        value, unit = reading_at((50, 5, HEIGHT))
        self.assertEqual(unit, "in")
        self.near(value, 5 / 16 * SAG / 25.4, 0.04)

    def test_the_slider_bends_it_and_the_modelled_part_is_not_in_the_way(self):
        look_from(0, -1, 0)
        self.dock.display.deformation.setValue(self.dock.display.deformation.maximum())
        settle()
        drop = stresses_of(self.study).surfaces[0].magnification * SAG * (3 * 0.85 ** 2 - 0.85 ** 3) / 2
        self.assertGreater(drop, 3)
        self.assertEqual(pixel_at((85, 0, HEIGHT - drop + 1)), BACKGROUND)
        self.assertFalse(is_grey(pixel_at((85, 0, 1 - drop))))

    def test_a_cut_shows_the_stresses_inside(self):
        api.add_item(self.study, "cut", "middle", kind="one plane", through=(50, 0, 0), normal="x")
        self.document.recompute()
        choose(results().display.cut, "Cut open at middle")
        look_from(1, -0.5, 0.3)
        self.near(reading_at((50, 5, 10))[0], bending_stress(50) * 4 / 6, 0.06)
        self.assertEqual(pixel_at((80, 5, 3)), BACKGROUND)
        clipped = stresses_of(self.study).nodes[0].surface
        a, b, c = clipped.points[clipped.triangles.T]
        area = numpy.linalg.norm(numpy.cross(b - a, c - a), axis=1).sum() / 2
        self.near(area, WIDTH * HEIGHT + 2 * 50 * (WIDTH + HEIGHT), 1e-3)

    def test_a_click_picks_a_face_and_with_probe_down_keeps_the_place(self):
        pick((40, 5, HEIGHT))
        self.assertEqual(FreeCADGui.Selection.getSelectionEx()[0].SubElementNames, ("Face6",))
        self.assertEqual(self.document.UndoCount, 0)
        self.dock.display.probe.click()
        self.addCleanup(self.dock.display.probe.click)
        pick((60, 5, HEIGHT))
        settle()
        self.assertEqual((self.document.UndoNames, FreeCADGui.Selection.getSelection()), (["Add probe"], []))
        self.near(self.document.probe1.Sxx.getValueAs("MPa").Value, bending_stress(60), 0.03)

    def test_other_links_stay_in_sight_and_the_part_comes_back_as_it_was(self):
        link = self.document.addObject("App::Link", "Spare")
        link.LinkedObject, link.Placement.Base = self.bar, Vector(0, 40, 0)
        self.bar.ViewObject.ShapeColor = (1.0, 0.0, 0.0)
        self.document.recompute()
        look_from(0.3, -0.4, 1)

        def are_red():
            settle()
            return [red > 2 * green + 2 * blue for red, green, blue in map(pixel_at, [(55, 5, 12), (55, 45, 12)])]

        self.assertEqual((are_red(), self.bar.Visibility), ([False, True], True))
        choose(self.dock.display.scale, "No colours")
        self.assertEqual(are_red(), [True, True])
        choose(self.dock.display.scale, "Stress")
        self.assertEqual(are_red(), [False, True])
        self.study.Visibility = False
        self.assertEqual(are_red(), [True, True])
        self.study.Visibility = True
        self.assertEqual(are_red(), [False, True])
        self.document.removeObject(self.study.Name)
        self.assertEqual(are_red(), [True, True])

    def test_it_reopens_with_its_colours_unsolved_and_small(self):
        self.document.saveAs(path := str(self.folder / "bar.FCStd"))
        self.assertLess(os.path.getsize(path), 200_000)
        FreeCAD.closeDocument(self.document.Name)
        with mock.patch.object(Engine, "call", side_effect=AssertionError("the engine was called")):
            self.study = FreeCAD.openDocument(path).Study
            self.assertIn("the check passed", results().verdict.text())
            look_from(0.3, -0.4, 1)
            self.assertEqual([self.band_at((x, 5, HEIGHT)) for x in (35, 75)], [6, 2])


class CurvedPartTest(WindowCase):
    def test_an_imported_bracket_is_read_on_its_arm_and_probed_in_its_fillet(self):
        """examples/parts/wall-bracket.toml has the calculation by hand."""
        self.document.Label = "Wall bracket"
        part = self.document.addObject("Part::Feature", "Bracket")
        part.Shape = Part.read(str(ROOT / "examples/parts/wall-bracket.step"))
        api.set_material(part, "S235")
        wall, tip = (next((part, f"Face{i}") for i, face in enumerate(part.Shape.Faces, 1)
                          if abs(face.CenterOfMass.x - x) < 1e-3) for x in (0, 260))
        study = api.add_study(self.document)
        study.Gravity = False
        api.add_item(study, "support", "wall", type="fixed", at=wall)
        api.add_item(study, "load", "tip", at=tip, force=(0, 0, "-4 kN"))
        api.add_item(study, "check", "strength", that="elastic.safety_factor >= 1.5")
        self.document.recompute()
        FreeCADGui.getDocument(self.document.Name).toggleTreeItem(study, 2)
        dock = results()
        look_from(0.75, -1, 0.5)
        picture("stresses")
        self.near(reading_at((135, 0, 30))[0], 83.3, 0.04)

        dock.display.probe.click()
        self.addCleanup(dock.display.probe.click)
        study.ElasticTolerance = 0.1
        self.document.recompute()
        settle()
        pick((18 - 8 * 0.6, -13 + 8 * 0.8, 20))
        settle()
        probe = self.document.probe1
        self.assertEqual(probe.Status, "Up to date")
        self.assertGreater((Vector(float(probe.AtX), float(probe.AtY)) - Vector(18, -13)).Length, 8 - 1e-6)
