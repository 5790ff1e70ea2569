"""The Assembly workbench: what its parts are made of, and studies of its joints."""

import math

import Part
from FreeCAD import Vector
from modelling import STEEL, at, circle, element, since
from study_case import G, StudyCase, force_of, newton_mm, newtons

from freecad.guldin import api, assemblies


class AssemblyCase(StudyCase):
    def setUp(self):
        super().setUp()
        self.whole = self.add("Assembly::AssemblyObject", "Whole")

    def part(self, name, size, into=None, place=(0, 0, 0), **made_of):
        box = self.add("Part::Box", f"{name}Box", Length=size[0], Width=size[1], Height=size[2])
        api.set_material(box, **made_of)
        return self.add("App::Link", name, into or self.whole, LinkedObject=box, Placement=at(*place))

    def joint_in(self, assembly, name):
        import UtilsAssembly
        return UtilsAssembly.getJointGroup(assembly).newObject("App::FeaturePython", name)

    def ground(self, part, assembly=None):
        import JointObject
        JointObject.GroundedJoint(self.joint_in(assembly or self.whole, "Grounded"), part)

    def join(self, kind, first, second, assembly=None):
        """Each end is a part and an element of it, whose middle is the connector."""
        import JointObject
        joint = self.joint_in(assembly or self.whole, kind)
        JointObject.Joint(joint, JointObject.JointTypes.index(kind))
        if joint.ViewObject:
            JointObject.ViewProviderJoint(joint.ViewObject)
        joint.Proxy.setJointConnectors(joint, [[part, [name, name]] for part, name in (first, second)])
        self.document.recompute()
        return joint

    def post_and_arm(self, kind, assembly=None):
        """An arm of 2 kg reaches from the top of a post of 3 kg, 100 high, along x from 0 to 200."""
        self.post = self.part("Post", (200, 20, 100), assembly, mass=3)
        self.arm = self.part("Arm", (200, 20, 10), assembly, (0, 0, 100), mass=2)
        self.ground(self.post, assembly)
        edges = [element(part, "Edge", (0, 10, 100)) for part in (self.post, self.arm)]
        return self.join(kind, (self.post, edges[0]), (self.arm, edges[1]), assembly)


@since(1, 1)
class MaterialsTest(AssemblyCase):
    def setUp(self):
        super().setUp()
        api.set_material(self.whole, "steel")
        self.motor = self.add("Assembly::AssemblyObject", "Motor")
        self.halves = [self.part("Half", (50, 100, 100), self.motor, (x, 0, 0)) for x in (0, 50)]

    def use(self, source, into=None, y=0):
        return self.add("Assembly::AssemblyLink", "Use", into or self.whole, LinkedObject=source, Placement=at(0, y, 0))

    def mass(self):
        self.document.recompute()
        return api.mass(self.whole)["mass"]["mass"]

    def test_a_known_mass_follows_a_sub_assembly_at_any_depth(self):
        drive = self.add("Assembly::AssemblyObject", "Drive")
        self.use(self.motor, drive)
        uses = [self.use(self.motor), self.use(drive, y=200)]
        live = api.add_mass(self.whole)
        self.near(live.Mass, 2e6 * STEEL)
        for obj, made_of, total in ((self.motor, {"mass": 2}, 4), (drive, {"mass": 3}, 5), (uses[0], {"mass": 4}, 7)):
            api.set_material(obj, **made_of)
            self.document.recompute()
            self.near(live.Mass, total)
        self.item("body", part=uses[1])
        foot = self.item("support", type="fixed", at=(0, 0, 0))
        self.solve()
        self.near(newtons(foot.Fz), 3 * G)

    def test_the_nearest_material_counts(self):
        self.use(self.motor)
        api.set_material(self.motor, density="1 g/cm^3")
        self.near(self.mass(), 1)
        group = self.add("App::DocumentObjectGroup", into=self.motor)
        group.addObject(self.halves[0])
        api.set_material(group, density="3 g/cm^3")
        self.near(self.mass(), 1.5 + 0.5)
        api.set_material(self.halves[1].LinkedObject, mass=7)
        self.near(self.mass(), 1.5 + 7)

    def test_an_array_keeps_its_known_mass_and_operands_count_once(self):
        api.set_material(self.motor, density="1 g/cm^3")
        rows = [self.add("App::Link", into=self.motor, LinkedObject=self.add("Part::Box"), ElementCount=2)
                for _ in range(2)]
        for i, cube in enumerate(rows[0].ElementList + rows[1].ElementList):
            cube.Placement = at(20 * i, 0, 200)
        api.set_material(rows[0], mass=0.3)
        api.set_material(rows[1].ElementList[1], mass=0.5)
        operand = self.add("Part::Box", into=self.motor, Placement=at(0, 0, -50))
        self.add("Part::Compound", into=self.motor, Links=[operand], Placement=at(0, 0, -50))
        self.use(self.motor)
        self.near(self.mass(), 1 + 0.3 + 0.5 + 0.002)


@since(1, 1)
class JointsTest(AssemblyCase):
    def test_a_fixed_joint_to_a_grounded_part_is_a_support_that_follows_the_assembly(self):
        self.post_and_arm("Fixed")
        body, wall = api.add_assembly(self.study, self.whole)
        self.assertEqual([(one.Table, one.ItemName) for one in (body, wall)], [("body", "arm"), ("support", "fixed")])
        self.solve()
        self.near(newton_mm(wall.My), -2 * G * 100)
        self.whole.Placement = at(5, 6, 7, 90, 0, 0)
        self.arm.LinkedObject.Length = 300
        self.solve()
        self.near(force_of(wall), Vector(0, 0, 2 * G))
        self.near(newton_mm(wall.Mx), 2 * G * 150)

    def test_a_grounded_part_that_is_held_by_a_face_is_a_body(self):
        self.post_and_arm("Revolute")
        api.add_assembly(self.study, self.whole, held=(self.post, "Face5"))
        tip = element(self.arm, "Edge", (200, 10, 100))
        prop = self.item("support", type="roller", at=(self.arm, tip), normal="z")
        self.solve()
        self.near(newtons(prop.Fz), G)
        self.near(abs(newtons(self.document.revolute.Fz)), G)
        self.near(newtons(self.document.post_ground.Fz), 4 * G)
        self.near(newton_mm(self.document.post_ground.My), G * 100)
        self.near(self.run_export()["support"]["post_ground"]["fz"], 4 * G)

    def test_each_type_frees_what_it_should_about_a_skew_axis(self):
        self.study.Gravity = False
        joint = self.post_and_arm("Fixed")
        self.whole.Placement = at(5, 6, 7, 20, 30, 40)
        turn = self.whole.Placement.Rotation.multVec
        along, across = turn(Vector(0, 10, 0)), turn(Vector(6, 0, 8))
        edge = (self.arm, joint.Reference2[1][0])
        loads = {"slide": {"force": along}, "push": {"force": across}, "turn": {"moment": along},
                 "tilt": {"moment": across}}
        for kind, freedoms in (("Fixed", []), ("Revolute", ["turn"]), ("Cylindrical", ["slide", "turn"]),
                               ("Slider", ["slide"]), ("Ball", ["turn", "tilt"])):
            joint.JointType = kind
            self.document.recompute()
            free = []
            for name, values in loads.items():
                study = api.add_study(self.document)
                study.Gravity = False
                items = api.add_assembly(study, self.whole)
                items.append(api.add_item(study, "load", at=edge, **values))
                self.document.recompute()
                self.assertEqual(study.Status, "Up to date")
                free += [name] * (not study.Passed)
                if study.Passed and "force" in values:
                    self.near(force_of(items[1]), values["force"] * -1)
                for obj in (study, *items):
                    self.document.removeObject(obj.Name)
            self.assertEqual(free, freedoms, kind)

    def test_a_hinge_bears_on_its_bore(self):
        self.study.Gravity = False
        pin = self.add("Part::Cylinder", into=self.whole, Radius=5, Height=10)
        shape = Part.makeBox(100, 40, 10, Vector(-20, -20, 0)).cut(Part.makeCylinder(5, 10))
        source = self.add("PartDesign::Body", BaseFeature=self.add("Part::Feature", Shape=shape))
        lever = self.add("App::Link", "Lever", self.whole, LinkedObject=source, Placement=at(30, 40, 50))
        bore = f"{source.Tip.Name}.{element(source, 'Face', (0, 0, 5))}"
        self.ground(pin)
        self.join("Revolute", (lever, bore), (pin, "Face1"))
        _, hinge = api.add_assembly(self.study, self.whole)
        self.assertRegex(hinge.At[0][1][0], r"^Lever\..*Face")
        self.item("load", at=(lever, element(source, "Face", (80, 0, 5))), force=(0, 0, -10))
        self.solve()
        self.near(math.hypot(newton_mm(hinge.Mx), newton_mm(hinge.My)), 800)

    def test_a_joint_is_where_its_connector_is_whatever_it_refers_to(self):
        """Each reference has its middle at (30, 0, 0) in a Body, and its axis along the Body's y."""
        body = self.add("PartDesign::Body", Placement=at(1, 2, 3, 10, 20, 30))
        place = at(30, 0, 0, 0, 0, 90)
        rod = self.add("PartDesign::AdditiveCylinder", into=body, Placement=place)
        sketch = self.add("Sketcher::SketchObject", into=body, Geometry=[circle(0, 0, 5)], Placement=place)
        system = self.add("PartDesign::CoordinateSystem", into=body, Placement=place)
        holder = self.add("App::Part", Placement=at(50, 0, 0, 0, 45, 0))
        holder.addObject(body)
        own = at(7, 8, 9, 40, 50, 60)
        links = [self.add("App::Link", into=self.whole, LinkedObject=source, Placement=own, LinkTransform=transforms)
                 for source, transforms in ((body, False), (body, True), (holder, False))]
        self.whole.Placement = at(100, 0, 0, 90, 0, 0)
        post = self.part("Post", (10, 10, 10))
        for link, path, inner in zip(links, ("", "", "Body."), (at(0, 0, 0), body.Placement, body.Placement)):
            for sub in (f"{rod.Name}.Face2", f"{sketch.Name}.Edge1", f"{system.Name}."):
                with self.subTest(link=link.Name, sub=sub):
                    joint = self.join("Revolute", (link, path + sub), (post, "Face1"))
                    expected = self.whole.Placement * link.Placement * inner
                    origin, axis = assemblies.place_of(joint)
                    self.near(origin, expected.multVec(Vector(30, 0, 0)))
                    self.near(abs(axis.dot(expected.Rotation.multVec(Vector(0, 1, 0)))), 1)
                    self.document.removeObject(joint.Name)

    def test_a_joint_on_a_scaled_link(self):
        post, cube = self.part("Post", (10, 10, 10)), self.part("Cube", (10, 10, 10))
        cube.Scale = 2.0
        self.document.recompute()
        for link in (cube, self.add("App::Link", into=self.whole, LinkedObject=cube, Placement=at(5, 6, 7, 8, 9, 10))):
            joint = self.join("Ball", (link, "Face6"), (post, "Face5"))
            self.near(assemblies.place_of(joint)[0], link.Placement.multVec(Vector(10, 10, 20)))

    def test_the_stress_in_a_part_that_is_fixed_to_another_by_its_face(self):
        self.study.Gravity, self.study.Elastic = False, "For cuts and probes"
        post = self.part("Post", (40, 40, 40), material="S235")
        rod = self.part("Rod", (10, 10, 100), place=(15, 15, 40), material="S235")
        self.ground(post)
        self.join("Fixed", (post, "Face6"), (rod, "Face5"))
        api.add_assembly(self.study, self.whole, held=(post, "Face5"))
        self.item("load", at=(rod, "Face6"), force=(0, 0, 1000))
        probe = self.item("probe", at=(20, 20, 100))
        self.solve()
        self.near(probe.Von_mises.getValueAs("MPa"), 10, 1e-3)

    def test_a_flexible_sub_assembly_brings_its_joints_and_a_rigid_one_is_one_body(self):
        inner = self.add("Assembly::AssemblyObject", "Inner")
        self.post_and_arm("Fixed", inner)
        use = self.add("Assembly::AssemblyLink", "Use", self.whole, LinkedObject=inner)
        tables = [item.Table for item in api.add_assembly(api.add_study(self.document), self.whole)]
        self.assertEqual(tables, ["body"])
        self.document.removeObject(self.document.Study001.Name)
        use.Rigid = False
        self.document.recompute()
        post = next(one for one in use.Group if getattr(one, "LinkedObject", None) == self.post)
        self.ground(post)
        items = api.add_assembly(self.study, self.whole, held=(post, "Face5"))
        self.assertEqual([item.Table for item in items], ["body", "body", "support", "joint"])
        self.solve()
        self.near(newtons(items[2].Fz), 5 * G)
        self.near(abs(newton_mm(items[3].My)), 2 * G * 100)

    def test_what_has_no_counterpart_is_named(self):
        self.post_and_arm("Revolute").EnableAngleMax = True
        parallel = self.join("Parallel", (self.post, "Face6"), (self.arm, "Face6"))
        with self.assertRaisesRegex(api.Refusal, r"the limits of Revolute, Parallel \(a joint of the type Parallel"):
            api.add_assembly(self.study, self.whole)
        self.assertEqual(self.study.Items, [])
        parallel.Suppressed = True
        self.assertRaisesRegex(api.Refusal, "limits of Revolute. ", api.add_assembly, self.study, self.whole)
        self.assertEqual(len(api.add_assembly(self.study, self.whole, leave_out=True)), 2)
        self.assertRaisesRegex(api.Refusal, "already", api.add_assembly, self.study, self.whole, leave_out=True)
        self.assertRaisesRegex(api.Refusal, "of a grounded part", api.add_assembly, self.study, self.whole,
                               (self.arm, "Face1"))
