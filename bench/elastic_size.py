#!/usr/bin/python3
"""The time and the memory of an elastic solve at about 100,000 and a million unknowns. It needs python3-gmsh.

The part is a cube with spherical voids, which is as bulky as a mesh can be and so has the largest factor. The tolerance
is coarse, so that the first mesh is the last; it is solved at orders 2 to 4.
"""
import itertools
import tempfile
from pathlib import Path

import gmsh

from elastic_parts import run

STUDY = """model = "cube.brep"
input_units = "mm"
gravity = false
[body.cube]
part = true
material = "steel"
[load.low]
face = { near = [1, 1, 0] }
pressure = -10
[load.high]
face = { near = [1, 1, 100] }
pressure = -10
[elastic]
tolerance = 0.2
"""


def main() -> None:
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    occ = gmsh.model.occ
    print("| voids | unknowns | steps | seconds | MB |\n" + "|---" * 5 + "|")
    for counts in ((1, 2, 3), (5, 5, 5)):
        gmsh.clear()
        voids = [(3, occ.addSphere(*(100 * (i + 0.5) / count for i, count in zip(place, counts)), 22 / max(counts)))
                 for place in itertools.product(*map(range, counts))]
        occ.cut([(3, occ.addBox(0, 0, 0, 100, 100, 100))], voids)
        occ.synchronize()
        with tempfile.TemporaryDirectory() as scratch:
            gmsh.write(f"{scratch}/cube.brep")
            (Path(scratch) / "cube.toml").write_text(STUDY)
            results, seconds, memory = run("run", f"{scratch}/cube.toml")
        elastic = results["elastic"]
        print(f"| {len(voids)} | {elastic['unknowns']:,} | {len(elastic['error']['history'])} | {seconds:.1f} | "
              f"{memory:.0f} |", flush=True)


if __name__ == "__main__":
    main()
