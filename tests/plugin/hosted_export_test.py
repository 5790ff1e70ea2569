"""What a host that keeps a study of its own asks of `guldin serve`."""

import math
import tempfile
import unittest
from pathlib import Path

from hosted_test import MOVED, results
from serve_test import model, request

MIRRORED = [[-1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 7]]
TRUSS = """bars = ["AB", "BC", "AC"]
points = { A = [0, 0], B = [8000, 0], C = [4000, 3000] }
every.bar = { area = 100, ixx = 1e6, material = "S235", weight = false }
support = { A = { type = "pin" }, B = { type = "roller" } }
load.P = { at = "C", force = [0, -6000] }
check.held.that = "support.A.fy * 2 m <= 7 kNm"
"""


class HostedExportTest(unittest.TestCase):
    def test_a_written_model_has_its_names_and_places_after_a_file_in_inches(self):
        with tempfile.TemporaryDirectory() as folder:
            path, again = (str(Path(folder, name)) for name in ("model.step", "again.stp"))
            sent = model(name="Tr\u00e4ger's", placements=[MOVED, MIRRORED])
            *_, read, wrong = results(request("write_step", model=sent, output=path),
                                      request("mass", file=path, input_units="in"),
                                      request("write_step", model=sent, output=again), request("mass", file=again),
                                      request("write_step", model=sent, output=path + ".txt"))
            self.assertNotIn(folder, Path(again).read_text(encoding="utf-8"))
        mass = read["mass"]
        self.assertEqual([round(mass[key], 9) for key in ("volume", "cx", "cy", "cz")], [120000, 25, 15, 53.5])
        self.assertEqual({part["name"] for part in mass["parts"]}, {"Tr\u00e4ger's"})
        self.assertEqual(wrong["data"]["code"], "file-format")

    def test_dimensions_and_the_least_factors(self):
        answer, = results(request("run", study=TRUSS, units="m", force_units="kN", include=["dimensions"]))
        self.assertEqual(answer["dimensions"]["check"]["held"]["value"],
                         {"length": 1, "mass": 0, "force": 1, "angle": 0, "size": 1e6})
        self.assertAlmostEqual(answer["check"]["held"]["value"], 6)
        self.assertAlmostEqual(answer["statics"]["member_safety_factor"], 235 / 50)
        # Each rafter is 5 m long, and carries 5 kN.
        self.assertAlmostEqual(answer["statics"]["member_buckling_factor"], math.pi**2 * 210e3 * 1e6 / 5000**2 / 5000)


if __name__ == "__main__":
    unittest.main()
