"""Works the statics commands and task panels as a user would."""

import os
import subprocess
from pathlib import Path

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui
from pivy import coin

from driver import click, open_workbench, pause, wait_until
from freecad.guldin.gui.study import callers
from freecad.guldin.gui.study.panel import Panel
from freecad.guldin.gui.study.task_panels import show_results
from freecad.guldin.gui.study.tracking import SOLVING, background, tracker

ROOT = Path(__file__).parents[2]
WRITES_DOCS = bool(os.environ.get("GULDIN_WRITE_DOCS"))

# What this module does is the user's doing, though a test has called it. callers_test.py goes without this.
callers.OWN_INTERFACE += (__file__,)


def open_window():
    """As the manual's pictures have it."""
    open_workbench()
    window = FreeCADGui.getMainWindow()
    window.resize(1440, 810)
    docks = {dock.objectName(): dock for dock in window.findChildren(QtGui.QDockWidget)}
    docks["Python console"].hide()
    tree = docks.get("Combo View") or docks["Model"]  # in FreeCAD 1
    tree.show()
    window.resizeDocks([tree, docks["GuldinDock"]], [340, 440], QtCore.Qt.Horizontal)
    window.activateWindow()
    if "Tasks" in docks:  # FreeCAD 1.1 floats it over the 3D view, which without a compositor is then hidden
        FreeCAD.ParamGet("User parameter:BaseApp/MainWindow/DockWindows/OverlayRight").SetString("Widgets", "")
    output = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/OutputWindow")
    output.SetBool("checkShowReportViewOnError", False)
    view = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/View")
    view.SetBool("Gradient", False)
    view.SetUnsigned("BackgroundColor", 0xEEF1F6FF)


def picture(name):
    if WRITES_DOCS:
        settle()
        view = FreeCADGui.ActiveDocument.ActiveView
        before, camera = view.getCamera(), view.getCameraNode()
        aside = view.getCameraOrientation().multVec(FreeCAD.Vector(-0.06, 0.08, 0)) * camera.height.getValue()
        camera.position.setValue(*(FreeCAD.Vector(*camera.position.getValue()) + aside))  # clear of the legend
        pause(0.5)
        subprocess.run(["import", "-window", "root", "-crop", "1440x810+0+0", "+repage", "+dither", "-colors", "255",
                        f"PNG8:{ROOT}/docs/images/freecad-{name}.png"], check=True)
        view.setCamera(before)


def settle():
    """Waits until no study is being solved, and all is drawn."""
    pause(0.02)
    wait_until(lambda: tracker.is_settled and not background.is_busy, seconds=120)


def press(command):
    FreeCADGui.runCommand("Guldin_" + command)
    pause(0.1)
    return Panel.current


def refresh():
    FreeCADGui.runCommand("Std_Refresh")


def set_in_editor(obj, name, text):
    """Types into FreeCAD's property editor, which then recomputes by itself."""
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(obj)
    pause(0.4)
    editor = next(one for one in FreeCADGui.getMainWindow().findChildren(QtGui.QTreeView) if one.isVisible()
                  and one.metaObject().className() == "Gui::PropertyEditor::PropertyEditor")
    model = editor.model()
    row, = model.match(model.index(0, 0), QtCore.Qt.DisplayRole, name, 1,
                       QtCore.Qt.MatchFlags(QtCore.Qt.MatchRecursive))
    editor.scrollTo(row)
    place = QtCore.QPointF(editor.visualRect(row.sibling(row.row(), 1)).center())
    for kind, held in ((QtCore.QEvent.MouseButtonPress, QtCore.Qt.LeftButton),
                       (QtCore.QEvent.MouseButtonRelease, QtCore.Qt.NoButton)):
        event = QtGui.QMouseEvent(kind, place, QtCore.Qt.LeftButton, held, QtCore.Qt.NoModifier)
        QtGui.QApplication.sendEvent(editor.viewport(), event)
    pause(0.1)
    number = editor.findChild(QtGui.QAbstractSpinBox)
    type_into(number, text)
    for kind in (QtCore.QEvent.KeyPress, QtCore.QEvent.KeyRelease):
        QtGui.QApplication.sendEvent(number, QtGui.QKeyEvent(kind, QtCore.Qt.Key_Return, QtCore.Qt.NoModifier))
    loop = QtCore.QEventLoop()  # not `pause`, as the recompute must come from this module
    QtCore.QTimer.singleShot(20, loop.quit)
    (getattr(loop, "exec", None) or loop.exec_)()
    FreeCADGui.Selection.clearSelection()


def pick(point, modifiers=QtCore.Qt.NoModifier):
    click(point, modifiers)
    pause(0.1)


def look_from(*direction):
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    view.setCameraOrientation(FreeCAD.Rotation(FreeCAD.Vector(), FreeCAD.Vector(0, 0, 1), FreeCAD.Vector(*direction),
                                               "ZYX").Q)
    pause(0.1)
    view.fitAll()
    pause(0.1)


def type_into(widget, text):
    """Over what it holds."""
    widget.setFocus()
    pause(0.01)
    (widget.findChild(QtGui.QLineEdit) or widget).selectAll()
    for letter in text:
        for kind in (QtCore.QEvent.KeyPress, QtCore.QEvent.KeyRelease):
            event = QtGui.QKeyEvent(kind, ord(letter.upper()), QtCore.Qt.NoModifier, letter)
            QtGui.QApplication.sendEvent(widget, event)


def box(name):
    return Panel.current.form.findChild(QtGui.QAbstractSpinBox, name)


def choose(widget, text):
    combo = widget if isinstance(widget, QtGui.QComboBox) else widget.findChild(QtGui.QComboBox)
    assert combo.findText(text) >= 0, text
    combo.setCurrentIndex(combo.findText(text))
    combo.activated[int].emit(combo.currentIndex())


def solved():
    """The panel's verdict and remark, once it has them."""
    panel = Panel.current
    wait_until(lambda: panel.verdict.text() != SOLVING, seconds=120)
    settle()
    return f"{panel.verdict.text()} {panel.remark.text()}".strip()


def finish(button=QtGui.QDialogButtonBox.Ok):
    boxes = FreeCADGui.getMainWindow().findChildren(QtGui.QDialogButtonBox)
    next(one for one in boxes if one.isVisible() and one.button(button)).button(button).click()
    settle()


def cancel():
    finish(QtGui.QDialogButtonBox.Cancel)


def results():
    dock = show_results()
    settle()
    return dock


def turn_to(page):
    tabs = results().tabs
    tabs.tabBarClicked.emit([tabs.tabText(index) for index in range(tabs.count())].index(page))
    pause(0.1)


def save_as(path):
    """In the file dialog that is open."""
    dialog, = [one for one in FreeCADGui.getMainWindow().findChildren(QtGui.QFileDialog) if one.isVisible()]
    dialog.findChild(QtGui.QLineEdit, "fileNameEdit").setText(str(path))
    dialog.accept()
    pause(0.1)


def drawn_lines(study):
    """The points of each set of lines that the study draws."""
    settle()
    root = study.ViewObject.Proxy.shown.marks.root
    shapes = [shape for group in root.getChildren() or [] if type(group) is coin.SoGroup
              for shape in group.getChildren() or []]
    return [[point.getValue() for point in shape[0].point.getValues()] for shape in shapes
            if isinstance(shape[0], coin.SoCoordinate3)]


def stresses_of(study):
    return study.ViewObject.Proxy.shown.stresses


def icon_of(obj):
    settle()
    return obj.ViewObject.Proxy.getIcon().rsplit("/", 1)[-1]
