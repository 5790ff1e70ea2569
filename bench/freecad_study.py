"""How long FreeCAD takes to recompute a study.

    /usr/bin/python3 tests/freecad/launch.py build/bin/guldin bench/freecad_study.py
"""

from __future__ import annotations

import statistics
import time
from typing import Any, Callable

import FreeCAD
import Part
from FreeCAD import Vector

from freecad.guldin import api

ROUNDS = 9
BAYS = 50


def report(name: str, study: Any, change: Callable[[int], None]) -> None:
    seconds = []
    for turn in range(ROUNDS):
        change(turn)
        started = time.perf_counter()
        study.Document.recompute()
        seconds.append(time.perf_counter() - started)
        assert study.Passed, study.Status
    print(f"{name}: {1000 * statistics.median(seconds):.0f} ms")


def arm() -> None:
    document = FreeCAD.newDocument()
    box = document.addObject("Part::Box", "Arm")
    box.Length, box.Width, box.Height = 400, 20, 40
    document.recompute()
    api.set_material(box, "S235")
    study = api.add_study(document)
    study.Elastic = "Never"
    api.add_item(study, "support", type="fixed", at=(box, "Face1"))
    load = api.add_item(study, "load", at=(box, "Face2"), force=(0, 0, -1000))
    api.add_item(study, "cut", "worst")
    api.add_item(study, "check", that="cut.worst.safety_factor >= 2")
    report("an arm with a cut, after a new dimension", study, lambda turn: setattr(box, "Height", 41 + turn))
    report("the same, after a new load", study, lambda turn: setattr(load, "ForceZ", f"-{900 + turn} N"))


def truss() -> None:
    document = FreeCAD.newDocument()
    corners = [Vector(500 * i, 0, 2000 * (i % 2)) for i in range(2 * BAYS + 1)]
    lines = document.addObject("Part::Feature", "Lines")
    lines.Shape = Part.Compound([Part.makeLine(*ends) for step in (1, 2) for ends in zip(corners, corners[step:])])
    study = api.add_study(document)
    api.add_frame(study, lines, area=100, material="S235")
    api.add_item(study, "support", at=corners[0])
    api.add_item(study, "support", type="roller", at=corners[-1])
    load = api.add_item(study, "load", at=corners[BAYS], force=(0, 0, -1000))
    report(f"a truss of {4 * BAYS - 1} bars", study, lambda turn: setattr(load, "ForceZ", f"-{900 + turn} N"))


def main() -> None:
    arm()
    truss()
