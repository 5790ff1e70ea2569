#!/usr/bin/python3
"""Compares the estimated error of elastic solids with the true one, on seeded variants of problems with known answers.

    bench/elastic_errors.py [--count 240] [--first-seed 0] [--keep FOLDER]

Each variant has its own sizes, Poisson's ratio and tolerance, and is turned and moved in space. The exit status is 1 if
an estimate is below the true error, or a variant does not converge. It needs python3-gmsh and python3-scipy.
"""
import argparse
import json
import statistics
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from random import Random
from typing import Any

import gmsh
import numpy as np
from scipy.spatial.transform import Rotation

from elastic_problems import E, FAMILIES

GULDIN = Path(__file__).resolve().parent.parent / "build/bin/guldin"


def write_variant(seed: int, folder: Path) -> None:
    random = Random(seed)
    family = FAMILIES[seed % len(FAMILIES)]
    poisson = random.choice([0.3, 0.3, 0.49, random.uniform(0, 0.45), random.uniform(0, 0.45)])
    gmsh.clear()
    problem = family(random, poisson)
    gmsh.model.occ.synchronize()
    turn, shift = (np.array([random.gauss(0, size) for _ in range(3)]) for size in (1.5, 100))
    solids = gmsh.model.getEntities(3)
    gmsh.model.occ.rotate(solids, 0, 0, 0, *turn, np.linalg.norm(turn))
    gmsh.model.occ.translate(solids, *shift)
    gmsh.model.occ.synchronize()
    gmsh.write(str(folder / f"{seed}.brep"))

    def text(key: str, value: object) -> str:
        if not isinstance(value, tuple):
            return json.dumps(value)
        place = (Rotation.from_rotvec(turn).apply(value) + (shift if key in ("face", "at") else 0)).tolist()
        return f"{{ near = {place} }}" if key == "face" else str(place)

    tables: dict[str, dict[str, object]] = {
        "material.m": {"e": E, "poisson": poisson, "density": "7850 kg/m^3", "yield": 1000},
        "body.part": {"part": True, "material": "m"},
        "elastic": {"tolerance": random.choice([0.05, 0.02, 0.02, 0.02, 0.01, 0.005])},
        **{f"support.s{i}": {"type": "roller", "rigid": True, "face": at} for i, at in enumerate(problem.mirrors)},
        **problem.tables}
    lines = [f'model = "{seed}.brep"', 'input_units = "mm"', "gravity = false"]
    for name, keys in tables.items():
        lines += [f"[{name}]", *(f"{key} = {text(key, value)}" for key, value in keys.items())]
    (folder / f"{seed}.toml").write_text("\n".join(lines) + "\n")
    (folder / f"{seed}.json").write_text(json.dumps([family.__name__, problem.exact, problem.uncertainty]))


def value_and_error(results: dict[str, Any], path: str) -> tuple[float, float]:
    *tables, name = path.split(".")
    for table in tables:
        results = results[table]
    return results[name], results["error"].get(name, results["error"].get("stress"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--count", type=int, default=240)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--keep", type=Path, help="a folder for the variants, from which they are taken the next time")
    options = parser.parse_args()
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    # By family and result: each estimate, and the true error.
    pairs: dict[tuple[str, str], list[tuple[float, float]]] = defaultdict(list)
    faults = 0
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        for seed in range(options.first_seed, options.first_seed + options.count):
            if not (folder / f"{seed}.json").exists():
                write_variant(seed, folder)
            family, exact, uncertainty = json.loads((folder / f"{seed}.json").read_text())
            run = subprocess.run([GULDIN, "run", folder / f"{seed}.toml", "--json"], capture_output=True)
            results = json.loads(run.stdout)
            if "error" in results or {"not-converged", "not-solved"} & {one["code"] for one in results["warnings"]}:
                print(f"seed {seed}, {family}: {results.get('error') or results['warnings']}", flush=True)
                faults += 1
                continue
            for path, true in exact.items():
                value, estimate = value_and_error(results, path)
                error = abs(value / true - 1)
                if error - uncertainty > estimate:
                    print(f"seed {seed}, {family}: {path} is off by {error:.2g}, and says {estimate:.2g}", flush=True)
                    faults += 1
                pairs[family, path.rsplit(".")[-1]].append((estimate, max(error, uncertainty)))
    print("| problem | result | variants | greatest true error, % | estimate over true error: least | median |")
    print("|---" * 6 + "|")
    for (family, name), some in pairs.items():
        ratios = [estimate / error for estimate, error in some]
        print(f"| {family.replace('_', ' ')} | `{name}` | {len(some)} | {100 * max(error for _, error in some):.2g} | "
              f"{min(ratios):.1f} | {statistics.median(ratios):.0f} |")
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main()
