"""Elastic problems as input files, solved by CalculiX."""

import math
import subprocess
import unittest

from elastic_exporting import (AREA, CLAMPED, E, EXPANSION, HEIGHT, LEFT, LENGTH, POISSON, RIGHT, WIDTH,
                               ElasticExportTest, face_near)

INERTIA = WIDTH * HEIGHT**3 / 12
SHEAR_STIFFNESS = 5 / 6 * AREA * E / (2 * (1 + POISSON))
COARSE = "tolerance = 0.1\n"  # CalculiX is slow on a fine mesh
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
        _, steps = self.solve(self.study(COARSE + CLAMPED + tables, 'units = { length = "in", force = "lbf" }',
                                         boxes={name.replace("ä", r"\X\E4"): ((0, 0, 0), (LENGTH, WIDTH, HEIGHT))}))
        timoshenko = 1000 * (LENGTH**3 / (3 * E * INERTIA) + LENGTH / SHEAR_STIFFNESS) / 25.4
        self.assert_close([min(u[2] for u in steps[0].values())], [-timoshenko], 0.02)
        self.assert_close([max(u[2] for u in steps[1].values())], [1.5 * timoshenko], 0.02)
        data = [line for line in self.text.splitlines() if not line.startswith("*")]
        self.assertLessEqual(max(len(line) for line in self.text.splitlines()), 132)
        self.assertLessEqual(max(len(one) for line in data if "," in line for one in line.split(",")), 20)

    def test_mean_supports_are_equations_and_share_a_pressure_by_themselves(self):
        supports = (f'[support.a]\nholds = ["x", "y", "z", "rx", "ry", "rz"]\n{LEFT}\n'
                    f'[support.b]\nholds = ["z", "ry"]\n{RIGHT}\n')
        _, (step,) = self.solve(self.study(COARSE + supports + f"[load.snow]\n{TOP}\npressure = 1\n"))
        self.assertIn("*EQUATION", self.text)
        self.assertNotIn("forces that Guldin found", self.text)
        timoshenko = WIDTH * (LENGTH**4 / (384 * E * INERTIA) + LENGTH**2 / (8 * SHEAR_STIFFNESS))
        self.assert_close([min(u[2] for u in step.values())], [-timoshenko], 0.05)

    def test_a_free_body_under_pressure_strains_evenly(self):
        loads = "".join(f"[load.p{i}]\n{end}\npressure = 100\n" for i, end in enumerate((LEFT, RIGHT)))
        places, (step,) = self.solve(self.study(loads))
        strains = [-100 / E, POISSON * 100 / E, POISSON * 100 / E]
        for node, at in places.items():
            wanted = [strain * (x - size / 2) for strain, x, size in zip(strains, at, (LENGTH, WIDTH, HEIGHT))]
            self.assertLess(math.dist(step[node], wanted), 1e-3 * abs(strains[0]) * LENGTH)

    def test_a_heated_bar_between_oblique_walls_swells_sideways(self):
        def place(point):
            return 0.8 * point[0] - 0.6 * point[1], 0.6 * point[0] + 0.8 * point[1], point[2]

        walls = "".join(f'[support.w{x}]\ntype = "roller"\nnormal = [0.8, 0.6, 0]\nrigid = true\n'
                        f"{face_near(place((x, WIDTH / 2, HEIGHT / 2)))}\n" for x in (0, LENGTH))
        heat = '[load.heat]\non = "bar"\ntemperature = 50\n[combination.frost]\nfactors.heat = -0.4\n'
        _, steps = self.solve(self.study(walls + heat, place=place))
        swelling = (1 + POISSON) * EXPANSION * 50 * math.hypot(WIDTH, HEIGHT) / 2
        self.assert_close([greatest(step) for step in steps], [swelling, 0.4 * swelling], 2e-3)

    def test_two_materials_against_a_contact_whose_force_is_applied(self):
        boxes = {"Hard": ((0, 0, 0), (50, WIDTH, HEIGHT)), "Soft": ((50, 0, 0), (LENGTH, WIDTH, HEIGHT))}
        tables = (f'[material.soft]\ne = {E / 3}\npoisson = 0\n[support.stop]\ntype = "contact"\n{LEFT}\n'
                  f"[load.push]\n{RIGHT}\nforce = [-10000, 0, 0]\n")
        _, (step,) = self.solve(self.study(tables, material=f"e = {E}\npoisson = 0", boxes=boxes,
                                           body='materials = { Hard = "m", Soft = "soft" }'))
        self.assertIn("forces that Guldin found", self.text)
        self.assert_close([greatest(step)], [10000 * (50 + 3 * 50) / (E * AREA)], 2e-3)

    def test_it_needs_a_modulus(self):
        study = self.study(CLAMPED + f"[load.pull]\n{RIGHT}\nforce = [1, 0, 0]\n", material="poisson = 0")
        error = self.refusal("run", study, "-o", "bar.inp")
        self.assertEqual(error["code"], "unsuited-format")
        self.assertIn("need an 'e'", error["message"])


if __name__ == "__main__":
    unittest.main()
