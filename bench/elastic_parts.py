#!/usr/bin/python3
"""Holds the largest flat face of each model, loads it by gravity, and lists what the elastic solve takes and gives.

    bench/elastic_parts.py [--tolerance 0.02] [MODEL...]

Without models it makes its own awkward ones, which needs python3-gmsh. The exit status is 1 if a sound solid
is not solved.
"""
import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import gmsh

GULDIN = Path(__file__).resolve().parent.parent / "build/bin/guldin"
occ = gmsh.model.occ


def bent_sheet() -> None:
    """A channel of 0.8 mm, 600 mm long."""
    def rounded(inset: float) -> list[tuple[int, int]]:
        return [(2, occ.addRectangle(inset, inset, 0, 120 - 2 * inset, 200, roundedRadius=2.4 - inset))]
    profile = occ.intersect(occ.cut(rounded(0), rounded(0.8))[0], [(2, occ.addRectangle(-1, -1, 0, 200, 41))])[0]
    occ.extrude(profile, 0, 0, 600)


def tiny_fillets() -> None:
    """A bracket of 100 mm with every edge rounded to 0.2 mm."""
    occ.fuse([(3, occ.addBox(0, 0, 0, 100, 60, 10))], [(3, occ.addBox(0, 0, 0, 10, 60, 80))])
    occ.synchronize()
    occ.fillet([1], [tag for _, tag in gmsh.model.getEntities(1)], [0.2])


def slivers() -> None:
    """A step of 0.01 mm, a knife edge of 2°, and a hole that leaves a wall of 0.02 mm."""
    block = occ.fuse([(3, occ.addBox(0, 0, 0, 50, 30, 10))], [(3, occ.addBox(50, 0.01, 0, 50, 29.99, 9.99))])[0]
    blade = [(3, occ.addWedge(100, 5, 2, 60, 2.1, 6))]
    occ.cut(occ.fuse(block, blade)[0], [(3, occ.addCylinder(25, 5.02, -1, 0, 0, 12, 5))])


def many_holes() -> None:
    """A plate with 300 holes."""
    holes = [(3, occ.addCylinder(15 + 15 * i, 15 + 15 * j, -1, 0, 0, 8, 4)) for i in range(20) for j in range(15)]
    plate = occ.fuse([(3, occ.addBox(0, 0, 0, 315, 240, 6))], [(3, occ.addBox(-10, 0, -200, 10, 240, 400))])[0]
    occ.cut(plate, holes)


def thin_tube() -> None:
    """A wall of 0.5 mm on a radius of 50 mm, with a flange."""
    tube = occ.fuse([(3, occ.addCylinder(0, 0, 0, 200, 0, 0, 50))], [(3, occ.addCylinder(-8, 0, 0, 8, 0, 0, 70))])[0]
    occ.cut(tube, [(3, occ.addCylinder(-9, 0, 0, 300, 0, 0, 49.5))])


AWKWARD: list[Callable[[], None]] = [bent_sheet, tiny_fillets, slivers, many_holes, thin_tube]


def make_models(folder: Path) -> list[Path]:
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    for make in AWKWARD:
        gmsh.clear()
        make()
        occ.synchronize()
        gmsh.write(str(folder / f"{make.__name__}.brep"))
    return [folder / f"{make.__name__}.brep" for make in AWKWARD]


def run(*arguments: object) -> tuple[dict[str, Any], float, float]:
    """The results, the seconds and the greatest memory of any of its processes, in MB."""
    start = time.perf_counter()
    process = subprocess.Popen([GULDIN, *map(str, arguments), "--json"],
                               stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    assert process.stdout
    results = json.loads(process.stdout.read())
    return results, time.perf_counter() - start, os.wait4(process.pid, 0)[2].ru_maxrss / 1000


def study_of(model: Path, tolerance: float) -> str | None:
    info = run("info", model)[0].get("info")
    if not info or not info["solids"] or not info.get("faces"):
        return None
    solids = {one["name"] for one in info["tree"] if one.get("solids")}
    face = max(info["faces"], key=lambda one: (one["part"] in solids, one["planar"], one["area"]))
    return (f"model = {json.dumps(str(model.resolve()))}\ngravity = [2, 3, -9]\n"
            '[material.steel]\ne = "210 GPa"\npoisson = 0.3\ndensity = "7850 kg/m^3"\nyield = 235\n'
            f'[body.part]\npart = true\nmaterial = "steel"\n[support.base]\ntype = "fixed"\nface = {face["number"]}\n'
            f"[elastic]\ntolerance = {tolerance}\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", nargs="*", type=Path)
    parser.add_argument("--tolerance", type=float, default=0.02)
    options = parser.parse_args()
    unsolved = 0
    print("| model | unknowns | steps | seconds | MB | error of the stress, % | of the mesh's volume |")
    print("|---" * 7 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        study = Path(scratch) / "study.toml"
        for model in options.models or make_models(Path(scratch)):
            text = study_of(model, options.tolerance)
            if text is None:
                continue
            study.write_text(text)
            results, seconds, memory = run("run", study)
            causes = {one["code"]: one["message"] for one in results.get("warnings", [])}
            elastic = results.get("elastic")
            if not elastic or not elastic["unknowns"]:
                unsolved += "not-solved" in causes
                cause = causes.get("not-solved") or causes.get("not-joined") or results["error"]["message"]
                print(f"| {model.name} | {cause} |", flush=True)
                continue
            error = elastic["error"]
            print(f"| {model.name} | {elastic['unknowns']:,} | {len(error['history'])} | {seconds:.1f} | "
                  f"{memory:.0f} | {100 * error['von_mises_max']:.1f}"
                  f"{', not converged' if 'not-converged' in causes else ''} | {error['volume']:.0e} |", flush=True)
    sys.exit(1 if unsolved else 0)


if __name__ == "__main__":
    main()
