"""FreeCAD's 3D views."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

VIEW_3D = "Gui::View3DInventor"


def views_of(document: Any) -> list[Any]:
    return list(FreeCADGui.getDocument(document.Name).mdiViewsOfType(VIEW_3D))


def bring_model_to_front() -> None:
    """The Start page would cover it, and an imported file is seen flat from above."""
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
