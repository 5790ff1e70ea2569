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


def main() -> None:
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
    times = []
    for index in range(CLICKS):
        FreeCADGui.Selection.clearSelection()
        driver.pause(0.5)  # or it would be a double click
        filled.clear()
        start = time.perf_counter()
        driver.click((50 + index, 40, 30))
        driver.wait_until(lambda: filled)
        times.append(1000 * (filled[0] - start))
    print(f"click to filled dock, {CLICKS} clicks: median {statistics.median(times):.1f} ms, "
          f"least {min(times):.1f} ms, most {max(times):.1f} ms")
