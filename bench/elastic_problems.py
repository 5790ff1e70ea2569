"""Problems of elasticity whose answers are known. Each draws its own sizes, and builds its solid in Gmsh's model.

Plane problems are in plane strain, between two planes of symmetry. The formulas are from Timoshenko and Goodier,
Theory of Elasticity, unless another source is named.
"""
import math
from collections.abc import Callable
from dataclasses import dataclass, field
from random import Random

import gmsh

from axisymmetric import peak_von_mises

E = 200_000.0
Point = tuple[float, float, float]
occ = gmsh.model.occ


@dataclass
class Problem:
    exact: dict[str, float]  # by the result's path
    mirrors: list[Point]  # a point on each plane of symmetry
    # Each table's name and keys. A tuple under `face`, `edge` or `at` is a point, and under any other key a vector.
    tables: dict[str, dict[str, object]] = field(default_factory=dict)
    uncertainty: float = 1e-6  # of the exact values, relative


def von_mises(first: float, second: float, third: float) -> float:
    return math.sqrt(((first - second)**2 + (second - third)**2 + (third - first)**2) / 2)


def plane_strain(first: float, second: float, poisson: float) -> float:
    return von_mises(first, second, poisson * (first + second))


def ellipse(a: float, b: float, x: float = 0) -> int:
    disc: int = occ.addDisk(0, 0, 0, max(a, b), min(a, b))
    if b > a:
        occ.rotate([(2, disc)], 0, 0, 0, 0, 0, 1, math.pi / 2)
    occ.translate([(2, disc)], x, 0, 0)
    return disc


def extrude_quarter(outer: int, hole: int, depth: float, reach: float, from_x: float = 0) -> None:
    ring = occ.cut([(2, outer)], [(2, hole)])[0]
    occ.extrude(occ.intersect(ring, [(2, occ.addRectangle(from_x, 0, 0, 3 * reach, 3 * reach))])[0], 0, 0, depth)


def quarter_mirrors(x: float, y: float, depth: float) -> list[Point]:
    """Of a quarter in which (x, 0), (0, y) and the points between lie."""
    return [(x, 0, depth / 2), (0, y, depth / 2), (0.75 * x, 0.75 * y, 0), (0.75 * x, 0.75 * y, depth)]


def on_circle(radius: float, z: float) -> Point:
    return (0.6 * radius, 0.8 * radius, z)


def thick_cylinder(random: Random, nu: float) -> Problem:
    a = 10 * random.uniform(1, 5)
    b, depth, p = a * random.uniform(1.15, 5), a * random.uniform(0.2, 1.5), 50
    extrude_quarter(ellipse(b, b), ellipse(a, a), depth, b)
    hoop = p * (b * b + a * a) / (b * b - a * a)
    growth = a * (1 + nu) / E * ((1 - nu) * hoop + nu * p)
    middle = (a + b) / 2
    return Problem({"elastic.von_mises_max": plane_strain(hoop, -p, nu), "elastic.displacement_max": growth,
                    "elastic.strain_energy": p * growth * math.pi * a * depth / 4},
                   quarter_mirrors(middle, middle, depth),
                   {"load.p": {"face": on_circle(a, depth / 2), "pressure": p}})


def hollow_sphere(random: Random, nu: float) -> Problem:
    a = 10 * random.uniform(1, 5)
    b, p = a * random.uniform(1.15, 3), 50
    shell = occ.cut([(3, occ.addSphere(0, 0, 0, b))], [(3, occ.addSphere(0, 0, 0, a))])[0]
    occ.intersect(shell, [(3, occ.addBox(0, 0, 0, 2 * b, 2 * b, 2 * b))])
    hoop = p * (2 * a**3 + b**3) / (2 * (b**3 - a**3))
    growth = a / E * ((1 - nu) * hoop + nu * p)
    m = (a + b) / 2 / math.sqrt(2)
    return Problem({"elastic.von_mises_max": hoop + p, "elastic.displacement_max": growth,
                    "elastic.strain_energy": p * growth * math.pi * a * a / 4},
                   [(m, m, 0), (m, 0, m), (0, m, m)],
                   {"load.p": {"face": (0.48 * a, 0.6 * a, 0.64 * a), "pressure": p}})


def spinning_cylinder(random: Random, nu: float) -> Problem:
    b = 50 * random.uniform(1, 4)
    a, depth, rpm = b * random.uniform(0.08, 0.6), b * random.uniform(0.05, 0.4), 6000
    extrude_quarter(ellipse(b, b), ellipse(a, a), depth, b)
    n = nu / (1 - nu)
    hoop = 7.85e-9 * (rpm * math.pi / 30)**2 * ((3 + n) * b * b + (1 - n) * a * a) / 4
    return Problem({"elastic.von_mises_max": plane_strain(hoop, 0, nu)},
                   quarter_mirrors((a + b) / 2, (a + b) / 2, depth),
                   {"load.spin": {"spin": rpm, "axis": (0, 0, 1), "at": (0, 0, 0)}})


def eccentric_cylinder(random: Random, nu: float) -> Problem:
    """Jeffery, 1921, in the bore. Outside a very thin wall the stress is greater still."""
    a = 10 * random.uniform(1, 3)
    b, depth, p = a * random.uniform(1.6, 3), a * random.uniform(0.3, 1.2), 40
    c = a * random.uniform(0.1, 0.45)
    extrude_quarter(ellipse(b, b), ellipse(a, a, c), depth, b, -1.5 * b)
    rest = b * b - 2 * a * c - c * c
    hoop = p * (2 * b * b * (rest + a * a) / ((a * a + b * b) * (rest - a * a)) - 1)
    y = (a + b) / 2
    return Problem({"probe.bore.von_mises_max": plane_strain(hoop, -p, nu)},
                   [((b + a + c) / 2, 0, depth / 2), ((c - a - b) / 2, 0, depth / 2), (0, y, 0), (0, y, depth)],
                   {"load.p": {"face": (c, a, depth / 2), "pressure": p}, "probe.bore": {"face": (c, a, depth / 2)}})


def elliptical_hole(random: Random, nu: float) -> Problem:
    """Inglis, 1913. The plate is so large that its width adds under 0.1 %."""
    a = random.uniform(2, 10)
    b, depth, width = a * random.choice([1, random.uniform(0.3, 2)]), a * random.uniform(0.5, 2), 90 * a
    extrude_quarter(occ.addRectangle(-width, -width, 0, 2 * width, 2 * width), ellipse(a, b), depth, width)
    return Problem({"elastic.von_mises_max": plane_strain(30 * (1 + 2 * a / b), 0, nu)},
                   quarter_mirrors(width / 2, width / 2, depth),
                   {"load.p": {"face": (width / 2, width, depth / 2), "pressure": -30}}, 1e-3)


def edge_notch(random: Random, nu: float) -> Problem:
    """A half circle in the edge of a half plane: 3.065, by Ling."""
    a = random.uniform(1, 6)
    depth, width = a * random.uniform(0.5, 2), 90 * a
    extrude_quarter(occ.addRectangle(-width, -width, 0, 2 * width, 2 * width), ellipse(a, a), depth, width)
    mirrors = quarter_mirrors(width / 2, width / 2, depth)
    mirrors[1] = (width, width / 2, depth / 2)
    return Problem({"elastic.von_mises_max": plane_strain(30 * 3.065, 0, nu)}, mirrors,
                   {"load.p": {"face": (width / 2, width, depth / 2), "pressure": -30}}, 1e-3)


def spherical_cavity(random: Random, nu: float) -> Problem:
    """Southwell and Gough, 1926."""
    a = random.uniform(1, 8)
    w = 20 * a
    occ.cut([(3, occ.addBox(0, 0, 0, w, w, w))], [(3, occ.addSphere(0, 0, 0, a))])
    axial, hoop = (27 - 15 * nu) / (14 - 10 * nu), (15 * nu - 3) / (14 - 10 * nu)
    return Problem({"elastic.von_mises_max": 60 * von_mises(axial, hoop, 0)},
                   [(w / 2, w / 2, 0), (w / 2, 0, w / 2), (0, w / 2, w / 2)],
                   {"load.p": {"face": (w / 2, w / 2, w), "pressure": -60}}, 3e-4)


def curved_bar(random: Random, nu: float) -> Problem:
    """Golovin's pure bending, a quarter turn from where the moment is put in."""
    a = 10 * random.uniform(1, 5)
    b, depth = a * random.uniform(1.2, 1.8), a * random.uniform(0.2, 0.6)
    extrude_quarter(ellipse(b, b), ellipse(a, a), depth, b)
    moment, log = 10 * (b - a)**2 * depth, math.log(b / a)
    hoop = 4 * moment / depth * (2 * b * b * log - b * b + a * a) / ((b * b - a * a)**2 - 4 * (a * b * log)**2)
    mirrors = quarter_mirrors((a + b) / 2, (a + b) / 2, depth)
    return Problem({"probe.p.von_mises": plane_strain(hoop, 0, nu)}, [mirrors[0], *mirrors[2:]],
                   {"load.m": {"face": mirrors[1], "moment": (0, 0, moment)},
                    "probe.p": {"at": (a, 0, depth / 2)}}, 1e-4)


def grooved_shaft_in_torsion(random: Random, nu: float) -> Problem:
    """Weber's shaft with a round groove along it, midway between its ends."""
    a = random.uniform(8, 20)
    b = a * random.uniform(0.15, 0.6)
    occ.extrude(occ.cut([(2, ellipse(a, a, a))], [(2, ellipse(b, b))])[0], 0, 0, 10 * a)
    alpha, k = math.acos(b / (2 * a)), b / a
    j = 2 * a**4 * ((math.sin(4 * alpha) + 8 * math.sin(2 * alpha) + 12 * alpha) / 24
                    - k * k * (math.sin(2 * alpha) + 2 * alpha) / 2 + 4 * k**3 * math.sin(alpha) / 3 - k**4 * alpha / 4)
    torque = 20 * a**3
    return Problem({"probe.p.von_mises": math.sqrt(3) * torque / j * (2 * a - b)}, [],
                   {"load.a": {"face": (a, 0, 0), "moment": (0, 0, -torque)},
                    "load.b": {"face": (a, 0, 10 * a), "moment": (0, 0, torque)},
                    "probe.p": {"at": (b, 0, 5 * a)}}, 1e-4)


def shaft_in_tension(outline: list[tuple[float, float]], arc: int, centre: tuple[float, float], nu: float) -> Problem:
    """The outline runs from the axis back to it, and its side with the number `arc` is round."""
    points = [occ.addPoint(x, y, 0) for x, y in outline]
    curves = [occ.addCircleArc(start, occ.addPoint(*centre, 0), end) if i == arc else occ.addLine(start, end)
              for i, (start, end) in enumerate(zip(points, points[1:] + points[:1]))]
    face = occ.addPlaneSurface([occ.addCurveLoop(curves)])
    occ.synchronize()
    peak = peak_von_mises([curves[arc]], math.dist(centre, outline[arc]), nu)
    gmsh.model.mesh.clear()
    occ.revolve([(2, face)], 0, 0, 0, 0, 1, 0, -math.pi / 2)
    (r, _), (top, length) = outline[1], outline[-2]
    return Problem({"elastic.von_mises_max": 20 * peak},
                   [(r / 2, 0, r / 2), (r / 2, length / 2, 0), (0, length / 2, r / 2)],
                   {"load.p": {"face": (top / 2, length, top / 2), "pressure": -20}}, 5e-4)


def shoulder_fillet(random: Random, nu: float) -> Problem:
    r = random.uniform(5, 20)
    fillet = r * random.uniform(0.05, 0.4)
    big = r + fillet + r * random.uniform(0.1, 0.8)
    outline = [(0, 0), (r, 0), (r, 2 * r), (r + fillet, 2 * r + fillet), (big, 2 * r + fillet),
               (big, 5 * r), (0, 5 * r)]
    return shaft_in_tension(outline, 2, (r + fillet, 2 * r), nu)


def shaft_groove(random: Random, nu: float) -> Problem:
    r = random.uniform(5, 20)
    root = r * random.uniform(0.06, 0.4)
    big = r + root + r * random.uniform(0.05, 0.5)
    outline = [(0, 0), (r, 0), (r + root, root), (big, root), (big, 4 * r), (0, 4 * r)]
    return shaft_in_tension(outline, 1, (r + root, 0), nu)


def nafems_le1(random: Random, nu: float) -> Problem:
    """The elliptic membrane: 92.7 N/mm² at the end of the inner ellipse, whatever the material."""
    s = random.uniform(10, 1000)
    depth = s * random.uniform(0.1, 0.6)
    extrude_quarter(ellipse(3.25 * s, 2.75 * s), ellipse(2 * s, s), depth, 4 * s)
    return Problem({"probe.p.von_mises": plane_strain(92.7, 0, nu)}, quarter_mirrors(2.6 * s, 1.9 * s, depth),
                   {"load.p": {"face": (0.6 * 3.25 * s, 0.8 * 2.75 * s, depth / 2), "pressure": -10},
                    "probe.p": {"at": (2 * s, 0, depth / 2)}}, 6e-4)


FAMILIES: list[Callable[[Random, float], Problem]] = [
    thick_cylinder, hollow_sphere, spinning_cylinder, eccentric_cylinder, elliptical_hole, edge_notch, spherical_cavity,
    curved_bar, grooved_shaft_in_torsion, shoulder_fillet, shaft_groove, nafems_le1]
