"""Guldin for scripts and macros, with or without the GUI.

    from freecad.guldin import api
    api.section(beam, "Face6")["section"]["ixx"]
    api.add_mass(assembly, material="steel").Mass

`obj` is an object, or a list of objects or of pairs (object, sub), and `sub` names one or more elements within it.
Options are the command's flags, with `_` for `-`; `plane`, `axis`, `about` and `axes` may be an object or such a pair.
The measuring functions return the command's JSON as a dict, in global coordinates. Each `add_` function returns an
object of the document that follows the model, and has the results as properties.
"""

from __future__ import annotations

from typing import Sequence

import FreeCAD
from FreeCAD import Placement

from . import measuring
from .data_sheets import set_tolerance
from .errors import EngineFault, GuldinError, Refusal
from .freecad_types import Container, Document, DocumentObject
from .materials import material_of, set_data_sheet, set_material
from .measuring import Picked
from .messages import Result
from .objects.drawing_table import DrawingTable, TableObject
from .objects.measures import Centroid, Mass, MeasureObject, Revolution, Section
from .objects.profile import Profile, ProfileObject
from .own_materials import define_material
from .study.editing import add_frame, add_item, add_study, rename_item, set_field
from .study.export import export_report, export_study
from .study.from_assembly import add_assembly
from .study.results import answer_of
from .title_block import set_title_block
from .undrawn import add_undrawn

__all__ = ["section", "mass", "curve", "surface", "revolve", "add_section", "add_mass", "add_centroid",
           "add_revolution", "add_profile", "add_table", "material_of", "set_material", "set_data_sheet",
           "set_tolerance", "define_material", "add_undrawn", "add_study", "add_item", "add_frame",
           "add_assembly", "set_field", "rename_item", "answer_of", "export_report", "export_study", "GuldinError",
           "Refusal", "EngineFault", "set_title_block"]


def section(obj: Picked, sub: str | Sequence[str] = "", **options: object) -> Result:
    """Section properties of faces in one plane, of a sketch, or of edges that close.

    For solids, the section is the cut by `plane=`, the face that `face=` or `near=` picks, or that of a prism.
    """
    return measuring.section(measuring.picks_in(obj, sub), options).ask()


def mass(obj: Picked, sub: str | Sequence[str] = "", **options: object) -> Result:
    """Mass properties of a solid, a body or an assembly, or of what `sub` names within it."""
    return measuring.mass(measuring.picks_in(obj, sub), options).ask()


def curve(obj: Picked, sub: str | Sequence[str] = "", **options: object) -> Result:
    """Length and centroid of edges, or of all edges of an object."""
    return measuring.curve(measuring.picks_in(obj, sub), options).ask()


def surface(obj: Picked, sub: str | Sequence[str] = "", **options: object) -> Result:
    """Area and centroid of any faces, or of all faces of an object."""
    return measuring.surface(measuring.picks_in(obj, sub), options).ask()


def revolve(obj: Picked, sub: str | Sequence[str] = "", **options: object) -> Result:
    """The surface and the volume that a section or a curve sweeps about `axis=`."""
    return measuring.revolve(measuring.picks_in(obj, sub), options).ask()


def add_section(obj: Picked, sub: str | Sequence[str] = "", **options: object) -> MeasureObject:
    """Adds a live object for what `section` measures."""
    return Section.add(measuring.picks_in(obj, sub), options)


def add_mass(obj: Picked, sub: str | Sequence[str] = "", **options: object) -> MeasureObject:
    """Adds a live object for what `mass` measures."""
    return Mass.add(measuring.picks_in(obj, sub), options)


def add_centroid(obj: Picked, sub: str | Sequence[str] = "", **options: object) -> MeasureObject:
    """Adds a live object for what `curve` measures of edges, wires and sketches, or `surface` of the rest."""
    return Centroid.add(measuring.picks_in(obj, sub), options)


def add_revolution(obj: Picked, sub: str | Sequence[str] = "", **options: object) -> MeasureObject:
    """Adds a live object for what `revolve` measures."""
    return Revolution.add(measuring.picks_in(obj, sub), options)


def add_table(source: DocumentObject, page: DocumentObject) -> TableObject:
    """Puts the table of a live section or mass on a TechDraw page."""
    return DrawingTable.add(source, page)


def add_profile(designation: str, into: Document | Container | None = None,
                placement: Placement | None = None) -> ProfileObject:
    """A catalogue profile such as "IPE300" as a face, in a document (by default the active one) or a container."""
    return Profile.add(designation, into or FreeCAD.ActiveDocument or FreeCAD.newDocument(), placement)
