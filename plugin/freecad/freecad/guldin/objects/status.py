"""Whether an object's results hold. Its `Status` property stores a state and a reason as one readable text."""

from __future__ import annotations

import enum
from typing import NamedTuple

from ..freecad_types import DocumentObject
from . import properties

PROPERTY = "Status"
SEPARATOR = ": "


class State(enum.Enum):
    CURRENT = "Up to date"
    NOT_CURRENT = "Not current"  # the results are the last that were computed
    BROKEN = "Broken"  # the results are cleared


class Status(NamedTuple):
    state: State
    reason: str = ""

    @staticmethod
    def of(obj: DocumentObject) -> Status:
        """A text that this version does not know counts as not current."""
        text: str = getattr(obj, PROPERTY, "")
        head, _, reason = text.partition(SEPARATOR)
        try:
            return Status(State(head), reason)
        except ValueError:
            return not_current(text)

    def store(self, obj: DocumentObject) -> None:
        properties.assign(obj, PROPERTY, str(self))

    def __str__(self) -> str:
        return self.state.value + (SEPARATOR + self.reason if self.reason else "")


def not_current(reason: str) -> Status:
    return Status(State.NOT_CURRENT, reason)


def broken(reason: str) -> Status:
    return Status(State.BROKEN, reason)


def state_of(obj: DocumentObject) -> State:
    return Status.of(obj).state


CURRENT = Status(State.CURRENT)
UNFINISHED = not_current("the solve has not finished.")
# A file holds this in place of CURRENT, because nothing recomputes the object where Guldin is missing.
AS_SAVED = not_current("these are the last values, as the document was opened without Guldin.")
