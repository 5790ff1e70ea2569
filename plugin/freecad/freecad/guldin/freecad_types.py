"""Protocols for FreeCAD's documents and objects, with the members that the workbench uses.

FreeCAD adds properties to an object at run time, so its Python class says little. The `is_` functions test its FreeCAD
type instead, and narrow it for mypy.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Callable, Dict, Literal, Protocol, Sequence, overload

if TYPE_CHECKING:
    from typing import TypeGuard

    import FreeCAD
    import Part
    from pivy import coin

EventCallback = Callable[[Dict[str, Any]], None]

_derivations: dict[tuple[str, tuple[str, ...]], bool] = {}


class Document(Protocol):
    Name: str
    Label: str
    FileName: str
    Uid: str
    Meta: dict[str, str]
    Objects: list[DocumentObject]
    Importing: bool
    Recomputing: bool
    RecomputesFrozen: bool
    Restoring: bool
    Transacting: bool

    def addObject(self, kind: str, name: str) -> DocumentObject: ...
    def getObject(self, name: str) -> DocumentObject | None: ...
    def findObjects(self, kind: str) -> list[DocumentObject]: ...
    def removeObject(self, name: str) -> None: ...
    def recompute(self, objects: Sequence[DocumentObject] = ..., force: bool = ...) -> int: ...
    def openTransaction(self, name: str) -> None: ...
    def commitTransaction(self) -> None: ...
    def abortTransaction(self) -> None: ...


class DocumentObject(Protocol):
    Name: str
    FullName: str
    ID: int
    TypeId: str
    Label: str
    Label2: str
    Content: str
    Document: Document
    ViewObject: ViewObject
    Placement: FreeCAD.Placement
    Visibility: bool
    State: list[str]
    MustExecute: bool
    PropertiesList: list[str]
    ExpressionEngine: list[tuple[str, str]]
    InList: list[DocumentObject]
    InListRecursive: list[DocumentObject]
    OutList: list[DocumentObject]
    OutListRecursive: list[DocumentObject]

    def isDerivedFrom(self, kind: str) -> bool: ...
    def hasExtension(self, kind: str) -> bool: ...
    def addProperty(self, kind: str, name: str, group: str, tip: str, flags: int) -> object: ...
    def removeProperty(self, name: str) -> bool: ...
    def getPropertyByName(self, name: str) -> Any: ...
    def getTypeIdOfProperty(self, name: str) -> str: ...
    def getGroupOfProperty(self, name: str) -> str: ...
    def getEnumerationsOfProperty(self, name: str) -> list[str] | None: ...
    def setPropertyStatus(self, name: str, status: str) -> None: ...
    def getEditorMode(self, name: str) -> list[str]: ...
    def setEditorMode(self, name: str, mode: int) -> None: ...
    def setExpression(self, name: str, expression: str | None) -> None: ...
    def evalExpression(self, expression: str) -> object: ...
    def touch(self) -> None: ...
    def purgeTouched(self) -> None: ...
    def recompute(self) -> bool: ...
    def getStatusString(self) -> str: ...
    def getLinkedObject(self, recursive: bool) -> DocumentObject: ...
    def getParentGeoFeatureGroup(self) -> DocumentObject | None: ...
    def getParentGroup(self) -> DocumentObject | None: ...
    def getSubObjects(self) -> tuple[str, ...]: ...
    def getSubObjectList(self, sub: str) -> list[DocumentObject]: ...
    def isElementVisible(self, name: str) -> int: ...
    @overload
    def getSubObject(self, sub: str, retType: Literal[1]) -> DocumentObject: ...
    @overload
    def getSubObject(self, sub: str, retType: Literal[4]) -> FreeCAD.Matrix: ...


class PartFeature(DocumentObject, Protocol):
    Shape: Part.Shape


class Container(DocumentObject, Protocol):
    Group: list[DocumentObject]

    def addObject(self, obj: DocumentObject) -> object: ...


class Body(PartFeature, Container, Protocol):
    Tip: DocumentObject | None


class BodyFeature(PartFeature, Protocol):
    BaseFeature: DocumentObject | None


class Link(DocumentObject, Protocol):
    ElementCount: int
    ElementList: list[DocumentObject]
    LinkedObject: DocumentObject | tuple[DocumentObject, str] | None


class SubAssembly(Container, Protocol):
    LinkedObject: Container | None
    Rigid: bool


class ViewObject(Protocol):
    Object: DocumentObject
    Proxy: object
    RootNode: coin.SoSeparator
    Visibility: bool

    def isDerivedFrom(self, kind: str) -> bool: ...
    def addDisplayMode(self, node: coin.SoNode, name: str) -> None: ...
    def doubleClicked(self) -> bool: ...
    def signalChangeIcon(self) -> None: ...


class View3D(Protocol):
    def getSceneGraph(self) -> coin.SoGroup: ...
    def getCamera(self) -> str: ...
    def getCameraNode(self) -> coin.SoCamera: ...
    def getSize(self) -> tuple[int, int]: ...
    def getActiveObject(self, kind: str) -> Container | None: ...
    def isAnimationEnabled(self) -> bool: ...
    def setAnimationEnabled(self, enabled: bool) -> None: ...
    def viewIsometric(self) -> None: ...
    def fitAll(self) -> None: ...
    def addEventCallback(self, kind: str, callback: EventCallback) -> EventCallback: ...
    def removeEventCallback(self, kind: str, callback: EventCallback) -> None: ...


class SelectionObject(Protocol):
    Document: Document
    Object: DocumentObject
    SubElementNames: tuple[str, ...]
    PickedPoints: tuple[FreeCAD.Vector, ...]


class ParameterGroup(Protocol):
    def GetString(self, key: str, default: str) -> str: ...
    def SetString(self, key: str, value: str) -> None: ...
    def GetInt(self, key: str, default: int) -> int: ...
    def SetInt(self, key: str, value: int) -> None: ...
    def GetBool(self, key: str, default: bool) -> bool: ...
    def SetBool(self, key: str, value: bool) -> None: ...
    def RemString(self, key: str) -> None: ...
    def Attach(self, observer: object) -> None: ...


def is_object(value: object) -> TypeGuard[DocumentObject]:
    return hasattr(value, "getSubObject")


def is_part_feature(obj: DocumentObject) -> TypeGuard[PartFeature]:
    return is_any_of(obj, ("Part::Feature",))


def is_body(obj: DocumentObject) -> TypeGuard[Body]:
    return is_any_of(obj, ("PartDesign::Body",))


def is_body_feature(obj: DocumentObject) -> TypeGuard[BodyFeature]:
    return is_any_of(obj, ("PartDesign::Feature",))


def is_link(obj: DocumentObject) -> TypeGuard[Link]:
    return is_any_of(obj, ("App::Link",))


def is_sub_assembly(obj: DocumentObject | None) -> TypeGuard[SubAssembly]:
    return obj is not None and is_any_of(obj, ("Assembly::AssemblyLink",))


def is_plain_group(obj: DocumentObject) -> TypeGuard[Container]:
    return is_any_of(obj, ("App::DocumentObjectGroup",))


def is_any_of(obj: DocumentObject, types: tuple[str, ...]) -> bool:
    """Whether the object derives from one of these FreeCAD types. Cached, since large assemblies ask it often."""
    key = obj.TypeId, types
    if key not in _derivations:
        _derivations[key] = any(obj.isDerivedFrom(name) for name in types)
    return _derivations[key]
