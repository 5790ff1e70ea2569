"""The labels of marks, which keep out of each other's way as the view turns."""

from __future__ import annotations

import math

import FreeCADGui
from pivy import coin
from PySide import QtCore, QtGui

GAP = 4  # pixels between a label and its place
POLL_MS = 250
# To the right or left of its place, above or below it, and how many lines away; the best first.
POSITIONS = [(right, up, lines) for lines in range(3) for right in (1, -1) for up in (1, -1)]


class Label:
    def __init__(self, place: tuple[float, ...], text: str, colour: str) -> None:
        self.place = place
        self.node = coin.SoImage()
        self._picture = _picture(text, colour).mirrored()
        self._position: tuple[int, int, int] | None = None
        self.move_to(POSITIONS[0])

    def box_at(self, x: float, y: float, position: tuple[int, int, int]) -> QtCore.QRectF:
        """The rectangle that it would cover in that position, if its place is seen at the pixel x, y."""
        (right, up, lines), width, height = position, self._picture.width(), self._picture.height()
        box = QtCore.QRectF(0, 0, width, height)
        box.moveCenter(QtCore.QPointF(x + right * (GAP + width / 2), y + up * (GAP + (lines + 0.5) * height)))
        return box

    def move_to(self, position: tuple[int, int, int]) -> None:
        """Coin puts a corner of the image on the place, so the gap is made by a transparent margin."""
        if position == self._position:
            return
        self._position = right, up, lines = position
        width, height = self._picture.width() + GAP, (lines + 1) * self._picture.height() + GAP
        image = self._picture.copy(-GAP * (right > 0), (self._picture.height() - height) * (up > 0), width, height)
        self.node.image.setValue(coin.SbVec2s(width, height), 4, bytes(image.constBits()))
        self.node.horAlignment = coin.SoImage.LEFT if right > 0 else coin.SoImage.RIGHT
        self.node.vertAlignment = coin.SoImage.BOTTOM if up > 0 else coin.SoImage.TOP


class Labels:
    def __init__(self) -> None:
        self._labels: list[Label] = []
        self._camera: object = None
        self._timer = QtCore.QTimer()
        self._timer.timeout.connect(self.arrange)

    def clear(self) -> None:
        self._timer.stop()
        self._labels = []
        self._camera = None

    def add(self, place: tuple[float, ...], text: str, colour: str) -> coin.SoImage:
        """The node to draw at that place. Those added first get the best positions."""
        self._labels.append(Label(place, text, colour))
        if len(self._labels) == 2:
            self._timer.start(POLL_MS)
        return self._labels[-1].node

    def arrange(self) -> None:
        view = FreeCADGui.ActiveDocument.ActiveView if FreeCADGui.ActiveDocument else None
        if not hasattr(view, "getCameraNode") or view is None or self._camera == (view.getCamera(), view.getSize()):
            return
        self._camera = view.getCamera(), view.getSize()
        volume, pixels = view.getCameraNode().getViewVolume(1.0), min(view.getSize())
        screen = QtCore.QRectF(0, 0, *view.getSize())
        screen.moveCenter(QtCore.QPointF(pixels / 2, pixels / 2))
        taken: list[QtCore.QRectF] = []
        for label in self._labels:
            x, y, _ = (pixels * part for part in volume.projectToScreen(coin.SbVec3f(*label.place)).getValue())
            boxes = ((position, label.box_at(x, y, position)) for position in POSITIONS)
            free = (position for position, box in boxes if screen.contains(box) and not any(map(box.intersects, taken)))
            position = next(free, POSITIONS[0])
            taken.append(label.box_at(x, y, position))
            label.move_to(position)


def _picture(text: str, colour: str) -> QtGui.QImage:
    """Paints the label with Qt, since Coin's own text may lack a font and has no background."""
    scale = FreeCADGui.getMainWindow().devicePixelRatioF()
    font = QtGui.QApplication.font()
    metrics = QtGui.QFontMetrics(font)
    box = QtCore.QRectF(0, 1, metrics.horizontalAdvance(text) + 8, metrics.height() + 2)
    image = QtGui.QImage(math.ceil(scale * box.right()), math.ceil(scale * box.bottom()), QtGui.QImage.Format_RGBA8888)
    image.fill(QtCore.Qt.transparent)
    painter = QtGui.QPainter(image)
    painter.scale(scale, scale)
    painter.setRenderHint(QtGui.QPainter.Antialiasing)
    painter.setPen(QtCore.Qt.NoPen)
    painter.setBrush(QtGui.QColor(255, 255, 255, 230))
    painter.drawRoundedRect(box, 3, 3)
    painter.setFont(font)
    painter.setPen(QtGui.QColor(colour).darker(135))
    painter.drawText(box, QtCore.Qt.AlignCenter, text)
    painter.end()
    return image
