"""The progress of a solve, with a button to cancel it."""

from __future__ import annotations

import contextlib
from typing import Callable, Iterator, cast

from PySide import QtCore, QtGui

from ... import calls
from ...engine import Engine
from ...messages import Json, Progress, Result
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
        for widget in (self.step, self.bar, self.cancel):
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
        self.step.setText(_step_of(progress))
        # A bar that swings to and fro would have the whole window drawn anew many times a second.
        self.bar.setVisible(progress["share"] is not None)
        self.bar.setValue(round(100 * (progress["share"] or 0)))
        if self.isHidden() and not self._delay.isActive():
            self._delay.start(SHOW_AFTER_MS)


@contextlib.contextmanager
def run_in_dialog(parent: QtGui.QWidget, title: str) -> Iterator[Callable[[str, Json], Result]]:
    """Gives a function that calls an engine of its own, and raises Superseded on Cancel.

    The window is drawn meanwhile, but the model cannot be edited, since the caller goes on working with it.
    """
    dialog = QtGui.QProgressDialog("Solving", "Cancel", 0, 0, parent)
    dialog.setWindowTitle(title)
    dialog.setWindowModality(QtCore.Qt.ApplicationModal)
    dialog.show()
    engine = Engine(calls.STALL_SECONDS)

    def is_cancelled() -> bool:
        QtGui.QApplication.processEvents()
        return bool(dialog.wasCanceled())

    def show(progress: Progress) -> None:
        dialog.setLabelText(_step_of(progress))

    try:
        yield lambda method, params: cast(Result, engine.call(method, params, is_cancelled, show))
    finally:
        engine.close()
        dialog.hide()
        dialog.deleteLater()


def _step_of(progress: Progress) -> str:
    return progress["step"][:1].upper() + progress["step"][1:] or "Solving"
