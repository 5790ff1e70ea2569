"""What launch.py has FreeCAD run."""

import importlib
import os
import sys
import traceback
import unittest
from pathlib import Path

import FreeCAD


def run():
    # FreeCAD sends Python's streams to its report view, and fills standard output with progress bars.
    sys.stdout = sys.stderr = open(2, "w", buffering=1, encoding="utf-8", closefd=False)
    slot_errors = []
    sys.excepthook = lambda *error: (slot_errors.append(error), traceback.print_exception(*error))
    try:
        script = Path(os.environ["GULDIN_SCRIPT"])
        sys.path[:0] = [str(script.parent), str(Path(__file__).parent)]
        module = importlib.import_module(script.stem)
        if hasattr(module, "main"):
            module.main()
            passed = True
        else:
            result = unittest.TextTestRunner(verbosity=2).run(unittest.defaultTestLoader.loadTestsFromModule(module))
            passed = result.wasSuccessful() and result.testsRun > 0
        if passed and not slot_errors:
            Path(os.environ["GULDIN_VERDICT"]).touch()
    except BaseException:
        traceback.print_exc()
    os._exit(0)


if FreeCAD.GuiUp:
    from PySide import QtCore
    QtCore.QTimer.singleShot(0, run)
else:
    run()
