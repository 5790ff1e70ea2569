"""Who waits for a solve: scripts do, and the user does not. FreeCAD's event loop runs here as it does for a user."""

import math
import tempfile
from pathlib import Path

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from freecad.guldin.gui.study.tracking import background
from window_case import HEIGHT, LENGTH, SHARE, WIDTH, YIELD, add_cantilever, bending_stress

SCRIPT = "App.ActiveDocument.recompute(); App.ActiveDocument.Bar.Label2 = str(App.ActiveDocument.Study.Safety_factor)"


def assert_factor(found, height):
    assert math.isclose(float(found), YIELD / bending_stress(0, height=height), rel_tol=SHARE), (found, height)


def child(kind, test):
    return next(one for one in FreeCADGui.getMainWindow().findChildren(kind) if test(one))


def post_keys(widget, text):
    for letter in text:
        key = QtCore.Qt.Key_Return if letter == "\r" else ord(letter.upper())
        QtGui.QApplication.postEvent(widget, QtGui.QKeyEvent(QtCore.QEvent.KeyPress, key, QtCore.Qt.NoModifier, letter))


class Statuses(list):
    def slotRecomputedDocument(self, document):
        self.append(document.Study.Status)


def main():
    document = FreeCAD.newDocument()
    bar = document.addObject("Part::Box", "Bar")
    bar.Length, bar.Width, bar.Height = LENGTH, WIDTH, HEIGHT
    document.recompute()
    study = add_cantilever(bar)
    document.recompute()
    assert_factor(study.Safety_factor, HEIGHT)

    bar.Height, statuses = 14, Statuses()
    FreeCAD.addDocumentObserver(statuses)
    refresh = child(QtGui.QAction, lambda action: action.objectName() == "Std_Refresh")
    while not refresh.isEnabled():
        FreeCADGui.updateGui()
        yield 0.1
    QtCore.QMetaObject.invokeMethod(refresh, "trigger", QtCore.Qt.QueuedConnection)
    while not statuses or background.is_busy:
        yield 0.05
    assert statuses[0] == "Not current: the solve has not finished.", statuses
    assert_factor(study.Safety_factor, 14)

    with tempfile.TemporaryDirectory() as folder:
        macro = Path(folder, "script.FCMacro")
        macro.write_text(SCRIPT)
        console = child(QtGui.QPlainTextEdit, lambda edit: edit.metaObject().className() == "Gui::PythonConsole")
        for height, line in ((16, SCRIPT), (18, f"exec(open({str(macro)!r}).read())")):
            bar.Height, bar.Label2 = height, ""
            post_keys(console, line + "\r")
            while not bar.Label2:
                yield 0.05
            assert_factor(bar.Label2, height)
