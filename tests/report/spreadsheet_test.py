"""CSV and XLSX, read back by Python's csv module and by openpyxl."""

import csv
import json
import unittest

import openpyxl

from exporting import EXAMPLES, ExportTest

NAMES = ["=1+1", "@x", "-2+3", "+1", " =A1", "007", 'a,"b"\nc', "<script>", "Балка"]
BEADS = 'title = "=1+1"\n[mass.m]\nparts = [' + ",".join(
    f'{{ name = {json.dumps(name)}, shape = "point", at = [{i}, 0, 0], mass = {i + 1} }}'
    for i, name in enumerate(NAMES)) + "]"
BEAM = """units = { length = "m", force = "kN" }
points = { A = [0, 0], B = [4, 0] }
member.AB.type = "beam"
support.A.type = "pin"
support.B.type = "roller"
load.w = { from = "A", to = "B", intensity = 3, case = "dead" }
combination.uls.factors = { dead = 1.5 }
"""


def leaves(value, path=""):
    if not isinstance(value, (dict, list)):
        return {path[1:]: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {where: leaf for key, item in items for where, leaf in leaves(item, f"{path}.{key}").items()}


class SpreadsheetTest(ExportTest):
    def export(self, *arguments):
        results = self.results(*arguments, "-o", "out.csv", "-o", "out.xlsx")
        with open(self.folder / "out.csv", encoding="utf-8-sig", newline="") as file:
            self.rows = list(csv.DictReader(file))
        self.by_path = {row.get("path"): row for row in self.rows}
        self.book = openpyxl.load_workbook(self.folder / "out.xlsx")
        self.cells = {row[1].value: row[3] for row in self.book["results"].iter_rows(min_row=2)}
        return results

    def records(self, sheet):
        names, units, *rows = self.book[sheet].values
        return dict(zip(names, units)), [dict(zip(names, row)) for row in rows]

    def test_every_result_is_there_in_full(self):
        for study in ("flywheel.toml", "z-purlin.toml", "statics/portal.toml", "statics/tongs.toml"):
            [result] = self.export("run", EXAMPLES / study)
            del result["format"]
            self.assertEqual(list(self.by_path), list(leaves(result)))
            self.assertEqual(list(self.cells), list(leaves(result)))
            for path, value in leaves(result).items():
                text, cell = self.by_path[path]["value"], self.cells[path].value
                if value is None:
                    self.assertEqual((text, cell), ("", None))
                elif isinstance(value, bool):
                    self.assertEqual((text, cell), (str(value).lower(), value))
                elif not isinstance(value, str):
                    self.assertEqual(float(text), value)
                    self.assertAlmostEqual(cell, value, delta=1e-15 * abs(value))

    def test_units_symbols_and_signs(self):
        self.write("plate.csv", "x,y\n0,0\n20,0\n20,60\n0,60\n")
        self.export("section", "plate.csv", "--units", "cm", "--no-torsion")
        row = self.by_path["section.ixx"]
        self.assertEqual((row["file"], row["symbol"], row["unit"]), ("plate.csv", "Ixx", "cm⁴"))
        self.assert_close([row["value"], self.cells["section.ixx"].value], [2 * 6**3 / 12] * 2)
        self.assertIn("+∫xy", self.by_path["section.ixy"]["meaning"])
        self.assertEqual(self.by_path["warnings.0.code"]["value"], "units-assumed")

    def test_text_stays_text(self):
        self.export("run", self.write("beads.toml", BEADS))
        self.assertEqual(self.by_path["title"]["value"], "'=1+1")
        for i, name in enumerate(NAMES):
            cell = self.cells[f"mass.m.parts.{i}.name"]
            self.assertEqual((cell.value, cell.data_type), (name, "s"))
            self.assertEqual(self.by_path[f"mass.m.parts.{i}.name"]["value"], "'" + name if i < 5 else name)
        units, parts = self.records("parts")
        self.assertEqual(list(units)[:4], ["name", "material", "count", "mass"])
        self.assertEqual([(part["name"], part["mass"]) for part in parts],
                         [(n, i + 1) for i, n in enumerate(NAMES)] + [("Total", 45)])
        self.assertEqual((units["mass"], units["ixx"]), ("kg", "kg·mm²"))
        self.assertIn("−∫xy", self.by_path["mass.m.tensor.0.1"]["meaning"])

    def test_statics_has_sheets_and_empty_unknowns(self):
        self.export("run", self.write("beam.toml", BEAM))
        units, members = self.records("members")
        self.assertEqual([member["path"] for member in members], ["member.AB", "combination.uls.member.AB"])
        self.assert_close([member["moment_max"] for member in members], [6, 9])
        self.assertEqual(units["moment_max"], "kN·m")
        self.assertEqual(self.by_path["combination.uls.support.A.fy"]["symbol"], "Fy")
        unknown = self.by_path["member.AB.deflection_max"]
        self.assertEqual((unknown["value"], unknown["unit"]), ("", "m"))

    def test_several_inputs_keep_their_units(self):
        self.export("run", self.write("a.toml", BEAM), self.write("b.toml", BEAM.replace('"kN"', '"N"')))
        found = [(row["file"], row["support.A.fy (kN)"] != "", row["support.A.fy (N)"] != "") for row in self.rows]
        self.assertEqual(found, [("a.toml", True, False), ("b.toml", False, True)])
        names, units, *_ = self.book["supports"].values
        self.assertEqual([unit for name, unit in zip(names, units) if name == "fy"], ["kN", "N"])

    def test_a_batch_has_a_row_for_each_file(self):
        files = [self.write(f"={side}.csv", f"x,y\n0,0\n{side},0\n{side},6\n0,6\n") for side in (1, 2)]
        for _ in range(2):  # Guldin knows its own table again
            run = self.call("section", *files, "missing.dxf", "-o", "out.csv", "-o", "out.xlsx")
            self.assertEqual((run.returncode, run.stderr.count("guldin:")), (2, 1))
        with open(self.folder / "out.csv", encoding="utf-8-sig", newline="") as file:
            rows = list(csv.DictReader(file))
        self.assertEqual([row["file"] for row in rows], ["'=1.csv", "'=2.csv", "missing.dxf"])
        self.assert_close([row["section.ixx (mm⁴)"] for row in rows[:2]], [18, 36])
        self.assertEqual([row["warnings"] for row in rows], ["units-assumed", "units-assumed", ""])
        self.assertEqual([bool(row["refusal"]) for row in rows], [False, False, True])
        titles, *cells = openpyxl.load_workbook(self.folder / "out.xlsx").worksheets[0].values
        self.assertEqual(list(titles), list(rows[0]))
        self.assertEqual([row[titles.index("section.area (mm²)")] for row in cells], [6, 12, None])

    def test_a_scan_has_a_sheet_of_stations(self):
        self.export("scan", EXAMPLES.parent / "tests/plugin/box.brep", "--along", "z", "--count", "4")
        units, stations = self.records("stations")
        self.assert_close([station["area"] for station in stations], [600] * 4)
        self.assertEqual(units["area"], "mm²")


if __name__ == "__main__":
    unittest.main()
