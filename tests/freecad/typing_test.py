"""Quantities as people type and paste them are read whole, or not at all."""

import random
import unittest

from FreeCAD import Units
from modelling import DocumentTest
from study_case import StudyCase, newton_mm, newtons

from freecad.guldin import api, parsing

MOMENT = Units.Unit(2, 1, -2)
# Each text with its value in FreeCAD's mm, kg, s and degrees, in which a newton is 1000.
READ = [("-5\u00a0kN", -5e6, Units.Force), ("\u20135 kN", -5e6, Units.Force), ("\u22125\u202fkN", -5e6, Units.Force),
        ("\ufeff +5kN\n", 5e6, Units.Force), ("5 \u03bcm", 0.005, Units.Length), ("5 \u00b5m", 0.005, Units.Length),
        ("2 kN·m", 2e9, MOMENT), ("2 kN × m", 2e9, MOMENT), ("2.7 g/cm³", 2.7e-6, Units.Density),
        ("7850 kg·m⁻³", 7.85e-6, Units.Density), ("5 N/mm2", 5000, Units.Pressure), ("2×10³ mm", 2000, Units.Length),
        ("3 kg/(mm*s^2)", 3, Units.Pressure), ("(1 + 2) * 1e3 N", 3e6, Units.Force), ("30°", 30, Units.Angle),
        ("pi/2 rad", 90, Units.Angle), ("3/8 in", 9.525, Units.Length), ("2-3/8 in", 60.325, Units.Length),
        ('-2 3/8"', -60.325, Units.Length), ("2 - 3/8 in", 41.275, Units.Length), ("35 ft-6 in", 10820.4, Units.Length),
        ("-1′ 2 1/2″", -368.3, Units.Length), ("1.5e-3", 0.0015, Units.Unit())]
REFUSED = ["", " ", "kN", "5 N100 N*mm", "5 N 3 N", "5 kN [dead]", "5 [kN]", "[5 kN", "5 kN ± 1", "5 kN ✓", "≈5 kN",
           "1,000 N", "1\u202f000 N", "5 mm^9", "5 mm^4*mm^4", "5 N^4", "5 emeN", "1/0 N", "1e999 N", "5 kN\n3", "５ kN",
           "5 N*", "5 kN\0x", "5 kN/", "2 ft 6 - 3 in", "(" * 5000, None, [5], float("nan")]


class ReadingTest(unittest.TestCase):
    def test_what_is_read(self):
        for text, value, unit in READ:
            with self.subTest(text):
                self.assertAlmostEqual(parsing.quantity(text).Value / value, 1, delta=1e-12)
                self.assertEqual(parsing.quantity(text).Unit, unit)

    def test_what_is_refused(self):
        self.assertEqual([text for text in REFUSED if parsing.quantity(text) is not None], [])

    def test_a_decimal_comma_only_where_it_is_the_custom(self):
        self.assertEqual([parsing.quantity(text, ",").Value for text in ("1,5", "1.5", "1,250 mm")], [1.5, 1.5, 1.25])
        self.assertEqual([parsing.quantity(text, ",") for text in ("1.250 mm", "1.250,5 mm")], [None, None])

    def test_no_row_of_pieces_ends_freecad_and_no_foreign_character_is_skipped(self):
        chance = random.Random(14)
        pieces = ["5", "100", ".", "e", "pi", " ", "N", "mm", "kg", "in", "ft", "*", "/", "^", "7", "(", ")", "-", "'"]
        for _ in range(3000):
            text = "".join(chance.choices(pieces, k=chance.randint(1, 8)))
            parsing.quantity(text)
            place = chance.randint(0, len(text))
            self.assertIsNone(parsing.quantity(text[:place] + chance.choice("[]€ä✓_~") + text[place:]), text)


class OptionsTest(DocumentTest):
    def test_materials_and_options(self):
        api.set_material(self.box, mass="500\u00a0g")
        self.assertClose(api.material_of(self.box).mass, 0.5)
        self.assertClose(api.add_section(self.box, plane="z=50", offset="\u20132\u00a0cm").Centroid.z, 30)
        self.assertRaisesRegex(api.Refusal, "5 kg100 mm", api.set_material, self.box, mass="5 kg100 mm")

    def test_a_material_card(self):
        card = self.add("App::MaterialObjectPython", Label="Alloy")
        holder = self.add("App::Part", Material=card)
        holder.addObject(self.box)
        for text in ("2700\u00a0kg/m³", "2700,00 kg/m^3", "2.7e-06 kg/mm^3"):
            card.Material = {"Density": text, "YoungsModulus": ""}
            self.assertClose(api.mass(holder)["mass"]["mass"], 0.162)
        for text in ("2,700 kg/m^3", "2700", "2 kg 700 kg/m^3", "2700 [kg/m^3]"):
            card.Material = {"Density": text}
            self.assertRaisesRegex(api.Refusal, "Density of the material Alloy", api.mass, holder)


class FieldsTest(StudyCase):
    def test_a_pasted_load_fails_the_check(self):
        self.cantilever()
        for text in ("-5\u00a0kN", "\u20135 kN", "=\u20135\u00a0kN", "=\u22122·2.5 kN"):
            with self.subTest(text):
                api.set_field(self.tip, "force", (0, 0, text))
                self.solve()
                self.near(newtons(self.wall.Fz), 5000)
                self.assertFalse(self.check.Passed)
        api.set_field(self.tip, "moment", ("2 kN·m", 0, 0))
        self.solve()
        self.near(newton_mm(self.wall.Mx), -2e6)

    def test_what_cannot_be_read_leaves_the_old_load(self):
        self.cantilever()
        for text in ("5 N100 N*mm", "-5 kN [dead]", "=≈5 kN", "=1,500 N"):
            with self.subTest(text):
                self.assertRaises(api.Refusal, api.set_field, self.tip, "force", (0, 0, text))
        self.solve()
        self.near(newtons(self.wall.Fz), 1000)
