"""Makes a study's bodies, joints and supports of an assembly.

An assembly does not say where a grounded part is held, and its stresses would rest on a guess. So it is the ground
itself, and its joints are supports, unless the user picks where it is held.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Sequence

import Part

from .. import assemblies
from ..assemblies import Joint
from ..errors import Refusal
from ..freecad_types import DocumentObject
from ..measuring import Picked, picks_in
from ..picks import Pick
from . import editing, geometry
from .plane import unit
from .tree import ItemObject, StudyObject

TYPES = {"Fixed": "fixed", "Revolute": "hinge", "Cylindrical": "cylindrical", "Slider": "slider", "Ball": "pin"}
WITH_AXIS = ("hinge", "cylindrical", "slider")
ON_AXIS = 1e-6  # mm, and radians


@dataclass
class Connection:
    joint: Joint
    ends: list[tuple[Pick, Pick]]  # on each body that it holds: the component, and what the joint refers to


@dataclass
class Conversion:
    """What an assembly would add to a study."""

    bodies: list[Pick] = field(default_factory=list)
    held: dict[Pick, list[Pick]] = field(default_factory=dict)  # by grounded component: where it is held
    connections: list[Connection] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)  # in words: what has no counterpart


def add_assembly(study: StudyObject, assembly: DocumentObject, held: Picked | None = None,
                 leave_out: bool = False) -> list[ItemObject]:
    """Adds a body for each component that moves, and a joint or a support for each joint. Returns the new items.

    A grounded part is the ground, unless `held` has faces, edges or vertices of it: it is then a body that is fixed
    there. Joints that have no counterpart are refused by name, unless `leave_out` says to go on without them.
    """
    conversion = conversion_of(assembly, picks_in(held) if held else [])
    if conversion.left_out and not leave_out:
        raise Refusal("no-counterpart", f"A study has no counterpart of {', '.join(conversion.left_out)}. Suppress "
                                        "each such joint, or go on without it with leave_out=True.")
    if taken := [one for one in conversion.bodies if any(editing.body_of(study, leaf) for leaf in one.leaves())]:
        raise Refusal("bad-value", f"{taken[0].label} is in a body of {study.Label} already. Use a new study.")
    before = list(study.Items)
    try:
        _add_items(study, conversion)
    except BaseException:
        for made in set(study.Items).difference(before):
            study.Document.removeObject(made.Name)
        raise
    return [item for item in study.Items if item not in before]


def conversion_of(obj: DocumentObject, held: Sequence[Pick]) -> Conversion:
    if not assemblies.is_assembly(obj):
        raise Refusal("bad-pick", f"{obj.Label} is no assembly of the Assembly workbench.")
    assembly, conversion = assemblies.read(obj), Conversion()
    for pick in held:
        component = assembly.component_of(pick)
        if component is None or component not in assembly.grounded or not (pick.element and geometry.is_on_solid(pick)):
            raise Refusal("bad-pick", f"{pick.label} is no face, edge or vertex of a grounded part of {obj.Label}.")
        conversion.held.setdefault(component, []).append(pick)
    ground = [one for one in assembly.grounded if one not in conversion.held]
    conversion.bodies = [one for one in assembly.components
                         if one not in ground and any(map(geometry.is_on_solid, one.leaves()))]
    if not conversion.bodies:
        raise Refusal("no-shape", f"{obj.Label} has no solid part that can move. To check a grounded one, pick the "
                                  "faces by which it is held.")
    for joint in assembly.joints:
        ends = [(assembly.component_of(end), end) for end in assemblies.ends_of(joint)]
        moving = [(component, end) for component, end in ends if component and component in conversion.bodies]
        if ends[0][0] == ends[1][0] is not None or all(component in ground for component, _ in ends):
            continue  # it carries nothing between things that cannot move against each other
        if joint.JointType not in TYPES:
            conversion.left_out.append(f"{joint.Label} (a joint of the type {joint.JointType})")
        elif loose := [end for component, end in ends if component not in (*conversion.bodies, *ground)]:
            conversion.left_out.append(f"{joint.Label} (a joint to {loose[0].object.Label}, which is no solid part)")
        else:
            conversion.connections.append(Connection(joint, moving))
            conversion.left_out += [f"the limits of {joint.Label}"] * assemblies.has_limits(joint)
    return conversion


def _add_items(study: StudyObject, conversion: Conversion) -> None:
    def add(table: str, label: str, **values: object) -> ItemObject:
        return editing.add_item(study, table, editing.name_after(study, table, label), **values)

    bodies = {one: add("body", one.object.Label, part=one) for one in conversion.bodies}
    for component, picks in conversion.held.items():
        add("support", f"{component.object.Label} ground", type="fixed", at=picks)
    for connection in conversion.connections:
        joint, joined = connection.joint, [bodies[component] for component, _ in connection.ends]
        kind = TYPES[joint.JointType]
        values = {"type": kind, "at": _seat_of(connection) or joint, "axis": joint if kind in WITH_AXIS else None}
        if len(joined) == 2:
            add("joint", joint.Label, between=joined, **values)
        else:
            add("support", joint.Label, on=joined[0], **values)


def _seat_of(connection: Connection) -> Pick | None:
    """The smaller of the faces that the joint refers to, if it holds the same there as at the joint's own place."""
    kind = TYPES[connection.joint.JointType]
    origin, axis = assemblies.place_of(connection.joint)

    def fits(end: Pick) -> bool:
        if kind in ("fixed", "slider"):
            return True
        surface = geometry.element_shape(end).Surface
        if kind == "pin" or not isinstance(surface, Part.Cylinder):
            return False
        return max(surface.Axis.cross(unit(axis)).Length, surface.Axis.cross(origin - surface.Center).Length) < ON_AXIS

    faces = [end.on_body for _, end in connection.ends
             if end.element.startswith("Face") and geometry.is_on_solid(end) and fits(end)]
    return min(faces, key=lambda face: geometry.element_shape(face).Area) if faces else None
