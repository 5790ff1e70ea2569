"""URDF, SDF, MJCF and Nastran: units, order and sign, and what urdfdom, libsdformat and MuJoCo make of them."""

import json
import math
import re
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
# Prints MuJoCo's compiled model, and its state as drawn, into two files.
MUJOCO = """
import ctypes, ctypes.util, sys
library = ctypes.CDLL(ctypes.util.find_library('mujoco'))
library.mj_loadXML.restype = library.mj_makeData.restype = ctypes.c_void_p
error = ctypes.create_string_buffer(1000)
model = ctypes.c_void_p(library.mj_loadXML(sys.argv[1].encode(), None, error, 1000))
if not model:
    sys.exit(error.value.decode())
data = ctypes.c_void_p(library.mj_makeData(model))
library.mj_forward(model, data)
library.mj_printFormattedModel(model, b'model.txt', b'%.15g')
library.mj_printFormattedData(model, data, b'data.txt', b'%.15g')
"""
CRANE = f"""model = '{EXAMPLES / "parts/jib-crane.step"}'
body.column = {{ part = ["Foot", "Post", "Cheek", "Eye"], material = "steel" }}
body.jib = {{ part = "Jib", material = "steel" }}
mass.all.material = "steel"
"""
FLOOR = 'support.floor = { type = "fixed", at = [0, 0, 0], on = "column" }\n'


def joint(name, kind, at, axis=None):
    more = f", axis = {axis}" if axis else ""
    return f'joint.{name} = {{ type = "{kind}", between = ["jib", "column"], at = {at}{more} }}\n'


def turned(rpy, vector):
    """About the fixed x, y and z, in that order."""
    vector = list(vector)
    for axis, angle in enumerate(rpy):
        i, j = (axis + 1) % 3, (axis + 2) % 3
        vector[i], vector[j] = (math.cos(angle) * vector[i] - math.sin(angle) * vector[j],
                                math.sin(angle) * vector[i] + math.cos(angle) * vector[j])
    return vector


def numbers(text):
    return [float(word) for word in text.split()]


def sdf_numbers(link):
    return [link.findtext("inertial/mass"), *link.findtext("inertial/pose").split()[:3],
            *(link.findtext(f"inertial/inertia/{name}") for name in ORDER)]


class InertiaTest(ExportTest):
    def study(self, parts):
        return self.write("rig.toml", "[mass.m]\nparts = [" + ",".join(f"{{ {part} }}" for part in parts) + "]")

    def export(self, *arguments, files=FILES):
        run = self.call(*arguments, *(word for file in files for word in ("-o", file)))
        self.assertLess(run.returncode, 2, run.stderr)  # a mechanism has no equilibrium
        if "out.urdf" in files:
            subprocess.run(["check_urdf", "out.urdf"], cwd=self.folder, check=True, stdout=subprocess.DEVNULL)
        if "out.sdf" in files:
            self.assertEqual(self.sdformat("cmdCheck", "out.sdf").strip(), "Valid.")
        subprocess.run([sys.executable, "-c", MUJOCO, "out.mjcf"], cwd=self.folder, check=True)
        return [json.loads(line) for line in run.stdout.splitlines()]

    def mujoco(self, file, name):
        return numbers(re.search(rf"^{name}\s+([-+.e\d\s]+)$", (self.folder / file).read_text(), re.MULTILINE)[1])

    def centres(self):
        """The centre of mass of the whole, in m, as each of the three files has it."""
        joints = {one.find("child").get("link"): one for one in self.elements("out.urdf", "joint")}
        found = {"urdf": [], "sdf": []}
        for link in self.elements("out.urdf", "link"):
            if link.find("inertial") is None:
                continue
            name, at = link.get("name"), numbers(link.find("inertial/origin").get("xyz"))
            while name in joints:
                origin, name = joints[name].find("origin"), joints[name].find("parent").get("link")
                at = [a + b for a, b in zip(turned(numbers(origin.get("rpy")), at), numbers(origin.get("xyz")))]
            found["urdf"].append((float(link.find("inertial/mass").get("value")), at))
        for link in self.elements("out.sdf", "link"):
            mass, *at = map(float, sdf_numbers(link)[:4])
            pose = numbers(link.findtext("pose"))
            found["sdf"].append((mass, [a + b for a, b in zip(turned(pose[3:], at), pose)]))
        return [[sum(m * at[i] for m, at in links) / sum(m for m, _ in links) for i in range(3)]
                for links in found.values()] + [self.mujoco("data.txt", "SUBTREE_COM")[:3]]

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
        self.assertEqual(len(links), 7)
        for centre in self.centres():
            self.assert_close(centre, [result["mass"][name] for name in ("cx", "cy", "cz")], 1e-9)
        for bolt in links[-3:]:  # alike in their own frames
            self.assert_close(bolt, links[-4], 1e-9)

    def test_a_study_gives_its_joints(self):
        heel = [120, 0, 1500]
        bearings = joint("a", "pin", [120, -20, 1500]) + joint("b", "guide", [120, 20, 1500], [0, 1, 0])
        for joints, kinds, freedoms in ((FLOOR + joint("a", "hinge", heel, [0, 1, 0]), ["fixed", "continuous"], 1),
                                        (FLOOR + bearings, ["fixed", "continuous"], 1),
                                        (FLOOR + joint("a", "slider", heel, [0, 1, 0]), ["fixed", "prismatic"], 1),
                                        (FLOOR + joint("a", "pin", heel), ["fixed"] + ["continuous"] * 3, 3),
                                        (joint("a", "hinge", heel, [0, 1, 0]), ["continuous"], 7)):
            [result] = self.export("run", self.write("crane.toml", CRANE + joints), "--units", "m", files=FILES[:3])
            self.assertEqual([one.get("type") for one in self.elements("out.urdf", "joint")], kinds)
            self.assertEqual(self.mujoco("model.txt", "nv"), [freedoms])
            for centre in self.centres():
                self.assert_close(centre, [result["mass"]["all"][name] for name in ("cx", "cy", "cz")], 1e-9)
            x, _, z = numbers(self.elements("out.sdf", "link")[1].findtext("pose"))[:3]
            self.assert_close([x, z], [0.12, 1.5])
            if freedoms != 3:
                self.assert_close(list(map(abs, numbers(self.elements("out.sdf", "xyz")[0].text))), [0, 1, 0])

    def test_a_loop_is_closed_where_the_format_can(self):
        study = self.write("loop.toml", CRANE + FLOOR + joint("a", "hinge", [120, 0, 1500], [0, 1, 0]) +
                           'support.tip = { type = "pin", at = [2000, 0, 1500], on = "jib" }')
        self.assertIn("closes a loop", self.refusal("run", study, "-o", "out.urdf")["message"])
        self.export("run", study, files=FILES[1:3])
        self.assertEqual(self.mujoco("model.txt", "neq"), [1])
        self.assertEqual(len(self.elements("out.sdf", "joint")), 3)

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
