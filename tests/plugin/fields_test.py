"""What `guldin serve` gives hosts to show stresses. GULDIN_ENGINE names the program."""

import array
import base64
import math
import re
import tempfile
import unittest

import gmsh

from marks_test import BOX, ask

MATERIAL = '[material.m]\ne = "200 GPa"\npoisson = 0\nyield = 300\n'
BODY = f'gravity = false\n{MATERIAL}[body.b]\npart = true\nmaterial = "m"\n'
# 100 N/mm² along the box of 20 × 30 × 100 mm.
PULLED = (f'model = "{BOX.name}"\ninput_units = "mm"\n{BODY}'
          '[support.foot]\ntype = "fixed"\nface = { near = [10, 15, 0] }\n'
          "[load.pull]\nface = { near = [10, 15, 100] }\nforce = [0, 0, 60000]\ncase = 'live'\n")
CHECK = '[check.strong]\nthat = "elastic.safety_factor >= 1.5"\n'
COMBINATIONS = "[combination]\na = { factors = { live = 1 } }\nb = { factors = { live = 4 } }\n"


def run(study, **params):
    return ask("run", **{"study": study, "file": str(BOX.with_name("study.toml")),
                         "include": ["fields", "verdict", "marks"], **params})["result"]


def numbers(text, kind="f", width=1):
    flat = array.array(kind, base64.b64decode(text))
    return list(flat) if width == 1 else [flat[i:i + width] for i in range(0, len(flat), width)]


def area_and_volume(field):
    points = numbers(field["points"], width=3)
    area = volume = 0
    for a, b, c in ([points[i] for i in corners] for corners in numbers(field["triangles"], "I", 3)):
        u, v = ([q - p for p, q in zip(a, end)] for end in (b, c))
        normal = [u[i - 2] * v[i - 1] - u[i - 1] * v[i - 2] for i in range(3)]
        area += math.hypot(*normal) / 2
        volume += sum(p * n for p, n in zip(a, normal)) / 6
    return area, volume


def modelled(folder, make):
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    make(gmsh.model.occ)
    gmsh.model.occ.synchronize()
    gmsh.write(f"{folder}/part.brep")
    gmsh.finalize()
    return f"{folder}/part.brep"


class Fields(unittest.TestCase):
    def test_a_pulled_bar_has_its_surface_stress_and_stretch(self):
        (field,) = run(PULLED + CHECK, units="in", force_units="lbf")["fields"]
        area, volume = area_and_volume(field)
        self.assertAlmostEqual(area, 11200, 1)
        self.assertAlmostEqual(volume, 60000, 0)
        points = numbers(field["points"], width=3)
        self.assertAlmostEqual(sum(math.dist(points[a], points[b]) for a, b in numbers(field["edges"], "I", 2)),
                               2 * 4 * 150, 2)
        stress, displacement = field["scales"]
        self.assertAlmostEqual(stress["top"], 100 * 25.4**2 / 4.4482216152605, delta=2)
        self.assertEqual((stress["ticks"][5], len(stress["colours"]), displacement["unit"]), ("7252", 10, "in"))
        self.assertAlmostEqual(min(numbers(stress["values"])), 1, 3)
        for point, moved, share in zip(points, numbers(field["displacements"], width=3),
                                       numbers(displacement["values"])):
            height = point[2] + field["origin"][2]
            self.assertAlmostEqual(moved[2], height * 100 / 200e3, 5)
            self.assertAlmostEqual(share, height / 100, 3)
        self.assertEqual(field["magnification"], 200)

    def test_a_cut_has_its_section_even_at_an_end(self):
        for level in (0, 40, 100):
            section = run(PULLED + f"[cut.c]\nthrough = [0, 0, {level}]\nnormal = [0, 0, 1]\n")["fields"][1]
            self.assertEqual(section["path"], "cut.c")
            self.assertAlmostEqual(section["plane"]["through"][2], level, 2)
            self.assertAlmostEqual(area_and_volume(section)[0], 600, 1)

    def test_the_verdict_has_the_factor_its_error_and_its_place(self):
        verdict = run(PULLED + CHECK)["verdict"]
        self.assertRegex(verdict["text"], r"^✓ It stands, and the check passed: safety factor 3 ± \S+ % at \(.*\) mm")
        verdict = run(PULLED + CHECK + COMBINATIONS)["verdict"]
        self.assertRegex(verdict["text"], r"^✗ The check failed: safety factor 0.75 ± .*, under b$")
        self.assertFalse(verdict["unknown"])

    def test_a_check_that_cannot_be_known_is_told_from_one_that_fails(self):
        verdict = run(PULLED.replace("yield = 300\n", "") + CHECK)["verdict"]
        self.assertRegex(verdict["text"], r"^\? The check cannot be known: peak stress 100 N/mm² ± ")
        self.assertEqual((verdict["tone"], verdict["unknown"]), ("bad", True))

    def test_no_check_passes_on_coarse_figures(self):
        result = run(PULLED + CHECK, coarse=True)
        self.assertAlmostEqual(result["elastic"]["von_mises_max"], 100, 1)
        self.assertEqual(len(result["elastic"]["error"]["history"]), 1)
        self.assertTrue(result["verdict"]["coarse"] and result["fields"])
        self.assertFalse(result["check"]["strong"]["passed"])
        self.assertFalse(run(PULLED, coarse=True)["verdict"]["coarse"])

    def test_a_new_check_finds_the_weak_post_of_an_l(self):
        items = [{"table": "body", "name": "b", "values": {"kind": "modelled"}}]
        (check,) = ask("presets", table="check", name="c", items=items, has_model=True, include=None)["result"]["items"]
        with tempfile.TemporaryDirectory() as folder:
            model = modelled(folder, lambda occ: occ.fuse([(3, occ.addBox(0, 0, 0, 8, 20, 100))],
                                                          [(3, occ.addBox(0, 0, 100, 200, 20, 40))]))
            result = run(f'model = "{model}"\ninput_units = "mm"\n{BODY}'
                         '[support.foot]\ntype = "fixed"\nface = { near = [4, 10, 0] }\n'
                         "[load.tip]\nface = { near = [200, 10, 120] }\nforce = [0, 0, -500]\n"
                         f'[check.c]\nthat = "{check["values"]["that"]}"\n[elastic]\ntolerance = 0.1\n')
        nominal = 300 / (500 * 196 / (20 * 8**2 / 6) + 500 / 160)
        self.assertAlmostEqual(result["check"]["c"]["value"], nominal, delta=0.15 * nominal)
        self.assertLessEqual(float(re.search(r"at \(.*, (.*)\) mm", result["verdict"]["text"])[1]), 100)

    def test_a_hole_knows_the_others_of_its_pattern(self):
        def plate(occ):
            holes = [occ.addCylinder(x, y, -1, 0, 0, 12, radius) for x, y, radius in
                     ((10, 10, 3.3), (90, 10, 3.3), (10, 50, 3.3), (90, 50, 3.3), (50, 30, 3.25))]
            holes += [occ.addCylinder(30, 30, 5, 0, 0, 12, 3.3), occ.addCylinder(50, 0, -1, 0, 0, 12, 3.3)]
            pin = occ.addCylinder(70, 30, 10, 0, 0, 10, 3.3)
            occ.fuse(occ.cut([(3, occ.addBox(0, 0, 0, 100, 60, 10))], [(3, one) for one in holes])[0], [(3, pin)])

        with tempfile.TemporaryDirectory() as folder:
            model = modelled(folder, plate)
            faces = [one["number"] for one in ask("info", file=model)["result"]["info"]["faces"] if not one["planar"]]
            found = {face: ask("describe", file=model, face=face, include=None)["result"] for face in faces}
        corners = {face for face, one in found.items() if round(one["centre"][0]) in (10, 90)}
        self.assertEqual(len(corners), 4)
        for face, one in found.items():
            self.assertEqual({hole[0] for hole in one["pattern"]}, corners - {face} if face in corners else set())


if __name__ == "__main__":
    unittest.main()
