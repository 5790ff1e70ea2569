"""Shows the tables of the engine's document, and copies them."""

from __future__ import annotations

import html
import re
from typing import Callable, Sequence

from PySide import QtCore, QtGui

from ..messages import Block, Cell, Row

SYMBOL, VALUE, UNIT, ALSO, MEANING = range(5)  # the cells of a row of quantities
SHOWN_QUANTITY_CELLS = (SYMBOL, VALUE, UNIT, MEANING)
MAX_ROWS_UNSCROLLED = 100
LEAST_TEXT_WIDTH = 9  # characters
LEADING_NUMBERS = 3
REMARK = QtGui.QColor(245, 170, 0, 55)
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
    label.setMinimumWidth(label.fontMetrics().boundingRect("Relative to").width() + 4)
    return label


def full_text(cell: Cell) -> str:
    """A number unrounded, or text that a spreadsheet will neither split nor take for a formula."""
    if cell["number"] is not None:
        return re.sub(r"\.0$", "", repr(cell["number"]))
    text = " ".join(cell["text"].split())
    return "'" + text if len(text) > 1 and text[0] in '=+-@"' else text


def shown_text(cell: Cell) -> str:
    """As on the screen, but so that a spreadsheet reads a number."""
    return full_text(cell) if cell["number"] is None else "".join(cell["text"].split()).replace("−", "-")


def tab_separated(heading: str, tables: Sequence[Block], text_of: Callable[[Cell], str] = shown_text) -> str:
    texts = [heading + "\n"] if heading else []
    for table in tables:
        lines = [table["title"]] if table["title"] else []
        if table["type"] == "quantities":
            lines += ["\t".join([*(text_of(row["cells"][i]) for i in SHOWN_QUANTITY_CELLS),
                                 *filter(None, [row.get("remark")])]) for row in table["rows"]]
        else:
            lines.append("\t".join(column["title"] for column in table["columns"]))
            lines += ["\t".join(map(text_of, row["cells"])) for row in table["rows"]]
        texts.append("\n".join(lines) + "\n")
    return "\n".join(texts)


def copy(text: str) -> None:
    QtGui.QApplication.clipboard().setText(text)


class TableView(QtGui.QTreeWidget):
    """One listing, or several tables of quantities in common columns. As tall as its rows."""

    def __init__(self, tables: Sequence[Block], heading: str = "", titled: bool = True) -> None:
        """A copy starts with `heading`."""
        super().__init__()
        self._heading = heading
        self._remarks: list[tuple[QtGui.QTreeWidgetItem, QtGui.QLabel]] = []
        self._widths: list[int] = []  # that the columns' contents need
        self._table = tables[0]
        self._quantities = tables[0]["type"] == "quantities"
        self._rows: list[tuple[Block, Row | None]] = []  # the table and its row, for each line
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(not self._quantities)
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
            if self._quantities and table["title"] and titled:
                self._add_title(table)
            for row, following in zip(table["rows"], [*table["rows"][1:], None]):
                self._add_row(table, row)
                if (remark := row.get("remark")) and not (following and following["remark"] == remark):
                    self._add_remark(table, remark)
        for index in range(self.columnCount() - self._quantities):
            self.resizeColumnToContents(index)
            self._widths.append(self.columnWidth(index) + 8)
        self._fit()

    def resizeEvent(self, event: QtCore.QEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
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
            menu.addAction("Copy value, unrounded", self.copy_value)
            menu.addAction("Copy table", lambda: self.copy_table(shown_text))
            menu.addAction("Copy table, unrounded", lambda: self.copy_table(full_text))
            menu.popup(event.globalPos())

    def copy_value(self) -> None:
        if self.currentItem():
            table, row = self._rows[self.currentIndex().row()]
            column = VALUE if self._quantities else self.currentColumn()
            copy(full_text(row["cells"][column]) if row else tab_separated(self._heading, [table]))

    def copy_table(self, text_of: Callable[[Cell], str]) -> None:
        copy(tab_separated(self._heading, [self._rows[self.currentIndex().row()][0]], text_of))

    def _add_title(self, table: Block) -> None:
        item = QtGui.QTreeWidgetItem(self, [table["title"]])
        item.setFirstColumnSpanned(True)
        item.setToolTip(0, _paragraph(table["title"]))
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
            is_numeric = table["columns"][cell]["numeric"]
            about = table["columns"][cell].get("meaning") if is_numeric else texts[cell]  # a text may be cut short
            item.setToolTip(column, tip or _paragraph(about))
            if is_numeric:
                item.setTextAlignment(column, RIGHT)
            if row.get("remark"):
                item.setBackground(column, REMARK)
        self._rows.append((table, row))

    def _add_remark(self, table: Block, remark: str) -> None:
        item, label = QtGui.QTreeWidgetItem(self), plain_label(sentence(remark))
        item.setFirstColumnSpanned(True)
        item.setBackground(0, REMARK)
        label.setContentsMargins(14, 0, 4, 2)
        self.setItemWidget(item, 0, label)
        self._remarks.append((item, label))
        self._rows.append((table, None))

    def _fit(self) -> None:
        width = self.viewport().width()
        widths = self._widths if self._quantities else self._narrowed(width)
        for column, own in enumerate(widths):
            self.setColumnWidth(column, own)
        for item, label in self._remarks:
            label.setMinimumHeight(0)  # or the last height would be the least
            label.setFixedHeight(label.heightForWidth(width))
            item.setSizeHint(0, QtCore.QSize(1, label.height()))
        rows = range(min(len(self._rows), MAX_ROWS_UNSCROLLED))
        height = 2 + sum(map(self.sizeHintForRow, rows))
        if not self._quantities:
            height += self.header().sizeHint().height()
            height += self.horizontalScrollBar().sizeHint().height() if sum(widths) > width else 0
        self.setFixedHeight(height)

    def _narrowed(self, width: int) -> list[int]:
        """Takes what is lacking from the widest columns of text, and never from a number."""
        columns = self._table["columns"]
        first_number = next((index for index, column in enumerate(columns) if column["numeric"]), 0)
        least = LEAST_TEXT_WIDTH * self.fontMetrics().averageCharWidth()
        # What follows the first few numbers is detail, for which no name is cut short.
        widths, widest = list(self._widths), max(self._widths[:first_number], default=0)
        while widest > least and sum(widths[:first_number + LEADING_NUMBERS]) > width:
            widest -= 2
            widths[:first_number] = [min(own, widest) for own in self._widths[:first_number]]
        return widths


def _paragraph(text: str | None) -> str:
    return f"<p>{html.escape(text)}</p>" if text else ""


def _tool_tip(texts: Sequence[str], path: str) -> str:
    symbol, value, unit, also, meaning = (html.escape(text) for text in texts)
    friendlier = f" = {also.strip('()= ')}" if also else ""
    return f"<b>{symbol}</b> = {value} {unit}{friendlier}<br>{meaning}<br><code>{html.escape(path)}</code>"


def sentence(message: str) -> str:
    """Adds a full stop, and capitalises an article. Another first word may be a name, and stays as it is."""
    if message.startswith(("the ", "a ", "an ")):
        message = message[0].upper() + message[1:]
    return message if message.endswith(".") else message + "."


def bold(label: QtGui.QLabel) -> QtGui.QLabel:
    font = label.font()
    font.setBold(True)
    label.setFont(font)
    return label
