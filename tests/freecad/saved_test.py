"""Every release opens the documents of earlier ones whole. make_saved_document.py made them."""

import math
import os
import unittest
import zipfile
from pathlib import Path
from unittest import mock

import FreeCAD

from freecad.guldin import api, calls
from freecad.guldin.objects import base, fingerprint
from freecad.guldin.study import elastic, forms, packing

DATA = Path(__file__).parent / "data"
TABLES = {"parameters", "points", "material", "body", "member", "frame", "rope", "support", "joint", "load", "cut",
          "check", "combination", "find", "range"}
# An object, its property, a unit, and the value by a closed form. An IPE 100 has 1032 mm².
EXPECTED = [("Section", "Ixx", "mm^4", 20 * 40 ** 3 / 12), ("Mass", "Mass", "kg", 400 * 20 * 40 * 7850e-9),
            ("wall", "Fz", "N", 1000), ("wall", "My", "N*m", -400), ("tip", "ForceZ", "N", -1000),
            ("worst", "Safety_factor", "", 235 / 75), ("strong", "Value", "MPa", 75), ("strong", "Margin", "", 0.25),
            ("stronger", "Value", "MPa", 112.5), ("left", "Fz", "N", 3000), ("truss", "Axial_min", "N", -5000),
            ("truss", "Safety_factor", "", 200 / (5000 / 1032.3)), ("stay", "Tension", "N", 5000),
            ("pivot", "Fx", "N", 4000), ("base", "My", "N*m", 4000), ("lifted001", "Value", "N", 3000),
            ("extra001", "Min", "N", -3000)]
# What differs once it is recomputed. The truss then has its weight, half of each bar's at each end, and buckles about
# the IPE 100's weak axis of 15.92 cm⁴. A check holds in the combination too, and the 20 mm arm yields at 225 MPa.
WEIGHT = 1032.32 * 7850e-9 * 9.80665  # N/mm
STRUT = (6000 + 5000 * WEIGHT) / 2 / 0.6 + 1500 * WEIGHT  # N, at its foot
RECOMPUTED = {("left", "Fz"): 3000 + 9000 * WEIGHT, ("truss", "Axial_min"): -STRUT,
              ("truss", "Safety_factor"): math.pi ** 2 * 210e3 * 15.9187e4 / 5000 ** 2 / STRUT,
              ("strong", "Value"): 112.5, ("strong", "Margin"): -0.125, ("worst", "Safety_factor"): 225 / 75}


class SavedCase:
    FILE = None
    MORE_TYPES = ()
    AS_SAVED = {}  # where its values differ from EXPECTED

    def open(self):
        self.document = FreeCAD.openDocument(str(self.FILE))
        self.addCleanup(FreeCAD.closeDocument, self.document.Name)
        self.objects = [obj for obj in self.document.Objects if base.is_guldin_object(obj)]

    def recompute_all(self):
        for obj in self.objects:
            obj.touch()
        self.document.recompute()

    def assert_values(self, changed):
        for name, key, unit, saved in EXPECTED:
            expected = changed.get((name, key), saved)
            with self.subTest(f"{name}.{key}"):
                value = getattr(self.document.getObject(name), key)
                self.assertAlmostEqual(float(value.getValueAs(unit) if unit else value) / expected, 1, delta=1e-4)
        self.assertEqual((self.document.strong.Passed, self.document.stronger.Passed), (not changed, False))
        self.assertAlmostEqual(self.document.Profile.Shape.Area, 1032.3, delta=0.1)
        self.assertTrue(api.answer_of(self.document.Roof)["marks"])

    def test_it_has_its_last_values_without_the_engine(self):
        with mock.patch.dict(os.environ, GULDIN_ENGINE=str(DATA / "none")):
            calls.restart()
            forms.forms.cache_clear()
            self.open()
            self.assertEqual({type(obj.Proxy).TYPE for obj in self.objects},
                             {"Section", "Mass", "Profile", "Study", "StudyItem", *self.MORE_TYPES})
            self.assertEqual({obj.Table for obj in self.objects if hasattr(obj, "Table")}, TABLES)
            self.assertEqual(api.material_of(self.document.Arm).material, "S235")
            self.assert_values(self.AS_SAVED)
            self.recompute_all()
            self.assert_values(self.AS_SAVED)
            self.assertEqual([obj.Name for obj in self.objects if base.is_current(obj)], ["Profile"])

    def assert_follows_the_model(self):
        self.assertEqual([obj.Name for obj in self.objects if not base.is_current(obj)], [])
        self.assertEqual(self.document.Bracket.Elastic, "Never")
        self.assert_values(RECOMPUTED)
        self.document.Arm.Height = 80
        self.document.Sheet.set("A1", "=2 kN")
        self.document.recompute()
        self.assertAlmostEqual(self.document.stronger.Value.getValueAs("MPa").Value, 112.5 / 2, delta=0.01)
        self.assertTrue(self.document.Bracket.Passed)

    def test_its_section_and_mass_take_reference_axes(self):
        self.open()
        frame = self.document.addObject("App::Part", "Frame")
        frame.Placement = FreeCAD.Placement(FreeCAD.Vector(100, 0, 5), FreeCAD.Rotation())
        self.assertEqual((self.document.Section.IncludeHidden, self.document.Mass.IncludeHidden), (True, True))
        self.document.Section.Axes = self.document.Mass.Axes = [(frame, "")]
        self.document.recompute()
        self.assertAlmostEqual(self.document.Mass.Cx_o.Value, 100)
        self.assertAlmostEqual(self.document.Section.Cy.Value, 15)

    def test_it_names_no_folder(self):
        with zipfile.ZipFile(self.FILE) as archive:
            self.assertNotRegex(archive.read("Document.xml").decode(), r'value="/\w+/')


class Format1Test(SavedCase, unittest.TestCase):
    FILE = DATA / "format1.FCStd"

    def test_it_is_not_current_until_it_is_recomputed_and_then_has_the_present_format(self):
        self.open()
        self.assertEqual([obj.Name for obj in self.objects if obj.Status == "Up to date"], ["Profile"])
        self.assertEqual(self.document.strong.Label, "strong: not current")
        self.assertEqual({obj.FormatVersion for obj in self.objects}, {1})
        self.document.recompute()
        self.assertEqual({obj.FormatVersion for obj in self.objects if obj.Name != "Profile"}, {base.FORMAT_VERSION})
        self.assert_follows_the_model()


class Format2Test(SavedCase, unittest.TestCase):
    FILE = DATA / "format2.FCStd"
    AS_SAVED = RECOMPUTED

    def test_it_is_not_current_if_results_have_changed_since(self):
        self.open()
        self.assertRegex(self.document.Bracket.Status, "^Not current: another version of Guldin")
        self.document.recompute()
        self.assert_follows_the_model()

    @mock.patch.object(fingerprint, "RESULTS_VERSION", 1)
    def test_it_is_otherwise_current_as_it_opens(self):
        self.open()
        self.assertEqual({obj.Status for obj in self.objects}, {"Up to date"})
        self.assertEqual([obj.Name for obj in self.objects if obj.Proxy.changed_input(obj)], [])
        self.document.recompute()  # FreeCAD 1 upgrades the profile's attachment
        self.assert_follows_the_model()


class Format3Test(SavedCase, unittest.TestCase):
    FILE = DATA / "format3.FCStd"
    MORE_TYPES = ("DrawingTable",)
    AS_SAVED = RECOMPUTED

    def test_it_has_its_table_of_parts_and_its_drawing(self):
        self.open()
        self.recompute_all()
        [mass] = self.document.getObjectsByLabel("Weighed")
        for found, expected in ((mass.Mass, 4), (mass.Mass_max, 4.1), (mass.Cx_o, 150), (mass.Cy_o, 50),
                                (mass.Ixx, 2000 + 100 ** 2 / 6)):
            self.assertAlmostEqual(found.Value, expected, delta=1e-6)
        self.assertIn(">800<", self.document.Table.Symbol)
        self.assert_follows_the_model()


class StressesTest(unittest.TestCase):
    def test_the_saved_surface_has_the_stress_of_beam_theory(self):
        """It is a copy of the example: 2 kN at the end of an arm of 20 × 30 mm, whose top is at z = 15."""
        document = FreeCAD.openDocument(str(DATA / "format2-stresses.FCStd"))
        self.addCleanup(FreeCAD.closeDocument, document.Name)
        surface, = packing.unpacked(elastic.stored_fields(document.Study).surfaces)
        hit = surface.hit((110, 1, 100), (0, 0, -1), 0)
        self.assertAlmostEqual(hit.point[2], 15, delta=0.01)
        self.assertAlmostEqual(hit.values[0] * surface.scales[0]["top"], 2000 * 100 / (20 * 30 ** 2 / 6), delta=1.5)
