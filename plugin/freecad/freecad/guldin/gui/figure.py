"""Shows one of the engine's figures."""

from __future__ import annotations

import html

from PySide import QtCore, QtGui, QtSvg

from ..messages import Block

TALLEST = 410  # pixels: a panel's figure then has legible text, and fits below the lead figures


class FigureView(QtGui.QWidget):
    """As wide as the dock, and on white paper in any theme."""

    def __init__(self, block: Block) -> None:
        super().__init__()
        self.renderer = QtSvg.QSvgRenderer(QtCore.QByteArray(block["svg"].encode()), self)
        self.setToolTip(f"<p>{html.escape(block['caption'])}</p>")
        policy = QtGui.QSizePolicy(QtGui.QSizePolicy.Preferred, QtGui.QSizePolicy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)

    def heightForWidth(self, width: int) -> int:
        return int(self._fitted(width, TALLEST).height())

    def paintEvent(self, event: QtGui.QPaintEvent) -> None:
        painter = QtGui.QPainter(self)
        painter.fillRect(self.rect(), QtCore.Qt.white)
        place = QtCore.QRectF(QtCore.QPointF(), self._fitted(self.width(), self.height()))
        place.moveCenter(QtCore.QRectF(self.rect()).center())
        self.renderer.render(painter, place)
        painter.end()

    def _fitted(self, width: int, height: int) -> QtCore.QSizeF:
        return self.renderer.viewBoxF().size().scaled(width, height, QtCore.Qt.KeepAspectRatio)
