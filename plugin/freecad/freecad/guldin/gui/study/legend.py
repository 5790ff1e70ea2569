"""The legend of a colour scale, in a corner of the 3D view. Being part of the scene, it is in saved pictures."""

from __future__ import annotations

import math
from typing import Sequence

import FreeCADGui
from pivy import coin
from PySide import QtCore, QtGui

from ...messages import Scale
from ..nodes import node

PADDING, BAND_WIDTH, TICK = 7, 18, 4  # pixels
INK, FADED_INK = "#202020", "#8a8a8a"


def legend_node(scale: Scale, colours: Sequence[str], notes: Sequence[str], is_faded: bool) -> coin.SoNode:
    """`notes` stand under the title."""
    picture = _picture(scale, colours, notes, is_faded).mirrored()
    image = node(coin.SoImage, horAlignment=coin.SoImage.LEFT, vertAlignment=coin.SoImage.TOP)
    image.image.setValue(coin.SbVec2s(picture.width(), picture.height()), 4, bytes(picture.constBits()))
    front = coin.SoAnnotation()
    # The view spans -1 to 1 in this camera, whatever its shape.
    for child in (node(coin.SoOrthographicCamera, viewportMapping=coin.SoCamera.LEAVE_ALONE), coin.SoResetTransform(),
                  node(coin.SoTranslation, translation=(-0.985, 0.985, -1)), image):
        front.addChild(child)
    outside_fit_all = coin.SoType.fromName("SoSkipBoundingGroup").createInstance()
    outside_fit_all.addChild(front)
    return outside_fit_all


def _picture(scale: Scale, colours: Sequence[str], notes: Sequence[str], is_faded: bool) -> QtGui.QImage:
    font = QtGui.QApplication.font()
    metrics = QtGui.QFontMetrics(font)
    line, head = metrics.height() + 2, [scale["title"], *notes]
    ticks_at = PADDING + BAND_WIDTH + 2 * TICK
    width = PADDING + max(*(PADDING + metrics.horizontalAdvance(text) for text in head),
                          *(ticks_at + metrics.horizontalAdvance(text) for text in scale["ticks"]))
    bottom = PADDING + line * (len(head) + 0.75 + len(colours))
    box = QtCore.QRectF(0, 0, width, bottom + line / 2 + PADDING)
    ratio = FreeCADGui.getMainWindow().devicePixelRatioF()
    image = QtGui.QImage(math.ceil(ratio * box.width()), math.ceil(ratio * box.height()), QtGui.QImage.Format_RGBA8888)
    image.fill(QtCore.Qt.transparent)
    painter = QtGui.QPainter(image)
    painter.scale(ratio, ratio)
    painter.fillRect(box, QtGui.QColor(255, 255, 255, 230))
    painter.setFont(font)
    painter.setPen(QtGui.QColor(INK))
    for row, text in enumerate(head):
        painter.drawText(QtCore.QRectF(PADDING, PADDING + row * line, width, line), QtCore.Qt.AlignVCenter, text)
    for band, colour in enumerate(colours):
        painter.fillRect(QtCore.QRectF(PADDING, bottom - (band + 1) * line, BAND_WIDTH, line), QtGui.QColor(colour))
    painter.setPen(QtGui.QColor(FADED_INK if is_faded else INK))
    for border, text in enumerate(scale["ticks"]):
        level = bottom - border * line
        painter.drawLine(QtCore.QLineF(PADDING + BAND_WIDTH, level, PADDING + BAND_WIDTH + TICK, level))
        painter.drawText(QtCore.QRectF(ticks_at, level - line / 2, width, line), QtCore.Qt.AlignVCenter, text)
    painter.end()
    return image
