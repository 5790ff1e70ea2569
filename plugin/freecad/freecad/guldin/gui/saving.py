"""Asks where to save, and whether what is there may be replaced."""

from __future__ import annotations

import os
import re
from typing import Callable, Iterable, Mapping

from PySide import QtCore, QtGui

from .actions import agrees


def ask_for_file(parent: QtGui.QWidget, title: str, folder: str, name: str, endings: Mapping[str, str],
                 chosen: Callable[[str, str], None], first_filter: str = "") -> None:
    """Calls `chosen` with the path and the filter. `endings` are by the dialog's filter.

    The file may exist: a system's dialog would ask about the name before its ending is added, so `may_replace` does.
    """
    dialog = QtGui.QFileDialog(parent, title, folder)
    dialog.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    dialog.setAcceptMode(QtGui.QFileDialog.AcceptSave)
    dialog.setOption(QtGui.QFileDialog.DontConfirmOverwrite)
    dialog.setNameFilters(list(endings))
    first = first_filter if first_filter in endings else next(iter(endings))
    dialog.selectNameFilter(first)
    dialog.setDefaultSuffix(endings[first])
    dialog.selectFile(re.sub(r"[^\w -]+", "_", name))
    dialog.filterSelected.connect(lambda picked: dialog.setDefaultSuffix(endings[picked]))
    dialog.fileSelected.connect(lambda path: chosen(path, dialog.selectedNameFilter()))
    dialog.open()


def may_replace(parent: QtGui.QWidget, title: str, paths: Iterable[str | os.PathLike[str]]) -> bool:
    """True if none of the files exists, or the user agrees to lose those that do."""
    names = [os.path.basename(path) for path in paths if os.path.lexists(path)]
    return not names or agrees(parent, title, f"Replace {' and '.join(names)}?")
