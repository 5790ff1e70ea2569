"""Turns picks and a command's options into a request to the engine."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import Sequence, Union

import FreeCAD
from FreeCAD import Placement

from . import calls, datums, shapes, substances, weighing
from .errors import Refusal
from .freecad_types import DocumentObject, is_object
from .messages import Json, Result, WarningJson
from .picks import Pick


# An object, a Pick, a pair of an object and its sub-names, or a list of these.
Picked = Union[DocumentObject, Pick, Sequence[object]]


@dataclass
class Measurement:
    """A request. It holds none of FreeCAD's objects, and so may be sent from another thread."""

    method: str  # also the key of the result
    subject: shapes.Subject
    params: Json

    def ask(self, **more: object) -> Result:
        result = calls.run(self.method, {**self.params, **more})
        result["warnings"] = self.subject.warnings + result.get("warnings", [])
        return result

    def warnings_above(self, panel: Result) -> list[WarningJson]:
        """The subject's, and those of the engine's answer that stand beside no figure."""
        details = zip(panel["warnings"], panel["warning_details"])
        return self.subject.warnings + [one for one, detail in details if not detail["beside"]]


def picks_in(obj: object, sub: str | Sequence[str] = "") -> list[Pick]:
    """Raises TypeError unless `obj` is `Picked`."""
    if isinstance(obj, Pick):
        return [obj]
    if isinstance(obj, (list, tuple)) and obj:
        return picks_in(*obj) if _is_pair(obj) else [pick for one in obj for pick in picks_in(one, sub)]
    if not is_object(obj):
        raise TypeError(f"expected an object of a document, not {type(obj).__name__}")
    return [Pick.in_document(obj, one) for one in ([sub] if isinstance(sub, str) else sub or [""])]


def is_picked(value: object) -> bool:
    """Whether an option's value is geometry of the document, and not a number or a text."""
    if isinstance(value, (list, tuple)):
        return bool(value) and is_picked(value[0])
    return isinstance(value, Pick) or is_object(value)


def given(options: Json) -> Json:
    return {name.replace("-", "_"): value for name, value in options.items() if value is not None}


def plain(name: str, value: object) -> object:
    """An option's value as JSON."""
    if name == "materials" and isinstance(value, (str, os.PathLike)) and not str(value).startswith("{"):
        return os.path.abspath(value)  # the engine's folder may no longer be ours
    if isinstance(value, (FreeCAD.Vector, list, tuple)):
        return [plain(name, one) for one in value]
    if isinstance(value, FreeCAD.Units.Quantity):
        return str(value)
    return os.fspath(value) if isinstance(value, os.PathLike) else value


def section(picks: Sequence[Pick], options: Json) -> Measurement:
    options = _with_axes(given(options))
    return _of_area("section", picks, options, None if "material" in options else substances.stiffnesses)


def mass(picks: Sequence[Pick], options: Json) -> Measurement:
    options = given(options)
    if _is_geometry(options.get("axis")):
        options["axis"] = datums.axis_of(_one(options["axis"], "axis")).line_text()
    if _is_geometry(options.get("about")):
        about = options.pop("about")
        options = with_references(options, picks_in(about) if is_picked(about) else [about])
    options = _with_axes(options)
    own_materials = not {"density", "material"} & options.keys()
    subject, table = weighing.subject_of(picks, own_materials, options.pop("include_hidden", True))
    if table and "materials" in options:
        raise Refusal("bad-option", f"{subject.name} has data sheets, tolerances or items that are not drawn, and so "
                                    "takes no table of 'materials'.")
    return _measurement("mass", subject, subject.params(), {"materials": table, **options} if table else options)


def with_references(options: Json, references: Sequence[Pick | Placement]) -> Json:
    """Adds the options that make a mass's inertia be about these picks or placements."""
    for reference in references:
        added = _reference_options(reference)
        if added.keys() & options.keys():
            raise Refusal("bad-option", "Inertia can be about one point or coordinate system, and one axis.")
        options = {**options, **added}
    return options


def curve(picks: Sequence[Pick], options: Json) -> Measurement:
    subject = shapes.edges_of(picks)
    return _measurement("curve", subject, subject.params(), given(options))


def surface(picks: Sequence[Pick], options: Json) -> Measurement:
    if all(shapes.is_face(pick) for pick in picks):
        subject = shapes.faces_of(picks)
        return _measurement("surface", subject, subject.face_params(), given(options))
    subject = _whole_objects(picks, "faces or whole objects")
    return _measurement("surface", subject, subject.params(), given(options))


def centroid(picks: Sequence[Pick], options: Json) -> Measurement:
    return (curve if all(shapes.is_outline(pick) for pick in picks) else surface)(picks, options)


def revolve(picks: Sequence[Pick], options: Json) -> Measurement:
    """An outline that closes is revolved as an area, unless `as_curve` says otherwise."""
    options = given(options)
    if _is_geometry(options.get("axis")):
        options["axis"] = datums.axis_of(_one(options["axis"], "axis")).line_text()
    if not options.get("as_curve"):
        try:
            return _of_area("revolve", picks, options)
        except Refusal as refusal:
            if refusal.code != "open-outline":
                raise
    subject = shapes.edges_of(picks)
    return _measurement("revolve", subject, subject.params(), {**options, "as_curve": True})


def with_plane(options: Json, plane: datums.Datum) -> Json:
    """Adds the options of a cut by this plane. A coordinate system also gives its origin and axes, unless they are set.
    """
    options = {**options, "plane": plane.line_text()}
    if plane.kind != "system" or {"x_axis", "y_axis", "axes_origin", "about"} & options.keys():
        return options
    origin = ",".join(f"{plane.point.dot(axis)!r} mm" for axis in (plane.x, plane.y))
    return {**options, "x_axis": plane.x, "y_axis": plane.y, "axes_origin": origin}


def _with_axes(options: Json) -> Json:
    """Turns `axes`, an object or a placement, into the options of its coordinate system."""
    if "axes" not in options:
        return options
    if taken := {"about", "x_axis", "y_axis"} & options.keys():
        raise Refusal("bad-option", f"Give either 'axes' or '{min(taken)}', but not both.")
    system = datums.system_of(_one(options["axes"], "coordinate system"))
    rest = {name: value for name, value in options.items() if name != "axes"}
    return {**rest, "about": system.point_text(), "x_axis": system.x, "y_axis": system.y}


def _of_area(method: str, picks: Sequence[Pick], options: Json,
             describe: shapes.PartDescriber | None = None) -> Measurement:
    if _is_geometry(options.get("plane")):
        options = with_plane(options, datums.plane_of(_one(options["plane"], "plane")))
    options = dict(options)
    with_hidden = options.pop("include_hidden", True)
    chosen = [name for name in ("face", "near", "plane") if name in options]
    faces, outline = (all(map(is_kind, picks)) for is_kind in (shapes.is_face, shapes.is_outline))
    if (faces or outline) and chosen:
        raise Refusal("bad-option", f"Give either a face or an outline, or '{chosen[0]}' with a solid, but not both.")
    if faces or outline:
        subject = shapes.faces_of(picks, describe) if faces else shapes.enclosed_by(picks)
    else:
        subject = _whole_objects(picks, "faces, edges that close, sketches or solids", describe, with_hidden)
    params = subject.face_params() if subject.face_count and not chosen else subject.params()
    return _measurement(method, subject, params, options)


def _whole_objects(picks: Sequence[Pick], kinds: str, describe: shapes.PartDescriber | None = None,
                   with_hidden: bool = True) -> shapes.Subject:
    if any(shapes.is_outline(pick) or pick.element and not pick.element.startswith("Solid") for pick in picks):
        raise Refusal("mixed-picks", f"Pick {kinds}, and only one of these kinds; not {shapes.listed(picks)}.")
    return shapes.objects_of(picks, describe, with_hidden)


def _reference_options(pick: Pick | Placement) -> Json:
    datum = datums.datum_of(pick)
    if isinstance(pick, Pick) and datum.kind == "plane":
        raise Refusal("bad-option", f"Inertia is about a point, an axis or a coordinate system, but {pick.label} "
                                    "is a plane.")
    if datum.kind == "axis":
        return {"axis": datum.line_text()}
    axes = {"x_axis": datum.x, "y_axis": datum.y} if datum.kind == "system" else {}
    return {"about": datum.point_text(), **axes}


def _is_pair(value: Sequence[object]) -> bool:
    if len(value) != 2 or not is_object(value[0]):
        return False
    return isinstance(value[1], str) or (isinstance(value[1], (list, tuple)) and not is_picked(value[1]))


def _is_geometry(value: object) -> bool:
    return isinstance(value, FreeCAD.Placement) or is_picked(value)


def _one(value: object, what: str) -> Pick | Placement:
    if isinstance(value, Placement):
        return value
    picks = picks_in(value)
    if len(picks) > 1:
        raise Refusal("bad-option", f"Pick one {what}, and not {shapes.listed(picks)}.")
    return picks[0]


def _measurement(method: str, subject: shapes.Subject, params: Json, options: Json) -> Measurement:
    return Measurement(method, subject, {**params, **{name: plain(name, value) for name, value in options.items()}})
