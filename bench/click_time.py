"""The time from a click on a face in FreeCAD until the dock is filled.

    /usr/bin/python3 tests/freecad/launch.py build/bin/guldin --gui bench/click_time.py
"""

import importlib
import statistics
import time

import FreeCAD
import FreeCADGui
import Part

CLICKS = 30


class SelectionClock:
    selected = 0.0

    def addSelection(self, *_: object) -> None:
        self.selected = time.perf_counter()


def main() -> None:
    clock = SelectionClock()
    FreeCADGui.Selection.addObserver(clock)  # before the dock's observer
    driver = importlib.import_module("driver")  # that of the tests
    dock = driver.open_workbench()
    block = Part.makeBox(120, 80, 30)
    block = block.makeFillet(8, [edge for edge in block.Edges if edge.BoundBox.ZLength > 0])
    for x in (20, 100):
        for y in (20, 60):
            block = block.cut(Part.makeCylinder(6, 30, FreeCAD.Vector(x, y, 0)))
    FreeCAD.newDocument().addObject("Part::Feature", "Block").Shape = block
    driver.look_at_model()

    filled: list[float] = []
    dock.worker.answered.connect(lambda answer: filled.append(time.perf_counter()))  # after the dock's own slot
    times: dict[str, list[float]] = {"the mouse press": [], "FreeCAD's announcing the selection": []}
    for index in range(CLICKS):
        FreeCADGui.Selection.clearSelection()
        driver.pause(0.5)  # or it would be a double click
        filled.clear()
        start = time.perf_counter()
        driver.click((50 + index, 40, 30))
        driver.wait_until(lambda: filled)
        for series, since in zip(times.values(), (start, clock.selected)):
            series.append(1000 * (filled[0] - since))
    for name, series in times.items():
        print(f"from {name}: median {statistics.median(series):.1f} ms, "
              f"least {min(series):.1f} ms, most {max(series):.1f} ms")
