"""The limits of studies, their expressions and their solvers."""

import math
import unittest

from capped import CappedTest
from model_texts import product, step

POST = """model = "wedge.step"
elastic = false
points.A = [0, 0, 0]
[parameters]
a = 1
b = 1
[body.post]
part = "P1"
[support.foot]
type = "fixed"
at = "A"
on = "post"
[load.push]
at = [0, 0, 20]
on = "post"
force = [1, 0, 0]
"""
CUT = "[cut.c]\nfrom = [0, 0, 1]\nto = [0, 0, 19]\ncount = {}\n"


def find(name):
    return f'[find.{name}]\nso_that = "cut.c.shear = 1 N"\nwithin = [0, 2]\n'


def combinations(count):
    return "".join(f"[combination.c{n}]\nfactors = {{ push = 2 }}\n" for n in range(count))


def beams(count):
    """A cantilever in space, with six unknowns in each beam."""
    return ("beams = [" + ",".join(f'"p{n}-p{n + 1}"' for n in range(count)) + "]\n[points]\n"
            + "".join(f"p{n} = [{n}, 0, 0]\n" for n in range(count + 1))
            + f'[support.wall]\ntype = "fixed"\nat = "p0"\n[load.push]\nat = "p{count}"\nforce = [0, 0, 1]\n')


class StudyLimits(CappedTest):
    def study(self, text, *says, **more):
        self.write("wedge.step", step(product(1, "#71")))
        self.refused("run", self.write("a.toml", text), *says, **more)

    def parameter(self, name, text):
        return self.answer("run", self.write("a.toml", "[parameters]\n" + text))["parameters"][name]

    def test_size(self):
        self.refused("run", self.sparse("a.toml", 64_000_001), "64,000,000 bytes")
        self.refused("run", "/dev/zero", "64,000,000 bytes")

    def test_the_size_of_a_table(self):
        model = self.write("wedge.step", step(product(1, "#71")))
        self.refused("mass", model, "64,000,000 bytes", options=("--materials", "/dev/zero"), blamed="/dev/zero")

    def test_values(self):
        self.study("a = [" + "1," * 10_000_000 + "]", "10,000,000 keys and values", line=1)

    def test_nesting(self):
        keys = ".".join("a" * 100_000)
        for line in ("a = " + "[" * 100_000, "a = " + "{a = " * 100_000, f"{keys} = 1", f"[{keys}]", f"[[{keys}]]",
                     f"{keys[:39]} = {{ {keys[:39]} = 1 }}"):
            self.study(f'title = "x"\n{line}\n', "32 levels", line=2)

    def test_strings_and_comments_do_not_nest(self):
        noise = "[{." * 50
        for title in (f'"\\"{noise}"', f"'{noise}\\'", f'"""\n"{noise}""""', f"'''{noise}\n'''"):
            text = f"title = {title} # {noise}\n[parameters]\na = 2\n"
            self.assertEqual(self.answer("run", self.write("a.toml", text))["parameters"]["a"], 2)

    def test_expressions(self):
        self.assertEqual(self.parameter("a", f'a = "{"(" * 99}7{")" * 99}"'), 7)
        self.assertEqual(self.parameter("a", f'a = "{"1+" * 4999}1"'), 5000)
        for expression, limit in (("(" * 100 + "7" + ")" * 100, "100 levels"), ("1^" * 200 + "1", "100 levels"),
                                  ("(" * 1_000_000, "10,000 bytes")):
            self.study(f'[parameters]\na = "{expression}"', "parameters.a", limit, line=2)

    def test_chains_of_parameters(self):
        def chain(length):
            return [f'p{n} = "p{n + 1} + 1"\n' for n in range(1, length)] + [f"p{length} = 1\n"]
        self.assertEqual(self.parameter("p1", "".join(chain(200))), 200)
        self.assertEqual(self.parameter("p1", "".join(chain(2000)[::-1])), 2000)
        self.study("[parameters]\n" + "".join(chain(50_000)), "p201", "200 parameters", line=202)

    def test_a_cycle_is_named(self):
        self.study('[parameters]\nx = "a"\na = "b"\nb = "c"\nc = "2*a"', ": a → b → c → a", code="cycle", line=3)

    def test_turns(self):
        helix = 'shape = "helix", center = [0, 0], radius = 3, pitch = 1, turns = 1e12'
        self.study(f"[curve.c]\nparts = [{{ {helix} }}]", "100,000 turns", line=2)

    def test_stations(self):
        self.study(POST + CUT.format(2001), "2,000 stations", line=20)
        self.study(POST + '[scan.s]\nalong = "z"\ncount = 1001', "1,000 stations", line=19)
        error = self.answer("scan", "wedge.step", "--along", "z", "--count", "1001", status=2)["error"]
        self.assertIn("1,000 stations", error["message"])

    def test_stations_add_up(self):
        scans = "".join(f'[scan.s{n}]\nalong = "z"\ncount = 1000\n' for n in range(1001))
        for more in (combinations(500), find("a") + find("b"), scans):
            self.study(POST + CUT.format(2000) + more, "1,000,000 stations")

    def test_searches(self):
        self.study(POST.replace("b = 1", "b = 1\nc = 1") + find("a") + find("b") + find("c"), "2 parameters", line=24)

    def test_unknowns_in_statics(self):
        self.study(beams(170_000), "1,000,000 unknown forces")

    def test_results_of_statics(self):
        self.study(beams(5000) + combinations(1000), "5,000,000 members")

    def test_torsion_gives_way_and_leaves_the_rest(self):
        teeth = 50_000
        points = [(0, -1), (2 * teeth, -1)] + [(2 * teeth - n, 50 * (n % 2)) for n in range(2 * teeth + 1)]
        answer = self.answer("section", self.write("saw.csv", "".join(f"{x};{y}\n" for x, y in points)))
        self.assertTrue(math.isclose(answer["section"]["area"], 52 * teeth))
        self.assertIsNone(answer["section"]["j"])
        self.assertIn("900,000 unknowns", " ".join(warning["message"] for warning in answer["warnings"]))


if __name__ == "__main__":
    unittest.main()
