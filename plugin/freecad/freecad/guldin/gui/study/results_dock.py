"""The results of the active study, beside the 3D view."""

from __future__ import annotations

from typing import Callable, ClassVar

import FreeCADGui
from PySide import QtCore, QtGui

from ...objects.base import LiveObject
from ...objects.status import UNFINISHED, Status
from ...study import results
from ...study.tree import CheckObject, StudyObject, is_check, is_solved, items_of
from ..actions import icon, undo_step
from ..document_view import DocumentView
from ..tables import bold, plain_label
from . import exports, tracking
from .display_bar import DisplayBar, offer
from .pages import pages_of
from .progress import SolveProgress
from .verdict import Banner

INVITATION = "There is no study yet. Press Support and click a face, or select a sketch and press Truss or frame."
MAX_CHECKS_UNSCROLLED = 6


class ResultsDock(QtGui.QDockWidget):
    _instance: ClassVar[ResultsDock | None] = None

    @classmethod
    def bring_up(cls, edit: Callable[[LiveObject], None]) -> ResultsDock:
        """Shows it in front of the measuring dock, which then rests. `edit` opens a check that is double-clicked."""
        window = FreeCADGui.getMainWindow()
        if cls._instance is None:
            cls._instance = cls(window, edit)
            window.addDockWidget(QtCore.Qt.RightDockWidgetArea, cls._instance)
            if measuring := window.findChild(QtGui.QDockWidget, "GuldinDock"):
                window.tabifyDockWidget(measuring, cls._instance)
        cls._instance.show()
        cls._instance.raise_()
        QtCore.QTimer.singleShot(0, cls._instance.raise_)  # a new tab is not there before it is laid out
        return cls._instance

    @classmethod
    def is_in_sight(cls) -> bool:
        return cls._instance is not None and not cls._instance.visibleRegion().isEmpty()

    def __init__(self, parent: QtGui.QWidget, edit: Callable[[LiveObject], None]) -> None:
        super().__init__("Study results", parent)
        self._edit = edit
        self.setObjectName("GuldinResults")
        self._study: StudyObject | None = None
        self._shown: object = None
        self._page = "All"
        self._lay_out()
        self.export.clicked.connect(self._export)
        self.recompute.clicked.connect(self._recompute)
        self.tabs.tabBarClicked.connect(self._turn_to)
        self.combination.activated.connect(self._choose_combination)
        self.checks.itemDoubleClicked.connect(self._edit_check)
        self.visibilityChanged.connect(lambda _: tracking.tracker.changed())
        tracking.tracker.listeners.append(self.refresh)

    def _lay_out(self) -> None:
        self.title = bold(plain_label())
        self.recompute, self.export = QtGui.QToolButton(), QtGui.QToolButton()
        self.recompute.setText("Recompute")
        self.export.setText("Export…")
        self.export.setToolTip("Saves a report or a spreadsheet")
        self.combination = QtGui.QComboBox()
        self.combination.setToolTip("The combination that the 3D view and the pages below show")
        head = QtGui.QHBoxLayout()
        for widget in (self.title, self.combination, self.recompute, self.export):
            head.addWidget(widget, int(widget is self.title))
        self.verdict, self.remark = Banner(), Banner(bold=False)
        self.progress = SolveProgress(tracking.background)
        self.display = DisplayBar()
        self.checks = QtGui.QListWidget()
        self.checks.setFrameShape(QtGui.QFrame.NoFrame)
        self.checks.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
        self.checks.setToolTip("The margin says how much of the limit is to spare. Double-click a check to edit it.")
        self.tabs = QtGui.QTabBar()
        self.tabs.setExpanding(False)
        self.tabs.setFocusPolicy(QtCore.Qt.NoFocus)
        self.document = DocumentView()
        self.setWidget(QtGui.QWidget())
        column = QtGui.QVBoxLayout(self.widget())
        column.setContentsMargins(6, 4, 6, 4)
        column.addLayout(head)
        for widget in (self.verdict, self.progress, self.remark, self.checks, self.display, self.tabs, self.document):
            column.addWidget(widget, int(widget is self.document))

    def refresh(self) -> None:
        if not self.isVisible():
            return
        study = tracking.active_study()
        fresh = study is not None and is_solved(study)
        if study:
            verdict, remark = tracking.verdict_and_remark(study)
            self.verdict.show_text(*verdict)
            self.remark.show_text(*remark)
        else:
            self.verdict.show_text("")
            self.remark.show_text(INVITATION)
        is_idle = study is not None and not tracking.background.job_of(study)
        self.recompute.setVisible(is_idle and not fresh and not FreeCADGui.Control.activeDialog())
        self.progress.refresh()
        self.display.refresh()
        self._list_checks(list(filter(is_check, items_of(study))) if study and fresh else [])
        self._list_combinations(study)
        self._show_page(study)
        self.document.setEnabled(fresh)
        self.export.setEnabled(fresh and self.tabs.count() > 0)

    def _list_checks(self, checks: list[CheckObject]) -> None:
        self.checks.clear()
        for check in sorted(checks, key=lambda check: bool(check.Passed)):
            where = f" in {governing}" if (governing := getattr(check, "Governing", "")) else ""
            text = f"{check.ItemName} {results.verdict_of(check)}{where}:  {check.That}"
            picture = "passed" if check.Passed else "unknown" if results.is_unknown(check) else "failed"
            row = QtGui.QListWidgetItem(QtGui.QIcon(icon(picture)), text, self.checks)
            row.setData(QtCore.Qt.UserRole, check.Name)
        self.checks.setVisible(bool(checks))
        self.checks.setFixedHeight(max(self.checks.sizeHintForRow(0), 0) * min(len(checks), MAX_CHECKS_UNSCROLLED) + 2)

    def _list_combinations(self, study: StudyObject | None) -> None:
        names = {item.Name: item.ItemName for item in items_of(study, "combination")} if study else {}
        chosen = study.ShownCombination.Name if study and study.ShownCombination else ""
        offer(self.combination, {"": "Every load once", **names}, chosen)
        self.combination.setVisible(self.combination.count() > 1)

    def _show_page(self, study: StudyObject | None) -> None:
        """An unfinished study has no answer, so its last page stays, dimmed."""
        if study and study is self._study and Status.of(study) == UNFINISHED:
            return
        chosen = study.ShownCombination.ItemName if study and study.ShownCombination else ""
        wanted = ((study.Label, study.Answer) if study else None, chosen, self._page)
        if wanted == self._shown:
            return
        self._study, self._shown = study, wanted
        answer = results.answer_of(study) if study else {}
        self.title.setText(answer.get("title") or (study.Label if study else ""))  # it names a plane study's axes
        pages = pages_of(answer, chosen) if "document" in answer else {}
        if list(pages) != [self.tabs.tabText(index) for index in range(self.tabs.count())]:
            while self.tabs.count():
                self.tabs.removeTab(0)
            for title in pages:
                self.tabs.addTab(title)
        page = self._page if self._page in pages else "All"
        self.tabs.setVisible(bool(pages))
        self.tabs.setCurrentIndex(list(pages).index(page) if pages else -1)
        self.document.show_blocks(pages.get(page, []), gradually=True)

    def _turn_to(self, index: int) -> None:
        if index >= 0:
            self._page = self.tabs.tabText(index)
            self.refresh()
            self.document.verticalScrollBar().setValue(0)

    def _export(self) -> None:
        if study := tracking.active_study():
            exports.offer_report(study)

    def _recompute(self) -> None:
        if study := tracking.active_study():
            study.touch()
            study.Document.recompute()

    def _choose_combination(self) -> None:
        if (study := tracking.active_study()) is None:
            return
        chosen = next((item for item in items_of(study) if item.Name == self.combination.currentData()), None)
        if FreeCADGui.Control.activeDialog():  # the panel's transaction must stay open
            study.ShownCombination = chosen
            study.Document.recompute()
        else:
            with undo_step(study.Document, "Show combination"):
                study.ShownCombination = chosen

    def _edit_check(self, row: QtGui.QListWidgetItem) -> None:
        study, name = tracking.active_study(), row.data(QtCore.Qt.UserRole)
        for check in items_of(study, "check") if study else ():
            if check.Name == name:
                self._edit(check)
