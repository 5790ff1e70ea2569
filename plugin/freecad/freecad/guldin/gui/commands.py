"""The commands of the measuring toolbar."""

from __future__ import annotations

import functools

import FreeCAD
import FreeCADGui

from .. import api
from ..errors import Refusal
from . import queries
from .actions import icon, undo_step
from .command import Command
from .dock import Dock
from .material_dialog import MaterialDialog
from .profile_dialog import ProfileDialog

SECTION = "Select flat faces, a sketch, edges that close, or a solid and a plane that cuts it."
MASS = "Select solids, bodies or containers, and perhaps a point, an edge or a coordinate system for their inertia."
CENTROID = "Select edges, a sketch, or faces of any shape."
REVOLUTION = "Select a flat face, a sketch or edges, and then an edge or an axis in their plane."


def _is_free() -> bool:
    """An open task panel has an undo step of its own under way."""
    return not FreeCADGui.Control.activeDialog()


def _has_selection() -> bool:
    return _is_free() and bool(FreeCADGui.Selection.hasSelection())


def _add_live(kinds: tuple[str, ...], advice: str) -> None:
    """What the dock shows comes first, as that has its cut and its material."""
    shown = Dock.shown_query()
    try:
        offered = [shown] if shown and shown.kind in kinds else queries.queries_for(queries.selected_picks())
        suited = [query for query in offered if query.kind in kinds]
        if suited:
            suited[0].keep()
            return
    except Refusal as refusal:
        raise Refusal(refusal.code, f"{refusal}\n\n{advice}") from refusal
    raise Refusal("no-shape", advice)


def _live(name: str, what: str, kinds: tuple[str, ...], advice: str) -> Command:
    return Command(icon(name), f"Live {name}", f"Adds {what} to the tree, to follow the model. {advice}",
                   functools.partial(_add_live, kinds, advice), _has_selection)


def _add_profile(name: str) -> None:
    document = FreeCAD.ActiveDocument or FreeCAD.newDocument()
    view = FreeCADGui.getDocument(document.Name).ActiveView
    if not hasattr(view, "getActiveObject"):  # a spreadsheet, or another view that is not 3D
        view = None
    active = [view.getActiveObject(kind) for kind in ("pdbody", "part")] if view else []
    with undo_step(document, "Add profile"):
        profile = api.add_profile(name, next((one for one in active if one and one.Document == document), document))
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(profile)
    if len(document.Objects) == 1 and view:
        view.fitAll()


COMMANDS = {
    "Guldin_Properties": Command(icon("guldin"), "Section and mass properties",
                                 "Opens the dock, which measures whatever is selected.", Dock.bring_up),
    "Guldin_Section": _live("section", "section properties", ("section",), SECTION),
    "Guldin_Mass": _live("mass", "mass properties", ("mass",), MASS),
    "Guldin_Centroid": _live("centroid", "a centroid with its length or area", ("curve", "surface"), CENTROID),
    "Guldin_Revolution": _live("revolution", "a swept surface and volume (Pappus–Guldinus)", ("revolve",), REVOLUTION),
    "Guldin_Profile": Command(icon("profile"), "Catalogue profile…",
                              "Adds a rolled or hollow profile as a face to extrude.",
                              lambda: ProfileDialog(_add_profile).open(), _is_free),
    "Guldin_Material": Command(icon("material"), "Material…",
                               "Gives the selected parts a material, a density or a known mass.",
                               lambda: MaterialDialog(queries.selected_picks()).open(), _has_selection),
    "Guldin_Export": Command(icon("report"), "Export a report…",
                             "Saves the properties of the selection as a PDF, a spreadsheet or another format.",
                             lambda: Dock.bring_up().export_when_ready(), _has_selection),
}
