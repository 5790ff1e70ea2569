"""Loaded by scripts/freecad. Skips the Start page, whose web engine is slow, and ends FreeCAD when root runs it."""

import FreeCAD

FreeCAD.ConfigSet("StartWorkbench", "PartWorkbench")
