"""The command that makes a study of an assembly."""

from __future__ import annotations

import FreeCAD
import FreeCADGui

from ...assemblies import is_assembly
from ...errors import Refusal
from ...freecad_types import DocumentObject
from ...picks import Pick
from ...study import editing
from ...study.from_assembly import add_assembly, conversion_of
from ..actions import agrees, icon, undo_step
from ..command import Command
from ..queries import selected_picks
from . import task_panels, tracking

TITLE = "Study from assembly"


def _assemblies() -> list[DocumentObject]:
    return list(filter(is_assembly, FreeCAD.ActiveDocument.Objects)) if FreeCAD.ActiveDocument else []


def _run() -> None:
    picks = selected_picks()
    assembly, held = _chosen(picks), [pick for pick in picks if pick.element]
    left_out = conversion_of(assembly, held).left_out
    if left_out and not _may_leave_out(left_out):
        return
    with undo_step(assembly.Document, TITLE):
        study = editing.add_study(assembly.Document)
        study.Label = f"Study of {assembly.Label}"
        add_assembly(study, assembly, held, leave_out=True)
    FreeCADGui.Selection.clearSelection()
    tracking.use(study)
    task_panels.show_results()


def _chosen(picks: list[Pick]) -> DocumentObject:
    """The outermost assembly around what is selected, or else the only one that is no part of another."""
    around = [next((step.object for step in pick.steps if is_assembly(step.object)), None) for pick in picks]
    found = {one for one in around if one is not None}
    found = found or {one for one in _assemblies() if not any(map(is_assembly, one.InListRecursive))}
    if len(found) != 1:
        raise Refusal("ambiguous", "Select one assembly, or the faces by which its grounded parts are held.")
    return found.pop()


def _may_leave_out(names: list[str]) -> bool:
    text = "\n".join(["A study has no counterpart of:", "", *names, "", "Go on without them? Forces that they would "
                      "carry are then missing, until you add a joint or a support in their place."])
    return agrees(FreeCADGui.getMainWindow(), TITLE, text)


COMMAND = Command(icon("assembly"), TITLE, "Makes a study of an assembly's parts and joints. A grounded part is the "
                  "ground, unless you select the faces by which it is held", _run,
                  lambda: bool(_assemblies()) and not FreeCADGui.Control.activeDialog())
