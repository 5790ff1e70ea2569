"""What a selection can ask for. The dock shows one of these queries, and each command takes the one of its kind."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Callable, NamedTuple, Sequence

import FreeCAD
import FreeCADGui

from .. import api, datums, measuring, shapes, undrawn
from ..errors import Refusal
from ..freecad_types import Document, SelectionObject, is_any_of, is_part_feature
from ..messages import Json
from ..objects.measures import MeasureObject
from ..objects.properties import guldin_type
from ..picks import DATUM_TYPES, Pick
from .actions import undo_step


class Kind(NamedTuple):
    choice: str
    title: str
    measure: Callable[[Sequence[Pick], Json], measuring.Measurement]
    add: Callable[..., MeasureObject]


# By the engine's method.
KINDS = {"section": Kind("Section properties", "Section of", measuring.section, api.add_section),
         "mass": Kind("Mass properties", "Mass of", measuring.mass, api.add_mass),
         "surface": Kind("Area and centroid", "Surface of", measuring.surface, api.add_centroid),
         "curve": Kind("Length and centroid", "Length of", measuring.curve, api.add_centroid),
         "revolve": Kind("Revolution (Pappus–Guldinus)", "Revolution of", measuring.revolve, api.add_revolution)}


@dataclass
class Query:
    kind: str
    picks: list[Pick]
    options: Json = field(default_factory=dict)
    where: str = ""  # ends the title: "about Edge3 of Box"
    has_own_axes: bool = False  # a point or a coordinate system is selected too

    @property
    def title(self) -> str:
        return f"{KINDS[self.kind].title} {shapes.listed(self.picks)} {self.where}".strip()

    def measurement(self) -> measuring.Measurement:
        return KINDS[self.kind].measure(self.picks, self.options)

    def keep(self) -> MeasureObject:
        """Adds the live object, as one undo step, and selects it."""
        with undo_step(self.picks[0].top.Document, f"Add {KINDS[self.kind].choice.lower()}"):
            obj = KINDS[self.kind].add(self.picks, **self.options)
        FreeCADGui.Selection.clearSelection()
        FreeCADGui.Selection.addSelection(obj)
        return obj


def selection_in(document: Document | None) -> list[SelectionObject]:
    # Unresolved, each entry starts at a top-level object and so carries the placements of containers and links.
    # getSelectionEx would lose their order, and an object that is selected along with something within it.
    return [one for one in FreeCADGui.Selection.getCompleteSelection(0) if one.Document == document]


def selected_picks() -> list[Pick]:
    selection = selection_in(FreeCAD.ActiveDocument)
    edited = FreeCADGui.ActiveDocument.getInEdit() if selection and FreeCADGui.ActiveDocument else None
    if edited and edited.isDerivedFrom("SketcherGui::ViewProviderSketch"):
        # Its editor numbers the edges in another way than its shape does.
        raise Refusal("in-edit", "Close the sketch to measure it.")
    return [Pick.in_document(entry.Object, sub) for entry in selection for sub in entry.SubElementNames or [""]]


def queries_for(picks: Sequence[Pick]) -> list[Query]:
    """The queries that fit the picks, the likeliest first. Raises Refusal, with advice, if there is none."""
    roles = [_role(pick) for pick in picks]
    for role in ("whole", "face", "sketch", "edge"):
        if role in roles:
            subject = [pick for pick, own in zip(picks, roles) if own == role]
            rest = [pick for pick, own in zip(picks, roles) if own != role]
            return _of_objects(subject, rest) if role == "whole" else _of_flat(role, subject, rest)
    raise Refusal("no-shape", f"Hold Ctrl and also select what to measure with {shapes.listed(picks)}: a solid to "
                              "cut or to take the inertia of, or a face or a sketch to revolve.")


def _role(pick: Pick) -> str:
    if guldin_type(pick.object) and not pick.object.isDerivedFrom("Part::Feature"):
        raise Refusal("no-shape", f"{pick.object.Label} is a result. Select it alone, or select only geometry.")
    if undrawn.is_undrawn(pick.product) and not pick.element:
        return "whole"
    if is_any_of(pick.source, (*DATUM_TYPES, "App::Placement")) or pick.element.startswith("Vertex"):
        return "reference"
    if shapes.is_face(pick):
        return "face"
    if shapes.is_outline(pick):
        return "edge" if pick.element else "sketch"
    return "reference" if pick.source.isDerivedFrom("Part::Vertex") else "whole"


def _is_sheet(pick: Pick) -> bool:
    if not is_part_feature(pick.source):
        return False
    shape = pick.source.Shape
    return not shape.isNull() and not shape.countElement("Solid")


def _of_objects(objects: list[Pick], rest: list[Pick]) -> list[Query]:
    if all(map(_is_sheet, objects)):
        return _of_flat("sheet", objects, rest)
    if not rest:
        return [Query(kind, objects) for kind in ("mass", "section", "surface")]
    kinds = [datums.datum_of(pick).kind for pick in rest]
    if kinds == ["plane"]:
        return [Query("section", objects, {"plane": rest[0]}, f"at {rest[0].label}")]
    if sorted(kinds) == ["axis", "plane"]:
        plane, axis = (rest[kinds.index(kind)] for kind in ("plane", "axis"))
        return [Query("revolve", objects, {"plane": plane, "axis": axis}, f"at {plane.label}, about {axis.label}")]
    found = [Query("mass", objects, {"about": rest}, f"about {shapes.listed(rest)}", kinds != ["axis"])]
    if kinds == ["system"] and _role(rest[0]) in ("sketch", "reference"):
        found.append(Query("section", objects, {"plane": rest[0]}, f"at {rest[0].label}", has_own_axes=True))
    return found


def _of_flat(role: str, subject: list[Pick], rest: list[Pick]) -> list[Query]:
    if len(rest) == 1 and datums.datum_of(rest[0]).kind == "axis":
        return [_revolution(subject, rest[0])]
    if role == "face" and len(rest) == 1 and _role(rest[0]) == "reference":
        # A solid is easier to click than to select as a whole.
        return _of_objects([pick.solid_or_object for pick in subject], rest)
    if rest:
        raise Refusal("mixed-picks", f"{shapes.listed(subject)} and {shapes.listed(rest)} do not go together. With a "
                                     "face, a sketch or edges, select one edge or axis to revolve about.")
    found = [Query("section", subject), Query("curve" if role in ("edge", "sketch") else "surface", subject)]
    if role == "edge" and len(subject) > 1:
        found.append(_revolution(subject[:-1], subject[-1]))
    if role == "face":
        found.append(Query("mass", [pick.solid_or_object for pick in subject]))
    return found


def _revolution(subject: list[Pick], axis: Pick) -> Query:
    return Query("revolve", subject, {"axis": axis}, f"about {axis.label}")
