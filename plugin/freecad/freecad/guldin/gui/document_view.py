"""Shows the engine's document: its tables, figures and notes, and the groups that fold."""

from __future__ import annotations

import itertools
from typing import Iterable, Iterator, Sequence

from PySide import QtCore, QtGui

from .. import settings
from ..messages import Block
from .figure import FigureView
from .tables import TableView, bold, plain_label

WIDGETS_PER_TURN = 4


class DocumentView(QtGui.QScrollArea):
    def __init__(self) -> None:
        super().__init__()
        self.tables: list[Block] = []
        self._scrolled = 0
        self._to_add: Iterator[QtGui.QWidget] = iter(())
        self._adding = QtCore.QTimer(self)
        self._adding.timeout.connect(lambda: self._add(WIDGETS_PER_TURN))
        self.setWidgetResizable(True)
        self.setFrameShape(QtGui.QFrame.NoFrame)
        self.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)

    def clear(self) -> None:
        bar = self.verticalScrollBar()
        # A page that was too short to reach the place, like a section's before its torsion, does not change it.
        if self.tables and not bar.value() == bar.maximum() < self._scrolled:
            self._scrolled = bar.value()
        self.tables = []
        self._adding.stop()
        if page := self.takeWidget():
            page.deleteLater()
        bar.setRange(0, 0)

    def show_blocks(self, blocks: Sequence[Block], gradually: bool = False, heading: str = "") -> None:
        """`gradually` gives the window a turn after every few tables, unless the user has scrolled down to some.

        A copy of a table starts with `heading`.
        """
        self.clear()
        self.tables = [block for block in blocks if "rows" in block]
        page = QtGui.QWidget()
        layout = QtGui.QVBoxLayout(page)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        layout.addStretch()
        self._layout = layout
        self._to_add = (widget for title, run in itertools.groupby(blocks, lambda block: block.get("fold"))
                        for widget in ([Fold(title, list(run), heading)] if title else _widgets(run, heading)))
        self._add(WIDGETS_PER_TURN if gradually and not self._scrolled else None)
        self.setWidget(page)
        for widget in (page, self.viewport()):  # FreeCAD's dark theme is a style sheet, and leaves the palette light
            widget.setAutoFillBackground(False)
        # Clicking from face to face, the eye stays on the same row.
        self.verticalScrollBar().setValue(self._scrolled)

    def _add(self, count: int | None) -> None:
        widgets = list(itertools.islice(self._to_add, count))
        for widget in widgets:
            self._layout.insertWidget(self._layout.count() - 1, widget)
        if len(widgets) == count:
            self._adding.start(1)
        else:
            self._adding.stop()


class Fold(QtGui.QWidget):
    """Blocks under a title that opens them. They are built only then, and stay open in later answers and sessions."""

    def __init__(self, title: str, blocks: Sequence[Block], heading: str) -> None:
        super().__init__()
        self._blocks, self._heading = blocks, heading
        # Some titles go on with a place or a unit, which changes from answer to answer.
        self._key = title.partition("(")[0].partition(" through ")[0].strip()
        self._contents: QtGui.QWidget | None = None
        self.button = QtGui.QPushButton(title.replace("&", "&&"))
        self.button.setFlat(True)
        self.button.setToolTip(title)
        self.button.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Fixed)
        self.button.setStyleSheet("QPushButton { text-align: left; font-weight: bold; border: none; padding: 3px; "
                                  "margin: 0; min-height: 0; background: rgba(128, 128, 128, 32); }")
        layout = QtGui.QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.button)
        self._title = self.button.text()
        self._show(self._key in settings.open_folds())
        self.button.clicked.connect(self._toggle)

    @property
    def is_open(self) -> bool:
        return self._contents is not None and not self._contents.isHidden()

    def _toggle(self) -> None:
        self._show(not self.is_open)
        others = settings.open_folds() - {self._key}
        settings.set_open_folds(others | {self._key} if self.is_open else others)

    def _show(self, is_open: bool) -> None:
        self.button.setText(f"{'▾' if is_open else '▸'} {self._title}")
        if is_open and self._contents is None:
            self._contents = QtGui.QWidget()
            layout = QtGui.QVBoxLayout(self._contents)
            layout.setContentsMargins(0, 0, 0, 0)
            for widget in _widgets(self._blocks, self._heading, titled=False):
                layout.addWidget(widget)
            self.layout().addWidget(self._contents)
        if self._contents is not None:
            self._contents.setVisible(is_open)


def _widgets(blocks: Iterable[Block], heading: str, titled: bool = True) -> Iterator[QtGui.QWidget]:
    for kind, run in itertools.groupby(blocks, lambda block: str(block["type"])):
        if kind == "quantities":
            yield TableView(list(run), heading, titled)
            continue
        for block in run:
            if kind == "listing":
                if titled:
                    yield bold(plain_label(block["title"]))
                yield TableView([block], heading)
            elif kind == "figure":
                yield FigureView(block)
            elif kind == "heading":
                yield bold(plain_label(block["text"]))
            elif kind == "note":
                yield plain_label(block["text"])
