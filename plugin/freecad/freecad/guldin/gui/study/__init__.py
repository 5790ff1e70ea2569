"""Statics studies in the GUI: commands, task panels, view providers and results."""

from __future__ import annotations

from ...freecad_types import ViewObject
from ...objects import base
from ...objects.properties import guldin_type


def register_views() -> None:
    """Their modules are loaded only when a document has a study."""
    def attach(view: ViewObject) -> None:
        from .view_providers import ItemView, StudyView

        view.Proxy = StudyView() if guldin_type(view.Object) == "Study" else ItemView()

    for type_name in ("Study", "StudyItem"):
        base.register_view_provider(type_name, attach)
