"""Tells a recompute that the user asks for from one that a script waits for, by the Python code that is running.

A doubt counts as a script: that costs a wait, whereas the other mistake would leave a script without its numbers.
"""

from __future__ import annotations

import inspect
import os
from pathlib import Path

import FreeCAD

# Whatever has opened a panel, the recomputes that the panel asks for are the user's.
OWN_INTERFACE: tuple[str, ...] = (str(Path(__file__).parents[1]) + os.sep,)
# Guldin and FreeCAD's own workbenches serve users and scripts alike. Debian links its folder of workbenches.
_FOLDERS = (Path(__file__).parents[2], Path(FreeCAD.getHomePath(), "Mod"), Path(FreeCAD.getResourceDir(), "Mod"))
GO_BETWEENS = tuple(f"{way}{os.sep}" for folder in _FOLDERS for way in (os.path.normpath(folder), folder.resolve()))


def user_is_driving() -> bool:
    """To be called while an object is being recomputed."""
    frame = inspect.currentframe()
    while frame and frame.f_code.co_name != "execute":
        frame = frame.f_back
    while frame:
        code = frame.f_code
        file = os.path.normpath(code.co_filename)
        if file.startswith(OWN_INTERFACE):
            return True
        # FreeCAD's commands run a line such as "App.ActiveDocument.recompute()". Its console has another name.
        is_command = (file, code.co_name) == ("<string>", "<module>")
        if not is_command and not file.startswith(GO_BETWEENS):
            return False
        frame = frame.f_back
    return True
