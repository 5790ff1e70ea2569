"""The marks that `guldin serve` gives hosts to draw. GULDIN_ENGINE names the program."""

import json
import math
import os
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

EXAMPLES = Path(__file__).parents[2] / "examples"
# 20 × 30 × 100 mm, from the origin.
BOX = Path(__file__).with_name("box.brep")
BODY = f'model = "{BOX.name}"\n[body.b]\npart = true\n'
FOOT = '[support.foot]\ntype = "fixed"\nface = { near = [10, 15, 0] }\n'

UNITS = 'units = { length = "m", force = "kN" }\n'
BARS = 'bars = ["AB", "BC", "AC"]\n'
POINTS = "[points]\nA = [0, 0]\nB = [8, 0]\nC = [4, 3]\n"
SUPPORTS = '[support]\nA = { type = "pin" }\nB = { type = "roller" }\n'
LOAD = '[load.P]\nat = "C"\nforce = [0, -12]\n'
TRUSS = UNITS + BARS + POINTS + SUPPORTS + LOAD


def ask(method, **params):
    given = {key: value for key, value in {"include": ["marks"], **params}.items() if value is not None}
    request = {"jsonrpc": "2.0", "id": 1, "method": method, "params": given}
    return json.loads(subprocess.check_output([os.environ["GULDIN_ENGINE"], "serve"], input=json.dumps(request),
                                              text=True, timeout=120))


def run(study, **params):
    return ask("run", study=study, file=str(BOX.with_name("unsaved.toml")), **params)


def marks(response, role=None, path=None):
    found = response["result"]["marks"] if "result" in response else response["error"]["data"]["marks"]
    return [mark for mark in found if role in (None, mark["role"]) and path in (None, mark["path"])]


def labels(response, role):
    return [mark["label"] for mark in marks(response, role)]


def minus(a, b):
    return [p - q for p, q in zip(a, b)]


def dot(a, b):
    return sum(p * q for p, q in zip(a, b))


def unit(a):
    return [p / math.hypot(*a) for p in a]


def area(lines):
    """The area vector of closed lines."""
    return [sum(a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for line in lines for a, b in zip(line, line[1:])) / 2
            for i in range(3)]


def arrows(mark):
    """The straight lines that end at the tip of a head."""
    return [line for line in mark["lines"] if len(line) == 2 and line[1] in mark["triangles"][::3]]


class MarksTest(unittest.TestCase):
    def assert_near(self, actual, expected, tolerance=1e-6):
        self.assertLess(math.dist(actual, expected), tolerance, f"{actual} is not {expected}")

    def assert_arrow(self, mark, through, direction):
        [(tail, tip)] = arrows(mark)
        self.assert_near(unit(minus(tip, tail)), unit(direction))
        off = minus(through, tail)
        self.assertAlmostEqual(abs(dot(off, unit(direction))), math.hypot(*off), places=6)


class PropertyTest(MarksTest):
    def test_an_outline_stays_where_it_is_when_the_reference_axes_turn(self):
        for turned in ({}, {"axes_angle": 30, "axes_origin": [5, -7]}):
            response = ask("section", file=str(BOX), face=6, no_torsion=True, **turned)
            [outline] = marks(response, "section", "section")
            self.assert_near(area(outline["lines"]), [0, 0, 600])
            self.assertEqual({tuple(round(x, 9) for x in point) for point in outline["lines"][0]},
                             {(x, y, 100) for x in (0, 20) for y in (0, 30)})
            self.assert_near(marks(response, "centroid")[0]["at"], [10, 15, 100])

    def test_a_tube_has_two_closed_loops(self):
        [outline] = marks(ask("section", file="CHS42.4x4", no_torsion=True), "section")
        self.assertEqual([line[0] == line[-1] for line in outline["lines"]], [True, True])
        self.assert_near(area(outline["lines"]), [0, 0, math.pi * (21.2**2 - 17.2**2)], 0.4)

    def test_a_drawing_is_marked_where_it_lies_in_space(self):
        corners = [(0, 7, 0), (40, 7, 0), (40, 7, 10), (0, 7, 10)]
        line = "0\nLINE\n8\n0\n10\n%s\n20\n%s\n30\n%s\n11\n%s\n21\n%s\n31\n%s\n"
        lines = "".join(line % (corners[i - 1] + corners[i]) for i in range(4))
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "upright.dxf"
            path.write_text(f"0\nSECTION\n2\nENTITIES\n{lines}0\nENDSEC\n0\nEOF\n")
            section = ask("section", file=str(path), axes_angle=20)
            for mark in marks(section, "centroid") + marks(ask("curve", file=str(path)), "centroid"):
                self.assert_near(mark["at"], [20, 7, 5])
            for as_curve in (None, True):
                revolved = ask("revolve", file=str(path), axis="x", as_curve=as_curve)
                self.assert_near(marks(revolved, "centroid")[0]["at"], [20, 7, 5])
        self.assert_near(marks(section, "shear-centre")[0]["at"], [20, 7, 5], 1e-2)
        self.assert_near([abs(x) for x in area(marks(section, "section")[0]["lines"])], [0, 400, 0])
        self.assert_near([abs(x) for x in marks(section, "axis")[0]["direction"]], [0, 0, 1])

    def test_principal_axes_and_the_point_about(self):
        for method in ("mass", "surface", "curve"):
            axes = [[abs(x) for x in mark["direction"]] for mark in marks(ask(method, file=str(BOX)), "axis", method)]
            self.assert_near(sum(axes, []), [1, 0, 0, 0, 1, 0, 0, 0, 1])
        self.assertEqual(marks(ask("mass", file=str(BOX)), "about"), [])
        self.assertEqual(marks(ask("mass", file=str(BOX), about=[1, 2, 3]), "about")[0]["at"], [1, 2, 3])

    def test_the_centroid_travels_round_the_axis(self):
        response = run('[section.s]\nparts = [{ shape = "circle", diameter = 4, center = [10, 3] }]\ntorsion = false\n'
                       '[revolve.r]\nof = "s"\naxis = "y"\nangle = 90')
        [path] = marks(response, "centroid", "revolve.r")[1]["lines"]
        self.assert_near(path[0] + path[-1], [10, 3, 0, 0, 3, -10])


class StaticsTest(MarksTest):
    def test_a_truss(self):
        response = run(TRUSS)
        self.assertEqual([(mark["path"], mark["label"], mark["at"]) for mark in marks(response, "node")][2],
                         ("points.C", "C", [4000, 3000, 0]))
        self.assertEqual(labels(response, "member"), ["8 kN T", "10 kN C", "10 kN C"])
        self.assertEqual(len({mark["colour"] for mark in marks(response, "member")}), 2)
        [load] = marks(response, "load", "load.P")
        self.assertEqual(load["label"], "P 12 kN")
        self.assert_arrow(load, [4000, 3000, 0], [0, -1, 0])
        self.assert_near(arrows(load)[0][1], [4000, 3000, 0])  # it pushes from outside
        self.assertEqual(labels(response, "reaction"), ["Ay 6 kN", "B 6 kN"])
        self.assert_arrow(marks(response, "reaction", "support.B")[0], [8000, 0, 0], [0, 1, 0])
        self.assertLess(max(point[1] for line in marks(response, "support")[1]["lines"] for point in line), 1e-9)

    def test_a_pulling_load_starts_at_its_point(self):
        [load] = marks(run(TRUSS.replace("-12", "12")), "load")
        self.assert_near(arrows(load)[0][0], [4000, 3000, 0])

    def test_a_combination_and_the_units_of_results(self):
        study = TRUSS + '[load.W]\nat = "C"\nforce = [1, 0]\n[combination.c]\nfactors = { P = 1.5, W = 0 }'
        response = run(study, combination="c", force_units="N")
        self.assertEqual(labels(response, "load"), ["P 18000 N"])
        self.assertEqual(labels(response, "reaction"), ["Ay 9000 N", "B 9000 N"])
        self.assertIn("no combination 'd'", run(study, combination="d")["error"]["message"])

    def test_the_section_of_members_is_not_drawn_among_them(self):
        response = run(TRUSS + '[section.s]\nparts = [{ shape = "circle", diameter = 0.1 }]\ntorsion = false')
        self.assertGreater(response["result"]["section"]["s"]["area"], 0)
        self.assertEqual(marks(response, path="section.s"), [])

    def test_unknown_reactions(self):
        response = run(TRUSS.replace("roller", "pin"))
        self.assertEqual(labels(response, "reaction"), ["Ax ?", "Ay 6 kN", "Bx ?", "By 6 kN"])
        self.assertEqual(labels(response, "member")[0], "?")

    def test_a_cantilever_under_a_triangular_load(self):
        response = run(UNITS + 'beams = ["AB"]\n[points]\nA = [0, 0]\nB = [3, 0]\n[support.A]\ntype = "fixed"\n'
                       '[load.w]\nfrom = "A"\nto = "B"\nintensity = [0, 2]')
        [row] = marks(response, "load")
        self.assertEqual(row["label"], "w 0 to 2 kN/m")
        slopes = [tail[1] / tip[0] for tail, tip in arrows(row)]
        self.assertGreater(len(slopes), 5)
        self.assertGreater(min(slopes), 0)
        self.assertAlmostEqual(min(slopes), max(slopes))
        self.assertEqual(labels(response, "reaction"), ["Ay 3 kN", "M A 6 kN·m"])
        self.assertGreater(area(marks(response, "reaction")[1]["lines"])[2], 0)  # counter-clockwise about A

    def test_each_type_of_support_has_its_own_symbol(self):
        for point, axis in (("[0, 0]", "[1, 0]"), ("[0, 0, 0]", "[1, 0, 0]")):
            types = ['type = "pin"', 'type = "fixed"', 'type = "roller"', 'type = "contact"', 'holds = ["x", "rz"]',
                     f'type = "guide"\naxis = {axis}'] + [f'type = "hinge"\naxis = {axis}'] * (len(point) > 6)
            symbols = {json.dumps(marks(run(f"[body.b]\npoints = [{point}]\n[support.s]\nat = {point}\n{one}"),
                                        "support", "support.s")[0]["lines"]) for one in types}
            self.assertEqual(len(symbols), len(types))

    def test_a_moved_and_turned_linkage_keeps_its_lengths_to_first_order(self):
        generator = random.Random(3)
        for _ in range(3):
            angle, dx, dy = generator.uniform(0, 6), generator.uniform(-1e5, 1e5), generator.uniform(-1e5, 1e5)

            def turned(x, y):
                return [x * math.cos(angle) - y * math.sin(angle), x * math.sin(angle) + y * math.cos(angle)]

            points = dict(zip("ABCD", (minus(turned(*p), [dx, dy]) for p in ((0, 0), (10, 30), (70, 40), (60, 0)))))
            response = run('bars = ["AB", "BC", "CD"]\n[points]\n' +
                           "".join(f"{n} = {p}\n" for n, p in points.items()) +
                           f'[support]\nA.type = "pin"\nD.type = "pin"\n[load.B]\nforce = {turned(1, 0)}')
            self.assertEqual(response["result"]["statics"]["status"], "no-equilibrium")
            self.assertEqual(marks(response, "reaction"), [])
            self.assert_arrow(marks(response, "load")[0], points["B"] + [0], turned(1, 0) + [0])
            [motion] = marks(response, "motion")
            self.assertEqual(len(motion["lines"]), 3)
            for (a, b), (move_a, move_b) in zip(motion["lines"], motion["moves"]):
                self.assertAlmostEqual(dot(minus(b, a), minus(move_b, move_a)), 0, places=6)
            size = math.hypot(*(max(axis) - min(axis) for axis in zip(*points.values())))
            self.assertAlmostEqual(max(math.hypot(*move) for moves in motion["moves"] for move in moves), 0.08 * size)

    def test_many_members_are_merged(self):
        bays = 600
        bars = ["a0-b0"] + [f"{p}{i + k}-{q}{i + 1}" for i in range(bays) for p, k, q in
                            (("a", 0, "a"), ("b", 0, "b"), ("a", 0, "b"), ("a", 1, "b"))]
        response = run(f"bars = {json.dumps(bars)}\n[points]\n" +
                       "".join(f"a{i} = [{i}, 0]\nb{i} = [{i}, 9]\n" for i in range(bays + 1)) +
                       f'[support]\na0.type = "pin"\na{bays}.type = "roller"\n[load.b7]\nforce = [0, -1]')
        self.assertEqual(labels(response, "member"), [""] * 3)
        self.assertEqual(sum(len(mark["lines"]) for mark in marks(response, "member")), len(bars))

    def test_every_example_gives_whole_marks(self):
        for study in [*EXAMPLES.glob("statics/*.toml"), EXAMPLES / "parts" / "cabinet.toml"]:
            for mark in marks(ask("run", file=str(study))):
                self.assertTrue(mark["role"] and mark["path"] and mark["colour"] != "#000000", study)
                self.assertNotIn("null", json.dumps([mark["at"], mark.get("lines", []), mark.get("triangles", [])]))


class ModelTest(MarksTest):
    def test_a_cut_shows_its_section_and_its_peak(self):
        response = run("gravity = false\n" + BODY + 'material = "S235"\n' + FOOT +
                       "[load.tip]\nface = { near = [10, 15, 100] }\nforce = [0, 0, 22500]\n"
                       "[cut.c]\nthrough = [10, 15, 40]\nnormal = [0, 0, 1]")
        peak, outline = marks(response, "cut", "cut.c")
        self.assertRegex(peak["label"], r"^c: safety factor (6|5\.9[4-9]\d?|6\.0[0-6]\d?) \(beam theory 6\)$")
        self.assertAlmostEqual(peak["at"][2], 40)
        self.assertAlmostEqual(abs(area(outline["lines"])[2]), 600)
        self.assert_near(arrows(marks(response, "load")[0])[0][0], [10, 15, 100])
        [reaction] = marks(response, "reaction")
        self.assert_arrow(reaction, [10, 15, 0], [0, 0, -1])
        self.assertLessEqual(arrows(reaction)[0][0][2], 0)

    def test_a_fluid_presses_on_every_wet_face_by_its_depth(self):
        water = '[load.w]\nface = "all"\nfluid = { density = "1 g/cm^3", level = 60 }'
        [field] = marks(run("gravity = false\n" + BODY + FOOT + water), "load")
        ratios = [math.dist(tail, tip) / (60 - tip[2]) for tail, tip in arrows(field)]
        self.assertGreater(min(ratios), 0)
        self.assertAlmostEqual(min(ratios), max(ratios))
        sides = set()
        for tail, tip in arrows(field):
            outward = unit(minus(tail, tip))
            sides.add(tuple(round(x) for x in outward))
            self.assertAlmostEqual(dot(minus(tip, [10, 15, 50]), outward), abs(dot([10, 15, 50], outward)))
        self.assertEqual(len(sides), 5)

    def test_a_pressure_shows_on_the_thin_ends_of_a_shaft(self):
        response = run(f'model = "{EXAMPLES / "parts" / "stepped-shaft.step"}"\n[body.b]\npart = true\n'
                       'mass = 0\n[load.p]\nface = "all"\npressure = 1')
        length = response["result"]["model"]["box"]["size"][0]
        places = sorted(tip[0] for _, tip in arrows(marks(response, "load")[0]))
        self.assertAlmostEqual(places[-1] - places[0], length)
        self.assertLess(max(b - a for a, b in zip(places, places[1:])), length / 10)

    def test_a_hinged_part_swings_by_its_edges(self):
        [motion] = marks(run(BODY + 'mass = 0\n[support.h]\ntype = "hinge"\nat = [0, 0, 0]\naxis = [0, 0, 1]\n'
                             "[load.l]\nat = [20, 0, 0]\nforce = [0, 1, 0]"), "motion")
        self.assertEqual(len(motion["lines"]), 11)  # one edge is the axis
        for point, move in zip(sum(motion["lines"], []), sum(motion["moves"], [])):
            self.assert_near([dot(point, move), move[2]], [0, 0])


class DraftTest(MarksTest):
    def counts(self, response):
        return [len(marks(response, role)) for role in ("node", "member", "support", "load", "reaction")]

    def test_a_truss_shows_at_each_step(self):
        for study, counts in ((POINTS, [3, 0, 0, 0, 0]), (BARS + POINTS, [3, 3, 0, 0, 0]),
                              (BARS + POINTS + LOAD, [3, 3, 0, 1, 0]), (POINTS + SUPPORTS + LOAD, [3, 0, 2, 1, 0]),
                              (BARS + POINTS + SUPPORTS, [3, 3, 2, 0, 0])):
            self.assertEqual(self.counts(run(study)), counts, study)
        error = run(BARS + POINTS)["error"]["data"]
        self.assertEqual(error["code"], "empty-study")
        self.assertIn("add supports and loads", error["message"])

    def test_only_the_faulty_tables_are_left_out(self):
        for study, counts in ((TRUSS.replace('"BC"', '"BX"'), [3, 2, 2, 1, 0]),
                              (TRUSS.replace("roller", "rolled"), [3, 3, 1, 1, 0]),
                              (TRUSS.replace("[4, 3]", "[4]"), [2, 1, 2, 0, 0]),
                              (TRUSS.replace("[4, 3]", "[8, 0]"), [3, 2, 2, 1, 0]),
                              ("colour = 1\n" + TRUSS, [3, 3, 2, 1, 0]),
                              (TRUSS + '[check.c]\nthat = "no > 1"', [3, 3, 2, 1, 0]),
                              (BODY + FOOT + "[load.l]\nface = 99\nforce = [0, 0, 1]", [0, 0, 1, 0, 0]),
                              (TRUSS.replace('"kN"', '"kM"'), [0] * 5), (TRUSS + "[", [0] * 5)):
            response = run(study)
            self.assertIn("error", response, study)
            self.assertEqual(self.counts(response), counts, study)
        self.assertNotIn("marks", run(POINTS, include=None)["error"]["data"])


if __name__ == "__main__":
    unittest.main()
