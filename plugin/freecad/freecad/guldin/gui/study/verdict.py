"""A study's answer in one line, and the banner that shows it."""

from __future__ import annotations

from typing import NamedTuple

from PySide import QtCore, QtGui

from ...messages import Result

# Red, green and blue of a translucent ground, which suits light and dark themes alike.
GOOD, BAD, CAUTION, NEUTRAL = "40, 160, 60", "230, 40, 40", "245, 170, 0", "128, 128, 128"
UNKNOWN = "130, 80, 200"
TONES = {"good": GOOD, "bad": BAD, "caution": CAUTION}


class Verdict(NamedTuple):
    text: str
    tone: str


def verdict_of(result: Result) -> Verdict:
    verdict = result["verdict"]
    return Verdict(verdict["text"], UNKNOWN if verdict.get("unknown") else TONES.get(verdict["tone"], NEUTRAL))


class Banner(QtGui.QLabel):
    def __init__(self, bold: bool = True) -> None:
        super().__init__()
        self._weight = "bold" if bold else "normal"
        self.setTextFormat(QtCore.Qt.PlainText)
        self.setWordWrap(True)
        self.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
        self.hide()

    def show_text(self, text: str, tone: str = NEUTRAL) -> None:
        """An empty text hides it."""
        style = (f"Banner {{ background: rgba({tone}, 55); border-left: 3px solid rgb({tone}); padding: 5px;"
                 f" font-weight: {self._weight}; }}")
        if style != self.styleSheet():
            self.setStyleSheet(style)
        self.setText(text)
        self.setVisible(bool(text))
