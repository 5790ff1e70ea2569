"""A study takes the materials of its parts, and gives them those that are chosen for its bodies."""

from FreeCAD import Vector
from modelling import STEEL, at, since
from study_case import G, StudyCase, newtons

from freecad.guldin import api, cards
from freecad.guldin.study import chosen_materials

# Its name is that of a built-in material, of which nothing may be taken.
CARD = {"Density": "2000 kg/m^3", "YoungsModulus": "50 GPa", "PoissonRatio": "0.25", "YieldStrength": "150 MPa",
        "ThermalExpansionCoefficient": "20 µm/m/K"}


class CardTest(StudyCase):
    def give_card(self, part, texts):
        api.set_material(part)
        card = self.add("App::MaterialObjectPython", "S235", Material=texts)
        self.add("App::Part", Material=card).addObject(part)
        return card

    def test_a_card_gives_the_weight_and_the_strength(self):
        self.cantilever()
        card = self.give_card(self.arm, CARD)
        self.solve()
        self.near(self.cut.Safety_factor, 150 / 75, 2e-3)
        self.near(self.run_export()["cut"]["worst"]["safety_factor"], 150 / 75, 2e-3)
        self.study.Gravity = True
        self.solve()
        self.near(newtons(self.wall.Fz), 1000 + 0.64 * G)
        api.set_material(self.arm.getParentGeoFeatureGroup(), mass=3)
        self.study.Gravity = False
        self.solve()
        self.near(self.cut.Safety_factor, 150 / 75, 2e-3)
        card.Material = {**CARD, "YieldStrength": ""}
        self.solve()
        self.assertFalse(self.check.Passed)

    def test_a_card_gives_the_stiffness_and_the_expansion(self):
        """A block that is held between planes in x and in y is warmed: its stress is E α ΔT / (1 − ν) both ways."""
        self.study.Gravity, self.study.Elastic = False, "Always"
        block = self.add("Part::Box")
        self.give_card(block, CARD)
        for face, axis in enumerate("xxyyz", 1):
            self.item("support", type="custom", holds=axis, rigid=True, at=(block, f"Face{face}"))
        self.item("load", temperature=30)
        self.solve()
        self.near(self.study.Von_mises_max.getValueAs("MPa"), 50e3 * 20e-6 * 30 / 0.75, 1e-4)

    def test_a_member_takes_the_cards_of_its_section(self):
        bars = [self.add("Part::Box", Placement=at(x, 0, 0)) for x in (0, 10)]
        for bar, density in zip(bars, (2000, 6000)):
            self.give_card(bar, {**CARD, "Density": f"{density} kg/m^3", "YoungsModulus": f"{density / 40} GPa"})
        post = self.sketch([((0, 0), (0, 1000))], Placement=at(0, 0, 0, 0, 0, 90))
        api.add_frame(self.study, post, type="beam", section=api.add_section(bars, plane="z=5"))
        foot = self.item("support", type="fixed", at=Vector())
        self.solve()
        self.near(newtons(foot.Fz), 0.8 * G)

    @since(1, 0)
    def test_a_shapes_material_gives_the_strength(self):
        import Materials
        self.cantilever()
        api.set_material(self.arm)
        for one in Materials.MaterialManager().Materials.values():
            self.arm.ShapeMaterial = one
            cards.card_of(self.arm)  # none is refused
            if one.Name == "Aluminum-6061-T6":
                self.solve()
                self.near(self.cut.Safety_factor, one.getPhysicalValue("YieldStrength").getValueAs("MPa") / 75, 2e-3)
                self.near(cards.card_of(self.arm).expansion, one.getPhysicalValue("ThermalExpansionCoefficient").Value)
                self.document.removeObject(self.study.Name)
        self.assertIsNone(self.document.getObject("Study"))

    def test_the_ways_in_which_cards_write_an_expansion(self):
        for text in ("0.000012 m/m/K", "12e-6 1/K", "12 µm/m/K", "1.2e-5 mm/mm/K"):
            part = self.add("Part::Box")
            self.give_card(part, {**CARD, "ThermalExpansionCoefficient": text})
            self.near(api.material_of(part).card.expansion, 12e-6)


class ChosenTest(StudyCase):
    def setUp(self):
        super().setUp()
        self.holder = self.add("App::Part")
        self.cubes = [self.add("Part::Box", into=self.holder, Placement=at(x, 0, 0)) for x in (0, 10)]
        api.set_material(self.cubes[0], "aluminium")
        self.body = self.item("body", part=self.holder)
        self.foot = self.item("support", type="fixed", at=(self.cubes[0], "Face1"))

    def choose(self, material):
        before = chosen_materials.stated_materials(self.study)
        api.set_field(self.body, "material", material)
        chosen_materials.give_to_parts(self.study, before)
        self.solve()

    def test_it_goes_to_the_parts(self):
        mass = api.add_mass(self.holder)
        self.choose("s235")
        self.assertEqual(self.body.Material, "")
        self.near(mass.Mass, 2000 * STEEL)
        self.near(newtons(self.foot.Fz), 2000 * STEEL * G)

    def test_a_known_mass_stays(self):
        api.set_material(self.cubes[1], mass=2)
        self.choose("s235")
        self.near(api.mass(self.holder)["mass"]["mass"], 2 + 1000 * STEEL)
        self.near(newtons(self.foot.Fz), (2 + 1000 * STEEL) * G)

    def test_a_material_of_the_study_stays_with_the_body(self):
        self.item("material", "s235", density="1 g/cm^3")
        self.choose("s235")
        self.assertEqual(api.material_of(self.cubes[0]).material, "aluminium")
        self.near(newtons(self.foot.Fz), 0.002 * G)
