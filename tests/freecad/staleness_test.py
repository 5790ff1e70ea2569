"""Changes that FreeCAD's own dependencies miss, and inputs that would give a plausible wrong number."""

import math
import time

import FreeCAD
from FreeCAD import Placement, Rotation, Vector
from modelling import move_point
from study_case import YIELD, StudyCase, codes_of, newtons, vertex_at

from freecad.guldin import api
from freecad.guldin.objects import base

STEEL_CUBE = 1000 * 7850e-9


class StudyTest(StudyCase):
    def test_a_mistyped_check_spoils_only_itself(self):
        self.cantilever()
        typos = [self.item("check", that=text) for text in ("cut.wrst.safety_factor > 2", "support.wall.fz <", None,
                                                            "support.wall.fz < 3 mm", "2 +* 3 < 1")]
        self.solve()
        self.near(newtons(self.wall.Fz), 1000)
        self.assertEqual((self.check.Passed, self.study.Passed), (True, False))
        self.assertEqual(codes_of(self.study).count("check-refused"), len(typos))
        for typo in typos:
            self.assertRegex(typo.Status, "^Broken: ")
            self.assertTrue(typo.Label.endswith("no result") and math.isnan(typo.Value))
        self.assertEqual(sum(not one["passed"] for one in api.answer_of(self.study)["check"].values()), len(typos))
        self.assertRaisesRegex(api.Refusal, "check1", api.export_report, self.study, self.folder / "report.pdf")
        for typo in typos:
            typo.That = "support.wall.fz < 2 kN"
        self.solve()
        self.assertTrue(self.study.Passed)

    def test_a_part_that_a_boolean_replaces(self):
        self.cantilever()
        mass = api.add_mass(self.arm)
        self.document.openTransaction("Drill")
        self.add("Part::Cut", Base=self.arm, Tool=self.add("Part::Cylinder"))
        self.document.commitTransaction()
        for obj in (self.study, mass):
            self.assertIn("Cut has replaced Arm", obj.Status)
        self.assertEqual(self.check.Label, "strong: no result")
        self.document.undo()
        self.solve()
        self.near(self.cut.Safety_factor, YIELD / 75, 1e-3)
        self.add("Part::Cut", "Socket", Base=self.add("Part::Cylinder"), Tool=self.arm)
        self.add("Part::Fuse", Base=self.document.Socket, Tool=self.arm)
        self.document.removeObject("Fuse")
        self.arm.Visibility = False
        self.solve()
        self.assertEqual((codes_of(self.study), mass.Warnings), (["nominal"], []))

    def test_an_item_has_the_results_of_one_study(self):
        self.cantilever()
        copy = self.document.copyObject(self.check)
        self.solve()
        self.assertEqual((copy.Passed, self.check.Passed), (False, True))
        api.add_study(self.document).Items = self.study.Items[:2]
        self.document.recompute()
        self.assertIn("one study only", self.wall.Status)
        self.assertTrue(math.isnan(self.wall.Fz))

    def test_checks_stay_on_their_members(self):
        a, b, c, d = (0, 0), (8000, 0), (4000, 3000), (-4000, 3000)
        lines = self.sketch([(d, a), (d, c), (a, b), (b, c), (c, a)],
                            Placement=Placement(Vector(), Rotation(Vector(1, 0, 0), 90)))
        api.add_frame(self.study, lines, "truss")
        self.item("support", at=vertex_at(lines, *a))
        self.item("support", type="roller", at=vertex_at(lines, *b))
        self.item("load", at=vertex_at(lines, *c), force=(0, 0, -6000))

        def check(start, end):
            middle = lines.Placement.multVec((Vector(*start) + Vector(*end)) / 2)
            number = [(edge.CenterOfMass - middle).Length < 1e-6 for edge in lines.Shape.Edges].index(True) + 1
            return self.item("check", that=f"member.truss_E{number}.axial <= 9 kN")

        tie, strut, idle = check(a, b), check(b, c), check(d, a)
        self.solve()
        before = tie.That, strut.That
        self.document.openTransaction("Delete")
        lines.delGeometries([0, 1])
        self.solve()
        self.document.commitTransaction()
        self.assertNotEqual((tie.That, strut.That), before)
        for _ in range(2):
            self.near(newtons(tie.Value), 4000)
            self.near(newtons(strut.Value), -5000)
            self.assertIn("no longer in the sketch", idle.Status)
            self.study.touch()
            self.solve()
        self.document.undo()
        self.solve()
        self.assertEqual(((tie.That, strut.That), self.study.Passed), (before, True))
        for line, end in ((1, 2), (3, 2), (4, 1)):
            move_point(lines, line, end, Vector(4000, 1500, 0))
        self.solve()
        self.near(newtons(tie.Value), 8000)
        name = tie.Name
        self.reopen()
        self.document.Sketch.delGeometries([0, 1])
        self.solve()
        self.near(newtons(self.document.getObject(name).Value), 8000)
        api.set_field(self.document.check3, "that", self.document.getObject(name).That)
        self.solve()
        self.near(newtons(self.document.check3.Value), 8000)


class MassTest(StudyCase):
    def cube(self, **properties):
        cube = self.add("Part::Box", **properties)
        api.set_material(cube, "S235")
        return cube

    def test_an_expression_of_another_unit_is_refused(self):
        cube = self.cube()
        mass, section = api.add_mass(cube), api.add_section(cube, plane="z=1")
        for obj, name, wrong, user in ((cube, "GuldinMass", "0.01 N", mass), (cube, "GuldinDensity", "7850", mass),
                                       (mass, "GivenDensity", "2700", mass), (section, "Offset", "5 kg", section)):
            obj.setExpression(name, wrong)
            self.document.recompute()
            self.assertIn("give it the unit of one", user.Status, name)
            obj.setExpression(name, "0")
        cube.setExpression("GuldinDensity", "2.7 g/cm^3")
        self.solve()
        self.near(mass.Mass, 0.0027)

    def test_undoing_the_first_material(self):
        cube = self.add("Part::Box")
        mass = api.add_mass(cube)
        self.document.openTransaction("Material")
        api.set_material(cube, "S235")
        self.document.commitTransaction()
        for step, is_steel in ((self.solve, True), (self.document.undo, False), (self.document.redo, True)):
            step()
            self.solve()
            if is_steel:
                self.near(mass.Mass, STEEL_CUBE)
            else:
                self.assertTrue(math.isnan(mass.Mass))

    def test_a_hidden_part_counts_though_another_reads_its_length(self):
        holder = self.add("App::Part")
        hidden = self.cube(into=holder, Visibility=False)
        shown = self.cube(into=holder, Placement=Placement(Vector(0, 20, 0), Rotation()))
        shown.setExpression("Length", f"{hidden.Name}.Length")
        self.solve()
        self.near(api.add_mass(holder).Mass, 2 * STEEL_CUBE)

    def test_a_change_that_nothing_announces_is_found_by_the_fingerprint(self):
        cube = self.cube()
        mass = api.add_mass(cube)
        api.set_material(cube, mass=2)
        cube.purgeTouched()
        self.assertFalse(base.is_current(mass))
        self.solve()
        self.near(mass.Mass, 2)

    def test_what_changes_no_input_leaves_the_results_current(self):
        self.cantilever()
        holder = self.add("App::Part")
        cube = self.cube(into=holder)
        self.cube(into=holder, Visibility=False)
        api.set_material(cube, density="1234.56789012345 kg/m^3")
        api.add_mass(holder)
        self.solve()
        for step in (lambda: setattr(self.arm, "Visibility", False), lambda: setattr(holder, "Visibility", False),
                     lambda: self.add("App::DocumentObjectGroup").addObject(self.arm), self.cube, self.reopen):
            step()
            self.assertEqual([obj.Name for obj in self.document.Objects
                              if base.is_guldin_object(obj) and not base.is_current(obj)], [])

    def test_a_part_in_another_document(self):
        self.document.saveAs(str(self.folder / "saved.FCStd"))
        other = FreeCAD.newDocument("other")
        cube = other.addObject("Part::Box", "Cube")
        api.set_material(cube, "S235")
        other.recompute()
        other.saveAs(str(self.folder / "other.FCStd"))
        mass = api.add_mass(self.add("App::Link", LinkedObject=cube))
        cube.Height = 20
        other.recompute()
        self.assertRegex(mass.Status, "^Not current: Cube has changed")
        self.solve()
        self.near(mass.Mass, 2 * STEEL_CUBE)
        other.save()
        self.document.save()
        for name in (self.document.Name, "other"):
            FreeCAD.closeDocument(name)
        self.document = FreeCAD.openDocument(str(self.folder / "saved.FCStd"))
        self.assertEqual(self.document.Mass.Status, "Up to date")
        other = FreeCAD.openDocument(str(self.folder / "other.FCStd"))
        cube = other.Cube
        FreeCAD.closeDocument(self.document.Name)
        time.sleep(1.1)  # FreeCAD tells a changed file by the second in which it was saved
        cube.Height = 30
        other.recompute()
        other.save()
        FreeCAD.closeDocument("other")
        self.document = FreeCAD.openDocument(str(self.folder / "saved.FCStd"))
        self.study, mass = self.document.Study, self.document.Mass
        self.assertRegex(mass.Status, "^Not current")
        self.solve()
        self.near(mass.Mass, 3 * STEEL_CUBE)
        FreeCAD.closeDocument("other")
        self.assertRegex(mass.Status, "^Not current: other was closed")
