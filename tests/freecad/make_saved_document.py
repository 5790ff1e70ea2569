"""Makes the document of the present format version in data/, for saved_test.py. Never replace one that was released.

    /usr/bin/python3 tests/freecad/launch.py build/bin/guldin tests/freecad/make_saved_document.py
"""

import shutil
import tempfile
from pathlib import Path

import FreeCAD
import Part
from FreeCAD import Placement, Rotation, Vector

from freecad.guldin import api
from freecad.guldin.objects.base import FORMAT_VERSION

NAME = f"format{FORMAT_VERSION}.FCStd"


def add_bracket(document, arm):
    sheet = document.addObject("Spreadsheet::Sheet", "Sheet")
    sheet.set("A1", "=1 kN")
    sheet.setAlias("A1", "Push")
    document.recompute()
    study = api.add_study(document, "Bracket")
    study.Gravity, study.Elastic = False, "Never"
    api.add_item(study, "support", "wall", type="fixed", at=(arm, "Face1"))
    api.add_item(study, "load", "tip", at=(arm, "Face2"), force=(0, 0, "=-Sheet.Push"))
    api.add_item(study, "cut", "worst")
    api.add_item(study, "combination", "ultimate", factors={"tip": 1.5})
    api.add_item(study, "parameter", "allowed", value="100 MPa")
    api.add_item(study, "check", "strong", that="cut.worst.normal_stress_max <= allowed")
    api.add_item(study, "check", "stronger", that="combination.ultimate.cut.worst.normal_stress_max <= allowed")


def add_roof(document, profile):
    sketch = document.addObject("Sketcher::SketchObject", "Lines")
    sketch.Placement = Placement(Vector(0, 2000, 0), Rotation(Vector(1, 0, 0), 90))
    corners = [Vector(0, 0, 0), Vector(8000, 0, 0), Vector(4000, 3000, 0)]
    for start, end in zip(corners, corners[1:] + corners[:1]):
        sketch.addGeometry(Part.LineSegment(start, end))
    document.recompute()
    study = api.add_study(document, "Roof")
    material = api.add_item(study, "material", "mild", based_on="S235", yield_="200 MPa")
    api.add_frame(study, sketch, "truss", section=profile, material=material)
    api.add_item(study, "support", "left", at=(sketch, "Vertex1"))
    api.add_item(study, "support", "right", type="roller", at=(sketch, "Vertex2"))
    api.add_item(study, "load", "snow", at=(sketch, "Vertex3"), magnitude="6 kN", direction="-z")


def add_hoist(document):
    """A jib, pinned to a post and held up by a rope, with the load at which the rope carries 5 kN."""
    study = api.add_study(document, "Hoist")
    for name, x, z in (("Foot", 0, -1000), ("Heel", 0, 0), ("Head", 4000, 0), ("Hook", 0, 3000)):
        api.add_item(study, "point", name, value=(x, 0, z))
    post = api.add_item(study, "member", "post", type="beam", ends="Foot, Heel")
    jib = api.add_item(study, "body", "jib", points="Head")
    api.add_item(study, "rope", "stay", path="Head, Hook")
    api.add_item(study, "joint", "pivot", at=(0, 0, 0), between=[jib, post])
    api.add_item(study, "support", "base", type="fixed", at="Foot")
    api.add_item(study, "support", "eye", at="Hook")
    api.add_item(study, "parameter", "lifted", value="1 kN")
    api.add_item(study, "parameter", "extra", value="0 kN")
    api.add_item(study, "load", "crate", at="Head", magnitude="lifted + extra", direction="-z")
    api.add_item(study, "find", "lifted", so_that="rope.stay.tension = 5 kN", within="1 kN; 9 kN")
    api.add_item(study, "range", "extra", within="-9 kN; 1 kN")


def add_drive(document):
    """1 kg of an own material at x = 50, a motor of 2 kg at x = 230, and 1 kg of cables at x = 90."""
    drive = document.addObject("App::Part", "Drive")
    drive.Placement.Base = Vector(0, -500, 0)
    block, motor, guard = (drive.newObject("Part::Box", name) for name in ("Block", "Motor", "Guard"))
    block.Length = block.Width = block.Height = motor.Length = motor.Width = motor.Height = 100
    motor.Placement.Base, guard.Placement.Base, guard.Visibility = Vector(200, 0, 0), Vector(400, 0, 0), False
    api.define_material(document, "Resin", "1000 kg/m^3", e="3 GPa")
    api.set_material(drive, "Resin")
    api.set_material(motor, mass=2)
    api.set_data_sheet(motor, (30, 50, 50), (2000, 3000, 3000))
    api.set_tolerance(motor, "5 %")
    api.add_undrawn(drive, "Cables", 1, (90, 50, 50))
    document.recompute()
    api.add_mass(drive, axes=drive, include_hidden=False).Label = "Weighed"
    page = document.addObject("TechDraw::DrawPage", "Page")
    page.Template = document.addObject("TechDraw::DrawSVGTemplate", "Template")
    api.add_table(document.Section, page)


def main():
    document = FreeCAD.newDocument("Saved")
    document.License = document.LicenseURL = ""
    arm = document.addObject("Part::Box", "Arm")
    arm.Length, arm.Width, arm.Height = 400, 20, 40
    document.recompute()
    api.set_material(arm, "S235")
    api.add_section(arm, "Face1")
    api.add_mass(arm)
    add_bracket(document, arm)
    add_roof(document, api.add_profile("IPE100", document))
    add_hoist(document)
    add_drive(document)
    document.recompute()
    assert [obj.Status for obj in document.Objects if "Invalid" in obj.State] == []
    # Elsewhere, as FreeCAD leaves a backup beside a file that it replaces.
    with tempfile.TemporaryDirectory() as folder:
        document.saveCopy(str(Path(folder, NAME)))
        shutil.copyfile(Path(folder, NAME), Path(__file__).parent / "data" / NAME)
