"""The longest time for which FreeCAD's window does not respond while a study is solved.

    /usr/bin/python3 tests/freecad/launch.py build/bin/guldin --gui bench/freecad_stall.py

A timer asks for a turn every millisecond, from the press on Refresh until the final stresses are drawn. Beside the
time that passes, it takes the time that the window's thread works, which other programs on the machine hardly change.
"""

from __future__ import annotations

import statistics
import time
from pathlib import Path
from typing import Any, Callable, Iterator

import FreeCAD
import FreeCADGui
import Part
from PySide import QtCore, QtGui

from freecad.guldin import api
from freecad.guldin.gui.study.task_panels import show_results
from freecad.guldin.gui.study.tracking import background

MODEL = Path(__file__).parents[1] / "examples" / "parts" / "wall-bracket.step"
ROUNDS = 5
CLOCKS = {"passing": time.perf_counter, "working": time.thread_time}


class Stopwatch:
    def __init__(self) -> None:
        self.longest = [0.0 for _ in CLOCKS]
        self._last = [clock() for clock in CLOCKS.values()]
        self._timer = QtCore.QTimer()
        self._timer.timeout.connect(self._tick)
        self._timer.start(1)

    def stop(self) -> list[float]:
        self._timer.stop()
        return self.longest

    def _tick(self) -> None:
        now = [clock() for clock in CLOCKS.values()]
        self.longest = [max(longest, end - start) for longest, start, end in zip(self.longest, self._last, now)]
        self._last = now


def report(name: str, study: Any, change: Callable[[int], None]) -> Iterator[float]:
    refresh = FreeCADGui.getMainWindow().findChild(QtGui.QAction, "Std_Refresh")
    stalls: list[list[float]] = []
    seconds: list[float] = []
    for turn in range(ROUNDS):
        change(turn)
        yield 0.5
        refresh.setEnabled(True)
        QtCore.QMetaObject.invokeMethod(refresh, "trigger", QtCore.Qt.QueuedConnection)
        stopwatch, started = Stopwatch(), time.perf_counter()
        yield 0.1
        assert background.is_busy, study.Status
        while background.is_busy:
            yield 0.02
        seconds.append(time.perf_counter() - started)
        yield 0.5
        stalls.append(stopwatch.stop())
        assert study.Passed, study.Status
    print(f"{name}: solved in {statistics.median(seconds):.1f} s")
    for clock, longest in zip(CLOCKS, zip(*stalls)):
        print(f"  longest stall, {clock}: {1000 * statistics.median(longest):.0f} ms in the median, "
              f"{1000 * max(longest):.0f} ms at most")


def main() -> Iterator[float]:
    FreeCADGui.getMainWindow().setGeometry(0, 0, 1440, 900)
    FreeCADGui.activateWorkbench("GuldinWorkbench")
    document = FreeCAD.newDocument()
    part: Any = document.addObject("Part::Feature", "Bracket")
    part.Shape = shape = Part.read(str(MODEL))
    api.set_material(part, "S235")
    places = [face.CenterOfMass.x for face in shape.Faces]
    wall, tip = ((part, f"Face{1 + places.index(end)}") for end in (min(places), max(places)))
    study = api.add_study(document)
    api.add_item(study, "support", type="fixed", at=wall)
    load = api.add_item(study, "load", at=tip, force=(0, 0, -1000))
    api.add_item(study, "check", that="elastic.safety_factor >= 1.5")
    document.recompute()
    show_results()
    FreeCADGui.runCommand("Std_ViewIsometric")
    yield 1
    FreeCADGui.runCommand("Std_ViewFitAll")
    yield 1
    yield from report("a new load", study, lambda turn: setattr(load, "ForceZ", f"-{900 + turn} N"))
    yield from report("a new shape", study, lambda turn: setattr(part, "Shape", shape.copy().scale(1.01 + turn / 100)))
