"""Sections, masses, centroids and revolutions that follow the model."""

from __future__ import annotations

import json
import math
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar, Iterable, Protocol, Sequence, TypeVar, cast

from FreeCAD import Placement, Units, Vector

from .. import calls, datums, measuring, quantities
from ..errors import Refusal
from ..freecad_types import DocumentObject, is_part_feature
from ..messages import Json, QuantitySpec, WarningJson, topic
from ..picks import Pick
from . import fingerprint, properties, references
from .base import GuldinObject, LiveObject, is_guldin_object
from .fingerprint import Input

if TYPE_CHECKING:
    from typing import TypeGuard

INPUT = "Input"
NOWHERE = (math.nan,) * 3
DIMENSIONS = {"mm": "length", "deg": "angle", "kg/mm^3": "density"}


class MeasureObject(LiveObject, Protocol):
    Options: dict[str, str]
    Centroid: Vector
    Marks: str


class AreaObject(MeasureObject, Protocol):
    StatedPlane: str
    Offset: Units.Quantity | float


class ReferredObject(MeasureObject, Protocol):
    AboutPoint: Vector
    AxesAngle: Units.Quantity | float
    IncludeHidden: bool


class SectionObject(AreaObject, ReferredObject, Protocol):
    Torsion: bool


class RevolutionObject(AreaObject, Protocol):
    StatedAxis: str
    Angle: Units.Quantity | str
    AsCurve: bool


class MassObject(ReferredObject, Protocol):
    GivenMaterial: str
    GivenDensity: Units.Quantity
    Thickness: Units.Quantity | float


Object = TypeVar("Object", bound=MeasureObject)
Area = TypeVar("Area", bound=AreaObject)
Referred = TypeVar("Referred", bound=ReferredObject)


class Measure(GuldinObject[Object]):
    """Options that people change, or bind to expressions, have properties of their own. The rest are in `Options`."""

    SOURCE_TIP: ClassVar[str] = ""
    USES_MATERIALS: ClassVar[bool] = False

    @classmethod
    def add(cls, picks: Sequence[Pick], options: Json) -> Object:
        """Adds an object and computes it. If that raises GuldinError, nothing is added."""
        document = picks[0].top.Document
        options = measuring.given(options)
        obj, proxy = cls.create(document), cls()
        try:
            # Recompute only if a shape is still missing, since that may renumber the elements that the user picked.
            if any(is_part_feature(pick.source) and pick.source.Shape.isNull() for pick in picks):
                document.recompute([pick.top for pick in picks])
            references.set_picks(obj, "Source", proxy.sources(picks, options))
            proxy.take_options(obj, options)
            obj.Options = {name: _as_text(measuring.plain(name, value)) for name, value in options.items()}
            if awaited := [one for one in obj.OutListRecursive if "Touched" in one.State]:
                document.recompute(awaited)
            proxy.refresh(obj)
        except BaseException:
            document.removeObject(obj.Name)
            raise
        obj.purgeTouched()
        return obj

    def add_properties(self, obj: Object) -> None:
        references.add_picks(obj, "Source", INPUT, self.SOURCE_TIP)
        properties.add(obj, "App::PropertyMap", "Options", INPUT, "The command's other options")
        properties.add(obj, "App::PropertyVectorDistance", "Centroid", "Guldin", "In global coordinates", output=True)
        properties.add(obj, "App::PropertyString", "Marks", "Guldin", "What to draw, as JSON", output=True, hidden=True)

    def sources(self, picks: Sequence[Pick], options: Json) -> list[Pick]:
        """The picks that a new object is to follow. It removes the options that it turns into picks."""
        for name in ("face", "edge"):
            if name in options and not any(pick.element for pick in picks):
                # As picks, numbers are followed when FreeCAD changes them.
                if len(picks) > 1 or not picks[0].source.isDerivedFrom("Part::Feature"):
                    raise Refusal("bad-option", f"'{name}' counts within one part. Name the {name} in 'sub'.")
                numbers = _as_text(measuring.plain(name, options.pop(name))).strip("[]").lower().split(",")
                return [Pick(picks[0].top, picks[0].path, name.capitalize() + number.strip(' "').replace(name, ""))
                        for number in numbers]
        return list(picks)

    def take_options(self, obj: Object, options: Json) -> None:
        """Moves the options that have properties into those."""

    def measure(self, obj: Object, picks: list[Pick], options: Json) -> measuring.Measurement:
        raise NotImplementedError

    def measurement(self, obj: Object) -> measuring.Measurement:
        """The request that the object stands for. With `include` or `output`, it gives tables or a report."""
        picks = references.picks_of(obj, "Source", are_parts=True, spread=True)
        if not picks:
            raise Refusal("no-shape", "Nothing is picked as its Source.")
        if picks != (on_bodies := [pick.on_body for pick in picks]):
            picks = on_bodies
            references.set_picks(obj, "Source", picks)
        return self.measure(obj, picks, {name: _from_text(text) for name, text in obj.Options.items()})

    def compute(self, obj: Object) -> Sequence[WarningJson]:
        measurement = self.measurement(obj)
        result = measurement.ask(include=["marks"])
        declared: list[QuantitySpec] = []
        values: dict[str, float | None] = {}
        for kind in (measurement.method, "stress"):
            found = topic(result, kind)
            for one in calls.quantities(kind) if found else ():
                if one["name"] in found and not self._is_input(obj, properties.result_name(one["name"])):
                    declared.append(one)
                    values[one["name"]] = quantities.from_units(found[one["name"]], one["dimension"], result["units"])
        properties.set_results(obj, declared, values)
        centres = [mark["at"] for mark in result["marks"] if mark["role"] == "centroid" and mark["type"] == "point"]
        obj.Centroid = Vector(*(centres[0] if centres else NOWHERE))
        properties.assign(obj, "Marks", json.dumps(result["marks"], separators=(",", ":")))
        return list(result["warnings"])

    def external_inputs(self, obj: Object) -> Iterable[Input]:
        yield fingerprint.results_version()
        if self.USES_MATERIALS:
            yield fingerprint.default_material()
        if (table := obj.Options.get("materials")) and not table.startswith("{"):
            yield fingerprint.file(Path(table))

    def model_inputs(self, obj: Object) -> Iterable[Input]:
        yield from fingerprint.picked_parts(obj)
        yield from fingerprint.other_documents(obj)

    def clear(self, obj: Object) -> None:
        super().clear(obj)
        obj.Centroid = Vector(*NOWHERE)
        properties.assign(obj, "Marks", "")

    @staticmethod
    def _is_input(obj: Object, name: str) -> bool:
        return name in obj.PropertiesList and obj.getGroupOfProperty(name) == INPUT


class _OfArea(Measure[Area]):
    """Measures faces, an outline, or a cut through solids."""

    def add_properties(self, obj: Area) -> None:
        super().add_properties(obj)
        references.add_picks(obj, "Plane", INPUT, "The datum plane, origin plane or flat face that cuts the Source")
        properties.add(obj, "App::PropertyString", "StatedPlane", INPUT,
                       "Unless a Plane is picked: z=10, or a point and a normal as X,Y,Z:NX,NY,NZ")
        properties.add_quantity(obj, "Offset", {"length": 1}, INPUT,
                                "Moves the plane along its normal, which for a face points out of its part")

    def take_options(self, obj: Area, options: Json) -> None:
        super().take_options(obj, options)
        if isinstance(options.get("plane"), Placement):
            options.update(measuring.with_plane(options, datums.plane_of(options["plane"])))
        _take_geometry(obj, "Plane", options.pop("plane", ""))
        obj.Offset = quantities.parsed(options.pop("offset", 0), "offset", options.get("units", "mm"))

    def cut_options(self, obj: Area) -> Json:
        plane = references.picks_of(obj, "Plane") or obj.StatedPlane.strip() or None
        return {"plane": plane, "offset": _stated(obj, "Offset", "mm")}


class _Referred(Measure[Referred]):
    """Has reference axes, and may leave out hidden parts."""

    ANGLE: ClassVar[str] = ""  # the option that turns the axes
    USES_MATERIALS = True

    def add_properties(self, obj: Referred) -> None:
        super().add_properties(obj)
        self.upgrade(obj)

    def upgrade(self, obj: Referred) -> None:
        references.add_picks(obj, "Axes", INPUT, "The coordinate system, container or datum to refer to")
        properties.add(obj, "App::PropertyVectorDistance", "AboutPoint", INPUT,
                       "Unless it is 0, the origin of the reference axes")
        properties.add(obj, "App::PropertyAngle", "AxesAngle", INPUT, "Turns the reference axes counter-clockwise")
        if "IncludeHidden" not in obj.PropertiesList:
            properties.add(obj, "App::PropertyBool", "IncludeHidden", INPUT, "Whether a container's hidden parts count")
            obj.IncludeHidden = True

    def take_options(self, obj: Referred, options: Json) -> None:
        super().take_options(obj, options)
        if measuring.is_picked(options.get("axes")):
            references.set_picks(obj, "Axes", measuring.picks_in(options.pop("axes")))
        obj.AxesAngle = math.fmod(quantities.parsed(options.pop(self.ANGLE, 0), "angle", "deg"), 360)
        obj.IncludeHidden = bool(options.pop("include_hidden", True))
        about, unit = options.pop("axes" if "axes" in options else "about", (0, 0, 0)), options.get("units", "mm")
        if isinstance(about, Placement):
            system = datums.datum_of(about)
            about, unit, options["x_axis"], options["y_axis"] = system.point, "mm", system.x, system.y
        coordinates = about.split(",") if isinstance(about, str) else list(about)
        if len(coordinates) != 3:
            raise Refusal("bad-value", f"The point '{about}' is not of the form X,Y,Z.")
        obj.AboutPoint = Vector(*(quantities.parsed(x, "coordinate", unit) for x in coordinates))

    def reference_options(self, obj: Referred) -> Json:
        about = datums.Datum("point", obj.AboutPoint).point_text() if any(obj.AboutPoint) else None
        return measuring.given({"axes": references.picks_of(obj, "Axes") or None, "about": about,
                                self.ANGLE: _stated(obj, "AxesAngle", "deg"), "include_hidden": obj.IncludeHidden})


class Section(_OfArea[SectionObject], _Referred[SectionObject]):
    TYPE = "Section"
    SOURCE_TIP = "Faces in one plane, a sketch, edges that close, a prism, or the solids to cut"
    ANGLE = "axes_angle"

    def add_properties(self, obj: SectionObject) -> None:
        super().add_properties(obj)
        properties.add(obj, "App::PropertyBool", "Torsion", INPUT, "Whether to solve for torsion and shear too")

    def take_options(self, obj: SectionObject, options: Json) -> None:
        super().take_options(obj, options)
        obj.Torsion = not options.pop("no_torsion", False)

    def measure(self, obj: SectionObject, picks: list[Pick], options: Json) -> measuring.Measurement:
        return measuring.section(picks, {**options, **self.cut_options(obj), **self.reference_options(obj),
                                         "no_torsion": not obj.Torsion})


class Revolution(_OfArea[RevolutionObject]):
    TYPE = "Revolution"
    SOURCE_TIP = "The faces, the sketch or the edges to revolve, or the solids to cut"

    def add_properties(self, obj: RevolutionObject) -> None:
        super().add_properties(obj)
        references.add_picks(obj, "Axis", INPUT, "The edge, datum line or origin axis to revolve about")
        properties.add(obj, "App::PropertyString", "StatedAxis", INPUT,
                       "Unless an Axis is picked: x, y or X,Y:DX,DY in the section's axes, or X,Y,Z:DX,DY,DZ")
        properties.add_quantity(obj, "Angle", {"angle": 1}, INPUT, "How far to turn")
        properties.add(obj, "App::PropertyBool", "AsCurve", INPUT, "Revolve the edges, and not the area within")

    def take_options(self, obj: RevolutionObject, options: Json) -> None:
        super().take_options(obj, options)
        _take_geometry(obj, "Axis", options.pop("axis", ""))
        obj.Angle = f"{quantities.parsed(options.pop('angle', 360), 'angle', 'deg')!r} deg"
        obj.AsCurve = bool(options.pop("as_curve", False))

    def measure(self, obj: RevolutionObject, picks: list[Pick], options: Json) -> measuring.Measurement:
        axis = references.picks_of(obj, "Axis") or obj.StatedAxis.strip()
        if not axis:
            raise Refusal("bad-option", "Pick an Axis to revolve about.")
        return measuring.revolve(picks, {**options, **self.cut_options(obj), "axis": axis, "as_curve": obj.AsCurve,
                                         "angle": _stated(obj, "Angle", "deg") or 0})


class Mass(_Referred[MassObject]):
    TYPE = "Mass"
    SOURCE_TIP = "The solids, bodies, containers or links to weigh"
    ANGLE = "angle"

    def add_properties(self, obj: MassObject) -> None:
        super().add_properties(obj)
        references.add_picks(obj, "About", INPUT, "A point or a coordinate system for the results named _o, "
                                                  "and an edge or an axis for I_axis")
        properties.add(obj, "App::PropertyString", "GivenMaterial", INPUT, "Unless empty, replaces the parts' own")
        properties.add_quantity(obj, "GivenDensity", {"mass": 1, "length": -3}, INPUT,
                                "Unless 0, replaces the parts' own, and that of GivenMaterial")
        properties.add_quantity(obj, "Thickness", {"length": 1}, INPUT, "Unless 0, that of faces that bound no solid")

    def sources(self, picks: Sequence[Pick], options: Json) -> list[Pick]:
        return [pick.solid_or_object for pick in picks]

    def take_options(self, obj: MassObject, options: Json) -> None:
        unit = options.get("units", "mm")
        if "density" in options and "material" in options:
            raise Refusal("bad-option", "Give a density or a material, but not both.")
        obj.GivenMaterial = options.pop("material", "")
        if "density" in options:
            density = quantities.positive(options.pop("density"), "density", "kg/m^3")
            obj.GivenDensity = Units.Quantity(density, obj.GivenDensity.Unit)
        if "thickness" in options:
            obj.Thickness = quantities.positive(options.pop("thickness"), "thickness", unit)
        if measuring.is_picked(options.get("axis")):
            datums.axis_of(measuring.picks_in(options["axis"])[0])
        picked = [options.pop(name) for name in ("about", "axis") if measuring.is_picked(options.get(name))]
        references.set_picks(obj, "About", [pick for value in picked for pick in measuring.picks_in(value)])
        super().take_options(obj, options)

    def measure(self, obj: MassObject, picks: list[Pick], options: Json) -> measuring.Measurement:
        density = _stated(obj, "GivenDensity", "kg/mm^3")
        about = references.picks_of(obj, "About")
        own = {"density": density, "material": None if density else obj.GivenMaterial.strip() or None,
               "thickness": _stated(obj, "Thickness", "mm")}
        options = {**options, **self.reference_options(obj)}
        return measuring.mass(picks, {**measuring.with_references(options, about), **own})


class Centroid(Measure[MeasureObject]):
    TYPE = "Centroid"
    SOURCE_TIP = "The edges, or the faces, whose centroid is wanted"

    def measure(self, obj: MeasureObject, picks: list[Pick], options: Json) -> measuring.Measurement:
        return measuring.centroid(picks, options)


def is_measure(obj: DocumentObject) -> TypeGuard[MeasureObject]:
    return is_guldin_object(obj) and isinstance(obj.Proxy, Measure)


def measurement_of(obj: MeasureObject) -> measuring.Measurement:
    return cast("Measure[MeasureObject]", obj.Proxy).measurement(obj)


def may_hold_bare_numbers(obj: MeasureObject) -> bool:
    """Whether an input lacks a unit. The engine reads it in the results' units, which then must not change."""
    points = [getattr(obj, name, "").split(":")[0].strip() for name in ("StatedPlane", "StatedAxis")]
    stated = [one for point in points if point not in ("", "x", "y", "z") for one in point.split(",")]
    return bool(obj.Options) or not all(one.endswith(" mm") and len(one.split()) == 2 for one in stated)


def _take_geometry(obj: MeasureObject, name: str, value: object) -> None:
    if measuring.is_picked(value):
        references.set_picks(obj, name, measuring.picks_in(value))
    elif isinstance(value, Placement):
        setattr(obj, "Stated" + name, datums.axis_of(value).line_text())
    else:
        setattr(obj, "Stated" + name, ",".join(map(str, value)) if isinstance(value, (list, tuple, Vector)) else value)


def _stated(obj: MeasureObject, name: str, unit: str) -> str | None:
    """An input as the text of an option, or None if it is 0."""
    value = properties.stated(obj, name, DIMENSIONS[unit])
    if not math.isfinite(value):
        raise Refusal("bad-value", f"Its {name} is not a number.")
    return f"{value!r} {unit}" if value else None


def _as_text(value: object) -> str:
    return value if isinstance(value, str) else json.dumps(value)


def _from_text(text: str) -> object:
    try:
        return json.loads(text) if text.startswith("[") or text in ("true", "false") else text
    except ValueError:
        return text
