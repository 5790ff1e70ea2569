"""What the task panels share: they solve as the user edits, and all of it is one step to undo."""

from __future__ import annotations

from typing import ClassVar

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from ...freecad_types import Document, DocumentObject
from ...study import chosen_materials, fields
from ...study.tree import ItemObject, StudyObject
from . import tracking
from .background import compute_quietly
from .field_editor import FieldEditor
from .verdict import BAD, Banner

SOLVE_AFTER_MS = 250


class Panel:
    """To be made inside an open transaction, which it ends. `form`, `accept` and `reject` are FreeCAD's names."""

    current: ClassVar[Panel | None] = None

    def __init__(self, study: StudyObject, title: str, icon: str) -> None:
        self.study = study
        self.document = study.Document
        self._stated_materials = chosen_materials.stated_materials(study)
        self.form = QtGui.QWidget()
        self.form.setWindowTitle(title)
        self.form.setWindowIcon(QtGui.QIcon(icon))
        self.rows = QtGui.QFormLayout()
        self.rows.setFieldGrowthPolicy(QtGui.QFormLayout.AllNonFixedFieldsGrow)
        self.rows.setVerticalSpacing(0)  # or each hidden row would leave a gap
        self.hint, self.verdict, self.remark = Banner(bold=False), Banner(), Banner(bold=False)
        column = QtGui.QVBoxLayout(self.form)
        column.addLayout(self.rows)
        for banner in (self.hint, self.verdict, self.remark):
            column.addWidget(banner)
        self._timer = QtCore.QTimer()
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self.solve)
        self.form.destroyed.connect(lambda: self._closed_by_others())

    def show(self) -> None:
        Panel.current = self
        FreeCAD.addDocumentObserver(self)
        tracking.tracker.listeners.append(self.show_outcome)
        FreeCADGui.Control.showDialog(self)
        self.solve()

    def add_row(self, text: str, widget: QtGui.QWidget) -> QtGui.QLabel:
        """Returns the label."""
        label = QtGui.QLabel(text)
        label.setTextFormat(QtCore.Qt.PlainText)
        label.setToolTip(widget.toolTip())
        label.setContentsMargins(0, 6, 0, 0)
        label.setAlignment(QtCore.Qt.AlignTop)
        if widget.layout():
            widget.layout().setContentsMargins(0, 2, 0, 2)
        self.rows.addRow(label, widget)
        return label

    def material_editor(self, body: ItemObject) -> FieldEditor:
        editor = FieldEditor(body, fields.form_of(body).field("material"))
        editor.setToolTip(f"<p>Of all parts of the {body.Table} {body.ItemName}, in place of their own.</p>")
        editor.edited.connect(self.edited)
        return editor

    def edited(self) -> None:
        if Panel.current is self:
            self.verdict.show_text(tracking.SOLVING)
            self._timer.start(SOLVE_AFTER_MS)

    def problem(self) -> str:
        """Why something that is typed could not be taken."""
        return ""

    def is_waiting(self) -> bool:
        """Whether a pick must come before it can be solved."""
        return False

    def solve(self) -> None:
        self._timer.stop()
        if problem := self.problem():
            self.study.touch()  # its last answer does not match what is typed
            tracking.tracker.changed()
            self.verdict.show_text("Not solved", BAD)
            self.remark.show_text(problem, BAD)
            return
        if compute_quietly(self.study):
            self.document.recompute()
        tracking.tracker.waiting = self.study if self.is_waiting() else None
        tracking.tracker.changed()
        self.show_outcome()

    def show_outcome(self) -> None:
        """Also when a solve in the background has news."""
        if Panel.current is self and not self._timer.isActive() and not self.problem():
            verdict, remark = tracking.verdict_and_remark(self.study)
            self.verdict.show_text(*verdict)
            self.remark.show_text(*remark)

    def accept(self) -> bool:
        if self.problem() or self.is_waiting():
            self.solve()
            return False
        self.stop()
        chosen_materials.give_to_parts(self.study, self._stated_materials)
        self.document.recompute()
        FreeCAD.closeActiveTransaction()
        FreeCADGui.Control.closeDialog()
        return True

    def reject(self) -> bool:
        self.stop()
        FreeCAD.closeActiveTransaction(True)
        self.document.recompute()
        FreeCADGui.Control.closeDialog()
        return True

    def stop(self) -> None:
        """Lets go of the document."""
        Panel.current = tracking.tracker.waiting = tracking.tracker.edited_item = None
        if self.show_outcome in tracking.tracker.listeners:
            tracking.tracker.listeners.remove(self.show_outcome)
        tracking.tracker.changed()
        self._timer.stop()
        if self.form is not None:  # FreeCAD takes it away as it closes the panel
            self.form.hide()
        FreeCAD.removeDocumentObserver(self)

    def _closed_by_others(self) -> None:
        """Some commands close any task panel without asking it. The edits are kept."""
        if Panel.current is self:
            self.stop()
            self.document.recompute()
            FreeCAD.closeActiveTransaction()

    def objects(self) -> list[DocumentObject]:
        """The objects whose deletion closes the panel."""
        return [self.study]

    def slotDeletedObject(self, obj: DocumentObject) -> None:
        if obj in self.objects():
            self._lose_document(self.document)

    def slotChangedObject(self, obj: DocumentObject, name: str) -> None:
        if name == "ExpressionEngine" and obj.Document == self.document and not self.document.Recomputing:
            self.edited()

    def _lose_document(self, document: Document) -> None:
        """Closes the panel, since an undo has ended its transaction and may have removed the item."""
        if document == self.document and Panel.current is self:
            Panel.current = None
            self._timer.stop()
            self.form.hide()
            QtCore.QTimer.singleShot(0, self._close)

    def _close(self) -> None:
        self.stop()
        FreeCAD.closeActiveTransaction()
        FreeCADGui.Control.closeDialog()

    slotUndoDocument = slotRedoDocument = slotDeletedDocument = _lose_document
