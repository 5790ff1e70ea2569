"""A study and its items as objects in a document's tree."""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol

from FreeCAD import Units, Vector

from ..errors import Refusal
from ..freecad_types import Document, DocumentObject
from ..objects.base import LiveObject, is_current
from ..objects.properties import guldin_type

if TYPE_CHECKING:
    from typing import TypeGuard

STUDY, ITEM = "Study", "StudyItem"  # values of GuldinType


class ItemObject(LiveObject, Protocol):
    """Its other properties are those of its form's fields, and its results."""

    Table: str
    ItemName: str
    Given: list[str]


class CheckObject(ItemObject, Protocol):
    That: str
    Passed: bool
    Value: Units.Quantity
    Reserve: Units.Quantity
    Margin: float


class StudyObject(LiveObject, Protocol):
    Items: list[ItemObject]
    Gravity: bool
    GravityDirection: Vector
    Elastic: str
    ElasticTolerance: float
    ShownCombination: ItemObject | None
    Passed: bool
    Answer: str


def is_study(obj: DocumentObject) -> TypeGuard[StudyObject]:
    return guldin_type(obj) == STUDY


def is_item(obj: DocumentObject) -> TypeGuard[ItemObject]:
    return guldin_type(obj) == ITEM


def is_check(item: ItemObject) -> TypeGuard[CheckObject]:
    return item.Table == "check"


def studies_in(document: Document) -> list[StudyObject]:
    return list(filter(is_study, document.Objects))


def studies_of(item: DocumentObject) -> list[StudyObject]:
    """An item should be in exactly one, but a user can take it out or link it twice."""
    return [user for user in item.InList if is_study(user) and item in user.Items]


def study_of(item: DocumentObject) -> StudyObject:
    if not (studies := studies_of(item)):
        raise Refusal("no-study", f"{item.Label} is in no study.")
    return studies[0]


def items_of(study: StudyObject, table: str = "") -> list[ItemObject]:
    # While a step is being undone, some items may be None.
    return [item for item in study.Items if item is not None and is_item(item) and table in ("", item.Table)]


def with_users(study: StudyObject) -> list[DocumentObject]:
    """The study, and all in its document that may read its results or those of its items."""
    users = {user for obj in (study, *items_of(study)) for user in obj.InListRecursive}
    return [obj for obj in study.Document.Objects if obj in users or obj is study]


def has_touched_inputs(study: StudyObject) -> bool:
    return any("Touched" in obj.State for obj in study.OutListRecursive)


def is_solved(study: StudyObject) -> bool:
    """Whether its results are those of the model as it is now."""
    return (is_current(study) and not has_touched_inputs(study)
            and not any(item.Proxy.changed_input(item) for item in items_of(study)))
