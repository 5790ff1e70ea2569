"""The pages, figures and marks of elastic bodies."""

import json
import re
import subprocess
import unittest

from elastic_exporting import AREA, CLAMPED, E, HEIGHT, LENGTH, RIGHT, WIDTH, ElasticExportTest
from exporting import GULDIN

NO_CONTRACTION = f'e = "{E} MPa"\npoisson = 0'
# 50 N/mm² throughout, which stretches the bar by 0.0238 mm.
PULL = f'[load.pull]\n{RIGHT}\nforce = ["{50 * AREA} N", 0, 0]\n'
PROBE = '[probe.middle]\nat = ["50 mm", "5 mm", "10 mm"]\n'
COMBINATIONS = "[combination]\nlight.factors.pull = 0.5\nheavy.factors.pull = -2\n"


class ElasticPagesTest(ElasticExportTest):
    def written(self, study, ending):
        self.call("run", study, "-o", "report." + ending)
        return (self.folder / ("report." + ending)).read_text(encoding="utf-8")

    def marks(self, study):
        request = {"jsonrpc": "2.0", "id": 1, "method": "run", "params": {"file": study, "include": ["marks"]}}
        run = subprocess.run([GULDIN, "serve"], input=json.dumps(request) + "\n", cwd=self.folder, capture_output=True,
                             encoding="utf-8")
        (answer,) = [one for one in map(json.loads, run.stdout.splitlines()) if one.get("id") == 1]
        return {mark["path"]: mark for mark in answer["result"]["marks"] if mark["role"] == "stress"}

    def test_the_governing_combination_is_shown_in_full(self):
        text = self.written(self.study(CLAMPED + PULL + PROBE + COMBINATIONS, material=NO_CONTRACTION), "txt")
        for pattern in (r"light +25 +\S+ +0\.0119 +\S+ +10\n", "The combination heavy governs", "Extremes, under heavy",
                        r"least principal stress +-100 +N/mm²", r"safety factor against yield +2\.5 ",
                        r"middle, light +25 +0 +0 +0 +0 +0\n", "Not checked: buckling"):
            self.assertRegex(text, pattern)

    def test_figures_have_the_users_units_and_name_their_combination(self):
        study = self.study(CLAMPED + PULL + COMBINATIONS, 'units = { length = "cm", force = "kN" }', NO_CONTRACTION)
        words = " ".join(re.findall(r">([^<>]+)</text>", self.written(study, "svg")))
        for part in ("σv (kN/cm²) 0 1 2 3 4 5 6 7 8 9 10 ", "10 kN/cm²", "Von Mises stress under the combination heavy",
                     "greatest 0.00476", "200 times as large", "Convergence under the combination heavy"):
            self.assertIn(part, words)

    def test_a_peak_that_no_view_shows_is_laid_open(self):
        """A stiff core, buried in soft material, carries the most stress."""
        y, z = (-5, 0, WIDTH, WIDTH + 5), (-5, 0, HEIGHT, HEIGHT + 5)
        boxes = {"Shell": ((0, y[0], z[0]), (LENGTH, y[3], z[3])), "Core": ((30, y[1], z[1]), (70, y[2], z[2]))}
        study = self.study(f"tolerance = 0.1\n{CLAMPED}{PULL}[material.soft]\ne = {E / 10}\npoisson = 0\n", boxes=boxes,
                           material=NO_CONTRACTION, body='materials = { Core = "m", Shell = "soft" }')
        self.assertIn("cut open", self.written(study, "html"))

    def test_a_cut_has_beam_theory_beside_its_true_stresses(self):
        cut = "[cut.c]\nfrom = [20, 0, 0]\nto = [80, 0, 0]\ncount = 3\n"
        study = self.study(CLAMPED + PULL + cut, material=NO_CONTRACTION)
        text = self.written(study, "txt")
        self.assertRegex(text, r"True +Beam theory(.|\n)*σv max +50 +50 ")
        self.assertNotIn("nominal", text + self.written(study, "svg").lower())

    def test_what_was_not_solved_takes_one_line(self):
        study = self.study(CLAMPED + PULL, material=f"e = {E}\npoisson = 0.4999")
        self.assertRegex(self.written(study, "txt"), "=\nThe elastic bodies were not solved; a warning says why.\n\n")
        self.assertNotIn("Von Mises", self.written(study, "html"))

    def test_marks_show_the_peak_and_the_probes(self):
        marks = self.marks(self.study(CLAMPED + PULL + PROBE, material=NO_CONTRACTION))
        self.assertRegex(marks["elastic"]["label"], "^peak.*: 50 N/mm²$")
        self.assertEqual(marks["probe.middle"]["label"], "middle: 50 N/mm²")
        self.assertEqual(marks["probe.middle"]["at"], [50, 5, 10])


if __name__ == "__main__":
    unittest.main()
