"""Works the statics commands and task panels as a user would."""

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui
from pivy import coin

from driver import click, pause, wait_until
from freecad.guldin.gui.study.panel import Panel
from freecad.guldin.gui.study.task_panels import show_results
from freecad.guldin.gui.study.tracking import SOLVING, background, tracker


def settle():
    """Waits until no study is being solved, and all is drawn."""
    pause(0.02)
    wait_until(lambda: tracker.is_settled and not background.is_busy, seconds=120)


def press(command):
    FreeCADGui.runCommand("Guldin_" + command)
    pause(0.1)
    return Panel.current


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


def icon_of(obj):
    settle()
    return obj.ViewObject.Proxy.getIcon().rsplit("/", 1)[-1]
