"""Elastic bodies and probes in a study."""

import math

import numpy

from freecad.guldin import api
from freecad.guldin.study import elastic, packing
from freecad.guldin.study.composing import compose
from study_case import YIELD, StudyCase, codes_of, newtons

# Of the cantilever's tip, by Timoshenko: PL³/3EI + 1.2 PL/GA. The wall, which stops it contracting, takes a little off.
SAG = 1000 * 400 ** 3 / (3 * 210e3 * 20 * 40 ** 3 / 12) + 1.2 * 1000 * 400 / (210e3 / 2.6 * 800)


def megapascals(quantity):
    return quantity.getValueAs("MPa").Value


class ElasticTest(StudyCase):
    def setUp(self):
        super().setUp()
        self.cantilever()
        self.study.Elastic = "For cuts and probes"

    def test_the_study_shows_the_extremes_to_a_spreadsheet_until_it_is_set_to_beam_theory(self):
        self.solve()
        self.assertNotIn("nominal", codes_of(self.study))
        sheet = self.add("Spreadsheet::Sheet")
        sheet.set("A1", "=Study.Displacement_max")
        self.solve()
        self.near(sheet.A1, SAG, 0.02)
        self.near(megapascals(self.study.Von_mises_max), 75, 0.1)
        self.near(self.study.Safety_factor, YIELD / 75, 0.1)
        self.reopen()
        self.assertEqual((self.study.Elastic, self.study.Status), ("For cuts and probes", "Up to date"))
        self.study.Elastic = "Never"
        self.solve()
        self.assertIn("nominal", codes_of(self.study))
        self.assertTrue(math.isnan(self.study.Displacement_max.Value))

    def test_a_new_study_is_elastic_once_it_is_held_and_loaded_and_keeps_its_fields(self):
        study = api.add_study(self.document, "New")
        api.add_item(study, "support", type="fixed", at=(self.arm, "Face1"))
        self.solve()
        self.assertEqual((study.Status, elastic.stored_fields(study).surfaces), ("Up to date", ""))
        api.add_item(study, "load", at=(self.arm, "Face2"), force=(0, 0, "-1 kN"))
        study.Gravity = False
        self.reopen()
        self.solve()
        fields = elastic.stored_fields(self.document.New)
        surface, = packing.unpacked(fields.surfaces)
        self.assertEqual((fields.parts, "fields" in api.answer_of(self.document.New)), (["Arm."], False))
        x, _, z = (surface.points + surface.origin).T
        outer = (x > 100) & (x < 350) & (abs(z - 40) < 1e-3)
        self.assertGreater(outer.sum(), 10)
        numpy.testing.assert_allclose(surface.values[outer, 0] * surface.scales[0]["top"], 75 * (1 - x[outer] / 400),
                                      atol=1.5)
        numpy.testing.assert_allclose(surface.displacements[x > 399.99, 2], -SAG, rtol=0.02)

    def test_a_saved_study_keeps_its_setting_and_is_offered_the_others(self):
        self.study.Elastic = ["For cuts and probes", "Always", "Never"]
        self.study.Elastic = "Never"
        self.solve()
        self.reopen()
        self.assertEqual((self.study.Elastic, "Touched" in self.study.State), ("Never", False))
        self.assertIn("Once held and loaded", self.study.getEnumerationsOfProperty("Elastic"))

    def test_a_check_of_the_whole_part_gets_the_tolerance_and_does_not_overrule_never(self):
        self.document.removeObject(self.cut.Name)
        self.check.That, self.study.ElasticTolerance = "elastic.safety_factor >= 2", 0.1
        self.solve()
        self.near(self.check.Value, YIELD / 75, 0.1)
        self.assertEqual(elastic.keys_of(self.study, compose(self.study).reader.entries),
                         {"elastic": "{ tolerance = 0.1 }"})
        self.study.Elastic = "Never"
        self.document.recompute()
        self.assertEqual((self.check.Passed, elastic.stored_fields(self.study).surfaces), (False, ""))

    def test_a_probe_takes_a_point_a_vertex_or_faces_and_is_exported(self):
        corner = next(f"Vertex{i}" for i, one in enumerate(self.arm.Shape.Vertexes, 1) if one.X == 400)
        middle = self.item("probe", "middle", at=(200, 10, 40))
        vertex = self.item("probe", "corner", at=(self.arm, corner))
        face = self.item("probe", "end", at=(self.arm, "Face2"))
        self.solve()
        self.near(megapascals(middle.Sxx), 75 / 2, 0.02)
        self.near(vertex.Uz, -SAG, 0.02)
        self.near(face.Uz, -SAG, 0.02)
        self.near(self.run_export()["probe"]["end"]["uz"], -SAG, 0.02)

    def test_a_probe_on_an_edge_is_refused(self):
        probe = self.item("probe", at=(self.arm, "Edge1"))
        self.document.recompute()
        self.assertIn("Pick faces, or one vertex or point.", probe.Status)

    def test_without_a_cut_it_shares_a_load_between_two_walls_to_the_tolerance_that_is_set(self):
        for item in (self.check, self.cut):
            self.document.removeObject(item.Name)
        far = self.item("support", "far", type="fixed", at=(self.arm, "Face2"))
        self.document.removeObject(self.tip.Name)
        self.item("load", "top", at=(self.arm, "Face6"), force=(0, 0, "-1 kN"))
        self.study.Elastic, self.study.ElasticTolerance = "Always", 0.05
        self.solve()
        self.near(newtons(far.Fz), 500, 0.025)
        self.near(self.run_export()["support"]["wall"]["my"], -1000 * 400 / 12, 0.025)
        self.assertIn("tolerance = 0.05", (self.folder / "my study.toml").read_text())
