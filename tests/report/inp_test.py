"""Elastic problems as input files, solved by CalculiX."""

import math
import subprocess
import unittest

from elastic_exporting import (AREA, CLAMPED, E, EXPANSION, HEIGHT, LEFT, LENGTH, POISSON, RIGHT, WIDTH,
                               ElasticExportTest, face_near)

INERTIA = WIDTH * HEIGHT**3 / 12
SHEAR_STIFFNESS = 5 / 6 * AREA * E / (2 * (1 + POISSON))
TOP = face_near((LENGTH / 2, WIDTH / 2, HEIGHT))


def read_frd(path):
    """The nodes' places, and their displacements in each step."""
    blocks, block = [], None
    for line in path.read_text(errors="replace").splitlines():
        if line.startswith(("    2C", " -4  DISP")):
            blocks.append(block := {})
        elif line.startswith(" -3"):
            block = None
        elif line.startswith(" -1") and block is not None:
            block[int(line[3:13])] = [float(line[i:i + 12]) for i in (13, 25, 37)]
    return blocks[0], blocks[1:]


def greatest(step):
    return max(math.hypot(*one) for one in step.values())


class InpTest(ElasticExportTest):
    def solve(self, study):
        """Each step must also agree with Guldin."""
        (results,) = self.results("run", study, "-o", "bar.inp")
        self.text = (self.folder / "bar.inp").read_text(encoding="utf-8")
        run = subprocess.run(["ccx", "bar"], cwd=self.folder, capture_output=True, text=True, errors="replace")
        self.assertNotRegex(run.stdout, r"\*ERROR|\*WARNING")
        places, steps = read_frd(self.folder / "bar.frd")
        for step, own in zip(steps, [results, *results.get("combination", {}).values()], strict=True):
            self.assert_close([greatest(step)], [own["elastic"]["displacement_max"]], 0.02)
        return places, steps

    def test_a_cantilever_in_inches_and_in_each_combination(self):
        tables = f'[load.tip]\n{RIGHT}\nforce = [0, 0, "-1 kN"]\n[combination."up, *STEP"]\nfactors.tip = -1.5\n'
        name = "1 Träger, *NODE=" + "x" * 200
        _, steps = self.solve(self.study(CLAMPED + tables, 'units = { length = "in", force = "lbf" }',
                                         boxes={name.replace("ä", r"\X\E4"): ((0, 0, 0), (LENGTH, WIDTH, HEIGHT))}))
        timoshenko = 1000 * (LENGTH**3 / (3 * E * INERTIA) + LENGTH / SHEAR_STIFFNESS) / 25.4
        self.assert_close([min(u[2] for u in steps[0].values())], [-timoshenko], 0.02)
        self.assert_close([max(u[2] for u in steps[1].values())], [1.5 * timoshenko], 0.02)
        data = [line for line in self.text.splitlines() if not line.startswith("*")]
        self.assertLessEqual(max(len(line) for line in self.text.splitlines()), 132)
        self.assertLessEqual(max(len(field.strip()) for line in data[1:] if "," in line for field in line.split(",")), 20)

    def test_mean_supports_are_equations_and_share_a_pressure_by_themselves(self):
        supports = (f'[support.a]\nholds = ["x", "y", "z", "rx", "ry", "rz"]\n{LEFT}\n'
                    f'[support.b]\nholds = ["z", "ry"]\n{RIGHT}\n')
        places, (step,) = self.solve(self.study(supports + f"[load.snow]\n{TOP}\npressure = 1\n"))
        self.assertIn("*EQUATION", self.text)
        self.assertNotIn("forces that Guldin found", self.text)
        timoshenko = WIDTH * (LENGTH**4 / (384 * E * INERTIA) + LENGTH**2 / (8 * SHEAR_STIFFNESS))
        self.assert_close([min(u[2] for u in step.values())], [-timoshenko], 0.05)

    def test_a_free_body_under_pressure_shrinks_evenly(self):
        middles = [(x * LENGTH / 2, y * WIDTH / 2, z * HEIGHT / 2)
                   for x, y, z in ((0, 1, 1), (2, 1, 1), (1, 0, 1), (1, 2, 1), (1, 1, 0), (1, 1, 2))]
        loads = "".join(f"[load.p{i}]\n{face_near(at)}\npressure = 100\n" for i, at in enumerate(middles))
        places, (step,) = self.solve(self.study(loads))
        strain = -100 * (1 - 2 * POISSON) / E
        for node, at in places.items():
            wanted = [strain * (x - size / 2) for x, size in zip(at, (LENGTH, WIDTH, HEIGHT))]
            self.assertLess(math.dist(step[node], wanted), 1e-3 * abs(strain) * LENGTH)

    def test_a_heated_bar_between_oblique_walls_swells_sideways(self):
        def place(point):
            return 0.8 * point[0] - 0.6 * point[1], 0.6 * point[0] + 0.8 * point[1], point[2]

        walls = "".join(f'[support.w{x}]\ntype = "roller"\nnormal = [0.8, 0.6, 0]\nrigid = true\n'
                        f"{face_near(place((x, WIDTH / 2, HEIGHT / 2)))}\n" for x in (0, LENGTH))
        heat = '[load.heat]\non = "bar"\ntemperature = 50\n[combination.frost]\nfactors.heat = -0.4\n'
        _, steps = self.solve(self.study(walls + heat, place=place))
        swelling = (1 + POISSON) * EXPANSION * 50 * math.hypot(WIDTH, HEIGHT) / 2
        self.assert_close([greatest(step) for step in steps], [swelling, 0.4 * swelling], 2e-3)

    def test_two_materials_on_a_spring_whose_force_is_applied(self):
        boxes = {"Hard": ((0, 0, 0), (50, WIDTH, HEIGHT)), "Soft": ((50, 0, 0), (LENGTH, WIDTH, HEIGHT))}
        tables = (f'[material.soft]\ne = {E / 3}\npoisson = 0\n[points]\nend = [{LENGTH}, 5, 10]\nwall = [200, 5, 10]\n'
                  '[member.spring]\ntype = "spring"\nends = ["end", "wall"]\nstiffness = 1000\nfree_length = 100\n'
                  f'[support.far]\ntype = "pin"\nat = "wall"\n[load.pull]\n{RIGHT}\nforce = [10000, 0, 0]\n')
        _, (step,) = self.solve(self.study(CLAMPED + tables, material=f"e = {E}\npoisson = 0", boxes=boxes,
                                           body='materials = { Hard = "m", Soft = "soft" }\npoints = ["end"]'))
        self.assertIn("forces that Guldin found", self.text)
        self.assert_close([greatest(step)], [10000 / (1000 + E * AREA / (50 + 3 * 50))], 2e-3)

    def test_it_needs_a_modulus(self):
        study = self.study(CLAMPED + f"[load.pull]\n{RIGHT}\nforce = [1, 0, 0]\n", material="poisson = 0")
        error = self.refusal("run", study, "-o", "bar.inp")
        self.assertEqual(error["code"], "unsuited-format")
        self.assertIn("need an 'e'", error["message"])


if __name__ == "__main__":
    unittest.main()
