"""A study's mass, and the tables that follow from it."""

import math

import Part
from FreeCAD import Placement, Rotation, Vector
from study_case import G, StudyCase, newtons

from freecad.guldin import api
from freecad.guldin.study.weighing import shown_parts

STEEL = 7850e-9


class WeightsTest(StudyCase):
    def tray(self):
        """400 × 300 × 100, with walls and a floor of 5."""
        shape = Part.makeBox(400, 300, 100).cut(Part.makeBox(390, 290, 100, Vector(5, 5, 5)))
        tray = self.add("Part::Feature", "Tray", Shape=shape)
        api.set_material(tray, "steel")
        return tray

    def face_at(self, part, *centre):
        return part, next(f"Face{i}" for i, face in enumerate(part.Shape.Faces, 1)
                          if (face.CenterOfMass - Vector(*centre)).Length < 1e-6)

    def test_tipping_follows_the_parts_and_their_materials(self):
        foot = self.add("Part::Box", "Foot", Length=200, Width=300, Height=20)
        post = self.add("Part::Box", "Post", Length=20, Width=20, Height=1000,
                        Placement=Placement(Vector(90, 140, 20), Rotation()))
        api.set_material(foot, density="1000 kg/m^3")
        api.set_material(post, mass=2.4)
        self.item("mass", part=shown_parts(self.document))
        tipping = self.item("tipping", "stand", face=(foot, "Face5"))
        check = self.item("check", that="tipping.stand.angle >= 15")
        self.solve()
        self.near(tipping.Angle, math.degrees(math.atan(100 / 350)))
        self.assertTrue(check.Passed and self.study.Passed)
        self.near(self.run_export()["tipping"]["stand"]["height"], 350)
        self.reopen()
        self.document.Post.Height = 2000
        self.solve()
        self.near(self.document.stand.Angle, math.degrees(math.atan(100 / (2050 / 3))))
        self.assertFalse(self.study.Passed)

    def test_hidden_parts_and_operands_are_not_in_the_model(self):
        box, rod, spare = self.add("Part::Box"), self.add("Part::Cylinder"), self.add("Part::Sphere")
        cut = self.add("Part::Cut", Base=box, Tool=rod)
        box.Visibility, spare.Visibility = True, False
        self.sketch([((0, 0), (1, 1))])
        self.assertEqual([pick.object for pick in shown_parts(self.document)], [cut])

    def test_a_mass_weighs_a_part_as_its_body_does(self):
        self.cantilever()
        mass = self.item("mass", part=self.arm)
        self.solve()
        self.near(mass.Mass, 320000 * STEEL)
        body, = (item for item in self.study.Items if item.Table == "body")
        for key, value, expected in (("density", "2000 kg/m^3", 0.64), ("materials", "Arm = { mass = 3 }", 3)):
            api.set_field(body, key, value)
            self.solve()
            self.near(mass.Mass, expected)

    def test_a_mass_counts_data_sheets_and_items_that_are_not_drawn(self):
        box = self.add("Part::Box")
        api.set_material(box, mass=3)
        api.set_data_sheet(box, "4, 5, 5 mm")
        api.add_undrawn(self.document, "Cable", 1, (80, 5, 5))
        mass = self.item("mass", part=shown_parts(self.document))
        self.solve()
        self.near(mass.Mass, 4)
        self.near(mass.Cx, (3 * 4 + 80) / 4)

    def test_a_mass_takes_single_uses_of_a_part(self):
        box = self.add("Part::Box")
        api.set_material(box, "steel")
        links = [self.add("App::Link", LinkedObject=box, Placement=Placement(Vector(x, 0, 0), Rotation()))
                 for x in (100, 300, 700)]
        whole, last = self.item("mass", part=links), self.item("mass", part=links[1:])
        self.solve()
        self.near(whole.Mass, 3000 * STEEL)
        self.near(last.Cx, 505)

    def test_a_tray_is_lifted_floated_and_filled(self):
        tray = self.tray()
        mass = 1255500 * STEEL
        self.item("mass", part=tray)
        corners = [(tray, f"Vertex{i}") for i, vertex in enumerate(tray.Shape.Vertexes, 1)
                   if vertex.Z == 100 and vertex.X in (0, 400)]
        lift = self.item("lift", lugs=corners, lengths=[250 * math.sqrt(2)] * 4)
        afloat = self.item("float", density="1000 kg/m^3")
        liquid = self.item("liquid", "oil", part=tray, density="800 kg/m^3", level=55)
        self.solve()
        self.near(newtons(lift.Tension_max), mass * G / math.sqrt(2), 1e-6)
        self.near(afloat.Draught, mass * 1e6 / (400 * 300), 1e-7)
        self.near(liquid.Mass, 390 * 290 * 50 * 800e-9)
        api.set_field(liquid, "inside", self.face_at(tray, 200, 150, 5))
        self.solve()
        self.near(self.run_export()["liquid"]["oil"]["capacity"], 390 * 290 * 95)

    def test_a_direction_of_gravity_that_does_not_act_is_refused(self):
        self.item("liquid", part=self.tray(), density="800 kg/m^3", level=55)
        self.study.Gravity, self.study.GravityDirection = False, Vector(0, -1, 0)
        self.document.recompute()
        self.assertIn("Turn Gravity on", self.study.Status)

    def test_a_picked_axis_brings_its_point_along(self):
        shape = Part.makeCylinder(100, 40, Vector(200, 50, 20)).cut(Part.makeCylinder(10, 40, Vector(260, 50, 20)))
        disc = self.add("Part::Feature", "Disc", Shape=shape)
        self.item("mass", part=disc, material="steel")
        balance = self.item("balance", axis=self.face_at(disc, 200, 50, 40), planes=40, radius=80, speed=3000)
        self.solve()
        unbalance = math.pi * 100 * 40 * STEEL * 60
        self.near(balance.Unbalance, unbalance, 1e-7)
        self.near(newtons(balance.Force), unbalance * 1e-3 * (100 * math.pi) ** 2, 1e-7)
        found = api.answer_of(self.study)["balance"]["balance1"]["corrections"][0]["at"]
        self.near(found, Vector(280, 50, 40), 1e-7)
        api.set_field(balance, "axis", (disc, next(f"Face{i}" for i, face in enumerate(shape.Faces, 1)
                                                   if isinstance(face.Surface, Part.Plane))))
        self.document.recompute()
        self.assertIn("is no axis", self.study.Status)
