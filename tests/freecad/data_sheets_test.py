"""Bought-in parts, tolerances, own materials, undrawn items, the budget and reference axes, through the API."""

import Part
from FreeCAD import Vector

from freecad.guldin import api
from modelling import DocumentTest, at

MOTOR = {"center": "5, 10, 70 mm", "inertia": "30, 40, 20 kg*cm^2"}


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


class SheetCase(DocumentTest):
    """The box is 20 × 30 × 100."""

    def motor(self, obj):
        api.set_material(obj, mass=2)
        api.set_data_sheet(obj, **MOTOR)
        self.document.recompute()

    def assertMass(self, result, **expected):
        for name, value in expected.items():
            with self.subTest(name):
                self.assertClose(result["mass"][name], value)


class DataSheetTest(SheetCase):
    def test_it_is_in_the_own_frame_of_the_part_and_of_each_link(self):
        holder = self.add("App::Part", Placement=at(1000, 0, 0))
        holder.addObject(self.box)
        self.box.Placement = at(100, 0, 0, 90, 0, 0)
        self.motor(self.box)
        self.assertMass(api.mass(holder), mass=2, cx=1090, cy=5, cz=70, ixx=4000, iyy=3000, izz=2000)
        link = self.add("App::Link", LinkedObject=self.box, Placement=at(0, 500, 0, 0, 0, 90))
        self.assertMass(api.mass(link), cx=5, cy=430, cz=10, ixx=3000, iyy=2000, izz=4000)
        self.change(link, LinkTransform=True)
        self.assertMass(api.mass(link), cx=90, cy=430, cz=5, ixx=4000, iyy=2000, izz=3000)
        array = self.add("App::Link", LinkedObject=self.box, ShowElement=False, ElementCount=2)
        self.change(array, PlacementList=[at(0, 0, 0), at(200, 0, 0)])
        self.assertMass(api.mass(array), mass=4, cx=105, ixx=6000, izz=4000 + 4 * 100**2)

    def test_that_of_a_body_is_in_the_frame_of_the_body(self):
        body = self.add("PartDesign::Body", Placement=at(0, 0, 300, 90, 0, 0))
        self.add("PartDesign::AdditiveBox", body, Length=50, Width=50, Height=100, Placement=at(-7, -3, 0))
        self.motor(body)
        self.assertMass(api.mass(body), cx=-10, cy=5, cz=370, ixx=4000)

    def test_that_of_a_container_holds_for_all_of_it(self):
        motor = self.add("App::Part", Placement=at(100, 0, 0, 90, 0, 0))
        motor.addObject(self.box)
        shaft = self.add("Part::Box", motor, Length=20, Width=30, Height=100, Placement=at(0, 0, 100))
        self.motor(motor)
        api.set_tolerance(motor, "0.1 kg")
        result = api.mass(motor)
        self.assertMass(result, mass=2, mass_max=2.1, cx=90, cy=5, cz=70, ixx=4000, iyy=3000, volume=120000)
        self.assertEqual(codes(result), [])
        self.assertMass(api.mass(self.add("App::Link", LinkedObject=motor, Placement=at(0, 0, 9))), cx=5, cz=79)
        half = api.mass(shaft)
        self.assertMass(half, mass=1, mass_max=1.05, cz=150)
        self.assertEqual(codes(half), ["data-sheet-not-used"])

    def test_one_solid_of_several_has_only_its_share(self):
        pair = self.add("Part::Feature", Shape=Part.Compound([Part.makeBox(100, 100, 10),
                                                              Part.makeBox(100, 100, 30, Vector(0, 0, 50))]))
        self.motor(pair)
        self.assertMass(api.mass(pair), mass=2, cz=70)
        result = api.mass(pair, "Solid1")
        self.assertMass(result, mass=0.5, cz=5)
        self.assertEqual(codes(result), ["data-sheet-not-used"])

    def test_a_scaled_or_mirrored_link_is_refused(self):
        self.motor(self.box)
        for scale in ((2, 2, 2), (-1, 1, 1)):
            link = self.add("App::Link", LinkedObject=self.box, ScaleVector=Vector(*scale))
            for one in (link, self.add("App::Link", LinkedObject=link)):
                with self.subTest(scale), self.assertRaisesRegex(api.Refusal, "scaled or mirrored"):
                    api.mass(one)

    def test_a_shape_made_from_the_part_says_that_it_has_none(self):
        self.motor(self.box)
        result = api.mass(self.add("Part::Mirroring", Source=self.box))
        self.assertMass(result, mass=2, cz=-50)
        self.assertIn("data-sheet-not-used", codes(result))

    def test_bad_figures_are_refused(self):
        with self.assertRaisesRegex(api.Refusal, "known mass first"):
            api.set_data_sheet(self.box, **MOTOR)
        self.motor(self.box)
        for centre in ("5, 10, 70", "5, 10 mm", "1,5, 2, 3 mm", "1, 2, 3 kg", "1 cm, 2, 3 mm"):
            with self.subTest(centre), self.assertRaisesRegex(api.Refusal, "3 numbers with a unit"):
                api.set_data_sheet(self.box, centre)
        for tolerance in ("5", "100 %", "-1 %", "2 mm"):
            with self.subTest(tolerance), self.assertRaisesRegex(api.Refusal, "tolerance"):
                api.set_tolerance(self.box, tolerance)
        api.set_data_sheet(self.box, "0; 1 cm; 2 in", (1, 1, 5))
        with self.assertRaisesRegex(api.Refusal, "no body has this inertia"):
            api.mass(self.box)
        api.set_data_sheet(self.box, "0; 1 cm; 2 in")
        self.assertMass(api.mass(self.box), cx=0, cy=10, cz=50.8)

    def test_a_live_mass_follows_it_and_is_saved_with_it(self):
        self.motor(self.box)
        api.add_mass(self.box)
        self.reopen()
        self.assertEqual(self.document.Mass.Status, "Up to date")
        api.set_data_sheet(self.box, (1, 2, 3), (100, 100, 100, 10, 0, 0))
        self.document.recompute()
        self.assertAt(self.document.Mass.Centroid, (1, 2, 3))
        self.assertClose(self.document.Mass.Ixy, 10)


class AssemblyCase(SheetCase):
    def setUp(self):
        super().setUp()
        self.rig = self.add("App::Part", Label="Rig", Placement=at(1000, 0, 0))
        self.rig.addObject(self.box)
        api.set_material(self.box, mass=3)
        self.document.recompute()


class BudgetTest(AssemblyCase):
    def test_an_undrawn_item_goes_with_its_container(self):
        live = api.add_mass(self.rig)
        item = api.add_undrawn(self.rig, "Cables", "1 kg", "50, 15, 50 mm")
        api.set_tolerance(item, "0.5 kg")
        self.document.recompute()
        self.assertClose(live.Mass, 4)
        self.assertClose(live.Mass_min, 3.5)
        self.assertAt(live.Centroid, (1020, 15, 50))
        self.assertMass(api.mass(self.box), mass=3)
        link = self.add("App::Link", LinkedObject=self.rig)
        self.assertMass(api.mass([self.rig, link]), mass=8, cx=520)
        self.assertMass(api.mass(self.rig, density="1 g/cm^3"), mass=1.06)
        api.set_material(self.rig, mass=10)
        self.assertMass(api.mass(self.rig), mass=10, cx=1010)

    def test_the_budget_follows_the_tree(self):
        drive = self.add("App::Part", self.rig, Label="Drive")
        group = self.add("App::DocumentObjectGroup", drive, Label="Fasteners")
        bolt = self.add("Part::Box", drive, Label="Bolt", Placement=at(100, 0, 0))
        group.addObject(bolt)
        self.add("App::Link", drive, LinkedObject=bolt, Placement=at(200, 0, 0))
        api.set_material(bolt, mass=0.5)
        api.set_tolerance(self.rig, "10 %")
        api.set_tolerance(bolt, "20 g")
        self.document.recompute()
        result = api.mass(self.rig)
        self.assertEqual([(row["name"], row["level"], round(row["mass"], 9)) for row in result["mass"]["budget"][1:]],
                         [(self.box.Label, 1, 3), ("Drive", 1, 1), ("Fasteners", 2, 0.5), ("Bolt", 3, 0.5),
                          ("Bolt", 2, 0.5)])
        self.assertMass(result, mass_min=4 - 0.34, mass_max=4 + 0.34)
        api.set_tolerance(self.rig, "1 kg")
        with self.assertRaisesRegex(api.Refusal, "tolerance in %"):
            api.mass(self.rig)

    def test_parts_of_one_name_keep_their_own_rows(self):
        link = self.add("App::Link", self.rig, LinkedObject=self.box, Placement=at(100, 0, 0))
        api.set_tolerance(link, "10 %")
        self.assertMass(api.mass(self.rig), mass=6, mass_max=6.3)

    def test_hidden_parts_can_be_left_out(self):
        other = self.add("Part::Box", self.rig, Placement=at(100, 0, 0))
        api.set_material(other, mass=1)
        self.document.recompute()
        live = api.add_mass(self.rig, include_hidden=False)
        self.assertClose(live.Mass, 4)
        self.change(other, Visibility=False)
        self.assertClose(live.Mass, 3)
        self.assertIn(f"Hidden parts are left out: {other.Label}.", live.Warnings)
        self.change(live, IncludeHidden=True)
        self.assertClose(live.Mass, 4)

    def test_a_study_weighs_data_sheets_and_items(self):
        api.set_data_sheet(self.box, "4, 15, 50 mm")
        api.add_undrawn(self.rig, "Cable tray", 1, (80, 15, 50))
        study = api.add_study(self.document)
        study.Elastic = "Never"
        api.add_item(study, "body", "rig", part=self.rig)
        foot = api.add_item(study, "support", "foot", type="fixed", at=(self.box, "Face5"))
        self.document.recompute()
        self.assertClose(foot.Fz.getValueAs("N"), 4 * 9.80665)
        self.assertClose(foot.My.getValueAs("N*mm"), -9.80665 * (3 * (4 - 10) + (80 - 10)))
        with self.assertRaisesRegex(api.Refusal, "Nothing was exported"):  # the STEP file loses the part's own frame
            api.export_study(study, self.folder / "rig.toml")
        self.change(self.rig, Placement=at(0, 0, 0))
        api.export_study(study, self.folder / "rig.toml")  # which runs it, and compares the forces
        self.assertIn("drawn = false", (self.folder / "rig.toml").read_text())

    def test_a_study_refuses_the_data_sheet_of_a_container(self):
        self.motor(self.rig)
        study = api.add_study(self.document)
        api.add_item(study, "body", "rig", part=self.rig)
        api.add_item(study, "support", "foot", type="fixed", at=(self.box, "Face5"))
        self.document.recompute()
        self.assertRegex(study.Status, "^Broken: .*make a compound")


class OwnMaterialTest(DocumentTest):
    def setUp(self):
        super().setUp()
        api.define_material(self.document, "Resin", "1200 kg/m^3", e="21 GPa", poisson=0.3, yield_="50 MPa")
        api.set_material(self.box, "resin")
        self.document.recompute()

    def test_a_live_mass_follows_it(self):
        live = api.add_mass(self.box)
        self.assertClose(live.Mass, 0.072)
        self.assertEqual(api.mass(self.box)["mass"]["parts"][0]["material"], "Resin")
        api.define_material(self.document, "Resin", "2 g/cm^3")
        self.document.recompute()
        self.assertClose(live.Mass, 0.12)
        self.reopen()
        self.assertEqual(self.document.Mass.Status, "Up to date")
        self.document.removeObject("Material")
        self.document.recompute()
        self.assertBroken(self.document.Mass, "resin")

    def test_a_section_is_transformed_by_its_modulus(self):
        plate = self.add("Part::Box", Length=20, Width=30, Height=100, Placement=at(20, 0, 0))
        api.set_material(plate, "S235")
        section = api.section([self.box, plate], plane="z=50", no_torsion=True)["section"]
        self.assertClose(section["ea"], 600 * (21e3 + 210e3))

    def test_a_member_takes_it_from_its_live_section(self):
        plate = self.add("Part::Box", Length=20, Width=30, Height=100, Placement=at(20, 0, 0))
        api.set_material(plate, "S235")
        study = api.add_study(self.document)
        api.add_item(study, "point", "A", value=(0, 0, 0))
        api.add_item(study, "point", "B", value=(1000, 0, 0))
        api.add_item(study, "member", "AB", type="beam", section=api.add_section([self.box, plate], plane="z=50"))
        wall = api.add_item(study, "support", "wall", type="fixed", at="A")
        self.document.recompute()
        self.assertClose(wall.Fz.getValueAs("N"), 600e-6 * (1200 + 7850) * 9.80665)

    def test_a_study_has_its_weight_and_strength(self):
        study = api.add_study(self.document)
        study.Elastic = "Never"
        foot = api.add_item(study, "support", "foot", type="fixed", at=(self.box, "Face5"))
        api.add_item(study, "load", "top", at=(self.box, "Face6"), force=(0, 0, -6000))
        cut = api.add_item(study, "cut", "worst")
        self.document.recompute()
        self.assertClose(foot.Fz.getValueAs("N"), 6000 + 0.072 * 9.80665)
        self.assertClose(cut.Safety_factor, 5, 1e-3)

    def test_bad_figures_and_built_in_names_are_refused(self):
        for arguments in (("Steel", "1 g/cm^3"), ("Aluminum", "1 g/cm^3"), ("", "1 g/cm^3"), ("Foam", "80"),
                          ("Foam", ""), ("Foam", "1 g/cm^3", "3 kg"), ("Foam", "1 g/cm^3", "3 GPa", 0.5)):
            with self.subTest(arguments), self.assertRaises(api.Refusal):
                api.define_material(self.document, *arguments)


class AxesTest(AssemblyCase):
    def test_live_objects_follow_their_axes(self):
        frame = self.add("App::Part", Placement=at(1000, 5, 0, 90, 0, 0))
        section, mass = api.add_section(self.box, "Face6", axes=frame), api.add_mass(self.box, axes=frame)
        for found, expected in ((section.Cx, 10), (section.Cy, -10), (section.Ixx, 30 * 20**3 / 12), (mass.Cx_o, 10),
                                (mass.Cy_o, -10), (mass.Ixx_c, 3 * (20**2 + 100**2) / 12)):
            self.assertClose(found, expected)
        self.change(frame, Placement=at(900, 0, 0))
        self.assertClose(section.Cx, 110)
        self.assertClose(mass.Cx_o, 110)

    def test_a_placement_and_a_typed_origin_give_the_same(self):
        placed = api.add_section(self.box, "Face6", axes=at(1000, 5, 0, 90, 0, 0))
        typed = api.add_section(self.box, "Face6", about="1 m,5 mm,0", axes_angle=90)
        for section in (placed, typed):
            self.assertClose(section.Cx, 10)
            self.assertClose(section.Cy, -10)
        self.assertClose(api.add_mass(self.box, about=(1000, 5, 0), angle=90).Cy_o, -10)


class DrawingTableTest(AssemblyCase):
    def setUp(self):
        super().setUp()
        self.page = self.document.addObject("TechDraw::DrawPage", "Page")
        self.page.Template = self.document.addObject("TechDraw::DrawSVGTemplate", "Template")

    def test_it_follows_the_model_and_never_shows_old_figures(self):
        table = api.add_table(api.add_section(self.box, "Face6"), self.page)
        self.assertIn(table, self.page.Views)
        self.assertIn(">600<", table.Symbol)
        self.change(self.box, Length=25)
        self.assertIn(">750<", table.Symbol)
        self.change(table, LengthUnit="cm")
        self.assertIn(">7.5<", table.Symbol)
        self.reopen()
        self.change(self.box, Length=30)
        self.assertIn(">9<", self.document.Table.Symbol)
        self.document.removeObject("Box")
        self.document.recompute()
        self.assertIn("Broken", self.document.Table.Symbol)
        self.assertNotIn("cm²", self.document.Table.Symbol)

    def test_it_gives_way_while_its_source_is_not_current(self):
        table = api.add_table(api.add_mass(self.rig), self.page)
        self.document.recompute()
        self.assertIn(">3<", table.Symbol)
        self.box.Visibility = False
        self.assertNotIn(">3<", table.Symbol)
        self.document.recompute()
        self.assertIn(">3<", table.Symbol)
        self.assertIn("Hidden parts are counted", table.Symbol)
        with self.assertRaises(api.Refusal):
            api.add_table(self.box, self.page)
        self.assertEqual(len(self.page.Views), 1)
