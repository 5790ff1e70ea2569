"""Shows the engine's document: its tables, figures and notes, with copying."""

from __future__ import annotations

import html
import itertools
import re
from typing import Iterable, Iterator, Sequence

from PySide import QtCore, QtGui

from ..messages import Block, Cell, Row
from .figure import FigureView

SYMBOL, VALUE, UNIT, ALSO, MEANING = range(5)  # the cells of a row of quantities
SHOWN_QUANTITY_CELLS = (SYMBOL, VALUE, UNIT, MEANING)
MAX_ROWS_UNSCROLLED = 100
WIDGETS_PER_TURN = 4
RIGHT = QtCore.Qt.AlignRight | QtCore.Qt.AlignVCenter


def plain_label(text: str = "") -> QtGui.QLabel:
    """A label that never takes its text for markup, since names come from the user's model."""
    label = QtGui.QLabel()
    label.setTextFormat(QtCore.Qt.PlainText)
    label.setWordWrap(True)
    label.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
    label.setText(text)
    return label


def row_label(text: str) -> QtGui.QLabel:
    """A label of a fixed width, so that the fields of separate rows line up."""
    label = QtGui.QLabel(text)
    label.setMinimumWidth(label.fontMetrics().boundingRect("Material").width() + 4)
    return label


def full_text(cell: Cell) -> str:
    """A number unrounded, or text that a spreadsheet will neither split nor take for a formula."""
    if cell["number"] is not None:
        return re.sub(r"\.0$", "", repr(cell["number"]))
    text = " ".join(cell["text"].split())
    return "'" + text if len(text) > 1 and text[0] in '=+-@"' else text


def tab_separated(tables: Sequence[Block]) -> str:
    texts = []
    for table in tables:
        lines = [table["title"]] if table["title"] else []
        if table["type"] == "quantities":
            lines += ["\t".join(full_text(row["cells"][i]) for i in SHOWN_QUANTITY_CELLS) for row in table["rows"]]
        else:
            lines.append("\t".join(column["title"] for column in table["columns"]))
            lines += ["\t".join(map(full_text, row["cells"])) for row in table["rows"]]
        texts.append("\n".join(lines) + "\n")
    return "\n".join(texts)


def copy(text: str) -> None:
    QtGui.QApplication.clipboard().setText(text)


class TableView(QtGui.QTreeWidget):
    """One listing, or several tables of quantities in common columns. As tall as its rows."""

    def __init__(self, tables: Sequence[Block]) -> None:
        super().__init__()
        self._quantities = tables[0]["type"] == "quantities"
        self._rows: list[tuple[Block, Row | None]] = []  # the table and its row, for each line
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setFrameShape(QtGui.QFrame.NoFrame)
        self.setHeaderHidden(self._quantities)
        if self._quantities:
            self.setColumnCount(len(SHOWN_QUANTITY_CELLS))
            self.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
        else:
            self.setHeaderLabels([column["title"] for column in tables[0]["columns"]])
            self.header().setStretchLastSection(False)
            for index, column in enumerate(tables[0]["columns"]):
                self.headerItem().setToolTip(index, _paragraph(column.get("meaning")))
                if column["numeric"]:
                    self.headerItem().setTextAlignment(index, RIGHT)
        for table in tables:
            if self._quantities and table["title"]:
                self._add_title(table)
            for row in table["rows"]:
                self._add_row(table, row)
        self._fit()

    def keyPressEvent(self, event: QtCore.QEvent) -> None:
        if event.matches(QtGui.QKeySequence.Copy):
            self.copy_value()
        else:
            super().keyPressEvent(event)

    def event(self, event: QtCore.QEvent) -> bool:
        # Or FreeCAD's own Copy would take the key.
        if event.type() == QtCore.QEvent.ShortcutOverride and event.matches(QtGui.QKeySequence.Copy):
            event.accept()
            return True
        return bool(super().event(event))

    def contextMenuEvent(self, event: QtCore.QEvent) -> None:
        if self.currentItem():
            menu = QtGui.QMenu(self)
            menu.setAttribute(QtCore.Qt.WA_DeleteOnClose)
            menu.addAction("Copy value", self.copy_value)
            menu.addAction("Copy table", self.copy_table)
            menu.popup(event.globalPos())

    def copy_value(self) -> None:
        if self.currentItem():
            table, row = self._rows[self.currentIndex().row()]
            column = VALUE if self._quantities else self.currentColumn()
            copy(full_text(row["cells"][column]) if row else tab_separated([table]))

    def copy_table(self) -> None:
        copy(tab_separated([self._rows[self.currentIndex().row()][0]]))

    def _add_title(self, table: Block) -> None:
        item = QtGui.QTreeWidgetItem(self, [table["title"]])
        item.setFirstColumnSpanned(True)
        font = item.font(0)
        font.setBold(True)
        item.setFont(0, font)
        item.setBackground(0, QtGui.QColor(128, 128, 128, 32))  # translucent, to suit light and dark themes alike
        self._rows.append((table, None))

    def _add_row(self, table: Block, row: Row) -> None:
        texts = [cell["text"] for cell in row["cells"]]
        shown = SHOWN_QUANTITY_CELLS if self._quantities else range(len(texts))
        item = QtGui.QTreeWidgetItem(self, [texts[i] for i in shown])
        item.setData(0, QtCore.Qt.UserRole, row["path"])
        tip = _tool_tip(texts, row["path"]) if self._quantities else ""
        for column, cell in enumerate(shown):
            item.setToolTip(column, tip or _paragraph(table["columns"][cell].get("meaning")))
            if table["columns"][cell]["numeric"]:
                item.setTextAlignment(column, RIGHT)
        self._rows.append((table, row))

    def _fit(self) -> None:
        height = self.sizeHintForRow(0) * min(len(self._rows), MAX_ROWS_UNSCROLLED) + 2
        for column in range(self.columnCount() - self._quantities):
            self.resizeColumnToContents(column)
            self.setColumnWidth(column, self.columnWidth(column) + 8)
        if not self._quantities:
            height += self.header().sizeHint().height() + self.horizontalScrollBar().sizeHint().height()
        self.setFixedHeight(height)


def _paragraph(text: str | None) -> str:
    return f"<p>{html.escape(text)}</p>" if text else ""


def _tool_tip(texts: Sequence[str], path: str) -> str:
    symbol, value, unit, also, meaning = (html.escape(text) for text in texts)
    friendlier = f" = {also.strip('()= ')}" if also else ""
    return f"<b>{symbol}</b> = {value} {unit}{friendlier}<br>{meaning}<br><code>{html.escape(path)}</code>"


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

    def show_blocks(self, blocks: Sequence[Block], gradually: bool = False) -> None:
        """`gradually` gives the window a turn after every few tables, unless the user has scrolled down to some."""
        self.clear()
        self.tables = [block for block in blocks if "rows" in block]
        page = QtGui.QWidget()
        layout = QtGui.QVBoxLayout(page)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addStretch()
        self._layout = layout
        self._to_add = (widget for kind, run in itertools.groupby(blocks, lambda block: str(block["type"]))
                        for widget in _widgets(kind, list(run)))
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


def _widgets(kind: str, blocks: list[Block]) -> Iterable[QtGui.QWidget]:
    if kind == "quantities":
        return [TableView(blocks)]
    if kind == "listing":
        return (widget for block in blocks for widget in (bold(plain_label(block["title"])), TableView([block])))
    if kind == "figure":
        return map(FigureView, blocks)
    if kind == "heading":
        return [bold(plain_label(block["text"])) for block in blocks]
    return [plain_label(block["text"]) for block in blocks if kind == "note"]


def bold(label: QtGui.QLabel) -> QtGui.QLabel:
    font = label.font()
    font.setBold(True)
    label.setFont(font)
    return label
