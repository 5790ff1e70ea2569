"""Trusses and frames from sketches, against closed forms."""

import math
import random

import Part
from FreeCAD import Placement, Rotation, Vector
from modelling import move_point
from study_case import G, THIN_YIELD, StudyCase, codes_of, force_of, newton_mm, newtons, vertex_at

from freecad.guldin import api

UPRIGHT = Rotation(Vector(1, 0, 0), 90)
TRIANGLE = [((0, 0), (8000, 0)), ((8000, 0), (4000, 3000)), ((4000, 3000), (0, 0))]


class FrameTest(StudyCase):
    def truss(self, placement, lines=TRIANGLE, **values):
        self.lines = self.sketch(lines, Placement=placement)
        self.frame = api.add_frame(self.study, self.lines, "truss", weight=False, **values)
        self.left = self.item("support", "left", at=vertex_at(self.lines, 0, 0))
        self.right = self.item("support", "right", type="roller", at=vertex_at(self.lines, 8000, 0))
        self.load = self.item("load", "snow", at=vertex_at(self.lines, 4000, 3000), force=(0, 0, "-6 kN"))

    def test_an_upright_truss_anywhere(self):
        self.truss(Placement(Vector(), UPRIGHT), area="100 mm^2", ixx=1e6, material="S235")
        self.lines.addGeometry(Part.LineSegment(Vector(0, 0, 0), Vector(0, 5000, 0)), True)
        reaction = self.item("check", that="support.right.fz <= 4 kN")
        stress = self.item("check", that="frame.truss.stress_max <= 100 MPa")
        safe = self.item("check", that="statics.member_safety_factor >= 2")
        draw = random.Random(1).uniform
        for turn in (0, 90, 180, draw(0, 360), draw(0, 360)):
            self.lines.Placement = Placement(Vector(draw(-9e3, 9e3), 700, 50), Rotation(turn, 0, 0) * UPRIGHT)
            self.solve()
            self.assertEqual(codes_of(self.study), [])
            self.near(force_of(self.left), Vector(0, 0, 3000))
            self.near(newtons(self.frame.Axial_min), -5000)
            self.near(newtons(self.frame.Axial_max), 4000)
            self.near(self.frame.Safety_factor, THIN_YIELD / 50)
            for check, margin in ((reaction, 0.25), (stress, 0.5), (safe, THIN_YIELD / 100 - 1)):
                self.near(check.Margin, margin)
            nodes = [mark["at"] for mark in api.answer_of(self.study)["marks"] if mark["role"] == "node"]
            self.assertEqual(len(nodes), 3)
            for vertex in self.lines.Shape.Vertexes:
                self.assertLess(min((vertex.Point - Vector(*at)).Length for at in nodes), 1e-6)
        found = self.run_export()
        self.near(found["support"]["left"]["magnitude"], 3000)
        self.near(found["check"]["check1"]["value"], 3000)

    def test_a_check_on_a_reports_axis_is_warned_of(self):
        self.truss(Placement(Vector(), UPRIGHT))
        check = self.item("check", that="support.right.fy <= 1 kN")
        self.solve()
        self.assertEqual(codes_of(self.study), ["always-zero"])
        self.assertIn("y its Z", check.Warnings[0])

    def test_the_least_buckling_factor(self):
        self.truss(Placement(Vector(), UPRIGHT), area=100, ixx=1e5, material="S235")
        check = self.item("check", that="statics.member_buckling_factor >= 1")
        self.solve()
        for found in (check.Value, self.frame.Buckling_factor):
            self.near(found, math.pi ** 2 * 210e3 * 1e5 / 5000 ** 2 / 5000)
        api.set_field(self.frame, "ixx", None)
        self.solve()
        self.assertEqual(check.Label, "check1: cannot be known")

    def test_it_follows_its_sketch_and_divides_a_chord(self):
        self.truss(Placement(Vector(), UPRIGHT), [*TRIANGLE, ((4000, 0), (4000, 3000))])
        api.set_field(self.load, "at", vertex_at(self.lines, 4000, 0))
        self.solve()
        self.assertEqual(len(api.answer_of(self.study)["member"]), 5)
        self.near(newtons(self.frame.Axial_max), 6000)
        for line, end in ((1, 2), (2, 1), (3, 2)):
            move_point(self.lines, line, end, Vector(4000, 1000, 0))
        self.solve()
        self.near(newtons(self.frame.Axial_max), 12000)
        self.lines.addGeometry(Part.Circle(Vector(), Vector(0, 0, 1), 50))
        self.document.recompute()
        self.assertIn("is not straight", self.frame.Status)

    def test_a_level_truss_is_plane_until_it_has_weight(self):
        self.truss(Placement(Vector(0, 0, 500), Rotation()), area=100, ixx=1e6, material="S235")
        api.set_field(self.load, "force", (0, "-6 kN", 0))
        self.solve()
        self.assertEqual(codes_of(self.study), [])
        self.near(force_of(self.right), Vector(0, 3000, 0))
        api.set_field(self.frame, "weight", None)
        self.solve()
        self.assertEqual(api.answer_of(self.study)["statics"]["status"], "no-equilibrium")
        self.assertFalse(self.study.Passed)
        self.study.GravityDirection = Vector(0, -1, 0)
        self.solve()
        self.near(force_of(self.right), Vector(0, 3000 + 9000 * 100 * 7850e-9 * G, 0))

    def test_a_turned_sketch_keeps_gravity_down(self):
        lines = self.sketch([((0, 0), (0, 2000))], Placement=Placement(Vector(), UPRIGHT * Rotation(-90, 0, 0)))
        api.add_frame(self.study, lines, type="beam", area=100, density="8000 kg/m^3")
        wall = self.item("support", type="fixed", at=(lines, "Vertex1"))
        self.solve()
        self.near(force_of(wall), Vector(0, 0, 1.6 * G))
        self.near(newton_mm(wall.My), -1.6 * G * 1000)

    def test_a_beam_with_loads_on_its_line_and_a_drawn_section(self):
        lines = self.sketch([((0, 0), (2000, 0))])
        face = self.add("Part::Plane", Length=30, Width=60)
        beam = api.add_frame(self.study, lines, "beam", type="beam", section=face, material="S235", weight=False)
        self.item("support", at=(lines, "Vertex1"))
        self.item("support", holds="y, z", at=(lines, "Vertex2"))
        self.item("load", at=(lines, "Edge1"), intensity="1 N/mm")
        self.item("load", at=(lines, "Edge1"), force=(0, 0, -2000))
        for depth in (60, 90):
            face.Width = depth
            self.solve()
            self.assertEqual(codes_of(self.study), [])
            self.near(newton_mm(beam.Moment_max), 2 * 2000 ** 2 / 8)
            self.near(beam.Deflection_max, 5 * 2 * 2000 ** 4 / (384 * 210e3 * 30 * depth ** 3 / 12))
        self.near(self.run_export()["member"]["beam_E1"]["stress_max"], 1e6 / (30 * 90 ** 2 / 6))
        api.set_field(beam, "section", "IPE100")
        self.solve()
        self.near(beam.Stress_max.getValueAs("MPa"), 1e6 / 34.2e3, 1e-3)

    def test_a_load_across_the_plane_is_solved_in_space(self):
        lines = self.sketch([((0, 0), (1000, 0)), ((1000, 0), (1000, 500))])
        api.add_frame(self.study, lines, type="beam")
        wall = self.item("support", type="fixed", at=vertex_at(lines, 0, 0))
        self.item("load", at=vertex_at(lines, 1000, 500), mass=10)
        self.solve()
        self.near([newton_mm(wall.Mx), newton_mm(wall.My), newton_mm(wall.Mz)], Vector(500, -1000, 0) * (10 * G))

    def test_a_load_across_the_plane_does_not_turn_a_columns_section(self):
        face = self.add("Part::Plane", Length=30, Width=60)
        lines = self.sketch([((0, 0), (0, 2000))], Placement=Placement(Vector(), UPRIGHT))
        column = api.add_frame(self.study, lines, type="beam", section=face, material="S235", weight=False)
        self.item("support", type="fixed", at=(lines, "Vertex1"))
        load = self.item("load", at=(lines, "Vertex2"))
        for x, y in ((100, 0), (0, 100), (100, 10)):
            api.set_field(load, "force", (x, y, 0))
            self.solve()
            self.near(column.Stress_max.getValueAs("MPa"), 2000 * 6 * (x / (30 * 60 ** 2) + y / (60 * 30 ** 2)))

    def test_live_sections_and_profiles(self):
        lines = self.sketch([((0, 0), (2000, 0))], Placement=Placement(Vector(), UPRIGHT))
        beam = api.add_frame(self.study, lines, "beam", type="beam", material="S235", weight=False)
        self.item("support", type="fixed", at=(lines, "Vertex1"))
        self.item("load", at=(lines, "Vertex2"), force=(0, 0, -500))
        block = self.add("Part::Box", Length=30, Width=60, Height=500)
        cone = self.add("Part::Cone", Radius1=40, Radius2=20, Height=100)
        outline = self.sketch([((0, 0), (20, 0)), ((20, 0), (20, 50)), ((20, 50), (0, 50)), ((0, 50), (0, 0))])
        for section, modulus in ((api.add_section(block, "Face6"), 30 * 60 ** 2 / 6),
                                 (api.add_section(block, axes_angle=90), 60 * 30 ** 2 / 6),
                                 (api.add_section(outline), 20 * 50 ** 2 / 6),
                                 (api.add_section(cone, plane="z=25", offset=25), math.pi * 30 ** 3 / 4),
                                 (api.add_profile("IPE100", self.document), 34.2e3)):
            api.set_field(beam, "section", section)
            self.solve()
            self.near(beam.Stress_max.getValueAs("MPa"), 1e6 / modulus, 1e-3 if modulus == 34.2e3 else 1e-6)
            self.near(self.run_export()["member"]["beam_E1"]["stress_max"], 1e6 / modulus, 1e-3)
            for file in self.folder.iterdir():
                file.unlink()
        section.Designation = "IPE200"
        self.solve()
        self.near(beam.Stress_max.getValueAs("MPa"), 1e6 / 194.3e3, 1e-3)

    def test_a_live_section_of_two_materials_brings_its_weight(self):
        """Beside a steel bar of 20 × 40 mm lies one of aluminium, and the level beam is loaded only sideways."""
        bars = [self.add("Part::Box", Length=20, Width=40, Placement=Placement(Vector(x, 0, 0), Rotation()))
                for x in (0, 20)]
        for bar, material in zip(bars, ("S235", "6061-T6")):
            api.set_material(bar, material)
        lines = self.sketch([((0, 0), (2000, 0))])
        beam = api.add_frame(self.study, lines, "beam", type="beam")
        wall = self.item("support", "wall", type="fixed", at=(lines, "Vertex1"))
        self.item("load", at=(lines, "Vertex2"), force=(0, 10, 0))
        weight = 2000 * 800 * (7850e-9 + 2700e-9) * G
        for section in (api.add_section(bars, "Face6"), api.add_section(bars, plane="z=5")):
            api.set_field(beam, "section", section)
            self.solve()
            self.near(newtons(wall.Fz), weight)
            self.near(self.run_export()["support"]["wall"]["fz"], weight)

    def test_a_solid_that_only_gives_a_section_is_no_part_of_the_structure(self):
        self.cantilever()
        self.study.Gravity = True
        section = api.add_section(self.add("Part::Box"), plane="z=5")
        post = self.sketch([((0, 500), (1000, 500))])
        api.add_frame(self.study, post, type="beam", section=section, material="S235")
        foot = self.item("support", type="fixed", at=(post, "Vertex1"))
        self.solve()
        self.near(newtons(foot.Fz), 1000 * 100 * 7850e-9 * G)

    def test_a_pulley_and_an_angle_in_a_turned_plane(self):
        for name, place in (("A", (0, 0, 0)), ("D", (0, 1000, 1000)), ("W", (0, 1100, 0))):
            self.item("point", name, value=place)
        rope = self.item("rope", path="A, around D radius 100 mm cw, W")
        self.item("body", "wheel", points="D")
        for name in "AD":
            self.item("support", at=name)
        self.item("load", at="W", magnitude="2 kN", angle=-90)
        self.solve()
        self.near(newtons(rope.Tension), 2000)
