"""Decides whether a study is a plane problem, and orients its beams' sections if it is not."""

from __future__ import annotations

from typing import Mapping, Sequence

from FreeCAD import Vector

from ..messages import Json
from .entries import AxialVector, Entry, Points, PolarVector, held_in
from .plane import X, Y, Plane, unit

FLAT = 1e-7  # of the structure's size


def plane_of(entries: Sequence[Entry], drawn: Sequence[Vector], down: Vector, weighs: bool) -> Plane | None:
    """The plane that holds the whole structure and all that acts on it. `drawn` are the normals of its sketches."""
    values = [value for entry in entries for value in entry.values.values()]
    points = [one for value in values if isinstance(value, Points) for one in value.points if not isinstance(one, str)]
    if not points or any("part" in entry.values or entry.table == "liquid" for entry in entries):
        return None
    along = [value.vector for value in values if isinstance(value, PolarVector)] + [down] * weighs
    about = [value.vector for value in values if isinstance(value, AxialVector)]
    planes = _planes_through(points, drawn, down, along)
    if any(map(_turns_with_the_plane, entries)):
        planes = planes[:1]
    elif beams := _beams(entries):
        # A beam bends about its section's x in any plane, so only planes that hold the section's y will do.
        own = _planes_through([end for _, ends in beams for end in ends], drawn, down, [])[:1]
        upright = [plane for plane in planes if plane.holds(down)]
        planes = [plane for plane in planes if own and plane.is_normal_to(own[0].z)]
        planes += upright if own and own[0].is_normal_to(down) else []
    return next((plane for plane in planes if all(map(plane.holds, along)) and all(map(plane.is_normal_to, about))
                 and all(held_in(plane, entry.text("holds")) for entry in entries if "holds" in entry.values)), None)


def orient_beams(entries: Sequence[Entry], drawn: Sequence[Vector], down: Vector) -> None:
    """Sets `up` for beams in space, so that the sections of a flat frame keep their y in its plane under any load.

    Those of a level frame, or of one that is not flat, have their y up.
    """
    beams = _beams(entries)
    planes = _planes_through([end for _, ends in beams for end in ends], drawn, down, []) if beams else []
    for beam, (start, end) in beams:
        if planes and not planes[0].is_normal_to(down):
            across = planes[0].z.cross(end - start)
            x, y, _ = planes[0].local(across)
            beam.values.setdefault("up", PolarVector(across * (1 if y > 0 or (y == 0 and x < 0) else -1)))
        elif down.z != -1 and down.cross(end - start).Length > 1e-3 * (end - start).Length:
            beam.values.setdefault("up", PolarVector(down * -1))


def has_beams(entries: Sequence[Entry]) -> bool:
    return any(entry.table == "member" and entry.values["type"] == "beam" for entry in entries)


def has_weight(entries: Sequence[Entry], sections: Mapping[str, Json]) -> bool:
    """Whether anything may have weight. A member needs a material for that, its own or its section's."""
    def weighs(entry: Entry) -> bool:
        values = entry.values
        if "weight" in values and "mass" not in values:
            return values["weight"] != "false"
        has_material = "material" in values or "materials" in sections.get(entry.text("section"), {})
        return bool({"mass", "density"} & values.keys() or (has_material and {"section", "area"} & values.keys()))

    return any(map(weighs, entries))


def _beams(entries: Sequence[Entry]) -> list[tuple[Entry, list[Vector]]]:
    """The beams, each with the coordinates of its two ends."""
    named = {entry.name: value.points[0] for entry in entries
             if entry.table == "points" and isinstance(value := entry.values.get("value"), Points)}
    beams = []
    for entry in entries:
        if has_beams([entry]):
            given = entry.values.get("ends")
            ends = given.points if isinstance(given, Points) else _ends_in(entry.name, named)
            places = [named.get(end) if isinstance(end, str) else end for end in ends]
            if len(known := [place for place in places if isinstance(place, Vector)]) == len(places) == 2:
                beams.append((entry, known))
    return beams


def _ends_in(name: str, points: dict[str, Vector | str]) -> Sequence[str]:
    splits = ((name[:i], name[i:].lstrip("_")) for i in range(1, len(name)))
    return next((ends for ends in splits if all(end in points for end in ends)), ())


def _turns_with_the_plane(entry: Entry) -> bool:
    return "angle" in entry.values or (isinstance(entry.values.get("moment"), str) and "axis" not in entry.values)


def _planes_through(points: Sequence[Vector], drawn: Sequence[Vector], down: Vector,
                    along: Sequence[Vector]) -> list[Plane]:
    """The planes that hold all points. Collinear points have several: their sketch's, an upright one, and others."""
    steps = [point - points[0] for point in points]
    far = max(steps, key=lambda step: float(step.Length))
    size = far.Length
    widest = max((far.cross(step) for step in steps), key=lambda normal: float(normal.Length))
    upright = [far.cross(down)] if far.cross(down).Length > FLAT * size else [Y, X]
    normals = [*drawn, widest] if widest.Length > FLAT * size ** 2 else [*drawn, *upright, *map(far.cross, along)]
    return [Plane.through(points[0], unit(normal), down * -1) for normal in normals
            if normal.Length > 0 and all(abs(step.dot(unit(normal))) <= FLAT * size for step in steps)]
