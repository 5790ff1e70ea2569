"""The geometry that studies can pick, against closed forms and through an export."""

import math

import Part
from FreeCAD import Placement, Rotation, Vector
from study_case import G, StudyCase, force_of, newton_mm, newtons

from freecad.guldin import api


def face_of(obj, fits):
    return obj, next(f"Face{i}" for i, face in enumerate(obj.Shape.Faces, 1) if fits(face))


class GeometryTest(StudyCase):
    def test_datums_and_origins_in_a_turned_body(self):
        self.study.Gravity = False
        body = self.add("PartDesign::Body", Placement=Placement(Vector(5, 6, 7), Rotation(20, 30, 40)))
        block = self.add("PartDesign::AdditiveBox", into=body, Length=400, Width=20, Height=40)
        point = self.add("PartDesign::Point", into=body, Placement=Placement(Vector(300, 10, 20), Rotation()))
        across = Rotation(Vector(0, 1, 0), 90)
        plane = self.add("PartDesign::Plane", into=body, Placement=Placement(Vector(100, 0, 0), across))
        line = self.add("PartDesign::Line", into=body)
        wall = self.item("support", type="fixed", at=(block, "Face1"))
        load = self.item("load", at=point, magnitude=100)
        cut = self.item("cut", through=plane)
        up = body.Placement.Rotation.multVec(Vector(0, 0, 1))
        z_axis, xy_plane = body.Origin.OriginFeatures[2:4]
        for direction in (line, z_axis, xy_plane, (block, "Edge1"), (block, ["Vertex2", "Vertex1"])):
            api.set_field(load, "direction", direction)
            for turned in (False, True):
                load.DirectionReversed = turned
                self.solve()
                self.near(force_of(wall), up * (100 if turned else -100))
                self.near(newton_mm(cut.Bending), 100 * 200)

    def test_an_element_of_an_array(self):
        bar = self.add("Part::Box", Length=100, Width=20, Height=20)
        api.set_material(bar, mass=1)
        row = self.add("App::Link", LinkedObject=bar, ShowElement=False, ElementCount=5)
        row.PlacementList = [Placement(Vector(100 * i, 0, 0), Rotation()) for i in range(5)]
        self.document.recompute()
        self.item("body", part=row)
        wall = self.item("support", "wall", type="fixed", at=(row, "0.Face1"))
        self.item("load", at=(row, "3.Face6"), force=(0, 0, -10))
        self.solve()
        self.near(newton_mm(wall.My), -5 * G * 250 - 10 * 350)
        self.near(self.run_export()["support"]["wall"]["my"], -5 * G * 250 - 10 * 350)
        api.set_material(bar)
        api.set_material(row, mass=2)
        self.solve()
        self.near(newtons(wall.Fz), 2 * G + 10)

    def test_a_lever_on_a_pin_and_an_edge(self):
        self.study.Gravity = False
        shape = Part.makeBox(300, 20, 40).cut(Part.makeCylinder(8, 20, Vector(100, 0, 20), Vector(0, 1, 0)))
        lever = self.add("Part::Feature", Shape=shape)
        bore = face_of(lever, lambda face: isinstance(face.Surface, Part.Cylinder))
        pin = self.item("support", "pin", type="hinge", at=bore)
        edges = {tuple(map(round, edge.CenterOfMass)): f"Edge{i}" for i, edge in enumerate(lever.Shape.Edges, 1)}
        self.item("support", type="roller", at=(lever, edges[0, 10, 40]), normal="z")
        self.item("load", at=(lever, edges[300, 10, 40]), intensity=5)
        self.solve()
        self.near(force_of(pin), Vector(0, 0, 300))
        self.near(self.run_export()["support"]["pin"]["fz"], 300)

    def test_a_sunken_ball(self):
        ball = self.add("Part::Sphere", Radius=100)
        api.set_material(ball, density="3000 kg/m^3")
        hook = self.item("support", "hook", at=(0, 0, 100), on=ball)
        self.item("load", at=ball, fluid_density="1000 kg/m^3", fluid_level="1 m")
        self.solve()
        weight = 4 / 3 * math.pi * 0.1 ** 3 * 2000 * G
        self.near(newtons(hook.Fz), weight)
        self.near(self.run_export()["support"]["hook"]["fz"], weight)

    def test_a_block_on_a_slope_of_gravity(self):
        block = self.add("Part::Box", Length=200, Width=200, Height=20)
        api.set_material(block, mass=10)
        floor = self.item("support", "floor", at=(block, "Face5"), friction=0.8)
        self.study.GravityDirection = Vector(3, 0, -4)
        self.solve()
        self.near(newtons(floor.Result_friction), 6 * G)
        self.assertTrue(self.study.Passed)
        self.near(self.run_export()["support"]["floor"]["normal"], 8 * G)
        floor.Friction = 0.7
        self.solve()
        self.assertFalse(self.study.Passed)

    def test_one_study_loads_the_next(self):
        self.cantilever()
        second = api.add_study(self.document)
        second.Gravity = False
        post = self.add("Part::Box", Height=500)
        foot = api.add_item(second, "support", type="fixed", at=(post, "Face5"))
        api.add_item(second, "load", at=(post, "Face6"), force=(0, 0, "=-wall.Fz"))
        for load in (2000, 3000):
            self.tip.ForceZ = f"-{load} N"
            self.solve()
            self.near(newtons(foot.Fz), load)

    def test_a_copy_of_a_study_is_its_own(self):
        self.cantilever()
        copy = self.document.copyObject(self.study, True)
        copy.Items[0].At[0][0].Length = 800
        self.solve()
        self.near(newton_mm(copy.Items[0].My), -800e3)
        self.near(newton_mm(self.wall.My), -400e3)

    def test_a_cancelled_edit_leaves_no_trace(self):
        self.cantilever()
        given = self.tip.Given
        self.document.openTransaction("Edit")
        api.set_field(self.tip, "moment", (0, "=100 N * 1 m", 0))
        api.set_field(self.tip, "at", (self.arm, "Face6"))
        self.solve()
        self.document.abortTransaction()
        self.solve()
        self.assertEqual(self.tip.Given, given)
        self.near(newton_mm(self.wall.My), -400e3)
