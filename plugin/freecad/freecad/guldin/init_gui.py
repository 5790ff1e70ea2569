"""Imported by FreeCAD when its window opens."""

import FreeCADGui

from .gui.workbench import GuldinWorkbench

FreeCADGui.addWorkbench(GuldinWorkbench())
