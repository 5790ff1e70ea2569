"""A command of a menu or a toolbar. The camel-case methods are called by FreeCAD."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

from ..errors import GuldinError
from .actions import show_message


@dataclass
class Command:
    icon: str  # its path
    text: str
    tip: str
    run: Callable[[], object]
    active: Callable[[], bool] = lambda: True

    def GetResources(self) -> dict[str, str]:
        return {"Pixmap": self.icon, "MenuText": self.text, "ToolTip": self.tip}

    def IsActive(self) -> bool:
        return self.active()

    def Activated(self, *_: object) -> None:
        try:
            self.run()
        except GuldinError as error:
            show_message(self.text.rstrip("…"), str(error))
