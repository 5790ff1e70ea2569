"""Imported by FreeCAD when its window opens."""

import FreeCADGui
from PySide import QtCore

from .gui import study, view_providers
from .gui.actions import ICONS
from .gui.preferences import PreferencesPage
from .gui.workbench import GuldinWorkbench
from .objects import upkeep

TABLE_POLL_MS = 1000

FreeCADGui.addWorkbench(GuldinWorkbench())
FreeCADGui.addIconPath(str(ICONS))  # where the preferences look for preferences-guldin.svg
FreeCADGui.addPreferencePage(PreferencesPage, "Guldin")
view_providers.register()
study.register_views()

_table_timer = QtCore.QTimer(FreeCADGui.getMainWindow())
_table_timer.timeout.connect(upkeep.check_material_tables)
_table_timer.start(TABLE_POLL_MS)
