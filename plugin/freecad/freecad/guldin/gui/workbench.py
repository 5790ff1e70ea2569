"""The workbench and its commands. The dock's modules are loaded only when it is first shown."""

from __future__ import annotations

from pathlib import Path

import FreeCADGui
from PySide import QtCore

ICON = str(Path(__file__).parents[1] / "icons" / "guldin.svg")


def show_dock() -> None:
    from .dock import Dock

    dock = Dock.instance()
    dock.show()
    dock.raise_()


class ShowDock:
    def GetResources(self) -> dict[str, str]:
        return {"Pixmap": ICON, "MenuText": "Section and mass properties",
                "ToolTip": "Shows the section properties of selected faces, or the mass properties of selected solids"}

    def Activated(self) -> None:
        show_dock()


COMMANDS = {"Guldin_Properties": ShowDock}


class GuldinWorkbench(FreeCADGui.Workbench):
    MenuText = "Guldin"
    ToolTip = "Exact section properties and mass properties"
    Icon = ICON

    def Initialize(self) -> None:
        for name, command in COMMANDS.items():
            FreeCADGui.addCommand(name, command())
        self.appendToolbar("Guldin", list(COMMANDS))
        self.appendMenu("Guldin", list(COMMANDS))

    def Activated(self) -> None:
        # The dock stays when the user moves on to another workbench, so that it can follow the modelling.
        show_dock()

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def show_at_start() -> None:
    """Brings the workbench and the opened model to the front, once FreeCAD has finished starting."""

    def show() -> None:
        from .views import bring_model_to_front, show_tree

        FreeCADGui.activateWorkbench("GuldinWorkbench")
        show_tree()
        QtCore.QTimer.singleShot(0, bring_model_to_front)

    QtCore.QTimer.singleShot(0, show)
