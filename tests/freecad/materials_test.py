"""What parts are made of, and which of them count."""

import math

import FreeCAD
import Mesh
from modelling import STEEL, DocumentTest, at, element

from freecad.guldin import api, settings
from freecad.guldin.objects import base, observer

ALUMINIUM = 2700e-9


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


class PartsTest(DocumentTest):
    """The box is 20 × 30 × 100 mm, and a cube 10 mm."""

    def cube(self, into=None, x=20, **made_of):
        cube = self.add("Part::Box", into, Placement=at(x, 0, 0))
        api.set_material(cube, **made_of)
        return cube

    def mass_of(self, obj):
        self.document.recompute()
        return api.mass(obj)["mass"]["mass"]


class OperandsTest(PartsTest):
    def test_a_new_shape_is_of_its_operands_material(self):
        api.set_material(self.box, "steel")
        fusion = self.add("Part::MultiFuse", Shapes=[self.box, self.cube(material="Steel")])
        self.assertEqual(codes(api.mass(fusion)), [])
        drilled = self.add("Part::Cut", Base=fusion, Tool=self.cube(x=0, material="brass"))
        linked = self.add("App::Link", LinkedObject=drilled, Placement=at(0, 100, 0))
        both = self.add("Part::Compound", Links=[self.add("Part::Mirroring", Source=drilled), linked])
        for shape, volume in ((fusion, 61000), (drilled, 60000), (both, 120000)):
            self.assertClose(self.mass_of(shape), volume * STEEL)

    def test_operands_that_differ_give_no_mass(self):
        holder = self.add("App::Part")
        api.set_material(holder, "aluminium")
        api.set_material(self.box, "steel")
        cube = self.cube(holder, material="steel")
        holder.addObject(self.box)
        fusion = self.add("Part::Fuse", holder, Base=self.box, Tool=cube)
        settings.store().SetString(settings.DEFAULT_MATERIAL, "steel")
        self.addCleanup(settings.store().RemString, settings.DEFAULT_MATERIAL)
        mass = api.add_mass(holder)
        sheet = self.sheet(A1="=Mass.Mass")
        for other in ({"material": "brass"}, {"mass": 2}, {}):
            api.set_material(cube, "steel")
            self.document.recompute()
            self.assertClose(sheet.A1, 61000 * STEEL)
            api.set_material(cube, **other)
            self.document.recompute()
            self.assertTrue(math.isnan(mass.Mass) and math.isnan(mass.Ixx) and math.isnan(sheet.A1), other)
            self.assertClose(mass.Volume, 61000)
            self.assertRegex(mass.Warnings[0], "different materials.*Fuse")
            self.assertRaisesRegex(api.Refusal, "different materials", api.section, holder, plane="z=5")
        api.set_material(holder, mass=3)
        self.assertClose(self.mass_of(holder), 3)
        api.set_material(holder)
        api.set_material(fusion, "aluminium")
        self.assertClose(self.mass_of(holder), 61000 * ALUMINIUM)

    def test_a_known_mass_passes_on_as_its_density(self):
        api.set_material(self.box, mass=6)
        self.assertClose(self.mass_of(self.add("Part::Cut", Base=self.box, Tool=self.cube(x=0))), 5.9)

    def test_a_body_is_of_its_base_and_of_the_bodies_fused_to_it(self):
        api.set_material(self.box, "steel")
        body, other = self.add("PartDesign::Body", BaseFeature=self.box), self.add("PartDesign::Body")
        self.add("PartDesign::AdditiveBox", other, Placement=at(20, 0, 0))
        self.assertClose(self.mass_of(body), 60000 * STEEL)
        self.add("PartDesign::Boolean", body).addObjects([other])
        api.set_material(other, "steel")
        self.assertClose(self.mass_of(body), 61000 * STEEL)
        api.set_material(other, "brass")
        self.assertIsNone(self.mass_of(body))

    def test_a_long_row_of_operands(self):
        api.set_material(self.box, "steel")
        last = self.box
        for _ in range(1200):
            last, earlier = self.document.addObject("Part::Fuse"), last
            last.Base = last.Tool = earlier
        self.assertEqual(api.material_of(last).material, "steel")


class KnownMassTest(PartsTest):
    def test_it_grows_with_the_scale_of_a_link(self):
        api.set_material(self.box, mass=2)
        holder = self.add("App::Part")
        self.cube(holder, mass=3)
        for source, mass in ((self.box, 2), (holder, 3)):
            link = self.add("App::Link", LinkedObject=source)
            for scale, factor in (((2, 2, 2), 8), ((-1, 1, 1), 1), ((1, 2, 3), 6)):
                self.change(link, ScaleVector=FreeCAD.Vector(*scale))
                self.assertClose(self.mass_of(link), mass * factor)
        api.set_material(holder, mass=4)
        self.assertClose(self.mass_of(link), 4 * 6)
        api.set_material(link, mass=5)
        self.assertClose(self.mass_of(link), 5)

    def test_it_passes_through_an_array_of_a_link(self):
        api.set_material(self.box, "steel")
        link = self.add("App::Link", LinkedObject=self.box)
        api.set_material(link, mass=2)
        row = self.add("App::Link", LinkedObject=link, ShowElement=False, ElementCount=2,
                       PlacementList=[at(0, 0, 0), at(100, 0, 0)])
        self.assertClose(self.mass_of(row), 4)
        self.change(row, ScaleList=[FreeCAD.Vector(1, 1, 1), FreeCAD.Vector(2, 2, 2)])
        self.assertClose(self.mass_of(row), 2 + 16)

    def test_that_of_a_group_in_a_container(self):
        holder = self.add("App::Part")
        api.set_material(holder, "steel")
        group = self.add("App::DocumentObjectGroup", holder)
        cubes = [self.cube(holder, x) for x in (20, 40, 60)]
        live = api.add_mass(cubes[0])
        group.addObjects(cubes[:2])
        api.set_material(group, mass=4)
        self.assertClose(self.mass_of(holder), 4 + 1000 * STEEL)
        self.assertClose(live.Mass, 2)


class HiddenTest(PartsTest):
    def setUp(self):
        super().setUp()
        self.holder = self.add("App::Part")
        self.holder.addObject(self.box)
        api.set_material(self.box, mass=1)
        self.motor = self.cube(self.holder, mass=4)
        self.change(self.motor, Label="Motor", Visibility=False)

    def test_a_hidden_motor_weighs_and_is_named(self):
        study = api.add_study(self.document)
        api.add_item(study, "body", part=self.holder)
        foot = api.add_item(study, "support", type="fixed", at=(self.box, "Face5"))
        mass = api.add_mass(self.holder)
        self.document.recompute()
        self.assertClose(mass.Mass, 5)
        self.assertClose(foot.Fz.getValueAs("N"), 5 * 9.80665)
        self.assertEqual({mass.Warnings[0], study.Warnings[0]}, {"Hidden parts are counted: Motor."})

    def test_it_counts_beside_what_only_refers_to_it(self):
        screw = self.add("Part::FeaturePython", self.holder)
        screw.addProperty("App::PropertyLinkSub", "Hole")
        screw.Hole = (self.motor, ["Edge1"])
        self.add("Part::Section", self.holder, Base=self.motor, Tool=self.box)
        self.assertClose(self.mass_of(self.holder), 5)
        self.add("Part::Mirroring", self.holder, Source=self.motor, Normal=FreeCAD.Vector(1, 0, 0))
        self.assertClose(self.mass_of(self.holder), 9)

    def test_the_hidden_source_of_an_array_is_one_of_its_elements(self):
        self.add("App::Link", self.holder, LinkedObject=self.motor, ShowElement=False, ElementCount=3,
                 PlacementList=[at(20, 0, 20 * i) for i in range(3)])
        self.assertClose(self.mass_of(self.holder), 13)

    def test_a_mesh_is_not_left_out(self):
        self.add("Mesh::Feature", self.holder, Label="Scan", Mesh=Mesh.createBox(10, 10, 10))
        self.assertRaisesRegex(api.Refusal, "mesh.*Scan", api.mass, self.holder)


class ChangesTest(PartsTest):
    def test_a_part_that_is_cut_after_it_was_picked(self):
        self.document.UndoMode = 1
        api.set_material(self.box, "steel")
        body = self.add("PartDesign::Body")
        block = self.add("PartDesign::AdditiveBox", body)
        users = {self.box: [api.add_mass(self.box), api.add_section(self.box, "Face5")],
                 body: [api.add_centroid(block, "Face5")]}
        for part, objects in users.items():
            self.document.openTransaction("Cut")
            cut = self.document.addObject("Part::Cut", "Cut")
            cut.Base, cut.Tool = part, self.document.addObject("Part::Cylinder")
            self.assertEqual([obj.Status[:11] for obj in objects], ["Not current"] * len(objects))
            self.document.recompute()
            self.document.commitTransaction()
            for obj in objects:
                self.assertBroken(obj, "Cut.* has replaced")
            self.document.undo()
            self.document.recompute()
            self.assertEqual({obj.Status for obj in objects}, {"Up to date"})

    def test_a_part_that_is_picked_as_it_was_before_its_cut(self):
        api.set_material(self.box, "steel")
        earlier = api.add_mass(self.box)
        self.add("Part::Cut", Base=self.box, Tool=self.cube(x=0))
        self.change(earlier, Source=earlier.Source)
        api.add_mass(self.box)
        self.reopen()
        self.change(self.box, Height=200)
        for mass in (self.document.Mass, self.document.Mass001):
            self.assertClose(mass.Mass, 120000 * STEEL)
            self.assertIn("Cut is made of Box", mass.Warnings[0])

    def test_an_edited_table_of_materials(self):
        table = self.folder / "parts.csv"
        table.write_text("part,mass\nBox,2 kg\n")
        mass = api.add_mass(self.box, materials=table)
        sheet = self.sheet(A1="=Mass.Mass")
        table.write_text("part,mass\nBox,3 kg\n")
        self.assertFalse(base.is_current(mass))
        self.document.recompute()
        self.assertClose(sheet.A1, 3)
        self.reopen(lambda _: table.write_text("part,mass\nBox,4 kg\n"))
        mass = self.document.Mass
        self.assertRegex(mass.Status, "^Not current: parts.csv has changed")
        self.document.recompute()
        self.assertClose(mass.Mass, 4)
        table.unlink()
        observer.check_external_inputs()
        self.assertRegex(mass.Status, "^Not current")
        self.document.recompute()
        self.assertBroken(mass, "parts.csv")


class SectionTest(PartsTest):
    def test_two_materials_are_transformed_to_the_stiffer(self):
        """A plate of 10 × 30 mm lies beside the box, and has a third of its modulus."""
        holders = []
        plate = self.add("Part::Box", Width=30, Height=100, Placement=at(20, 0, 0))
        for part, modulus in ((plate, "70 GPa"), (self.box, "210000 MPa")):
            card = self.add("App::MaterialObjectPython", Material={"YoungsModulus": modulus})
            holders.append(self.add("App::Part", Material=card))
            holders[-1].addObject(part)
        for section in (api.add_section(holders, plane="z=50"), api.add_section([plate, self.box], "Face6")):
            self.assertClose(section.Area, 900)
            self.assertClose(section.Ixx, (20 + 10 / 3) * 30**3 / 12)
            self.assertClose(section.Cx, (600 * 10 + 100 * 25) / 700)
        for part in (plate, self.box):
            api.set_material(part, "steel")
        self.document.recompute()
        self.assertClose(section.Ixx, 30**4 / 12)
        api.set_material(plate, density="1 g/cm^3")
        self.document.recompute()
        self.assertBroken(section, "Box001")
        self.assertClose(api.section(holders, plane="z=50", material="steel")["section"]["ixx"], 30**4 / 12)

    def test_a_coordinate_system_gives_its_origin_and_its_turn(self):
        """In the system, the box's section reaches from (0, 0) to (20, 30), however the two are turned together."""
        body = self.add("PartDesign::Body")
        system = self.add("PartDesign::CoordinateSystem", body, Placement=at(0, 0, 40))
        live = api.add_section(self.box, plane=system, no_torsion=True)
        for turn in ((0, 0, 0), (30, 0, 0), (0, 0, 180), (0, 0, 90), (0, 0, -90), (200, 50, 130), (-70, 10, 20)):
            self.change(self.box, Placement=at(7, -80, 900, *turn))
            self.change(body, Placement=self.box.Placement)
            stated = api.add_section(self.box, plane=self.box.Placement * system.Placement, units="cm", no_torsion=True)
            for section in (live, stated):
                for value, expected in ((section.Cx, 10), (section.Cy, 15), (section.Ixx_o, 20 * 30**3 / 3),
                                        (section.Ixy_o, 600 * 10 * 15)):
                    self.assertClose(value, expected)
            self.document.removeObject(stated.Name)

    def test_a_datum_plane_or_a_face_leaves_the_models_axes(self):
        self.change(self.box, Placement=at(5, 0, 0, 90, 0, 0))
        top = (self.box, element(self.box, "Face", (-10, 10, 100)))
        self.assertClose(api.section(self.box, plane=top, offset=-1)["section"]["cx"], -10)
