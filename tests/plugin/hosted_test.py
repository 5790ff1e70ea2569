"""What a host that follows a model asks of `guldin serve`, against closed forms."""

import math
import random
import unittest

from serve_test import BOX, BOX_FILE, model, request, talk

MASS = 60000 * 7850e-9
MOVED = [[1, 0, 0, 50], [0, 1, 0, 0], [0, 0, 1, 0]]


def results(*messages):
    return [response.get("result") or response["error"] for response in talk(*messages)]


def box_moment(through, along):
    """Of the steel box about a line, from ∫r² dm − ∫(r·along)² dm."""
    sizes = (20, 30, 100)
    centre = [size / 2 - x for size, x in zip(sizes, through)]
    whole = sum(size**2 / 12 + x**2 for size, x in zip(sizes, centre))
    axial = sum((size * a)**2 / 12 for size, a in zip(sizes, along)) + sum(x * a for x, a in zip(centre, along))**2
    return MASS * (whole - axial / sum(a * a for a in along))


class HostedTest(unittest.TestCase):
    def test_the_moment_about_any_axis_and_in_turned_axes(self):
        chance = random.Random(4)
        for _ in range(5):
            through, along = ([chance.uniform(-90, 90) for _ in range(3)] for _ in range(2))
            line = ":".join(",".join(map(repr, vector)) for vector in (through, along))
            study = (f'model = "{BOX_FILE}"\n[mass.m]\nmaterial = "steel"\nabout = {through}\nx_axis = {along}\n'
                     f'y_axis = "z"\naxis = {{ through = {through}, direction = {along} }}')
            command, run = results(request("mass", model=model(), material="steel", axis=line, about=through,
                                           x_axis=along, y_axis="z"), request("run", study=study))
            for mass in (command["mass"], run["mass"]["m"]):
                for moment in (mass["i_axis"], mass["ixx_o"], mass["tensor_o"][0][0], MASS * mass["r_axis"]**2):
                    self.assertAlmostEqual(moment / box_moment(through, along), 1, 10)
                self.assertAlmostEqual(mass["izz_o"] / box_moment(through, (along[1], -along[0], 0)), 1, 10)

    def test_products_and_the_centre_in_turned_axes(self):
        turned, parallel, half = results(
            request("mass", model=model(), material="steel", x_axis="y", y_axis="-x", axis="z", include=["text"]),
            request("mass", model=model(), x_axis="y", y_axis="-y"), request("mass", model=model(), x_axis="y"))
        mass = turned["mass"]
        self.assertAlmostEqual(mass["ixy_o"], -MASS * 15 * 10)
        self.assertEqual([round(mass[name], 9) for name in ("cx_o", "cy_o", "cz_o")], [15, -10, 50])
        self.assertAlmostEqual(mass["axis_distance"], math.hypot(10, 15))
        self.assertRegex(turned["text"], r"(?s)reference point .*with x along.*About the axis through")
        self.assertIn("runs along", parallel["message"])
        self.assertIn("both", half["message"])

    def test_a_parts_material_and_known_mass(self):
        identity = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]]
        known = model(mass=2, material="motor", placements=[identity, MOVED])
        steel, weighed, overridden, unknown = results(
            request("mass", model=model(material="Steel")), request("mass", model=known),
            request("mass", model=known, material="steel"), request("mass", model=model(material="stel")))
        self.assertAlmostEqual(steel["mass"]["mass"], MASS)
        self.assertAlmostEqual(weighed["mass"]["mass"], 4)
        self.assertAlmostEqual(weighed["mass"]["izz"], 4 * (1300 / 12 + 25**2))
        self.assertEqual((weighed["mass"]["parts"][0]["density_source"], weighed["warnings"][0]["code"]),
                         ("known-mass", "density-implausible"))
        self.assertAlmostEqual(overridden["mass"]["mass"], 2 * MASS)
        self.assertRegex(unknown["message"], "box: .*steel")

    def test_a_parts_thermal_expansion(self):
        """Held between two planes, the box has the stress E α ΔT."""
        study = ('elastic = true\ngravity = false\nbody.b = { part = true }\nload.warm = { temperature = 10 }\n'
                 'support.foot = { holds = ["z"], rigid = true, face = { near = [10, 15, 0] } }\n'
                 'support.head = { holds = ["z"], rigid = true, face = { near = [10, 15, 100] } }')
        warmed, unknown, impossible = results(*(
            request("run", study=study, model=model(e=50e3, poisson=0.25, expansion=strain))
            for strain in (20e-6, None, 20)))
        self.assertAlmostEqual(warmed["elastic"]["von_mises_max"], 50e3 * 20e-6 * 10, 3)
        self.assertEqual(unknown["data"]["code"], "no-expansion")
        self.assertIn("strain for each K", impossible["message"])

    def test_a_slider_and_a_cylindrical_support_in_a_plane_and_in_space(self):
        """A roller takes the force along (3, 4), and the sliding support the rest and the moment."""
        for kind in ("slider", "cylindrical"):
            for z in ("", ", 0"):
                answer, = results(request("run", study=(
                    f'body.b = {{ points = [[0, 0{z}], [10, 0{z}]] }}\n'
                    f'support.s = {{ type = "{kind}", at = [0, 0{z}], axis = [3, 4{z}] }}\n'
                    f'support.r = {{ type = "roller", at = [0, 0{z}], normal = [3, 4{z}] }}\n'
                    f'load.p = {{ at = [10, 0{z}], force = [0, -25{z}] }}')))
                sliding, roller = answer["support"]["s"], answer["support"]["r"]
                for found, expected in ((roller["fx"], 12), (roller["fy"], 16), (sliding["fx"], -12),
                                        (sliding["fy"], 9), (sliding["mz"], 250)):
                    self.assertAlmostEqual(found, expected)

    def test_shapes_are_kept_by_id(self):
        unknown, _, kept, replaced = results(
            request("mass", model=model(id="a", brep=None)), request("mass", model=model(id="a")),
            request("mass", model=model(id="a", brep=None, placements=[MOVED])),
            request("mass", model=model(id="a", brep=BOX[:200], placements=[MOVED])))
        self.assertEqual(unknown["data"]["code"], "unknown-shape")
        self.assertAlmostEqual(kept["mass"]["cx"], 60)
        self.assertEqual(replaced["code"], 2)

    def test_an_offset_plane_and_an_axis_of_the_model(self):
        cut, revolved = results(request("section", model=model(), plane="0,0,0:1,1,0", offset=5),
                                request("revolve", model=model(), plane="y=10", axis="-10,10,0:0,0,1"))
        self.assertAlmostEqual(cut["section"]["area"], 10 * 100)
        self.assertAlmostEqual(revolved["revolve"]["volume"], math.pi * (30**2 - 10**2) * 100, 6)

    def test_declared_quantities_and_a_profiles_outline(self):
        declared, section, tube = results(request("quantities", kind="section"), request("section", file="IPE300"),
                                          request("profile", name="chs 114.3x5"))
        by_name = {one["name"]: one for one in declared["quantities"]}
        self.assertEqual(by_name["cw"]["dimension"]["length"], 6)
        self.assertLessEqual({name for name, value in section["section"].items() if isinstance(value, float)},
                             set(by_name))
        self.assertEqual([{round(math.hypot(*point), 9) for one in loop for point in one.values()}
                          for loop in tube["loops"]], [{57.15}, {52.15}])


if __name__ == "__main__":
    unittest.main()
