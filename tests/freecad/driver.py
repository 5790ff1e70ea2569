"""Works FreeCAD's window as a user would, and reads the dock."""

import time

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from freecad.guldin.gui.dock import Dock
from freecad.guldin.gui.document_view import Fold


def open_workbench():
    FreeCADGui.getMainWindow().setGeometry(QtGui.QApplication.primaryScreen().geometry())
    QtGui.QCursor.setPos(0, 0)  # FreeCAD 1.1 also picks what is under the true pointer
    FreeCADGui.activateWorkbench("GuldinWorkbench")
    dock = Dock.instance()
    wait_until(lambda: dock.material.count() > 1)
    return dock


def wait_until(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError(f"waited in vain; the dock says {labels()}")
        pause(0.001)


def pause(seconds):
    loop = QtCore.QEventLoop()
    QtCore.QTimer.singleShot(round(1000 * seconds), loop.quit)
    (getattr(loop, "exec", None) or loop.exec_)()


def look_at_model():
    FreeCAD.ActiveDocument.recompute()
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    view.viewIsometric()
    pause(0.1)
    view.fitAll()
    pause(0.1)
    return view


def place_of(point):
    """The 3D view's widget, and where in it that point of the model is seen."""
    window = FreeCADGui.getMainWindow().findChild(QtGui.QMdiArea).activeSubWindow()
    viewport = window.findChild(QtGui.QGraphicsView).viewport()
    # FreeCAD's getPointOnScreen can be wrong in a view that is taller than wide.
    view = FreeCADGui.ActiveDocument.ActiveView
    camera = view.getCameraNode()
    from_eye = FreeCAD.Vector(*point) - FreeCAD.Vector(*camera.position.getValue())
    seen = view.getCameraOrientation().inverted().multVec(from_eye)
    scale = min(viewport.width(), viewport.height()) / camera.height.getValue()
    place = QtCore.QPointF(round(viewport.width() / 2 + scale * seen.x), round(viewport.height() / 2 - scale * seen.y))
    return viewport, place


def pixel_at(point):
    """Red, green and blue on the screen, where that point of the model is seen."""
    pause(0.1)
    viewport, place = place_of(point)
    spot = viewport.mapToGlobal(place.toPoint())
    picture = QtGui.QApplication.primaryScreen().grabWindow(0, spot.x(), spot.y(), 1, 1).toImage()
    return picture.pixelColor(0, 0).getRgb()[:3]


def mouse(kind, point, held, modifiers=QtCore.Qt.NoModifier):
    """One event, where that point of the model is seen."""
    viewport, place = place_of(point)
    button = QtCore.Qt.NoButton if kind == QtCore.QEvent.MouseMove else QtCore.Qt.LeftButton
    QtGui.QApplication.sendEvent(viewport, QtGui.QMouseEvent(kind, place, button, held, modifiers))


def click(point, modifiers=QtCore.Qt.NoModifier):
    mouse(QtCore.QEvent.MouseButtonPress, point, QtCore.Qt.LeftButton, modifiers)
    mouse(QtCore.QEvent.MouseButtonRelease, point, QtCore.Qt.NoButton, modifiers)


def tool_button(command):
    [button] = [one for bar in FreeCADGui.getMainWindow().findChildren(QtGui.QToolBar)
                for one in bar.findChildren(QtGui.QToolButton)
                if one.defaultAction() and one.defaultAction().objectName() == command]
    return button


def press(command):
    """Its button in the toolbar, once FreeCAD has enabled that."""
    button = tool_button(command)
    FreeCADGui.updateGui()
    wait_until(button.isEnabled)
    button.click()


def dialog(kind):
    def visible():
        return [one for one in FreeCADGui.getMainWindow().findChildren(kind) if one.isVisible()]

    wait_until(visible)
    return visible()[0]


def click_on(widget, place=None, double=False, modifiers=QtCore.Qt.NoModifier):
    kinds = [QtCore.QEvent.MouseButtonPress, QtCore.QEvent.MouseButtonRelease]
    for kind in kinds + [QtCore.QEvent.MouseButtonDblClick, kinds[1]] * double:
        held = QtCore.Qt.NoButton if kind == kinds[1] else QtCore.Qt.LeftButton
        spot = QtCore.QPointF(widget.rect().center() if place is None else place)
        QtGui.QApplication.sendEvent(widget, QtGui.QMouseEvent(kind, spot, QtCore.Qt.LeftButton, held, modifiers))


def key(widget, code, text=""):
    for kind in (QtCore.QEvent.KeyPress, QtCore.QEvent.KeyRelease):
        QtGui.QApplication.sendEvent(widget, QtGui.QKeyEvent(kind, code, QtCore.Qt.NoModifier, text))


def type_in(widget, text):
    """Replaces its text, and presses Enter."""
    (widget.lineEdit() if isinstance(widget, QtGui.QComboBox) else widget).selectAll()
    key(widget, QtCore.Qt.Key_Delete)
    for character in text:
        key(widget, 0, character)
    key(widget, QtCore.Qt.Key_Return)


def choose_in(box, text):
    """Opens a combo box, and takes that entry."""
    assert box.isVisible() and box.isEnabled()
    click_on(box, QtCore.QPoint(box.width() - 8, box.height() // 2))
    assert box.findText(text) >= 0, text
    box.view().setCurrentIndex(box.model().index(box.findText(text), 0))
    key(box.view(), QtCore.Qt.Key_Return)
    QtGui.QApplication.sendEvent(box.view(), QtGui.QKeyEvent(QtCore.QEvent.ShortcutOverride, QtCore.Qt.Key_Return,
                                                             QtCore.Qt.NoModifier))
    box.hidePopup()


def folds():
    page = Dock.instance().document.widget()
    return {fold.button.toolTip(): fold for fold in page.findChildren(Fold)} if page else {}


def rows(unfold=True):
    """The visible rows, by the path of their result."""
    page = Dock.instance().document.widget()
    for fold in folds().values() if unfold else ():
        if not fold.is_open:
            fold.button.click()
    trees = [tree for tree in page.findChildren(QtGui.QTreeWidget) if tree.isVisible()] if page else []
    items = [tree.topLevelItem(i) for tree in trees for i in range(tree.topLevelItemCount())]
    return {item.data(0, QtCore.Qt.UserRole): item for item in items if item.data(0, QtCore.Qt.UserRole)}


def labels():
    return " | ".join(label.text() for label in Dock.instance().findChildren(QtGui.QLabel) if label.isVisible())


def shown(path, unfold=True):
    """The value and the unit in that row, once it is there."""
    wait_until(lambda: path in rows(unfold))
    item = rows(unfold)[path]
    return float("".join(item.text(1).split()).replace("−", "-")), item.text(2)
