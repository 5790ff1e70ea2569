"""The table of a live section or mass on a TechDraw page."""

from __future__ import annotations

from typing import Protocol, Sequence, cast

from .. import calls, settings, table_svg
from ..errors import Refusal, warning_text
from ..freecad_types import DocumentObject
from ..messages import WarningJson
from . import properties
from .base import GuldinObject, LiveObject
from .measures import INPUT, Mass, Section, is_measure, may_hold_bare_numbers, measurement_of
from .status import Status

PAGE = "TechDraw::DrawPage"


class Page(DocumentObject, Protocol):
    Views: list[DocumentObject]
    Template: DocumentObject | None


class TableObject(LiveObject, Protocol):
    Source: DocumentObject | None
    LengthUnit: str | Sequence[str]
    MassUnit: str | Sequence[str]
    Products: str | Sequence[str]
    Digits: int
    Symbol: str
    ScaleType: str
    Scale: float
    X: float
    Y: float


class DrawingTable(GuldinObject[TableObject]):
    """Whoever reads a drawing sees no status. So the table gives way to the reason when its figures do not hold."""

    TYPE = "DrawingTable"
    FEATURE = "TechDraw::DrawViewSymbolPython"

    @classmethod
    def add(cls, source: DocumentObject, page: DocumentObject) -> TableObject:
        """It starts with the dock's units, digits and sign, and keeps them."""
        _check_source(source)
        if not page.isDerivedFrom(PAGE) or page.Document != source.Document:
            raise Refusal("bad-option", f"{page.Label} is no TechDraw page of the document of {source.Label}.")
        obj = cls.create(page.Document, "Table")
        obj.Label, obj.Source = f"Table of {source.Label}", source
        sheet = cast(Page, page)
        # Up and to the right, clear of the title block and of a first view in the middle.
        obj.X, obj.Y = (0.72 * float(getattr(sheet.Template, side, 0)) for side in ("Width", "Height"))
        sheet.Views = [*sheet.Views, obj]  # FreeCAD 1.1's addView takes no view that is written in Python
        obj.ScaleType, obj.Scale = "Custom", 1.0
        obj.recompute()
        return obj

    def add_properties(self, obj: TableObject) -> None:
        properties.add(obj, "App::PropertyLinkGlobal", "Source", INPUT, "The live section or mass")
        units = settings.unit_options()
        for name, tip, choices, chosen in (
                ("LengthUnit", "The unit of lengths", settings.LENGTH_UNITS, units["units"]),
                ("MassUnit", "The unit of masses", settings.MASS_UNITS, units["mass-units"]),
                ("Products", "The sign of the products of inertia", settings.SIGNS, settings.products())):
            properties.add(obj, "App::PropertyEnumeration", name, INPUT, tip)
            setattr(obj, name, list(choices))
            setattr(obj, name, chosen)
        properties.add(obj, "App::PropertyInteger", "Digits", INPUT, "Significant digits, from 3 to 15")
        obj.Digits = settings.digits()

    def compute(self, obj: TableObject) -> Sequence[WarningJson]:
        source = _check_source(obj.Source)
        assert is_measure(source)
        units = {} if may_hold_bare_numbers(source) else {"units": obj.LengthUnit, "mass_units": obj.MassUnit}
        digits = max(settings.MIN_DIGITS, min(settings.MAX_DIGITS, obj.Digits))
        measurement = measurement_of(source)
        result = calls.run(measurement.method, {**measurement.params, **units, "digits": digits,
                                                "products": obj.Products, "include": ["panel", "warning_details"]})
        blocks = [block for block in result["document"] if not block.get("fold")]
        notes = list(map(warning_text, measurement.warnings_above(result)))
        properties.assign(obj, "Symbol", table_svg.of_blocks(source.Label, blocks, notes))
        return []

    def mark_broken(self, obj: TableObject, reason: str) -> None:
        super().mark_broken(obj, reason)
        _show_status(obj)

    def mark_not_current(self, obj: TableObject, reason: str) -> None:
        super().mark_not_current(obj, reason)
        _show_status(obj)


def _check_source(source: DocumentObject | None) -> DocumentObject:
    if source is None or not is_measure(source) or source.GuldinType not in (Section.TYPE, Mass.TYPE):
        raise Refusal("bad-option", "The Source of a table must be a live section or mass.")
    return source


def _show_status(obj: TableObject) -> None:
    title = obj.Source.Label if obj.Source else obj.Label
    properties.assign(obj, "Symbol", table_svg.of_blocks(title, [], [str(Status.of(obj))]))
