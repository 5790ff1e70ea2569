"""Keeps FreeCAD from drawing the parts that the stresses stand for.

They stay where they are, so their faces can still be picked. No property is changed, and nothing is saved.
"""

from __future__ import annotations

from typing import Sequence

from pivy import coin

from ...freecad_types import DocumentObject
from ...picks import Pick
from ..nodes import node

# Steps of the depth buffer. FreeCAD highlights even a face that it does not draw, which would hide the colours.
USUAL_OFFSET, BEHIND_ALL = 1, 2 ** 24


class Veil:
    def __init__(self) -> None:
        self._parts: Sequence[Pick] = []
        self._covered: set[DocumentObject] = set()
        self._on_paths: set[DocumentObject] = set()  # all through which the parts are drawn
        self._forced: object = None
        self._placed: list[tuple[coin.SoGroup, coin.SoGroup]] = []
        self._behind = node(coin.SoPolygonOffset, units=BEHIND_ALL)

    def cover(self, parts: Sequence[Pick]) -> None:
        """To be called again when links may have been added."""
        if parts != self._parts:
            identities = {part.identity for part in parts}
            holders: dict[tuple[str, ...], bool] = {}
            self._parts, self._covered = parts, {_drawn_by(part, identities, holders) for part in parts}
            steps = {step for part in parts for step in part.top.getSubObjectList(part.path)}
            self._on_paths = steps | {obj for step in steps if _is_link(step) for obj in step.OutListRecursive}
        # A link draws the very nodes of its source. The style that is forced first holds, so other links get their own.
        others = set(filter(_is_link, {user for obj in self._covered for user in obj.InListRecursive} - self._on_paths))
        if (self._covered, others) != self._forced:
            self._remove()
            self._forced = self._covered, others
            for obj in self._covered:
                self._force(obj, coin.SoDrawStyle.INVISIBLE, self._behind)
            for obj in others:
                self._force(obj, coin.SoDrawStyle.FILLED, node(coin.SoPolygonOffset, units=USUAL_OFFSET))

    def show_highlights(self, shown: bool) -> None:
        """Whether a face that is selected or pointed at shows in front of the colours."""
        if self._behind.units.getValue() != (units := USUAL_OFFSET if shown else BEHIND_ALL):
            self._behind.units = units

    def _remove(self) -> None:
        for root, forced in self._placed:
            forced.removeAllChildren()  # a link may hold on to the group
            if root.findChild(forced) >= 0:
                root.removeChild(forced)
            root.unref()
        self._placed = []

    def _force(self, obj: DocumentObject, how: int, offset: coin.SoNode) -> None:
        style, forced = node(coin.SoDrawStyle, style=how), coin.SoGroup()
        for other in (style.pointSize, style.lineWidth, style.linePattern):
            other.setIgnored(True)
        for setting in (style, offset):
            setting.setOverride(True)
            forced.addChild(setting)
        root = obj.ViewObject.RootNode
        root.ref()  # its object may be deleted before the veil is lifted
        root.insertChild(forced, 0)
        self._placed.append((root, forced))


def _drawn_by(part: Pick, identities: set[tuple[str, ...]], holders: dict[tuple[str, ...], bool]) -> DocumentObject:
    """The outermost link that holds only such parts, so that its source stays in sight; or else the part itself."""
    for step in part.steps[:-1]:
        if _is_link(step.object):
            if step.identity not in holders:
                holders[step.identity] = all(leaf.identity in identities for leaf in step.leaves())
            if holders[step.identity]:
                return step.object
    return part.object


def _is_link(obj: DocumentObject) -> bool:
    return obj.isDerivedFrom("App::Link") or obj.isDerivedFrom("App::LinkElement")
