"""guldin compare, against closed forms. GULDIN_ENGINE names the program."""

import csv
import json
import math
import subprocess
import unittest

import openpyxl

from faults import GULDIN, VOLUME, FaultCase

MM = {"length": "mm", "force": "N", "mass": "kg"}
BEAM = """
units = {{ length = "{unit}" }}
[material.plain]
e = "200 GPa"
yield = "200 MPa"
[section.bar]
parts = [{{ shape = "rectangle", at = [0, 0], width = "30 mm", height = "{height} mm" }}]
[points]
A = [0, 0]
B = ["1000 mm", 0]
[member]
AB = {{ type = "beam", section = "bar", material = "plain" }}
[support]
A = {{ type = "fixed" }}
[load.tip]
at = "B"
force = [0, -1000]
[check.stiff]
that = "member.AB.deflection_max <= 4 mm"
[check.strong]
that = "member.AB.safety_factor >= 2"
"""


def cubes(*parts):
    """Cubes of 10 mm and 1 kg, each given by its name and its x."""
    rows = (f'{{ name = {json.dumps(name)}, shape = "box", at = [{x}, 0, 0], size = [10, 10, 10], mass = 1 }}'
            for name, x in parts)
    return f"[mass.all]\nparts = [{', '.join(rows)}]\n"


def saved(units=MM, warnings=(), **tables):
    return json.dumps({"format": 1, "units": units, **tables,
                       "warnings": [{"code": code, "message": message} for code, message in warnings]})


class CompareTest(FaultCase):
    def call(self, *arguments):
        return subprocess.run([GULDIN, *arguments], cwd=self.folder, encoding="utf-8", capture_output=True, timeout=120)

    def write(self, name, content):
        (self.folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def compare(self, *arguments):
        run = self.call("compare", *arguments, "--json")
        self.assertEqual(run.returncode, 0, run.stderr)
        return json.loads(run.stdout)["compare"]

    def compare_saved(self, old, new, *options):
        return self.compare(self.write("old.json", old), self.write("new.json", new), *options)

    def assert_change(self, figure, old, new, unit):
        self.assertEqual((figure["status"], figure["unit"]), ("changed", unit))
        for key, value in {"old": old, "new": new, "change": new - old, "percent": 100 * (new / old - 1)}.items():
            self.assertAlmostEqual(figure[key] / value, 1, 9, key)

    def assert_refused(self, pattern, *arguments):
        run = self.call("compare", *arguments)
        self.assertEqual((run.returncode, run.stdout), (2, ""))
        self.assertRegex(run.stderr, pattern)

    def test_two_drawings(self):
        old, new = self.write("a.txt", "0 0\n20 0\n20 30\n0 30\n"), self.write("b.txt", "0 0\n26 0\n26 38\n0 38\n")
        figures = self.compare(old, new)["figures"]
        self.assert_change(figures["section.area"], 600, 988, "mm²")
        self.assert_change(figures["section.ixx"], 20 * 30**3 / 12, 26 * 38**3 / 12, "mm⁴")
        self.assertAlmostEqual(figures["section.centroid"]["change"], 5)
        self.assertNotIn("section.ixy", figures)

    def test_a_cut_of_a_model_against_a_drawing(self):
        drawing = self.write("b.txt", "0 0\n20 0\n20 33\n0 33\n")
        figures = self.compare("good.brep", drawing, "--plane", "z=50")["figures"]
        self.assert_change(figures["section.area"], 600, 660, "mm²")

    def test_a_model_against_results_in_other_units(self):
        us_units = ("--units", "in", "--mass-units", "lb")
        self.call("mass", "good.brep", "--density", "1000 kg/m^3", *us_units, "-o", "a.json")
        self.assertEqual(self.compare("a.json", "good.brep", "--density", "1000 kg/m^3")["changed"], 0)
        figures = self.compare("a.json", "good.brep", "--density", "1500 kg/m^3", "--mass-units", "g")["figures"]
        self.assert_change(figures["mass.mass"], VOLUME / 1000, 1.5 * VOLUME / 1000, "g")
        self.assertEqual([figures[name]["status"] for name in ("mass.volume", "mass.centre")], ["same", "same"])

    def test_a_centroid_does_not_pass_for_a_centre_of_mass(self):
        self.call("mass", "good.brep", "--material", "steel", "-o", "a.json")
        result = self.compare("a.json", "good.brep")
        self.assertEqual([result["figures"][f"mass.{name}"]["status"] for name in ("mass", "centre", "centroid")],
                         ["now-unknown", "now-unknown", "same"])
        self.assertIn(("no-density", "came"), [(one["code"], one["status"]) for one in result["input_warnings"]])

    def test_parts_are_matched_by_name(self):
        old = self.write("a.toml", cubes(("kept", 0), ("v1.0", 20), ("bolt", 40)))
        new = self.write("b.toml", cubes(("bolt", 40), ("bolt", 60), ("added", 100), ("kept", 0)))
        figures = self.compare(old, new)["figures"]
        self.assert_change(figures["mass.all.mass"], 3, 4, "kg")
        self.assertAlmostEqual(figures["mass.all.centre"]["change"], 200 / 4 - 60 / 3)
        self.assert_change(figures["mass.all.parts.bolt.count"], 1, 2, "")
        self.assertEqual(figures["mass.all.parts.added.mass"]["status"], "added")
        self.assertEqual(figures["mass.all.parts.v1.0.mass"]["status"], "removed")
        self.assertEqual([name for name in figures if "kept" in name], [])

    def test_checks_that_change_their_outcome_lead(self):
        old = self.write("a.toml", BEAM.format(unit="in", height=60))
        new = self.write("b.toml", BEAM.format(unit="mm", height=50))
        self.call("run", old, "-o", "a.json")
        sag = [1000 * 1000**3 / (3 * 200e3 * 30 * height**3 / 12) for height in (60, 50)]
        safety = [200 / (1000 * 1000 / (30 * height**2 / 6)) for height in (60, 50)]
        for first in (old, "a.json"):
            with self.subTest(first):
                figures = self.compare(first, new)["figures"]
                self.assert_change(figures["member.AB.deflection_max"], *sag, "mm")
                self.assert_change(figures["check.stiff.value"], *sag, "mm")
                self.assert_change(figures["member.AB.safety_factor"], *safety, "")
                self.assertEqual([figures["check.stiff.passed"][side] for side in ("old", "new")], [True, False])
                self.assertEqual([name for name in figures if "support" in name or "limit" in name], [])
        self.assertRegex(self.call("compare", old, new).stdout, r"Summary\n +Now fails: check.stiff\.\n")
        self.assertIn("Now passes: check.stiff.", self.call("compare", new, old).stdout)
        self.assertIn("Still fails: check.stiff.", self.call("compare", new, new).stdout)

    def test_a_difference_within_both_errors_is_no_change(self):
        def stress(value, error):
            return saved(elastic={"von_mises_max": value, "error": {"von_mises_max": error}})

        self.assertEqual(self.compare_saved(stress(100, 0.02), stress(103, 0.01))["changed"], 0)
        figures = self.compare_saved(stress(100, 0.02), stress(103.1, 0.01))["figures"]
        self.assert_change(figures["elastic.von_mises_max"], 100, 103.1, "N/mm²")

    def test_round_off_in_place_of_zero_is_no_change(self):
        self.call("section", "CHS114.3x5", "--tolerance", "1e-3", "-o", "tube.json")
        self.assertEqual(self.compare("tube.json", "CHS114.3x5")["changed"], 0)

    def test_numbers_of_an_unknown_unit_are_compared_only_in_the_same_units(self):
        def results(units, span):
            check = {"that": "span <= 9", "passed": True, "value": span}
            return saved(units, parameters={"span": span}, check={"c": check})

        self.assert_change(self.compare_saved(results(MM, 4), results(MM, 5))["figures"]["parameters.span"], 4, 5, None)
        figures = self.compare_saved(results({**MM, "length": "m"}, 4), results(MM, 4))["figures"]
        self.assertEqual({name: figure["status"] for name, figure in figures.items()},
                         {"parameters.span": "not-comparable", "check.c.value": "not-comparable"})

    def test_a_figure_that_an_older_version_lacks_is_no_change(self):
        result = self.compare_saved(saved(section={"area": 2}), saved(section={"area": 2, "j": 1}))
        self.assertEqual((result["changed"], result["figures"]["section.j"]["status"]), (0, "not-comparable"))

    def test_warnings_come_and_go(self):
        old = saved(section={"area": 1}, warnings=[("sliver", "section.a: 1 mm"), ("retired", "of another version")])
        new = saved(section={"area": 1}, warnings=[("sliver", "section.b: 3 mm"), ("sliver", "section.a: 2 mm")])
        self.assertEqual([(one["status"], one["message"]) for one in self.compare_saved(old, new)["input_warnings"]],
                         [("came", "section.b: 3 mm"), ("went", "of another version"), ("stays", "section.a: 2 mm")])

    def test_results_as_editors_and_shells_save_them(self):
        text = json.dumps(json.loads(saved({**MM, "length": "in"}, section={"Träger": {"area": 1}})), indent=2,
                          ensure_ascii=False).replace("\n", "\r\n")
        for encoding in ("utf-8", "utf-8-sig", "utf-16"):
            with self.subTest(encoding):
                figures = self.compare_saved(text.encode(encoding), saved(section={"area": 700}))["figures"]
                self.assert_change(figures["section.Träger.area"], 25.4**2, 700, "mm²")

    def test_files_that_are_not_one_result(self):
        good = saved(section={"area": 1})
        for text, pattern in {
            f"{good}\n{good}\n": r"bad.json:2: the results of a second input",
            '{"format": 1,\n "units": }': r"bad.json:2: the JSON is broken at column 11",
            good[:-9]: r"bad.json:1: .*unexpected end|bad.json:1: .*missing closing quote",
            '{"name": "a package"}': r"bad.json: this JSON is not Guldin's",
            "[" * 100000 + "]" * 100000: r"bad.json: this JSON is not Guldin's",
            good.replace('"format": 1', '"format": 2'): r'bad.json: its "format" is 2',
            good.replace('"area": 1', '"area": 1e999'): r"bad.json: .*overflow",
            good.replace('"area": 1', '"area": "1"'): r"bad.json: section.area should be a number",
            self.call("mass", "none.step", "--json").stdout: r"bad.json: .*refusal of its input: none.step",
        }.items():
            with self.subTest(pattern):
                self.assert_refused(pattern, self.write("bad.json", text), "IPE300")

    def test_what_cannot_be_compared(self):
        section = self.write("s.json", saved(section={"area": 1}))
        mass = self.write("m.json", saved(mass={"volume": 1}))
        self.assert_refused("nothing to compare: s.json has section, and m.json has mass", section, mass)
        self.assert_refused("--material applies to neither", mass, mass, "--material", "steel")
        self.assert_refused("two files", mass)
        self.assert_refused("would overwrite its input", mass, mass, "-o", mass)

    def test_a_damaged_model_is_named(self):
        for files in (("crash.brep", "good.brep"), ("good.brep", "crash.brep")):
            self.assert_refused("guldin: crash.brep", *files)

    def test_reports_keep_names_as_text(self):
        name = "=1+<b>x</b>"
        old, new = self.write("a.toml", cubes(("a", 0), ("b", 20))), self.write("b.toml", cubes(("a", 0), (name, 40)))
        outputs = [word for ending in ("pdf", "html", "md", "csv", "xlsx") for word in ("-o", f"r.{ending}")]
        self.compare(old, new, *outputs)
        self.assertTrue((self.folder / "r.pdf").read_bytes().startswith(b"%PDF"))
        self.assertIn("=1+&lt;b&gt;x", (self.folder / "r.html").read_text())
        self.assertIn("moved 10", (self.folder / "r.md").read_text())
        with open(self.folder / "r.csv", encoding="utf-8-sig", newline="") as file:
            values = {row["path"]: row["value"] for row in csv.DictReader(file)}
        self.assertTrue(math.isclose(float(values["compare.figures.mass.all.centre.change"]), 10))
        rows = {row[1]: row[2] for row in openpyxl.load_workbook(self.folder / "r.xlsx")["figures"].values}
        self.assertEqual(rows[f"compare.figures.mass.all.parts.{name}.mass"], "added")


if __name__ == "__main__":
    unittest.main()
