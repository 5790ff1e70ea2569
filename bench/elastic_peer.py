#!/usr/bin/python3
"""Times `guldin run` beside Gmsh and CalculiX on the four parts in bench/elastic, each with two threads.

The peer gets ten-node tetrahedra that are refined round the known peak, just enough for about 2 %. Its time is that of
meshing and of ccx alone, and it gives no estimate of its error. It needs python3-gmsh and calculix-ccx.
"""
import json
import statistics
import subprocess
import tempfile
import time
import tomllib
from pathlib import Path
from typing import Any

import gmsh
import numpy as np

FOLDER = Path(__file__).resolve().parent / "elastic"
GULDIN = FOLDER.parents[1] / "build/bin/guldin"
# The size of the elements far from the probed face and on it, and how many go round a full circle.
MESHES = {"plate-with-hole": (12, 20 / 14, 12), "shoulder": (7, 2 / 3, 0), "angle-bracket": (4.5, 2, 20),
          "c-frame": (6, 2.5, 12)}


def face_of(table: dict[str, Any]) -> int:
    point = np.array(table["face"]["near"])

    def distance(face: int) -> float:
        low, high = np.reshape(gmsh.model.getBoundingBox(2, face), (2, 3))
        return float(np.linalg.norm(np.clip(gmsh.model.getClosestPoint(2, face, point)[0][:3], low, high) - point))
    return int(min((face for _, face in gmsh.model.getEntities(2)), key=distance))


def mesh(name: str, probed: dict[str, Any]) -> None:
    coarse, fine, per_circle = MESHES[name]
    gmsh.clear()
    gmsh.model.occ.importShapes(str(FOLDER / f"{name}.step"))
    gmsh.model.occ.synchronize()
    fields = gmsh.model.mesh.field
    distance, size = fields.add("Distance"), fields.add("MathEval")
    fields.setNumbers(distance, "SurfacesList", [face_of(probed)])
    fields.setNumber(distance, "NumPointsPerCurve", 120)
    fields.setString(size, "F", f"{fine} + {(coarse - fine) / (1.5 * coarse)} * Max(0, F{distance} - {fine})")
    fields.setAsBackgroundMesh(size)
    for option, value in (("MeshSizeMax", coarse), ("MeshSizeFromCurvature", per_circle),
                          ("MeshSizeExtendFromBoundary", 0), ("ElementOrder", 2)):
        gmsh.option.setNumber(f"Mesh.{option}", value)
    gmsh.model.mesh.generate(3)


def deck_of(study: dict[str, Any]) -> list[str]:
    tags, places, _ = gmsh.model.mesh.getNodes()
    points = dict(zip(tags, places.reshape(-1, 3)))
    lines = ["*NODE", *(f"{tag},{x:.10g},{y:.10g},{z:.10g}" for tag, (x, y, z) in points.items()),
             "*ELEMENT,TYPE=C3D10,ELSET=ALL"]
    for number, nodes in enumerate(gmsh.model.mesh.getElementsByType(11)[1].reshape(-1, 10), 1):
        lines.append(",".join(map(str, [number, *nodes[:8], nodes[9], nodes[8]])))
    lines += ["*MATERIAL,NAME=STEEL", "*ELASTIC", "210000,0.3", "*SOLID SECTION,ELSET=ALL,MATERIAL=STEEL", "*BOUNDARY"]
    for support in study["support"].values():
        lines += [f"{node},1,3" for node in gmsh.model.mesh.getNodes(2, face_of(support), True)[0]]
    lines += ["*STEP", "*STATIC", "*CLOAD"]
    for load in study["load"].values():
        # An even load on a flat six-node triangle goes to the middles of its sides, a third to each.
        triangles = gmsh.model.mesh.getElementsByType(9, face_of(load))[1].reshape(-1, 6)
        areas = [np.linalg.norm(np.cross(points[b] - points[a], points[c] - points[a])) for a, b, c in triangles[:, :3]]
        lines += [f"{node},{axis + 1},{force * area / (3 * sum(areas)):.8e}" for nodes, area in zip(triangles, areas)
                  for node in nodes[3:] for axis, force in enumerate(load["force"]) if force]
    return [*lines, "*NODE FILE", "U", "*EL FILE", "S", "*END STEP", ""]


def peak_in(results: Path, nodes: set[int]) -> float:
    rows = results.read_text().split(" -4  STRESS")[1].split("\n -3")[0].splitlines()
    s = np.array([[float(row[i:i + 12]) for i in range(13, 85, 12)] for row in rows
                  if row.startswith(" -1") and int(row[3:13]) in nodes])
    return float(np.sqrt(((s[:, :3] - np.roll(s[:, :3], 1, axis=1))**2 / 2 + 3 * s[:, 3:]**2).sum(axis=1)).max())


def time_peer(name: str, study: dict[str, Any]) -> tuple[float, float]:
    (probed,) = study["probe"].values()
    start = time.perf_counter()
    mesh(name, probed)
    seconds = time.perf_counter() - start
    with tempfile.TemporaryDirectory() as scratch:
        (Path(scratch) / "part.inp").write_text("\n".join(deck_of(study)))
        start = time.perf_counter()
        subprocess.run(["ccx", "part"], cwd=scratch, capture_output=True, env={"OMP_NUM_THREADS": "2"}, check=True)
        seconds += time.perf_counter() - start
        return seconds, peak_in(Path(scratch) / "part.frd", set(gmsh.model.mesh.getNodes(2, face_of(probed), True)[0]))


def time_guldin(study: Path) -> tuple[float, dict[str, Any]]:
    start = time.perf_counter()
    output = subprocess.run([GULDIN, "run", study, "--json", "--threads", "2"], capture_output=True, check=True).stdout
    return time.perf_counter() - start, json.loads(output)


def main() -> None:
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    print("| part | Gmsh and CalculiX | N/mm² | Guldin | N/mm² | times as fast |\n" + "|---" * 6 + "|")
    ratios = []
    for name in MESHES:
        study = FOLDER / f"{name}.toml"
        theirs, peak = min(time_peer(name, tomllib.loads(study.read_text())) for _ in range(2))
        ours, results = min((time_guldin(study) for _ in range(3)), key=lambda run: run[0])
        (probe,) = results["probe"].values()
        ratios.append(theirs / ours)
        print(f"| {name} | {theirs:.2f} s | {peak:.1f} | {ours:.2f} s | {probe['von_mises_max']:.1f} ± "
              f"{100 * probe['error']['stress']:.1f} % | {ratios[-1]:.1f} |", flush=True)
    print(f"| geometric mean | | | | | {statistics.geometric_mean(ratios):.1f} |")


if __name__ == "__main__":
    main()
