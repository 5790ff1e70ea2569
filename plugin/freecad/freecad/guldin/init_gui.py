"""Imported by FreeCAD when its window opens."""

import FreeCADGui
from PySide import QtCore

from .gui import study, view_providers
from .gui.actions import ICONS
from .gui.preferences import PreferencesPage
from .gui.workbench import GuldinWorkbench
from .objects import observer

FILE_POLL_MS = 1000

FreeCADGui.addWorkbench(GuldinWorkbench())
FreeCADGui.addIconPath(str(ICONS))  # where the preferences look for preferences-guldin.svg
FreeCADGui.addPreferencePage(PreferencesPage, "Guldin")
view_providers.register()
study.register_views()

_file_timer = QtCore.QTimer(FreeCADGui.getMainWindow())
_file_timer.timeout.connect(observer.check_external_inputs)
_file_timer.start(FILE_POLL_MS)
