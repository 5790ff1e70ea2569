"""Whether a study is a plane problem, and how its beams stand if it is not."""

from __future__ import annotations

from typing import Any, Mapping, Sequence

from ..process import Json
from .entries import About, Along, Entry, Places, held_in
from .plane import X, Y, Plane, unit

FLAT = 1e-7  # of the structure's size


def plane_of(entries: Sequence[Entry], drawn: Sequence[Any], down: Any, weighs: bool) -> Plane | None:
    """The plane that holds the whole structure and all that acts on it. `drawn` are the normals of its sketches."""
    values = [value for entry in entries for value in entry.values.values()]
    points = [one for value in values if isinstance(value, Places) for one in value.places if not isinstance(one, str)]
    if not points or any("part" in entry.values for entry in entries):
        return None
    along = [value.vector for value in values if isinstance(value, Along)] + [down] * weighs
    about = [value.vector for value in values if isinstance(value, About)]
    planes = _planes_through(points, drawn, down, along)
    if any(map(_turns_with_the_plane, entries)):
        planes = planes[:1]
    elif beams := _beams(entries):
        # A beam bends about its section's x in any plane, so only planes that hold the section's y will do.
        own = _planes_through([end for _, ends in beams for end in ends], drawn, down, [])[:1]
        upright = [plane for plane in planes if plane.holds(down)]
        planes = [plane for plane in planes if own and plane.is_square_to(own[0].z)]
        planes += upright if own and own[0].is_square_to(down) else []
    return next((plane for plane in planes if all(map(plane.holds, along)) and all(map(plane.is_square_to, about))
                 and all(held_in(plane, entry.values["holds"]) for entry in entries if "holds" in entry.values)), None)


def stand_beams(entries: Sequence[Entry], drawn: Sequence[Any], down: Any) -> None:
    """In space, the sections of a flat frame keep their y in its plane, as a load across it must not turn them.

    Those of a level frame, or of one that is not flat, have their y up.
    """
    beams = _beams(entries)
    planes = _planes_through([end for _, ends in beams for end in ends], drawn, down, []) if beams else []
    for beam, (start, end) in beams:
        if planes and not planes[0].is_square_to(down):
            across = planes[0].z.cross(end - start)
            x, y, _ = planes[0].local(across)
            beam.values.setdefault("up", Along(across * (1 if y > 0 or (y == 0 and x < 0) else -1)))
        elif down.z != -1 and down.cross(end - start).Length > 1e-3 * (end - start).Length:
            beam.values.setdefault("up", Along(down * -1))


def has_beams(entries: Sequence[Entry]) -> bool:
    return any(entry.table == "member" and entry.values["type"] == "beam" for entry in entries)


def has_weight(entries: Sequence[Entry], sections: Mapping[str, Json]) -> bool:
    """Whether anything may weigh. A member does by its material, which a section of several materials brings along."""
    def weighs(values: Json) -> bool:
        if "weight" in values and "mass" not in values:
            return bool(values["weight"] != "false")
        has_material = "material" in values or "materials" in sections.get(values.get("section", ""), {})
        return bool({"mass", "density"} & values.keys() or (has_material and {"section", "area"} & values.keys()))

    return any(weighs(entry.values) for entry in entries)


def _beams(entries: Sequence[Entry]) -> list[tuple[Entry, list[Any]]]:
    """With the places of their ends."""
    named = {entry.name: value.places[0] for entry in entries
             if entry.table == "points" and isinstance(value := entry.values.get("value"), Places)}
    beams = []
    for entry in entries:
        if has_beams([entry]):
            given = entry.values.get("ends")
            ends = given.places if isinstance(given, Places) else _ends_in(entry.name, named)
            places = [named.get(end) if isinstance(end, str) else end for end in ends]
            if len(places) == 2 and not any(place is None or isinstance(place, str) for place in places):
                beams.append((entry, places))
    return beams


def _ends_in(name: str, points: dict[str, Any]) -> Sequence[str]:
    splits = ((name[:i], name[i:].lstrip("_")) for i in range(1, len(name)))
    return next((ends for ends in splits if all(end in points for end in ends)), ())


def _turns_with_the_plane(entry: Entry) -> bool:
    return "angle" in entry.values or (isinstance(entry.values.get("moment"), str) and "axis" not in entry.values)


def _planes_through(points: Sequence[Any], drawn: Sequence[Any], down: Any, along: Sequence[Any]) -> list[Plane]:
    """Points in one row, as those of a single beam, have several: their sketch's, an upright one, and others."""
    steps = [point - points[0] for point in points]
    far = max(steps, key=lambda step: float(step.Length))
    size = far.Length
    widest = max((far.cross(step) for step in steps), key=lambda normal: float(normal.Length))
    upright = [far.cross(down)] if far.cross(down).Length > FLAT * size else [Y, X]
    normals = [*drawn, widest] if widest.Length > FLAT * size ** 2 else [*drawn, *upright, *map(far.cross, along)]
    return [Plane.through(points[0], unit(normal), down * -1) for normal in normals
            if normal.Length > 0 and all(abs(step.dot(unit(normal))) <= FLAT * size for step in steps)]
