"""What launch.py has FreeCAD run.

In the GUI, a script's `main` may be a generator. It yields the seconds for which FreeCAD is left to its own event loop,
with no Python code running, as it is under a user's hands.
"""

import importlib
import inspect
import os
import sys
import traceback
import unittest
from pathlib import Path

import FreeCAD


def steps():
    # FreeCAD sends Python's streams to its report view, and fills standard output with progress bars.
    sys.stdout = sys.stderr = open(2, "w", buffering=1, encoding="utf-8", closefd=False)
    slot_errors = []
    sys.excepthook = lambda *error: (slot_errors.append(error), traceback.print_exception(*error))
    try:
        script = Path(os.environ["GULDIN_SCRIPT"])
        sys.path[:0] = [str(script.parent), str(Path(__file__).parent)]
        module = importlib.import_module(script.stem)
        if hasattr(module, "main"):
            if inspect.isgenerator(outcome := module.main()):
                yield from outcome
            passed = True
        else:
            result = unittest.TextTestRunner(verbosity=2).run(unittest.defaultTestLoader.loadTestsFromModule(module))
            passed = result.wasSuccessful() and result.testsRun > 0
        if passed and not slot_errors:
            Path(os.environ["GULDIN_VERDICT"]).touch()
    except BaseException:
        traceback.print_exc()
    os._exit(0)


def run(remaining):
    seconds = next(remaining)
    QtCore.QTimer.singleShot(round(1000 * seconds), lambda: run(remaining))


if FreeCAD.GuiUp:
    from PySide import QtCore
    QtCore.QTimer.singleShot(0, lambda: run(steps()))
else:
    next(steps())
