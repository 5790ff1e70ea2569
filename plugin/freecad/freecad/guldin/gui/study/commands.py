"""The commands of the statics toolbar."""

from __future__ import annotations

import functools

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from ...study.forms import forms
from ..actions import icon, icon_of_table
from ..command import Command
from . import assembly_command, exports, task_panels, tracking
from .panel import Panel

# By table: the end of the command's name, its text and its tool tip. The other forms are under "More".
ITEMS = {
    "body": ("Body", "Body", "Makes the selected parts one body"),
    "support": ("Support", "Support", "Holds a part at a face, an edge or a vertex, or a frame at a point"),
    "joint": ("Joint", "Joint", "Joins two bodies by a pin, a hinge, a contact or a weld"),
    "member": ("Member", "Member", "Adds a bar, a beam, a cable or a spring between two points"),
    "frame": ("Frame", "Truss or frame", "Makes the lines of a sketch the bars of a truss, or the beams of a frame"),
    "load": ("Load", "Load", "Puts a force, a moment, a mass or a pressure on a part or a frame"),
    "cut": ("Cut", "Cut", "Finds the forces, stresses and safety factor in the worst plane of a part, or in one"),
    "check": ("Check", "Check", "Adds a condition that passes or fails as the model changes, such as a safety factor"),
}


def _offer_more() -> None:
    others = [form for form in forms().values() if form.table not in ITEMS]
    menu = QtGui.QMenu(FreeCADGui.getMainWindow())
    menu.setObjectName("GuldinMore")
    menu.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    menu.setToolTipsVisible(True)
    for form in others:
        action = menu.addAction(QtGui.QIcon(icon_of_table(form.table)), form.title)
        action.setToolTip(form.help)
        action.setData(form.table)
    menu.triggered.connect(lambda action: task_panels.add_item(action.data()))
    menu.popup(QtGui.QCursor.pos())


def _can_edit() -> bool:
    return FreeCAD.ActiveDocument is not None and not FreeCADGui.Control.activeDialog()


def _can_add() -> bool:
    return _can_edit() or (Panel.current is not None and Panel.current.document == FreeCAD.ActiveDocument)


def _can_export() -> bool:
    return _can_edit() and tracking.active_study() is not None


def _export_report() -> None:
    if study := tracking.active_study():
        exports.offer_report(study)


def _export_study() -> None:
    if study := tracking.active_study():
        exports.offer_study(study)


# By name, in the toolbar's order.
COMMANDS = {
    "Guldin_Study": Command(icon("study"), "New study", "Starts another statics study in this document",
                            task_panels.add_study, _can_edit),
    "Guldin_FromAssembly": assembly_command.COMMAND,
    **{f"Guldin_{name}": Command(icon_of_table(table), text, tip, functools.partial(task_panels.add_item, table),
                                 _can_add, during_panels=True)
       for table, (name, text, tip) in ITEMS.items()},
    "Guldin_MoreItems": Command(icon("more"), "More…", "Adds another item, such as a lift, a liquid or a parameter",
                                _offer_more, _can_edit),
    "Guldin_StudyResults": Command(icon("results"), "Study results",
                                   "Shows the verdict, reactions, diagrams and the worst cut",
                                   task_panels.show_results),
    "Guldin_StudyReport": Command(icon("study-report"), "Export study report…",
                                  "Saves the study's results as a PDF, a web page or a spreadsheet", _export_report,
                                  _can_export),
    "Guldin_StudyFile": Command(icon("study-file"), "Export study as TOML…",
                                "Saves the study with its STEP model, for guldin run", _export_study, _can_export),
}
