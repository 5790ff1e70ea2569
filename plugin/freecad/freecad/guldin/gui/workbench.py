"""The workbench. Its commands and its dock are loaded only when it is first chosen."""

from __future__ import annotations

import FreeCADGui
from PySide import QtCore

from .actions import icon
from .views import bring_model_to_front, show_tree


class GuldinWorkbench(FreeCADGui.Workbench):
    MenuText = "Guldin"
    ToolTip = "Exact section properties, mass properties and statics checks"
    Icon = icon("guldin")

    def Initialize(self) -> None:
        from . import commands
        from .study import commands as study_commands

        for name, command in {**commands.COMMANDS, **study_commands.COMMANDS}.items():
            FreeCADGui.addCommand(name, command)
        measuring, statics = list(commands.COMMANDS), list(study_commands.COMMANDS)
        self.appendToolbar("Guldin", measuring)
        self.appendToolbar("Guldin statics", statics)
        self.appendMenu("Guldin", [*measuring, "Separator", *statics])

    def Activated(self) -> None:
        from .dock import Dock

        # The dock stays when the user moves on to another workbench, so that it can follow the modelling.
        Dock.bring_up()

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def show_at_start() -> None:
    """Brings the workbench and the opened model to the front, once FreeCAD has finished starting."""

    def show() -> None:
        FreeCADGui.activateWorkbench("GuldinWorkbench")
        show_tree()
        QtCore.QTimer.singleShot(0, bring_model_to_front)

    QtCore.QTimer.singleShot(0, show)
