"""What FreeCAD 1.0 and 1.1 have brought."""

import contextlib
import math

import FreeCAD
import FreeCADGui
from driver import click, labels, look_at_model, open_workbench, shown, wait_until
from modelling import DocumentTest, at, circle, element, rectangle, since

from freecad.guldin import api
from freecad.guldin.objects import observer


def toggle_freeze(obj):
    FreeCADGui.Selection.addSelection(obj)
    FreeCADGui.runCommand("Std_ToggleFreeze")
    FreeCADGui.Selection.clearSelection()


def card(name):
    import Materials
    return next(one for one in Materials.MaterialManager().Materials.values()
                if one.Name == name and "Density" in one.PhysicalProperties)


class NewerTest(DocumentTest):
    def test_a_clicked_face_of_a_pad_which_may_have_a_mapped_name(self):
        open_workbench()
        self.box.Visibility = False
        self.pad([*rectangle(0, 0, 100, 40), circle(50, 20, 5)], 10)
        look_at_model()
        click((20, 20, 10))
        self.assertClose(shown("section.area")[0], 4000 - 25 * math.pi, 1e-5)

    @since(1, 0)
    def test_freecads_material_passes_through_a_link(self):
        body = self.pad(rectangle(0, 0, 10, 10), 10)
        masses = [api.add_mass(one) for one in (body, self.add("App::Link", LinkedObject=body))]
        self.assertTrue(math.isnan(masses[0].Mass))
        for name, density in (("Steel-Generic", 7900e-9), ("Aluminum-6061-T6", 2700e-9)):
            self.change(body, ShapeMaterial=card(name))
            for mass in masses:
                self.assertClose(mass.Mass, 1000 * density)
                self.assertEqual(mass.Warnings, [])

    @since(1, 0)
    def test_a_material_that_freecad_has_copied_from_an_operand_is_warned_of_once_they_differ(self):
        self.change(self.box, ShapeMaterial=card("Aluminum-6061-T6"))
        mass = api.add_mass(self.add("Part::Cut", Base=self.box, Tool=self.add("Part::Sphere")))
        self.assertEqual(mass.Warnings, [])
        self.change(self.box, ShapeMaterial=card("Steel-Generic"))
        self.assertIn("that of Box does not pass to it", mass.Warnings[0])

    @since(1, 0)
    def test_a_fusion_does_not_take_its_first_operands_material_for_all(self):
        self.change(self.box, ShapeMaterial=card("Aluminum-6061-T6"))
        cube = self.add("Part::Box", Placement=at(20, 0, 0), ShapeMaterial=card("CalculiX-Steel"))
        section = api.section([self.box, cube], plane="z=5")["section"]
        moduli = [part.ShapeMaterial.getPhysicalValue("YoungsModulus").Value for part in (self.box, cube)]
        self.assertClose(section["area_transformed"], 100 + 600 * moduli[0] / moduli[1])
        mass = api.add_mass(self.add("Part::Fuse", Base=self.box, Tool=cube))
        self.assertTrue(math.isnan(mass.Mass))
        self.change(cube, ShapeMaterial=card("Aluminum-6061-T6"))
        self.assertClose(mass.Mass, 61000 * 2700e-9)

    @since(1, 0)
    def test_a_frozen_part_takes_a_material_and_a_save_that_fails_for_it_leaves_no_trace(self):
        mass = api.add_mass(self.box)
        toggle_freeze(self.box)
        api.set_material(self.box, "steel")
        self.document.recompute()
        self.assertClose(mass.Mass, 60000 * 7850e-9)
        with contextlib.suppress(FreeCAD.Base.FreeCADAbort):
            self.document.saveAs(str(self.folder / "frozen.FCStd"))
        self.document.recompute()
        self.assertEqual(mass.Status, "Up to date")

    @since(1, 0)
    def test_a_face_that_is_split_while_its_object_is_frozen(self):
        body = self.pad(rectangle(0, 0, 100, 40), 10)
        notch = self.add("PartDesign::SubtractiveBox", body, Placement=at(30, -1, 5))
        top = api.add_centroid(body, element(body, "Face", (50, 20, 10)))
        toggle_freeze(top)
        self.change(notch, Width=100)
        toggle_freeze(top)
        self.document.recompute()
        self.assertBroken(top, "may now be")

    @since(1, 1)
    def test_a_frozen_object_is_not_current(self):
        mass = api.add_mass(self.box)
        toggle_freeze(mass)
        self.change(self.box, Length=40)
        self.assertRegex(mass.Status, "^Not current: Mass is frozen")
        toggle_freeze(mass)
        self.document.recompute()
        self.assertEqual(mass.Status, "Up to date")
        self.assertClose(mass.Volume, 120000)

    @since(1, 1)
    def test_a_frozen_part_that_is_changed(self):
        holder = self.add("App::Part")
        holder.addObject(self.box)
        self.change(self.box, ShapeMaterial=card("Aluminum-6061-T6"))
        mass, study = api.add_mass(holder), api.add_study(self.document)
        foot = api.add_item(study, "support", type="fixed", at=(self.box, "Face5"))
        for obj in (self.box, holder):
            toggle_freeze(obj)
        self.document.recompute()
        self.box.Placement = at(100, 0, 0)
        observer.check_external_inputs()
        self.assertRegex(mass.Status, "^Not current: Box was frozen")
        self.change(holder, Placement=at(0, 1000, 0))
        self.assertAt(mass.Centroid, (110, 1015, 50))
        self.change(holder, Placement=at(0, 2000, 0))
        self.assertAt(mass.Centroid, (110, 2015, 50))
        self.change(self.box, Length=40)
        self.assertClose(foot.Fz.getValueAs("N"), 120000 * 2700e-9 * 9.80665)
        self.change(self.box, ShapeMaterial=card("Steel-Generic"))
        self.assertClose(mass.Mass, 120000 * 7900e-9)
        self.assertEqual({mass.Status, study.Status}, {"Up to date"})

    @since(1, 1)
    def test_a_suppressed_hole_is_lost_and_found_again(self):
        body = self.pad(rectangle(0, 0, 100, 40), 10)
        hole = self.add("PartDesign::SubtractiveCylinder", body, Radius=2, Height=50, Placement=at(20, 20, 0))
        bore = api.add_centroid(body, element(body, "Face", (20, 20, 5)))
        self.change(hole, Suppressed=True)
        self.assertBroken(bore, "no longer in the model")
        self.change(hole, Suppressed=False)
        self.assertClose(bore.Area, 40 * math.pi)

    @since(1, 1)
    def test_an_assembly_of_assemblies(self):
        pair, whole = (self.add("Assembly::AssemblyObject") for _ in range(2))
        for i in range(2):
            self.add("App::Link", pair, LinkedObject=self.box, Placement=at(50 * i, 0, 0))
        for i in range(2):
            self.add("Assembly::AssemblyLink", whole, LinkedObject=pair, Placement=at(0, 100 * i, 0))
        self.assertClose(api.add_mass(whole).Volume, 4 * 60000)

    @since(1, 1)
    def test_datums_outside_a_body(self):
        system = self.add("Part::LocalCoordinateSystem", Placement=at(0, 0, 50, 0, 0, 30))
        own_plane = next(one for one in system.OriginFeatures if one.Role == "XY_Plane")
        for plane in (own_plane, self.add("Part::DatumPlane", Placement=system.Placement)):
            section = api.add_section(self.box, plane=plane, no_torsion=True)
            self.assertClose(section.Area, 600 / math.cos(math.pi / 6))
            self.assertAt(section.Centroid, (10, 15, 50 + 15 * math.tan(math.pi / 6)))
        line = self.add("Part::DatumLine", Placement=at(0, 0, 50, 0, 0, 90))
        mass = api.add_mass(self.box, density="1 g/cm^3", about=line)
        self.assertClose(mass.I_axis, 0.06 * ((20**2 + 100**2) / 12 + 10**2))

    @since(1, 1)
    def test_a_region_of_a_sketch_is_refused(self):
        open_workbench()
        FreeCADGui.Selection.addSelection(self.sketch(rectangle(0, 0, 10, 10), MakeInternals=True), "InternalFace1")
        wait_until(lambda: "Pick its edges" in labels())
