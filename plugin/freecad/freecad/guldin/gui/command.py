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
    during_panels: bool = False  # whether `active` is asked even while a task panel is open

    def GetResources(self) -> dict[str, str]:
        resources = {"Pixmap": self.icon, "MenuText": self.text, "ToolTip": self.tip}
        return {**resources, "CmdType": "AlterDoc ForEdit"} if self.during_panels else resources

    def IsActive(self) -> bool:
        return self.active()

    def Activated(self, *_: object) -> None:
        try:
            self.run()
        except GuldinError as error:
            show_message(self.text.rstrip("…"), str(error))
