"""Reads an assembly of FreeCAD's Assembly workbench: what moves as one, what is grounded, and the joints between."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Protocol

from FreeCAD import Placement, Vector

from .errors import Refusal
from .freecad_types import DocumentObject, is_any_of, is_sub_assembly
from .links import is_array
from .picks import DATUM_TYPES, Pick

if TYPE_CHECKING:
    from typing import TypeGuard

LIMITS = ("EnableLengthMin", "EnableLengthMax", "EnableAngleMin", "EnableAngleMax")


class Joint(DocumentObject, Protocol):
    """Each `Placement` is a connector's coordinate system, in the coordinates of the object that it refers to."""

    JointType: str
    Reference1: tuple[DocumentObject, list[str]] | None
    Reference2: tuple[DocumentObject, list[str]] | None
    Placement1: Placement


@dataclass
class Assembly:
    components: list[Pick] = field(default_factory=list)  # each moves as one
    grounded: list[Pick] = field(default_factory=list)  # components and datums
    joints: list[Joint] = field(default_factory=list)  # without those that are suppressed

    def component_of(self, pick: Pick) -> Pick | None:
        identity = pick.identity
        return next((one for one in (*self.components, *self.grounded)
                     if identity[:len(one.identity)] == one.identity), None)


def is_assembly(obj: DocumentObject) -> bool:
    return is_any_of(obj, ("Assembly::AssemblyObject",))


def is_joint(obj: DocumentObject) -> TypeGuard[Joint]:
    return is_any_of(obj, ("App::FeaturePython",)) and {"JointType", "Reference1"} <= set(obj.PropertiesList)


def read(assembly: DocumentObject) -> Assembly:
    """A rigid sub-assembly is one component. A flexible one brings its components and joints, but not its grounding."""
    whole, found = Pick.in_document(assembly, ""), Assembly()
    depth = len(whole.steps)
    components = (_component_of(leaf.steps[depth:]) for leaf in whole.leaves() if leaf != whole)
    found.components = list({one.identity: one for one in components}.values())
    for obj in _members(assembly):
        if is_joint(obj):
            if not getattr(obj, "Suppressed", False) and getattr(obj, "Activated", True):  # the latter in FreeCAD 1.0
                found.joints.append(obj)
        elif (held := getattr(obj, "ObjectToGround", None)) is not None:
            identity = Pick.in_document(held, "").identity
            found.grounded += [one for one in found.components if one.identity[:len(identity)] == identity]
    # As in FreeCAD's solver, the assembly's origin stands still, and so do its datums that are attached to nothing.
    datums = [one for one in getattr(assembly, "Group")
              if is_any_of(one, DATUM_TYPES) and getattr(one, "MapMode", "Deactivated") == "Deactivated"]
    found.grounded += [Pick.in_document(one, "") for one in (getattr(assembly, "Origin"), *datums)]
    return found


def ends_of(joint: Joint) -> tuple[Pick, Pick]:
    """What its two connectors refer to."""
    references = joint.Reference1, joint.Reference2
    ends = [Pick.in_document(one[0], one[1][0] if one[1] else "") for one in references if one and one[0] is not None]
    if len(ends) < 2 or any(end.element.startswith("?") for end in ends):
        raise Refusal("lost-reference", f"The joint {joint.Label} has lost a reference. Mend it in the assembly.")
    return ends[0], ends[1]


def place_of(joint: Joint) -> tuple[Vector, Vector]:
    """The origin of its first connector and the direction of that one's z axis, in global coordinates."""
    end = ends_of(joint)[0]
    # A connector on a Body's feature is in the Body's coordinates, but one on a datum or a sketch is in that one's.
    owner = end if is_any_of(end.source, (*DATUM_TYPES, "Sketcher::SketchObject")) else end.part
    matrix = owner.matrix.multiply(joint.Placement1.toMatrix())
    origin = matrix.multVec(Vector())
    return origin, matrix.multVec(Vector(0, 0, 1)) - origin


def has_limits(joint: Joint) -> bool:
    used = {"Revolute": LIMITS[2:], "Slider": LIMITS[:2], "Cylindrical": LIMITS}.get(joint.JointType, ())
    return any(getattr(joint, name, False) for name in used)


def _is_flexible(obj: DocumentObject) -> bool:
    return is_sub_assembly(obj) and not obj.Rigid


def _component_of(steps: list[Pick]) -> Pick:
    """Groups, arrays and flexible sub-assemblies only hold components."""
    def holds_components(obj: DocumentObject) -> bool:
        return is_any_of(obj, ("App::DocumentObjectGroup",)) or is_array(obj) or _is_flexible(obj)

    return next((step for step in steps if not holds_components(step.object)), steps[-1])


def _members(container: DocumentObject) -> list[DocumentObject]:
    members = list(getattr(container, "Group"))
    inner = [one for member in members if _is_flexible(member) or member.isDerivedFrom("App::DocumentObjectGroup")
             for one in _members(member)]
    return list(dict.fromkeys([*members, *inner]))
