"""URDF, SDF, MJCF and Nastran: units, order and sign, and what urdfdom and libsdformat make of them."""

import json
import subprocess
import sys
import unittest
from xml.etree import ElementTree

from exporting import EXAMPLES, ExportTest

FILES = ("out.urdf", "out.sdf", "out.mjcf", "out.bdf")
ORDER = ("ixx", "iyy", "izz", "ixy", "ixz", "iyz")
# Two cubes of 1 m and 1 kg, 2, 4 and 6 m apart. All six entries of the tensor differ, so any swap shows.
CUBES = [f'shape = "box", at = {at}, size = [1000, 1000, 1000], density = "1 kg/m^3"'
         for at in ([0, 0, 0], [2000, 4000, 6000])]
MASS_AND_CENTRE = [2, 1.5, 2.5, 3.5]
TENSOR = [79 / 3, 61 / 3, 31 / 3, -4, -6, -12]
# The entry points of `ign sdf --check` and `ign sdf --print`, which Debian does not package.
SDFORMAT = ("import ctypes, ctypes.util, sys; library = ctypes.CDLL(ctypes.util.find_library('sdformat12'));"
            "sys.exit(getattr(library, sys.argv[1])(sys.argv[2].encode()))")


def sdf_numbers(link):
    return [link.findtext("inertial/mass"), *link.findtext("inertial/pose").split()[:3],
            *(link.findtext(f"inertial/inertia/{name}") for name in ORDER)]


class InertiaTest(ExportTest):
    def study(self, parts):
        return self.write("rig.toml", "[mass.m]\nparts = [" + ",".join(f"{{ {part} }}" for part in parts) + "]")

    def export(self, *arguments):
        results = self.results(*arguments, *(word for file in FILES for word in ("-o", file)))
        subprocess.run(["check_urdf", "out.urdf"], cwd=self.folder, check=True, stdout=subprocess.DEVNULL)
        self.assertEqual(self.sdformat("cmdCheck", "out.sdf").strip(), "Valid.")
        return results

    def sdformat(self, function, file):
        run = subprocess.run([sys.executable, "-c", SDFORMAT, function, self.folder / file], capture_output=True,
                             encoding="utf-8", env={"HOME": str(self.folder), "PATH": "/usr/bin:/sbin"})
        self.assertEqual((run.returncode, run.stderr), (0, ""))
        return run.stdout

    def elements(self, file, tag):
        return list(ElementTree.parse(self.folder / file).iter(tag))

    def cards(self):
        cards = []
        for line in (self.folder / "out.bdf").read_text(encoding="ascii").splitlines():
            self.assertLessEqual(len(line), 80)
            if line[0] not in "$*":
                cards.append([line[:8].strip()])
            if line[0] != "$":
                cards[-1] += [line[start:start + 16].strip() for start in range(8, 72, 16)]
        return cards

    def test_robots_get_the_tensor_in_si_whatever_the_units(self):
        self.export("run", self.study(CUBES), "--units", "in", "--mass-units", "lb")
        expected = MASS_AND_CENTRE + TENSOR
        [urdf] = self.elements("out.urdf", "inertial")
        self.assert_close([urdf.find("mass").get("value"), *urdf.find("origin").get("xyz").split(),
                           *map(urdf.find("inertia").get, ORDER)], expected)
        self.assert_close(sdf_numbers(*self.elements("out.sdf", "link")), expected)
        [mjcf] = self.elements("out.mjcf", "inertial")
        self.assert_close(" ".join(map(mjcf.get, ("mass", "pos", "fullinertia"))).split(), expected)
        printed = ElementTree.fromstring(self.sdformat("cmdPrint", "out.sdf"))
        self.assert_close(sdf_numbers(printed.find("model/link")), expected, 1e-5)

    def test_nastran_gets_positive_products_in_the_chosen_units(self):
        for length, mass, metre, kilogram in (("m", "kg", 1, 1), ("mm", "t", 1e3, 1e-3), ("mm", "g", 1e3, 1e3)):
            self.results("run", self.study(CUBES), "--units", length, "--mass-units", mass, "-o", "out.bdf")
            grid, conm2 = self.cards()
            self.assertEqual((grid[:3], conm2[:4], conm2[8]), (["GRID*", "1", ""], ["CONM2*", "1", "1", "0"], ""))
            self.assert_close(grid[3:6], [1.5 * metre, 2.5 * metre, 3.5 * metre])
            self.assert_close(conm2[4:8], [2 * kilogram, 0, 0, 0])
            self.assert_close(conm2[9:15], [i * kilogram * metre**2 for i in (79 / 3, 4, 61 / 3, 6, 12, 31 / 3)])
            self.assertTrue(all("." in real for real in grid[3:6] + conm2[4:8] + conm2[9:15]))
            self.assertIn(f"mass {mass}, length {length}", (self.folder / "out.bdf").read_text())

    def test_parts_get_valid_unique_names(self):
        names = ["world", "a b", "A-B", "a_b_joint", "<script>--></x>", "Балка", "Вал", "6205", "__x__", "a::b\n" * 40]
        cubes = [CUBES[1].replace("2000", str(1000 * i - 1000)) for i in range(len(names))]
        self.export("run", self.study(f"name = {json.dumps(name)}, {cube}" for name, cube in zip(names, cubes)),
                    "--per-part")
        for file, tag in (("out.urdf", "link"), ("out.sdf", "link"), ("out.mjcf", "body")):
            found = [element.get("name") for kind in (tag, "joint") for element in self.elements(file, kind)]
            self.assertEqual(len(self.elements(file, tag)), len(names))
            self.assertEqual(len(set(found) - {"world"}), len(found))
            for name in found:
                self.assertRegex(name, r"\A[A-Za-z][A-Za-z0-9_]*\Z")
        self.assert_close(sdf_numbers(self.elements("out.sdf", "link")[3]), [1, 2.5, 4.5, 6.5] + [1 / 6] * 3 + [0] * 3)
        self.assertEqual([card[1] for card in self.cards()[1::2]], [str(i + 1) for i in range(len(names))])

    def test_the_parts_of_an_assembly_add_up_to_the_whole(self):
        [result] = self.export("mass", EXAMPLES / "clamp-assembly.step", "--material", "steel", "--per-part",
                               "--units", "m")
        links = [list(map(float, sdf_numbers(link))) for link in self.elements("out.sdf", "link")]
        self.assertGreater(len(links), 1)
        sums = [sum(terms) for terms in zip(*((ixx + m * (y * y + z * z), m * x * z - ixz)
                                              for m, x, y, z, ixx, _, _, _, ixz, _ in links))]
        self.assert_close(sums, [result["mass"]["ixx_o"], result["mass"]["ixz_o"]])

    def test_mujoco_gets_a_rod_by_its_principal_axes(self):
        beads = [f'shape = "point", at = {at}, mass = 2' for at in ([0, 0, 0], [600, 800, 0])]
        self.export("run", self.study(beads))
        [inertial] = self.elements("out.mjcf", "inertial")
        moments = [float(number) for number in inertial.get("diaginertia").split()]
        self.assert_close(moments, [1, 1, 0])
        self.assertTrue(moments[2] >= 0 and moments[1] + moments[2] >= moments[0])
        axes = [float(number) for number in inertial.get("xyaxes").split()]
        self.assert_close([1 + 0.6 * axes[i] + 0.8 * axes[i + 1] for i in (0, 3)], [1, 1])

    def test_an_unknown_mass_is_refused(self):
        for file in FILES:
            error = self.refusal("mass", EXAMPLES.parent / "tests/plugin/box.brep", "-o", file)
            self.assertEqual(error["code"], "no-density")
        self.assertEqual(list(self.folder.glob("out.*")), [])

    def test_the_chosen_point_and_axes_are_the_frame(self):
        # The new x, y and z are the model's y, z and x.
        study = self.write("rig.toml", "[mass.m]\nabout = [500, 1000, 0]\nx_axis = [0, 1, 0]\ny_axis = [0, 0, 1]\n"
                           "parts = [" + ",".join(f"{{ {part} }}" for part in CUBES) + "]")
        self.export("run", study, "--units", "m")
        expected = [2, 1.5, 3.5, 1, 61 / 3, 31 / 3, 79 / 3, -12, -4, -6]
        [urdf] = self.elements("out.urdf", "inertial")
        self.assert_close([urdf.find("mass").get("value"), *urdf.find("origin").get("xyz").split(),
                           *map(urdf.find("inertia").get, ORDER)], expected)
        self.assert_close(sdf_numbers(*self.elements("out.sdf", "link")), expected)
        [mjcf] = self.elements("out.mjcf", "inertial")
        self.assert_close(" ".join(map(mjcf.get, ("mass", "pos", "fullinertia"))).split(), expected)
        grid, conm2 = self.cards()
        self.assert_close(grid[3:6] + conm2[9:15], [1.5, 3.5, 1, 61 / 3, 12, 31 / 3, 4, 6, 79 / 3])
        self.export("run", study, "--per-part")
        self.assert_close(sdf_numbers(self.elements("out.sdf", "link")[1])[:4], [1, 3.5, 6.5, 2])

    def test_what_is_no_body_is_refused(self):
        for file in FILES:
            self.assertEqual(self.refusal("section", "missing.step", "-o", file)["code"], "unsuited-format")
        self.assertEqual(self.refusal("run", EXAMPLES / "spandrel.toml", "-o", "out.sdf")["file"], "out.sdf")
        hole = 'name = "bore", shape = "sphere", center = [500, 500, 500], radius = 100, hole = true'
        error = self.refusal("run", self.study([CUBES[0], hole]), "--per-part", "-o", "out.urdf")
        self.assertIn("'bore' takes mass away", error["message"])
        self.assertEqual(list(self.folder.glob("out.*")), [])


if __name__ == "__main__":
    unittest.main()
