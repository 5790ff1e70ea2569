"""Times ordinary jobs at their usual size and at ten times that: python3 bench/jobs.py [FOLDER of bench_inputs' files].

Each time is that of the whole command, and the least of three. A wrong result ends the run.
"""

import math
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from commands import CELL, PROGRAMS, run


@dataclass
class Job:
    title: str
    study: str
    is_right: Callable[[Any], bool]
    options: tuple[str, ...] = ()


def spring(inputs: Path, turns: int) -> Job:
    # Across the axis the wire of radius 2 is cut at the helix's slope, but for its two ends.
    area = 4 * math.pi * math.hypot(40 * math.pi, 8) / 8
    return Job(f"a scan of a coil spring of {turns} turns",
               f"model = '{inputs}/spring-{turns}.step'\n[scan.s]\nalong = 'z'\ncount = 50\n",
               lambda found: math.isclose(found["scan"]["s"]["stations"][25]["area"], area, rel_tol=1e-3))


def plate(inputs: Path, holes: int, pdf: Path | None = None) -> Job:
    return Job(f"a STEP plate with {holes:,} holes" + (", as PDF" if pdf else ""),
               f"model = '{inputs}/plate-{holes}.step'\n[mass.m]\nmaterial = 'steel'\n",
               lambda found: math.isclose(found["mass"]["m"]["volume"], holes * CELL * 8, rel_tol=1e-9),
               ("-o", str(pdf)) if pdf else ())


def skid(feet: int, combinations: int = 0, push: float = 1000) -> Job:
    lines = ["points.G = [1400, 450, 500]", "body.m = { points = ['G'], weight = 10000, center = 'G' }",
             f"load.push = {{ at = 'G', force = [{push}, 0, 0], case = 'push' }}"]
    lines += [f"support.f{i} = {{ type = 'contact', on = 'm', friction = 0.3, "
              f"at = [{3000 * (i // 2) / (feet // 2 - 1)}, {1000 * (i % 2)}, 0] }}" for i in range(feet)]
    lines += [f"combination.c{i}.factors = {{ self = 1, push = {i / combinations} }}" for i in range(combinations)]
    return Job(f"a skid on {feet} feet" + (f", with {combinations} combinations" if combinations else ""),
               "\n".join(lines), lambda found: bool(found["statics"]["status"] == "indeterminate"))


def drills(places: list[tuple[float, float]], radius: float) -> str:
    return "".join(f"{{ shape = 'cylinder', base = [{x}, {y}, -1], radius = {radius}, height = 200, hole = true }},\n"
                   for x, y in places)


def drilled_box(holes: int) -> Job:
    places = [(5.0 + 10 * (i // 20), 5.0 + 10 * (i % 20)) for i in range(holes)]
    return Job(f"a composite mass with {holes:,} holes",
               "[mass.m]\nmaterial = 'steel'\n"
               f"parts = [{{ shape = 'box', at = [0, 0, 0], size = [{holes / 2}, 200, 8] }},\n{drills(places, 3)}]",
               lambda found: math.isclose(found["mass"]["m"]["volume"], holes * CELL * 8, rel_tol=1e-12))


def flange(holes: int) -> Job:
    radius = 216 / holes / 3
    places = [(170 * math.cos(math.tau * i / holes), 170 * math.sin(math.tau * i / holes)) for i in range(holes)]
    thickness = 25e6 / (math.pi * (200 ** 2 - holes * radius ** 2)) / 8
    return Job(f"a flange with {holes} holes and a find",
               "parameters.t = 20\nfind.t = { so_that = 'mass.m.mass = 25 kg', within = [5, 100] }\n"
               "[mass.m]\ndensity = '8 g/cm^3'\n"
               "parts = [{ shape = 'cylinder', base = [0, 0, 0], radius = 200, height = 't' },\n"
               f"{drills(places, radius)}]",
               lambda found: math.isclose(found["find"]["t"]["value"], thickness, rel_tol=1e-8))


def two_finds() -> Job:
    return Job("two finds, of which one reads the torsion constant",
               "parameters = { h = 300, b = 150 }\n"
               "[section.s]\n"
               "parts = [{ shape = 'i', height = 'h', width = 'b', web = 8, flange = 12, root_radius = 10 }]\n"
               "[find]\nh = { so_that = 'section.s.ixx = 20000 cm^4', within = [100, 900] }\n"
               "b = { so_that = 'section.s.j = 30 cm^4', within = [60, 400] }\n",
               lambda found: math.isclose(found["section"]["s"]["j"], 3e5, rel_tol=1e-3))


def jobs(inputs: Path, scratch: Path) -> Iterator[Job]:
    yield from (spring(inputs, turns) for turns in (5, 50))
    yield from (plate(inputs, holes) for holes in (200, 2000, 20000))
    yield from (plate(inputs, holes, scratch / "report.pdf") for holes in (200, 2000))
    yield from (skid(20), skid(200), skid(6, 10), skid(6, 100))
    yield from (drilled_box(200), drilled_box(2000), flange(24), flange(240), two_finds())


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        inputs = Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else scratch
        if inputs == scratch:
            run(PROGRAMS / "bench_inputs", inputs)
        study = scratch / "study.toml"
        for job in jobs(inputs, scratch):
            study.write_text(job.study)
            runs = [run(PROGRAMS / "guldin", "run", study, "--json", *job.options) for _ in range(3)]
            if not job.is_right(runs[0].results()):
                sys.exit(f"{job.title} has a wrong result")
            print(f"{job.title:<55} {min(one.seconds for one in runs):6.2f} s {runs[0].megabytes:5} MB", flush=True)


if __name__ == "__main__":
    main()
