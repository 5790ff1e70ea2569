"""FreeCAD's views of the model."""

from __future__ import annotations

import FreeCAD
import FreeCADGui
from PySide import QtGui

from ..freecad_types import Document, View3D

VIEW_3D = "Gui::View3DInventor"


def views_of(document: Document) -> list[View3D]:
    return list(FreeCADGui.getDocument(document.Name).mdiViewsOfType(VIEW_3D))


def show_tree() -> None:
    """Shows the model tree. For a new user, FreeCAD leaves that to its Start page."""
    docks = {dock.objectName(): dock for dock in FreeCADGui.getMainWindow().findChildren(QtGui.QDockWidget)}
    trees = [docks[name] for name in ("Combo View", "Model", "Tree view") if name in docks]
    if trees and all(tree.isHidden() for tree in trees):
        trees[0].show()


def bring_model_to_front() -> None:
    """Raises the 3D view above the Start page, and shows an imported file in isometric view."""
    for document in list(FreeCAD.listDocuments().values())[-1:]:
        FreeCADGui.activateView(VIEW_3D, False)
        FreeCADGui.setActiveDocument(document.Name)
        if not document.FileName:
            for view in views_of(document):
                animated = view.isAnimationEnabled()
                view.setAnimationEnabled(False)
                view.viewIsometric()
                view.fitAll()
                view.setAnimationEnabled(animated)
