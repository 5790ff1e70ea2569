"""Sections as DXF, read back by Guldin and by ezdxf."""

import math
import random
import unittest

import ezdxf
import ezdxf.path

from exporting import ExportTest

COMPARED = ("area", "perimeter", "ixx", "iyy", "ixx_o", "iyy_o", "ixy_o", "qx", "qy", "wel_1", "wpl_x")
# The parts, the area, and the entities that draw them.
SHAPES = [
    ('{ shape = "circle", center = [3, 4], radius = 9 }, { shape = "circle", center = [5, 4], radius = 2, hole = true}',
     77 * math.pi, {"CIRCLE"}),
    ('{ shape = "sector", center = [3, 4], radius = 6, from = 20, to = 320 }', 30 * math.pi, {"LWPOLYLINE"}),
    ('{ shape = "ellipse", center = [3, 4], a = 2, b = 7 }', 14 * math.pi, {"ELLIPSE"}),
    ('{ shape = "rectangle", at = [0, 0], width = 20, height = 10 },'
     '{ shape = "ellipse", center = [0, 0], a = 8, b = 3, hole = true },'
     '{ shape = "circle", center = [20, 10], radius = 4, hole = true }',
     200 - 10 * math.pi, {"LINE", "ARC", "ELLIPSE"}),
    ('{ shape = "between", lower = "0", upper = "x^2", x = [0, 3] }', 9, {"LINE", "SPLINE"}),
]


def rough_area(loop):
    points = list(ezdxf.path.make_path(loop).flattening(1e-3))
    return sum(a.x * b.y - a.y * b.x for a, b in zip(points, points[1:] + points[:1])) / 2


class DxfTest(ExportTest):
    def drawing(self):
        drawing = ezdxf.readfile(self.folder / "out.dxf")
        audit = drawing.audit()
        self.assertEqual([fault.message for fault in audit.errors + audit.fixes], [])
        self.assertEqual(drawing.dxfversion, "AC1015")
        return drawing

    def assert_reads_back(self, section, *options):
        [result] = self.results("section", "out.dxf", "--no-torsion", *options)
        self.assertEqual([one["code"] for one in result["warnings"]], ["entities-ignored"] * ("--layer" in options))
        for name in COMPARED:
            scale = abs(section[name]) + 1e-3 * section["area"]**2
            self.assertAlmostEqual(result["section"][name], section[name], delta=1e-9 * scale, msg=name)

    def test_every_kind_of_curve_in_any_axes_and_unit(self):
        chance = random.Random(7)
        for parts, area, entities in SHAPES:
            for unit, code in (("mm", 4), ("cm", 5), ("m", 6), ("in", 1), ("ft", 2)):
                x, y, angle = (chance.uniform(-180, 180) for _ in range(3))
                self.write("s.toml", f'units.length = "{unit}"\n[section.s]\ntorsion = false\nparts = [{parts}]\n'
                                     f"axes = {{ origin = [{x}, {y}], angle = {angle} }}")
                with self.subTest(parts=parts, unit=unit):
                    [result] = self.results("run", "s.toml", "-o", "out.dxf")
                    self.assert_close([result["section"]["s"]["area"]], [area], 1e-9)
                    self.assert_reads_back(result["section"]["s"], "--units", unit)
                    drawing = self.drawing()
                    self.assertEqual(drawing.header["$INSUNITS"], code)
                    self.assertEqual({entity.dxftype() for entity in drawing.modelspace()}, entities)

    def test_a_rational_spline_and_a_very_flat_arc(self):
        source = ezdxf.new(units=4)
        source.modelspace().add_rational_spline([(10, 0), (10, 10), (0, 10)], [1, 2, 1], degree=2)
        source.modelspace().add_lwpolyline([(0, 10, 1e-8), (0, 0, 0), (10, 0, 0)], format="xyb")
        source.saveas(self.folder / "in.dxf")
        [result] = self.results("section", "in.dxf", "--no-torsion", "-o", "out.dxf")
        self.assert_reads_back(result["section"])
        # The middle of that conic.
        curves = [spline.construction_tool() for spline in self.drawing().modelspace().query("SPLINE")]
        self.assertLess(min(curve.point(0.5).distance((25 / 3, 25 / 3)) for curve in curves), 1e-9)

    def test_another_program_sees_the_same_outline(self):
        self.results("section", "RHS100x50x5", "--no-torsion", "-o", "out.dxf")
        area = 100 * 50 - 90 * 40 - (4 - math.pi) * (7.5**2 - 5**2)
        self.assert_close([sum(map(rough_area, self.drawing().modelspace()))], [area], 1e-4)

    def test_each_section_has_a_layer(self):
        first, second = self.results("section", "IPE300", "CHS114.3x5", "--no-torsion", "-o", "out.dxf")
        self.assertEqual({entity.dxf.layer for entity in self.drawing().modelspace()}, {"IPE300", "CHS114_3x5"})
        self.assert_reads_back(first["section"], "--layer", "IPE300")
        self.assert_reads_back(second["section"], "--layer", "CHS114_3x5")

    def test_results_with_no_section_are_refused(self):
        self.assertEqual(self.refusal("mass", "missing.step", "-o", "out.dxf")["code"], "unsuited-format")
        self.results("section", "IPE200", "-o", "out.dxf")
        old = (self.folder / "out.dxf").read_text()
        self.write("m.toml", 'mass.m.parts = [{ shape = "point", at = [0, 0, 0], mass = 1 }]')
        error = self.refusal("run", "m.toml", "-o", "out.dxf")
        self.assertEqual((error["code"], error["file"]), ("unsuited-format", "out.dxf"))
        self.assertEqual((self.folder / "out.dxf").read_text(), old)


if __name__ == "__main__":
    unittest.main()
