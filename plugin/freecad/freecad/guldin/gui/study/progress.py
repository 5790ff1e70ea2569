"""The progress of the solve that is running, with a button to cancel it."""

from __future__ import annotations

from typing import Callable

from PySide import QtCore, QtGui

from .background import Background

SHOW_AFTER_MS = 200  # so that a quick solve flashes nothing


class SolveProgress(QtGui.QWidget):
    def __init__(self, background: Background, is_wanted: Callable[[], bool] = lambda: True) -> None:
        super().__init__()
        self._background, self._is_wanted = background, is_wanted
        self.step = QtGui.QLabel()
        self.step.setTextFormat(QtCore.Qt.PlainText)
        self.step.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Preferred)
        self.step.setMinimumWidth(self.fontMetrics().averageCharWidth() * 34)
        self.bar = QtGui.QProgressBar()
        self.bar.setTextVisible(False)
        self.bar.setFixedSize(70, 10)
        self.cancel = QtGui.QToolButton()
        self.cancel.setText("Cancel")
        self.cancel.setToolTip("Stops solving. The next recompute starts again.")
        self.cancel.clicked.connect(lambda: background.cancel_all())
        row = QtGui.QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for widget in (self.bar, self.step, self.cancel):
            row.addWidget(widget, int(widget is self.step))
        self._delay = QtCore.QTimer(self)
        self._delay.setSingleShot(True)
        self._delay.timeout.connect(self.show)
        self.hide()
        background.progress_listeners.append(self.refresh)

    def refresh(self) -> None:
        if not self._background.jobs or not self._is_wanted():
            self._delay.stop()
            self.hide()
            return
        progress = self._background.jobs[0].progress
        self.step.setText(progress["step"][:1].upper() + progress["step"][1:] or "Solving")
        self.bar.setRange(0, 0 if progress["share"] is None else 100)
        self.bar.setValue(round(100 * (progress["share"] or 0)))
        if self.isHidden() and not self._delay.isActive():
            self._delay.start(SHOW_AFTER_MS)
