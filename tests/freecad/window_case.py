"""What the tests of stresses in FreeCAD's window share."""

import tempfile
import unittest
from pathlib import Path

import FreeCAD
import FreeCADGui

from driver import pause
from freecad.guldin import api
from freecad.guldin.gui.study.panel import Panel
from freecad.guldin.study import solving
from study_driver import cancel, results

LENGTH, WIDTH, HEIGHT, YIELD, MODULUS = 100, 10, 12, 300, 200e3
SHARE = 0.1  # by which the peak may differ from beam theory's, as the wall keeps the section from warping


def bending_stress(x, force=500, height=HEIGHT):
    """In the bar's outer fibre."""
    return force * (LENGTH - x) / (WIDTH * height ** 2 / 6)


def add_cantilever(bar, name="Study"):
    study = api.add_study(bar.Document, name)
    study.Gravity, study.ElasticTolerance = False, 0.05
    api.add_item(study, "material", "plain", e=MODULUS, poisson=0, yield_=YIELD)
    api.add_item(study, "body", "bar", part=bar, material="plain")
    api.add_item(study, "support", "wall", type="fixed", at=(bar, "Face1"))
    api.add_item(study, "load", "tip", at=(bar, "Face2"), force=(0, 0, -500))
    api.add_item(study, "check", "strong", that="elastic.safety_factor >= 1.2")
    return study


class WindowCase(unittest.TestCase):
    def setUp(self):
        self.document = FreeCAD.newDocument("Job")
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        solving._cache.clear()

    def tearDown(self):
        if Panel.current:
            cancel()
        FreeCADGui.Selection.clearSelection()
        for name in FreeCAD.listDocuments():
            FreeCAD.closeDocument(name)
        pause(0.05)

    def cantilever(self):
        self.bar = self.document.addObject("Part::Box", "Bar")
        self.bar.Length, self.bar.Width, self.bar.Height = LENGTH, WIDTH, HEIGHT
        self.document.recompute()
        self.study = add_cantilever(self.bar)
        self.document.recompute()
        self.dock = results()

    def near(self, found, expected, share):
        self.assertAlmostEqual(float(found), expected, delta=share * abs(expected))
