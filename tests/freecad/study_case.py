"""What the tests of studies share."""

import json
import subprocess
import tempfile
import unittest
from pathlib import Path

import FreeCAD
import Part
from FreeCAD import Vector

from freecad.guldin import api
from freecad.guldin.process import find_engine

G = 9.80665
# Of S235, by EN 10025-2: over 16 mm of thickness, as in the cantilever, and up to that.
YIELD, THIN_YIELD = 225, 235


def newtons(quantity):
    return quantity.getValueAs("N").Value


def newton_mm(quantity):
    return quantity.getValueAs("N*mm").Value


def force_of(item):
    return Vector(newtons(item.Fx), newtons(item.Fy), newtons(item.Fz))


def codes_of(study):
    return [warning["code"] for warning in api.answer_of(study)["warnings"]]


def vertex_at(sketch, x, y):
    place = sketch.Placement.multVec(Vector(x, y, 0))
    return sketch, next(f"Vertex{i}" for i, v in enumerate(sketch.Shape.Vertexes, 1) if (v.Point - place).Length < 1e-6)


class StudyCase(unittest.TestCase):
    def setUp(self):
        self.document = FreeCAD.newDocument()
        self.document.UndoMode = 1
        self.addCleanup(lambda: FreeCAD.closeDocument(self.document.Name))
        folder = tempfile.TemporaryDirectory(prefix="study ü ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.study = api.add_study(self.document)
        self.study.Elastic = "Never"

    def add(self, kind, name="", into=None, **properties):
        obj = self.document.addObject(kind, name or kind.split("::")[1])
        for key, value in properties.items():
            setattr(obj, key, value)
        if into:
            into.addObject(obj)
        self.document.recompute()
        return obj

    def item(self, table, name="", **values):
        return api.add_item(self.study, table, name, **values)

    def sketch(self, lines, **properties):
        sketch = self.add("Sketcher::SketchObject", "Sketch", **properties)
        for start, end in lines:
            sketch.addGeometry(Part.LineSegment(Vector(*start, 0), Vector(*end, 0)))
        self.document.recompute()
        return sketch

    def cantilever(self):
        """400 long, 20 wide and 40 high, so that 1 kN at its tip gives 75 N/mm² by beam theory."""
        self.arm = self.add("Part::Box", "Arm", Length=400, Width=20, Height=40)
        api.set_material(self.arm, "S235")
        self.study.Gravity = False
        self.wall = self.item("support", "wall", type="fixed", at=(self.arm, "Face1"))
        self.tip = self.item("load", "tip", at=(self.arm, "Face2"), force=(0, 0, "-1 kN"))
        self.cut = self.item("cut", "worst")
        self.check = self.item("check", "strong", that="cut.worst.safety_factor >= 2")
        self.solve()

    def solve(self):
        self.document.recompute()
        self.assertEqual(self.study.Status, "Up to date")
        self.assertEqual([obj.Name for obj in self.document.Objects if {"Touched", "Invalid"} & set(obj.State)], [])

    def reopen(self):
        path = str(self.folder / "saved.FCStd")
        self.document.saveAs(path)
        FreeCAD.closeDocument(self.document.Name)
        self.document = FreeCAD.openDocument(path)
        self.study = self.document.Study

    def run_export(self):
        """By the program itself."""
        path = self.folder / "my study.toml"
        written = api.export_study(self.study, path)
        self.assertEqual(sorted(written), sorted(map(str, self.folder.iterdir())))
        self.assertNotRegex(path.read_text(), r"(face|edge|vertex) = \[?\d")
        return json.loads(subprocess.run([find_engine(), "run", path, "--json"], stdout=subprocess.PIPE).stdout)

    def near(self, found, expected, share=1e-9):
        if isinstance(expected, Vector):
            self.assertLessEqual((Vector(*found) - expected).Length, share * expected.Length, f"{found} {expected}")
        else:
            self.assertAlmostEqual(float(found), expected, delta=share * abs(expected))
