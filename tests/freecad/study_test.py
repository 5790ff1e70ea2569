"""Studies of modelled parts in FreeCAD without its window, against closed forms."""

import math
import os
import random
from unittest import mock

import Part
from FreeCAD import Placement, Rotation, Units, Vector
from study_case import G, YIELD, StudyCase, force_of, newton_mm, newtons

from freecad.guldin import api, calls, settings
from freecad.guldin.study import fields, forms


class PartsTest(StudyCase):
    def test_cantilever(self):
        self.cantilever()
        self.near(force_of(self.wall), Vector(0, 0, 1000))
        self.near(newton_mm(self.wall.My), -400e3)
        self.near(self.cut.Safety_factor, YIELD / 75, 1e-3)
        self.near(self.check.Margin, YIELD / 75 / 2 - 1, 2e-3)
        self.assertEqual((self.check.Passed, self.study.Passed), (True, True))
        self.assertEqual(self.check.Label, "strong: passes (+50 %)")
        self.arm.Height = 24
        self.solve()
        self.assertEqual((self.check.Passed, self.study.Passed), (False, False))
        self.assertEqual(self.check.Label, "strong: FAILS (-46 %)")

    def test_the_cut_follows_the_longest_side_wherever_the_part_lies(self):
        self.cantilever()
        api.set_field(self.tip, "kind", "magnitude")
        api.set_field(self.tip, "magnitude", "1 kN")
        api.set_field(self.tip, "direction", (self.arm, "Face5"))
        draw = random.Random(3).uniform
        for _ in range(3):
            self.arm.Length = length = draw(300, 900)
            self.arm.Placement = Placement(Vector(draw(-900, 900), 5, 70), Rotation(*(draw(0, 360) for _ in "xyz")))
            self.solve()
            self.near(force_of(self.wall), self.arm.Placement.Rotation.multVec(Vector(0, 0, 1000)))
            self.near(self.cut.Safety_factor, YIELD / (75 * length / 400), 1e-3)

    def test_a_spreadsheet_drives_the_load_and_shows_the_results_in_one_solve(self):
        self.cantilever()
        sheet = self.add("Spreadsheet::Sheet", "Sheet")
        sheet.set("A1", "=2 kN")
        sheet.setAlias("A1", "Push")
        stress = self.item("check", "stress", that="cut.worst.normal_stress_max <= 200")
        api.set_field(self.tip, "force", (0, 0, "=-Sheet.Push"))
        self.solve()
        sheet.set("B1", "=wall.Fz")
        sheet.set("B2", "=stress.Value")
        gauge = self.add("Part::Box", "Gauge")
        gauge.setExpression("Length", "worst.Safety_factor * 1 mm")
        sheet.set("A1", "=3 kN")
        with mock.patch.object(calls.engine, "call", wraps=calls.engine.call) as call:
            self.solve()
        self.assertEqual([one.args[0] for one in call.call_args_list].count("run"), 1)
        self.near(newtons(sheet.B1), 3000)
        self.near(sheet.B2.getValueAs("MPa"), 225, 1e-5)
        self.near(gauge.Length, YIELD / 225, 1e-3)
        self.near(stress.Limit.getValueAs("MPa"), 200)
        for wrong in ("3000", "=3 kg"):  # FreeCAD would take both for millinewtons
            sheet.set("A1", wrong)
            self.document.recompute()
            self.assertIn("is no force", self.tip.Status)
            self.assertTrue(math.isnan(self.wall.Fz))

    def test_a_parameter_carries_an_expression_into_a_check(self):
        self.cantilever()
        self.item("parameter", "allowed", value="=2 * 50 MPa")
        check = self.item("check", that="cut.worst.normal_stress_max <= allowed")
        self.solve()
        self.near(check.Margin, 0.25, 1e-5)

    def test_results_do_not_depend_on_the_units_that_are_shown(self):
        settings.store().SetString(settings.LENGTH_UNIT, "in")
        self.addCleanup(settings.store().RemString, settings.LENGTH_UNIT)
        self.cantilever()
        check = self.item("check", that="support.wall.fz <= 1250")
        self.solve()
        self.assertEqual(api.answer_of(self.study)["units"]["force"], "lbf")
        self.near(newton_mm(self.wall.My), -400e3)
        self.near(check.Margin, 0.2)

    def test_a_check_holds_in_every_combination(self):
        self.cantilever()
        for name, factor in (("light", 0.5), ("heavy", 2)):
            self.item("combination", name, factors={"tip": factor})
        self.solve()
        self.assertEqual((self.check.Passed, self.study.Passed, self.check.Governing), (False, False, "heavy"))
        self.near(self.check.Value, YIELD / 150, 1e-3)

    def test_no_stress_passes_and_no_yield_fails_with_its_reason(self):
        self.cantilever()
        self.tip.ForceZ = 0
        self.solve()
        self.reopen()
        check = self.document.strong
        self.assertEqual((check.Label, float(check.Value), check.Reason), ("strong: passes", math.inf, ""))
        self.document.tip.ForceZ = "-1 kN"
        api.set_material(self.document.Arm, density="1 g/cm^3")
        self.solve()
        self.assertEqual(check.Label, "strong: cannot be known")
        self.assertIn("cut.worst.safety_factor", check.Reason)

    def test_a_part_without_a_density_is_refused_under_gravity(self):
        self.cantilever()
        api.set_material(self.arm)
        self.study.Gravity = True
        self.document.recompute()
        self.assertRegex(self.study.Status, "^Broken: .*density")
        self.assert_nothing_is_current()

    def test_not_given_is_not_zero(self):
        self.cantilever()
        self.study.Gravity = True
        body = self.study.Items[1]
        weight = 400 * 20 * 40 * 7850e-9 * G
        for change, expected in ((lambda: None, weight), (lambda: setattr(body, "Mass", 0), 0),
                                 (lambda: api.set_field(body, "mass", "=5 kg"), 5 * G),
                                 (lambda: api.set_field(body, "mass", None), weight),
                                 (lambda: api.set_material(self.arm, "S235", mass=2), 2 * G),
                                 (lambda: api.set_material(self.arm, density="1000 kg/m^3"), weight / 7.85),
                                 (lambda: api.set_field(body, "material", "S235"), weight)):
            change()
            self.solve()
            self.near(newtons(self.wall.Fz), 1000 + expected)

    def test_every_field_has_its_properties(self):
        for form in reversed(forms.forms().values()):  # a cut would take the body
            item = self.item(form.table)
            names = [name for field in form.fields for names in field.ways.values() for name in names]
            self.assertEqual(len(names), len(set(names)))
            self.assertLessEqual(set(names), set(item.PropertiesList))
            self.assertEqual({fields.way_given(item, field) for field in form.fields} - {"choice"}, {""})

    def test_bad_values_are_refused_and_leave_nothing(self):
        self.cantilever()
        before = self.document.Objects
        for table, values in (("load", {"force": (0, 0, "3 mm")}), ("load", {"force": (0, 0, "1,000 N")}),
                              ("load", {"force": (1, 2)}), ("load", {"forse": 1}), ("lode", {}),
                              ("support", {"type": "pin", "friction": 0.2}), ("support", {"type": "glued"}),
                              ("support", {"at": (self.arm, "Face9")}), ("body", {"density": 7850}),
                              ("cut", {"name": "worst"}), ("cut", {"name": "a.b"})):
            with self.subTest(values), self.assertRaises(api.Refusal):
                self.item(table, **values)
        self.assertEqual(self.document.Objects, before)
        for key, value in (("force", (5, "=2 N", "3 mm")), ("force", (0, 0, "=1 +")), ("at", (self.arm, "Face9"))):
            self.assertRaises(api.Refusal, api.set_field, self.tip, key, value)
        self.solve()
        self.near(force_of(self.wall), Vector(0, 0, 1000))

    def test_labels_do_not_matter_and_names_are_renamed_in_checks(self):
        self.cantilever()
        self.cut.Label, self.check.Label = "Root of the arm", "Strong enough"
        self.solve()
        self.assertEqual(self.check.Label, "Strong enough: passes (+50 %)")
        api.rename_item(self.cut, "root")
        self.solve()
        self.assertEqual(self.check.That, "cut.root.safety_factor >= 2")
        self.cut.ItemName = "other"
        self.document.recompute()
        self.assertIn("there is no result 'cut.root'", self.check.Status)
        self.assertFalse(self.check.Passed)

    def test_a_label_in_an_expression_stays_plain(self):
        self.cantilever()
        gauge = self.add("Part::Box", "Gauge")
        gauge.setExpression("Length", f"<<{self.check.Label}>>.Value * 1 mm")
        self.arm.Height = 80
        self.solve()
        self.assertEqual((self.check.Label, self.check.Label2), ("strong", "passes (+500 %)"))
        steps = self.document.UndoCount
        self.arm.Height = 20
        self.solve()
        self.near(gauge.Length, YIELD / 300, 1e-3)
        self.assertEqual(self.document.UndoCount, steps)

    def test_a_lost_face_is_named_and_no_number_stays(self):
        self.cantilever()
        drill = self.add("Part::Cylinder", Radius=5, Height=40, Placement=Placement(Vector(380, 10, 0), Rotation()))
        drilled = self.add("Part::Cut", Base=self.arm, Tool=drill)
        hole = next(i for i, face in enumerate(drilled.Shape.Faces, 1) if isinstance(face.Surface, Part.Cylinder))
        api.set_field(self.study.Items[1], "part", drilled)
        api.set_field(self.wall, "at", (drilled, "Face1"))
        api.set_field(self.tip, "at", (drilled, f"Face{hole}"))
        self.solve()
        self.near(newton_mm(self.wall.My), -380e3)
        drill.Placement.Base.y = 100
        self.document.recompute()
        self.assertIn("Invalid", self.tip.State)
        self.assertNotIn("Invalid", self.wall.State)
        for obj in (self.tip, self.study):
            self.assertIn(f"Face{hole} of Cut is no longer in the model", obj.Status)
        self.assert_nothing_is_current()
        drill.Placement.Base = Vector(300, 10, 0)
        self.solve()
        self.near(newton_mm(self.wall.My), -300e3)

    def assert_nothing_is_current(self):
        self.assertTrue(all(map(math.isnan, (self.wall.Fz, self.cut.Safety_factor, self.check.Value))))
        self.assertEqual((self.check.Passed, self.study.Passed, self.check.Label), (False, False, "strong: no result"))
        self.assertNotIn("support", api.answer_of(self.study))
        self.assertNotIn("Up to date", [obj.Status for obj in (self.study, *self.study.Items)])
        self.assertRaises(api.Refusal, api.export_report, self.study, self.folder / "report.pdf")

    def test_a_part_that_fails_leaves_no_number(self):
        self.cantilever()
        self.arm.Height = 0
        self.document.recompute()
        self.assert_nothing_is_current()
        self.arm.Height = 40
        self.solve()

    def test_deleting_undoing_and_redoing(self):
        self.cantilever()
        for name in ("Arm", "worst", self.study.Items[1].Name):
            self.document.openTransaction("Delete")
            self.document.removeObject(name)
            self.document.recompute()
            self.document.commitTransaction()
            self.assertEqual((self.check.Passed, self.check.Label), (False, "strong: no result"))
            self.document.undo()
            self.solve()
            self.assertEqual(self.check.Label, "strong: passes (+50 %)")
        self.document.openTransaction("Add")
        self.item("load", "twist", at=(self.arm, "Face2"), moment=(0, "100 N*m", 0))
        self.solve()
        self.document.commitTransaction()
        for step, moment in ((self.document.undo, -400e3), (self.document.redo, -500e3)) * 2:
            step()
            self.solve()
            self.near(newton_mm(self.wall.My), moment)
            self.study.touch()
            self.solve()
            self.near(newton_mm(self.wall.My), moment)

    def test_items_that_outlive_their_study_have_no_results(self):
        self.cantilever()
        self.document.openTransaction("Delete")
        self.document.removeObject("Study")
        self.document.recompute()
        self.document.commitTransaction()
        self.assertEqual(self.check.Label, "strong: no result")
        self.assertTrue(math.isnan(self.wall.Fz))
        self.document.undo()
        self.solve()
        self.assertTrue(self.check.Passed)

    def test_reopened_it_has_its_answer_even_without_the_engine(self):
        self.cantilever()
        answer = api.answer_of(self.study)
        self.assertLessEqual({"support", "load", "reaction", "cut"}, {mark["role"] for mark in answer["marks"]})
        self.assertIn("figure", {block["type"] for block in answer["document"]})
        with mock.patch.dict(os.environ, GULDIN_ENGINE=str(self.folder / "none")):
            calls.restart()
            forms.forms.cache_clear()
            self.reopen()
            self.assertEqual(api.answer_of(self.study), answer)
            self.document.Arm.Length = 800
            self.document.recompute()
            self.near(newton_mm(self.document.wall.My), -400e3)
            self.assertEqual(self.document.strong.Label, "strong: not current")
        self.solve()
        self.near(newton_mm(self.document.wall.My), -800e3)

    def test_a_study_that_is_being_built_has_marks(self):
        self.solve()
        self.cantilever()
        api.set_field(self.tip, "force", None)
        self.document.recompute()
        self.assertRegex(self.tip.Status, "^Broken: it needs 'force'")
        self.assertIn("support", {mark["role"] for mark in api.answer_of(self.study)["marks"]})

    def test_refusals_and_warnings_reach_their_items_without_paths(self):
        self.cantilever()
        self.arm.Length = 60
        self.solve()
        self.assertRegex(self.cut.Warnings[0], "^the body is less than twice as long")
        self.assertIn(f"cut worst: {self.cut.Warnings[0]}", self.study.Warnings)
        self.assertEqual(self.wall.Warnings, [])
        api.set_field(self.tip, "force", "0, 0, push")
        self.document.recompute()
        self.assertRegex(self.tip.Status, "^Broken: Force: [^`]*$")
        self.assertEqual(self.study.Status, self.tip.Status.replace("Broken:", "Broken: tip:"))

    def test_a_face_of_an_earlier_feature_is_what_is_left_of_it(self):
        self.study.Gravity = False
        body = self.add("PartDesign::Body")
        block = self.add("PartDesign::AdditiveBox", into=body, Length=100, Width=50, Height=20)
        self.add("PartDesign::SubtractiveBox", into=body, Length=10, Width=50, Height=10,
                 Placement=Placement(Vector(45, 0, 10), Rotation()))
        self.item("support", "floor", type="fixed", at=(block, "Face5"))
        self.item("load", at=(block, "Face6"), pressure="2 MPa")
        self.solve()
        self.near(newtons(self.document.floor.Fz), 2 * 90 * 50)

    def test_typed_points_an_unknown_and_a_combination(self):
        for name, place in (("A", (0, 0, 0)), ("B", ("2 m", 0, 0)), ("C", ("=1 m", 0, 0))):
            self.item("point", name, value=place)
        self.item("body", "lever", points="A, B, C")
        self.item("support", at="A")
        self.item("load", "crate", at="C", mass=100)
        lift = self.item("load", "lift", at="B", magnitude="?", direction="z")
        self.item("combination", "heavy", factors={"crate": 1.5})
        check = self.item("check", that="combination.heavy.load.lift.fz <= 1 kN")
        self.solve()
        self.near(newtons(lift.Result_magnitude), 50 * G)
        self.near(newtons(check.Value), 75 * G)
        self.assertEqual(check.Value.Unit, Units.Force)


class ExportTest(StudyCase):
    def test_bracket(self):
        self.cantilever()
        self.study.Gravity = True
        self.solve()
        weight = 400 * 20 * 40 * 7850e-9 * G
        found = self.run_export()
        self.near(found["support"]["wall"]["fz"], 1000 + weight)
        self.near(found["check"]["strong"]["value"], YIELD / (75 * (1 + weight / 2000)), 1e-3)
        api.export_report(self.study, self.folder / "report.pdf", paper="letter")
        self.assertEqual((self.folder / "report.pdf").read_bytes()[:5], b"%PDF-")

    def test_links_in_moved_containers(self):
        """Two equal bars end to end, hinged together, with a third that is only carried."""
        bar = self.add("Part::Box", "Bar", Length=500, Width=20, Height=40, Label="Träger, 1")
        outer = self.add("App::Part", Placement=Placement(Vector(70, -30, 900), Rotation(Vector(0, 0, 1), 35)))
        inner = self.add("App::Part", into=outer, Placement=Placement(Vector(500, 0, 0), Rotation()))
        first = self.add("App::Link", into=outer, LinkedObject=bar)
        second = self.add("App::Link", into=inner, LinkedObject=bar)
        rider = self.add("App::Link", into=inner, LinkedObject=bar, Placement=Placement(Vector(0, 0, 40), Rotation()))
        api.set_material(bar, "S235")
        api.set_material(rider, mass="10 kg")
        self.item("body", "span", part=inner)
        wall = self.item("support", "wall", type="fixed", at=(first, "Face1"))
        self.item("joint", "hinge", type="hinge", at=[(first, "Face2"), (second, "Face1")], axis=(first, "Face4"))
        prop = self.item("support", "prop", type="roller", at=(second, "Face2"), normal="z")
        self.item("load", at=(rider, "Face6"), pressure="0.1 MPa")
        own = 500 * 20 * 40 * 7850e-9 * G
        carried = (own + 10 * G + 1000) / 2
        for angle in (35, 200):
            outer.Placement.Rotation = Rotation(Vector(0, 0, 1), angle)
            self.solve()
            self.near(force_of(prop), Vector(0, 0, carried))
            self.near(math.hypot(newton_mm(wall.Mx), newton_mm(wall.My)), carried * 500 + own * 250)
        found = self.run_export()
        self.near(found["support"]["wall"]["fz"], carried + own)
        self.near(found["support"]["wall"]["at"], outer.Placement.multVec(Vector(0, 10, 20)))

    def test_a_mirrored_part_of_several_solids_with_a_containers_mass(self):
        halves = [Part.makeBox(100, 20, 20, Vector(x, 0, 0)) for x in (0, 100)]
        pair = self.add("Part::Feature", Shape=halves[0].generalFuse(halves[1:])[0])
        holder = self.add("App::Part")
        link = self.add("App::Link", into=holder, LinkedObject=pair, ScaleVector=Vector(-1, 1, 1))
        api.set_material(holder, mass=4)
        end = next(i for i, face in enumerate(pair.Shape.Faces, 1) if face.CenterOfMass.x > 199)
        wall = self.item("support", "wall", type="fixed", at=(link, f"Face{end}"))
        self.solve()
        self.near(newton_mm(wall.My), -4 * G * 100)
        self.near(self.run_export()["support"]["wall"]["my"], -4 * G * 100)

    def test_only_guldins_own_files_are_replaced_unless_it_is_forced(self):
        self.cantilever()
        study, model, table = (self.folder / f"arm.{ending}" for ending in ("toml", "step", "csv"))
        for _ in range(2):
            api.export_study(self.study, study)
        for file, change in ((study, lambda: study.write_text(study.read_text() + "# my note\n")),
                             (model, lambda: self.arm.Shape.exportStep(str(model)))):
            change()
            before = {one: one.read_bytes() for one in self.folder.iterdir()}
            self.assertRaisesRegex(api.Refusal, file.name, api.export_study, self.study, study)
            self.assertEqual({one: one.read_bytes() for one in self.folder.iterdir()}, before)
            api.export_study(self.study, study, force=True)
            self.assertNotEqual(file.read_bytes(), before[file])
        table.write_text("part,mass\n")
        self.assertRaisesRegex(api.Refusal, table.name, api.export_report, self.study, table)
        api.export_report(self.study, table, force=True)
        self.assertIn("wall", table.read_text())

    def test_files_that_would_differ_replace_nothing(self):
        self.cantilever()
        path = self.folder / "study.toml"
        path.write_text("old")

        def wrong_face(method, params, call=calls.call):
            return call(method, {**params, "face": 6} if params.get("face") == 2 else params)

        with mock.patch.object(calls, "call", wrong_face), self.assertRaisesRegex(api.Refusal, "would give"):
            api.export_study(self.study, path)
        self.assertEqual((list(self.folder.iterdir()), path.read_text()), ([path], "old"))
        for bad in (self.folder / "none" / "study.toml", self.folder / "study.step"):
            self.assertRaises(api.Refusal, api.export_study, self.study, bad)
