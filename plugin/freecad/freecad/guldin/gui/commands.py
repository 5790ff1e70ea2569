"""The commands of the measuring toolbar."""

from __future__ import annotations

import functools

import FreeCAD
import FreeCADGui
from PySide import QtGui

from .. import api, title_block
from ..errors import Refusal
from ..freecad_types import Document, DocumentObject
from ..objects.drawing_table import PAGE
from ..objects.properties import guldin_type
from . import queries
from .actions import icon, undo_step
from .command import Command
from .dock import Dock
from .fields_dialog import Field, FieldsDialog
from .parts_dialog import PartsDialog
from .profile_dialog import ProfileDialog

SECTION = "Select flat faces, a sketch, edges that close, or a solid and a plane that cuts it."
MASS = "Select solids, bodies or containers, and perhaps a point, an edge or a coordinate system for their inertia."
CENTROID = "Select edges, a sketch, or faces of any shape."
REVOLUTION = "Select a flat face, a sketch or edges, and then an edge or an axis in their plane."
TABLE = "Select a live section or mass, or what gives one."


def _is_free() -> bool:
    """An open task panel has an undo step of its own under way."""
    return not FreeCADGui.Control.activeDialog()


def _has_selection() -> bool:
    return _is_free() and bool(FreeCADGui.Selection.hasSelection())


def _add_live(kinds: tuple[str, ...], advice: str) -> DocumentObject:
    """What the dock shows comes first, as that has its cut and its material."""
    shown = Dock.shown_query()
    try:
        offered = [shown] if shown and shown.kind in kinds else queries.queries_for(queries.selected_picks())
        suited = [query for query in offered if query.kind in kinds]
        if suited:
            return suited[0].keep()
    except Refusal as refusal:
        raise Refusal(refusal.code, f"{refusal}\n\n{advice}") from refusal
    raise Refusal("no-shape", advice)


def _live(name: str, what: str, kinds: tuple[str, ...], advice: str) -> Command:
    return Command(icon(name), f"Live {name}", f"Adds {what} to the tree, to follow the model. {advice}",
                   functools.partial(_add_live, kinds, advice), _has_selection)


def _add_table() -> None:
    """Keeps what the dock shows first, unless a live object is selected."""
    selected = [entry.Object for entry in queries.selection_in(FreeCAD.ActiveDocument)]
    if page := _page_of(selected[0].Document):
        live = [obj for obj in selected if guldin_type(obj) in ("Section", "Mass")]
        sources = live or [_add_live(("section", "mass"), TABLE)]
        with undo_step(page.Document, "Add table to drawing"):
            for source in sources:
                api.add_table(source, page)
        FreeCADGui.Selection.clearSelection()  # or the tree would bring the model's view back
        page.ViewObject.doubleClicked()


def _page_of(document: Document) -> DocumentObject | None:
    """None if the user chooses none of several."""
    pages = {obj.Label: obj for obj in document.Objects if obj.isDerivedFrom(PAGE)}
    if not pages:
        raise Refusal("no-page", "The document has no drawing. Insert a page in the TechDraw workbench first.")
    if len(pages) == 1:
        return next(iter(pages.values()))
    label, is_chosen = QtGui.QInputDialog.getItem(FreeCADGui.getMainWindow(), "Table on a drawing", "Page", list(pages),
                                                  0, False)
    return pages[label] if is_chosen else None


def _open_parts() -> None:
    assert FreeCAD.ActiveDocument
    PartsDialog(FreeCAD.ActiveDocument, queries.selected_picks()).open()


def _open_title_block() -> None:
    assert FreeCAD.ActiveDocument
    document: Document = FreeCAD.ActiveDocument
    examples = {"date": "today", "logo": "logo.png"}
    fields = [Field(title_block.LABELS[key], examples.get(key, ""), text)
              for key, text in title_block.title_block_of(document).items()]

    def take(*texts: str) -> None:
        title_block.set_title_block(document, **dict(zip(title_block.LABELS, texts)))
        # FreeCAD asks to save a document only once an object has changed.
        document.removeObject(document.addObject("App::DocumentObjectGroup", "TitleBlock").Name)

    FieldsDialog(FreeCADGui.getMainWindow(), "Title block", fields, take).open()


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
                               "Opens the table of the selected parts, or of all: their materials, known masses, "
                               "tolerances and data sheets.",
                               _open_parts, lambda: _is_free() and FreeCAD.ActiveDocument is not None),
    "Guldin_Table": Command(icon("drawing-table"), "Table on a drawing",
                            f"Puts a section's or a mass's figures on a TechDraw page, to follow the model. {TABLE}",
                            _add_table, _has_selection),
    "Guldin_TitleBlock": Command(icon("title-block"), "Title block…",
                                 "Sets the project, part number, revision, names, date and logo of the reports.",
                                 _open_title_block, lambda: _is_free() and FreeCAD.ActiveDocument is not None),
    "Guldin_Export": Command(icon("report"), "Export a report…",
                             "Saves the properties of the selection as a PDF, a spreadsheet or another format.",
                             lambda: Dock.bring_up().export_when_ready(), _has_selection),
}
