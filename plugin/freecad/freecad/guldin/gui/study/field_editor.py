"""One field of an item's form. It writes to the item as the user types."""

from __future__ import annotations

import html
import re
from typing import Sequence

from PySide import QtCore, QtGui

from ...errors import GuldinError
from ...materials import material_of
from ...objects import references
from ...picks import Pick
from ...study import editing, fields
from ...study.forms import Field
from ...study.tree import ItemObject
from . import suggestions
from .number_box import NumberBox

WAYS = {"picks": "Pick in the model", "scalar": "One number", "components": "Numbers", "text": "Text"}
NUMBERS = ("scalar", "components")
LAST_NAME = re.compile(r"[\w.]*$")


class Blank(QtGui.QLineEdit):
    """Stands for numbers that are not given, which is not the same as 0."""

    opened = QtCore.Signal()

    def mousePressEvent(self, event: QtCore.QEvent) -> None:
        self.opened.emit()

    def keyPressEvent(self, event: QtCore.QEvent) -> None:
        if event.text() and event.text().isprintable():
            self.opened.emit()
            if box := QtGui.QApplication.focusWidget():
                QtGui.QApplication.sendEvent(box, event)
        else:
            event.ignore()


class FieldEditor(QtGui.QWidget):
    edited = QtCore.Signal()
    pick_toggled = QtCore.Signal(bool)

    def __init__(self, item: ItemObject, field: Field) -> None:
        super().__init__()
        self.item, self.field = item, field
        self.boxes: dict[str, list[NumberBox]] = {}
        self._problem = ""
        self._offered: dict[str, object] = {}
        self._pages: dict[str, QtGui.QWidget] = {}
        self.setObjectName(field.key)
        self.setToolTip(f"<p>{html.escape(field.help)}</p>")
        makers = {"choice": self._choice_page, "picks": self._picks_page, "text": self._text_page}
        for way in field.ways:
            if way != "links":  # these are chosen by name, on the page of text
                self._pages[way] = self._numbers_page(way) if way in NUMBERS else makers[way]()
        self._usual = "text" if field.table == "parameters" else next(iter(self._pages))
        if self._usual == "components" and field.scalar and field.most == 2:
            self._usual = "scalar"
        if self._usual in NUMBERS:
            self._pages[""] = blank = Blank()
            blank.setPlaceholderText(field.placeholder or "not given")
            blank.opened.connect(self.open_numbers)
        row = QtGui.QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(2)
        for page in self._pages.values():
            row.addWidget(page, 1)
        if len(self._pages) > 1:
            row.addWidget(self._ways_button(), 0, QtCore.Qt.AlignTop)
        self.reload()

    @property
    def problem(self) -> str:
        """Why what is typed could not be taken."""
        return next((box.problem for box in self.boxes.get(self.way, []) if box.problem), self._problem)

    @property
    def is_given(self) -> bool:
        return bool(fields.way_given(self.item, self.field))

    def reload(self) -> None:
        """Shows what the item holds."""
        way = fields.way_given(self.item, self.field)
        if way == "choice":
            self._choice.setCurrentText(getattr(self.item, self.field.choice))
        elif "text" in self._pages:
            self.line.setText(self._text_of(way))
        self._show_page("text" if way == "links" else way or ("" if "" in self._pages else self._usual))

    def refresh(self) -> None:
        """Shows what a recompute may have changed."""
        for box in self.boxes.get(self.way, []):
            box.show_value()
        if self.way == "picks":
            labels = references.pick_labels(self.item, self.field.picks)
            self.picked.setText(", ".join(labels))
            self.picked.setCursorPosition(0)
            self.picked.setToolTip("".join(f"<div>{html.escape(label)}</div>" for label in labels))

    def open_numbers(self) -> None:
        self.choose_way(self._usual)

    def choose_way(self, way: str) -> None:
        """Empties the field, to be given in that way; or not at all, if that is empty."""
        for box in self.boxes.get(self.way, []):
            box.forget_typed()
        self.set_value(None)
        if way in NUMBERS:
            fields.mark_given(self.item, self.field.ways[way][0])
        self.reload()
        if way:
            self._show_page(way)
        if "picks" in self._pages:
            self.pick_toggled.emit(way == "picks")
        if way in NUMBERS:
            self.boxes[way][0].start_typing()
        elif way == "text":
            self.line.setFocus()

    def set_value(self, value: object) -> None:
        try:
            editing.set_field(self.item, self.field.key, value)
            self._problem = ""
        except GuldinError as error:
            self._problem = str(error)
        except Exception as error:  # FreeCAD has many of its own for an expression
            self._problem = f"{self.field.label}: {error}"
        self.edited.emit()

    def take_picks(self, picks: Sequence[Pick]) -> None:
        if self.field.kind == "points":  # a plain click adds to a row of points
            before = fields.picks_of(self.item, self.field.key)
            picks = [*before, *(pick for pick in picks if pick not in before)][-(self.field.most or 0):]
        self.set_value(list(picks[-1:] if self.field.kind == "point" else picks))
        self.refresh()

    def offer_paths(self, paths: Sequence[str]) -> None:
        if self.field.is_expression and paths:
            self.completer.model().setStringList(list(paths))

    def _show_page(self, way: str) -> None:
        self.way = way
        for name, page in self._pages.items():
            page.setVisible(name == way)
        self.refresh()

    def _text_of(self, way: str) -> str:
        if way != "links":
            return str(getattr(self.item, self.field.text)) if way == "text" else ""
        value = getattr(self.item, self.field.links)
        return ", ".join(getattr(one, "ItemName", one.Label) for one in (value if isinstance(value, list) else [value])
                         if one)

    def _ways_button(self) -> QtGui.QToolButton:
        button = QtGui.QToolButton()
        button.setText("⋯")
        button.setAutoRaise(True)
        button.setFocusPolicy(QtCore.Qt.NoFocus)
        button.setToolTip("Give it in another way, or clear it")
        button.setPopupMode(QtGui.QToolButton.InstantPopup)
        button.setStyleSheet("QToolButton::menu-indicator { image: none; }")
        menu = QtGui.QMenu(button)
        for way in (*(way for way in WAYS if way in self._pages), ""):
            words = f", such as {' or '.join(self.field.words)}" if way == "text" and self.field.words else ""
            menu.addAction(WAYS.get(way, "Clear") + words).setData(way)
        menu.triggered.connect(lambda action: self.choose_way(action.data()))
        button.setMenu(menu)
        return button

    def _choice_page(self) -> QtGui.QWidget:
        self._choice = QtGui.QComboBox()
        self._choice.addItems(list(self.field.choices))
        self._choice.activated.connect(lambda _: self.set_value(self._choice.currentText()))
        return self._choice

    def _picks_page(self) -> QtGui.QWidget:
        self.picked = QtGui.QLineEdit()
        self.picked.setReadOnly(True)
        self.picked.setFocusPolicy(QtCore.Qt.NoFocus)
        must_be_picked = self.field.kind in ("seat", "parts") or self.field.key == "ends"
        self.picked.setPlaceholderText("" if must_be_picked else self.field.placeholder)
        self.pick = QtGui.QToolButton()
        self.pick.setText("Pick")
        self.pick.setCheckable(True)
        self.pick.clicked.connect(lambda: self.pick_toggled.emit(self.pick.isChecked()))
        page = QtGui.QWidget()
        row = QtGui.QHBoxLayout(page)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(2)
        row.addWidget(self.picked, 1)
        row.addWidget(self.pick)
        if self.field.reverse:
            reverse = QtGui.QToolButton()
            reverse.setText("⇄")
            reverse.setToolTip("Turns the picked direction round")
            reverse.setCheckable(True)
            reverse.setChecked(getattr(self.item, self.field.reverse))
            reverse.toggled.connect(self._reverse)
            row.addWidget(reverse)
        return page

    def _reverse(self, reversed_: bool) -> None:
        setattr(self.item, self.field.reverse, reversed_)
        self.edited.emit()

    def _numbers_page(self, way: str) -> QtGui.QWidget:
        page = QtGui.QWidget()
        grid = QtGui.QGridLayout(page)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(3)
        grid.setColumnStretch(1, 1)
        self.boxes[way] = [NumberBox(self.item, self.field, name, self) for name in self.field.ways[way]]
        for index, (name, number) in enumerate(zip(self.field.ways[way], self.boxes[way])):
            if way == "components":
                grid.addWidget(QtGui.QLabel(name[-1]), index, 0)
            grid.addWidget(number.box, index, 1)
            number.edited.connect(self.edited)
        return page

    def _text_page(self) -> QtGui.QWidget:
        if self.field.kind in ("name", "names", "material") and (self.field.choices or self.field.kind == "material"):
            page = QtGui.QComboBox()
            page.setEditable(True)
            page.setInsertPolicy(QtGui.QComboBox.NoInsert)
            page.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Fixed)
            self._offered = suggestions.names_for(self.item, self.field)
            page.addItems(["", *self._offered])
            page.activated.connect(lambda index: self._take_name(page.itemText(index)))
            page.setCompleter(None)  # it would complete a name without saying that it was edited
            self.line = page.lineEdit()
        else:
            page = self.line = QtGui.QLineEdit()
        self.line.setPlaceholderText(self._placeholder())
        self.line.textEdited.connect(self._take_text)
        if self.field.is_expression:
            self.completer = QtGui.QCompleter(QtCore.QStringListModel(self), self)
            self.completer.setWidget(self.line)
            self.completer.setFilterMode(QtCore.Qt.MatchContains)
            self.completer.activated[str].connect(self._insert_path)
            self._closing = QtCore.QTimer(self)  # ends with the editor, as the list does
            self._closing.setSingleShot(True)
            self._closing.timeout.connect(lambda: self.completer.popup().hide())
            self.line.textEdited.connect(self._complete)
        return page

    def _placeholder(self) -> str:
        if self.field.kind == "material" and self.field.table in ("body", "mass"):
            own = {material_of(pick).material for pick in fields.picks_of(self.item, "part")}
            return f"{own.pop()}, the part's own" if len(own) == 1 and all(own) else "the parts' own, if any"
        if self.field.is_list:
            return "one for each, between commas"
        examples = {"comparison": "cut.cut1.safety_factor >= 2", "expression": "2 * support.support1.fz",
                    "pairs": "load1 = 1.35, self = 1"}
        return self.field.placeholder or ("" if self.field.choices else examples.get(self.field.kind, ""))

    def _take_text(self, text: str) -> None:
        self.set_value(self._offered.get(text.strip(), text.strip()))

    def _take_name(self, name: str) -> None:
        if self.field.kind == "names" and name:  # each choice adds to the list
            names = [one.strip() for one in self._text_of(fields.way_given(self.item, self.field)).split(",")]
            name = ", ".join([*(one for one in names if one and one != name), name][-(self.field.most or 0):])
            self.line.setText(name)
        self._take_text(name)

    def _typed_name(self) -> str:
        return str(LAST_NAME.findall(self.line.text()[:self.line.cursorPosition()])[0])

    def _complete(self) -> None:
        self.completer.setCompletionPrefix(self._typed_name())
        if self._typed_name()[:1].isalpha() or not self.line.text():
            self.completer.complete()
        else:
            self.completer.popup().hide()

    def _insert_path(self, path: str) -> None:
        length = len(self._typed_name())
        self.line.setSelection(self.line.cursorPosition() - length, length)
        self.line.insert(path)
        self._closing.start(0)
