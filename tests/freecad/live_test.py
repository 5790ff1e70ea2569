"""Sections, masses, centroids, revolutions and profiles that follow the model, against closed forms."""

import math
from math import pi

import FreeCAD
import Part
from FreeCAD import Units, Vector
from modelling import STEEL, DocumentTest, at, circle, element, rectangle

from freecad.guldin import api, settings

BOX_MASS = 60000 * STEEL


def origin_feature(container, role):
    return next(one for one in container.Origin.OriginFeatures if one.Role == role)


class SectionTest(DocumentTest):
    def test_it_follows_a_dimension_and_its_containers(self):
        outer = self.add("App::Part")
        self.add("App::Part", outer).addObject(self.box)
        section = api.add_section(self.box, "Face6")
        self.assertEqual((section.Status, section.State), ("Up to date", ["Up-to-date"]))
        self.assertEqual(section.Ixx.Unit, Units.Unit(4))
        self.assertClose(section.Ixx, 20 * 30**3 / 12)
        self.change(self.box, Width=20)
        self.assertClose(section.Ixx, 20**4 / 12)
        self.assertClose(section.It, 0.140577 * 20**4, 1e-4)  # Saint-Venant's series for a square
        self.change(outer, Placement=at(100, 0, 5))
        self.assertAt(section.Centroid, (110, 10, 105))
        self.assertEqual(section.Warnings, [])
        self.assertIn("∫y² dA", section.getDocumentationOfProperty("Ixx"))

    def test_every_property_works_in_an_expression(self):
        ring = self.sketch([circle(50, 0, 5)])
        objects = [api.add_section(self.box, "Face6", axial="1 kN", material="S235"),
                   api.add_mass(self.box, material="S235", about=(1, 2, 3), axis="x"),
                   api.add_centroid(self.box, "Face1"), api.add_centroid(self.box, "Edge1"),
                   api.add_revolution(ring, axis="y")]
        named = [(obj, name) for obj in objects for name in obj.PropertiesList
                 if isinstance(getattr(obj, name), (float, Units.Quantity))]
        self.assertGreater(len(named), 100)
        sheet = self.sheet(**{f"A{row}": f"={obj.Name}.{name}" for row, (obj, name) in enumerate(named, 1)})
        for row, (obj, name) in enumerate(named, 1):
            self.assertEqual(Units.Quantity(sheet.get(f"A{row}")), Units.Quantity(getattr(obj, name)), name)
        self.assertClose(objects[0].Von_mises_max.getValueAs("MPa"), 1000 / 600)

    def test_the_units_option_only_says_what_bare_numbers_mean(self):
        section = api.add_section(self.add("Part::Cone", Radius1=50, Radius2=0, Height=50), plane="z=1", offset=1,
                                  units="cm", no_torsion=True)
        self.assertClose(section.Area, pi * 30**2)
        self.assertClose(api.add_mass(self.box, material="steel", units="in", mass_units="lb").Izz,
                         BOX_MASS * 1300 / 12)

    def test_a_null_result_is_no_number(self):
        section = api.add_section(self.box, face=6)
        self.change(section, Torsion=False)
        self.assertTrue(math.isnan(section.It))
        self.assertClose(section.Area, 600)

    def test_a_sketch_with_a_hole_an_island_and_construction_lines(self):
        sketch = self.sketch([*rectangle(-20, -30, 40, 60), circle(0, 0, 10), circle(0, 0, 4)], Placement=at(0, 0, 7))
        sketch.addGeometry(Part.LineSegment(Vector(-50, 0), Vector(50, 1)), True)
        section = api.add_section(sketch, no_torsion=True)
        self.assertClose(section.Ixx, 40 * 60**3 / 12 - pi * (10**4 - 4**4) / 4)
        sketch.delGeometry(5)
        self.document.recompute()
        self.assertClose(section.Area, 2400 - pi * 100)
        sketch.delGeometry(0)
        self.document.recompute()
        self.assertBroken(section, "is open")

    def test_edges_that_close_and_outlines_that_are_refused(self):
        edges = [element(self.box, "Edge", where) for where in ((10, 0, 0), (10, 30, 0), (0, 15, 0), (20, 15, 0))]
        self.assertClose(api.add_section(self.box, edges).Iyy, 30 * 20**3 / 12)
        crossing = self.sketch([circle(0, 0, 5), circle(6, 0, 5)])
        bent = self.add("Part::Feature", Shape=Part.makePolygon([(0, 0, 0), (9, 0, 0), (9, 9, 4), (0, 9, 0)], True))
        count = len(self.document.Objects)
        for words, *picked in (("open", self.box, edges[:3]), ("cross", crossing), ("one plane", bent),
                               ("one of these kinds", self.box, ["Edge1", "Face1"])):
            self.assertRaisesRegex(api.Refusal, words, api.add_section, *picked)
        self.assertEqual(len(self.document.Objects), count)

    def test_cuts_by_planes_with_an_offset(self):
        body = self.add("PartDesign::Body", Placement=at(5, 6, 7, 10, 20, 30))
        self.add("PartDesign::AdditiveCone", body, Radius1=50, Radius2=10, Height=40)
        datum = self.add("PartDesign::Plane", body, Placement=at(0, 0, 5))
        top = (body, element(body.Tip, "Face", (0, 0, 40)))
        sheet = self.sheet(A1="=25 mm")
        for plane, offset, radius in ((datum, 5, 40), (origin_feature(body, "XY_Plane"), 5, 45), (top, -5, 15),
                                      (body.Placement, 1, 49)):
            section = api.add_section(body, plane=plane, offset=offset, no_torsion=True)
            self.assertClose(section.Area, pi * radius**2)
        section = api.add_section(body, plane=datum, no_torsion=True)
        section.setExpression("Offset", "Sheet.A1")
        self.change(datum, Placement=at(0, 0, 10))
        self.assertClose(section.Area, pi * 15**2)
        sheet.set("A1", "=50 mm")
        self.document.recompute()
        self.assertBroken(section, "")
        self.assertRaisesRegex(api.Refusal, "no plane", api.add_section, body, plane=self.box)


class MassTest(DocumentTest):
    def test_inertia_about_a_point_an_axis_and_a_system(self):
        corner = (self.box, element(self.box, "Vertex", (20, 30, 100)))
        edge = (self.box, element(self.box, "Edge", (20, 30, 50)))
        mass = api.add_mass(self.box, material="steel", about=corner, axis=edge)
        self.change(self.box, Length=40, Placement=at(1, 2, 3))
        self.assertClose(mass.Ixx_o, 2 * BOX_MASS * (30**2 + 100**2) / 3)
        self.assertClose(mass.I_axis, 2 * BOX_MASS * (40**2 + 30**2) / 3)
        self.change(self.box, Length=20, Placement=at(1, 2, 3, 40, 50, 60))
        body = self.add("PartDesign::Body", Placement=self.box.Placement)
        mass = api.add_mass(self.box, material="steel", about=self.add("PartDesign::CoordinateSystem", body))
        self.assertClose(mass.Iyy_o, BOX_MASS * (20**2 + 100**2) / 3)
        self.assertClose(mass.Ixz_o, BOX_MASS * 10 * 50)
        self.assertClose(mass.Cz_o, 50)
        for axis, square in ((origin_feature(body, "X_Axis"), 30**2 + 100**2),
                             (self.add("PartDesign::Line", body), 20**2 + 30**2),
                             (origin_feature(body, "Y_Axis"), 20**2 + 100**2)):
            self.assertClose(api.add_mass(self.box, material="steel", about=axis).I_axis, BOX_MASS * square / 3)
        point = self.add("PartDesign::Point", body, Placement=at(10, 15, 50))
        self.assertClose(api.mass(self.box, material="steel", about=point)["mass"]["ixy_o"],
                         api.mass(self.box, material="steel")["mass"]["ixy"])

    def test_a_round_face_stands_for_its_axis(self):
        rod = self.add("Part::Cylinder", Radius=10, Height=50, Placement=at(9, 8, 7, 6, 50, 4))
        for name in ("Face1", next(f"Edge{i}" for i, edge in enumerate(rod.Shape.Edges, 1) if edge.isClosed())):
            self.assertClose(api.add_mass(rod, density="1 kg/mm^3", about=(rod, name)).I_axis, pi * 10**4 * 50 / 2)

    def test_precedence_of_materials(self):
        part = self.add("App::Part")
        part.addObject(self.box)
        mass = api.add_mass(part)
        self.assertTrue(math.isnan(mass.Mass))
        settings.store().SetString(settings.DEFAULT_MATERIAL, "steel")
        self.addCleanup(settings.store().RemString, settings.DEFAULT_MATERIAL)
        self.assertRegex(mass.Status, "Not current: the default material")
        card = self.add("App::MaterialObjectPython", Material={"Density": "2000 kg/m^3"})
        for step, expected in ((lambda: None, BOX_MASS), (lambda: setattr(part, "Material", card), 0.12),
                               (lambda: api.set_material(part, density="3 g/cm³"), 0.18),
                               (lambda: api.set_material(self.box, mass="500 g"), 0.5),
                               (lambda: api.set_material(self.box, "steel"), BOX_MASS),
                               (lambda: setattr(self.box, "GuldinDensity", "4 g/cm^3"), 0.24),
                               (lambda: setattr(mass, "GivenDensity", "5 g/cm^3"), 0.3)):
            step()
            self.document.recompute()
            self.assertClose(mass.Mass, expected)
        api.set_material(self.box, "stel")
        self.change(mass, GivenDensity="0 kg/m^3")
        self.assertBroken(mass, "Box.*stel.*steel")
        for wrong in ({"density": 7850}, {"mass": "1,5 kg"}, {"mass": "-1 kg"}, {"mass": "1 mm"}):
            self.assertRaises(api.Refusal, api.set_material, self.box, **wrong)

    def test_known_masses_of_links_and_containers(self):
        api.set_material(self.box, mass=2)
        part = self.add("App::Part")
        links = [self.add("App::Link", part, LinkedObject=self.box, Placement=at(50 * i, 0, 0)) for i in range(3)]
        mass, one = api.add_mass(part), api.add_mass(links[0])
        self.assertClose(mass.Mass, 6)
        api.set_material(links[2], mass=4)
        self.document.recompute()
        self.assertClose(mass.Cx, 10 + (2 * 50 + 4 * 100) / 8)
        self.assertClose(self.box.GuldinMass, 2)
        api.set_material(part, mass=30)
        self.document.recompute()
        self.assertClose(mass.Mass, 30)
        self.assertClose(one.Mass, 10)

    def test_each_element_of_an_array_has_the_known_mass_of_its_source(self):
        part = self.add("App::Part")
        self.add("Part::Box", part)
        self.add("Part::Sphere", part, Placement=at(0, 50, 0))
        for source in (self.box, part):
            api.set_material(source, mass=2)
            for shown in (True, False):
                with self.subTest(source=source.Name, shown=shown):
                    array = self.add("App::Link", LinkedObject=source, ShowElement=shown, ElementCount=5)
                    self.assertClose(api.mass(array)["mass"]["mass"], 10)
                    self.assertClose(api.mass(self.add("App::Link", LinkedObject=array))["mass"]["mass"], 10)
                    twice = self.add("App::Link", LinkedObject=array, ShowElement=shown, ElementCount=2)
                    # Elements in one place would count once.
                    if shown:
                        twice.ElementList[1].Placement = at(0, 0, 100)
                    else:
                        twice.PlacementList = [at(0, 0, 0), at(0, 0, 100)]
                    self.assertClose(api.mass(twice)["mass"]["mass"], 20)
                    api.set_material(array, mass=3)
                    self.assertClose(api.mass(array)["mass"]["mass"], 3)
                    self.assertClose(api.mass(twice)["mass"]["mass"], 6)

    def test_nothing_counts_twice_and_a_new_feature_is_followed(self):
        body = self.pad(rectangle(0, 0, 10, 10), 10)
        first = body.Tip
        mass = api.add_mass(first, "Face1")
        last = self.add("PartDesign::AdditiveBox", body, Length=10, Width=10, Height=20)
        self.assertClose(mass.Volume, 2000)
        for picked in ([body, first], [first, last], [body, last]):
            self.assertClose(api.mass(picked)["mass"]["volume"], 2000)
        cut = self.add("Part::Cut", Base=self.box, Tool=body)
        self.assertClose(api.mass([cut, self.box, body])["mass"]["volume"], 58000)

    def test_hiding_showing_and_regrouping_are_told(self):
        part = self.add("App::Part")
        part.addObject(self.box)
        knob = self.add("Part::Box", part, Label="Knob", Placement=at(-10, 0, 0))
        mass, section = api.add_mass(part, material="steel"), api.add_section(self.box, "Face6")
        for shown in (False, True):
            knob.Visibility = shown
            self.assertRegex(mass.Status, "Not current: Knob was")
            self.assertEqual(section.Status, "Up to date")
            self.document.recompute()
            self.assertClose(mass.Volume, 61000)
            self.assertEqual(mass.Warnings, [] if shown else ["Hidden parts are counted: Knob."])
        outer = self.add("App::Part", Placement=at(0, 0, 50))
        outer.addObject(part)
        self.assertRegex(section.Status, "Not current")
        self.document.recompute()
        self.assertAt(section.Centroid, (10, 15, 150))
        self.change(outer, Placement=at(0, 0, 60))
        self.assertAt(section.Centroid, (10, 15, 160))
        part.removeObject(self.box)
        self.document.recompute()
        self.assertAt(section.Centroid, (10, 15, 100))
        self.assertClose(mass.Volume, 1000)


class CurvesAndProfilesTest(DocumentTest):
    def test_centroids_of_an_arc_and_of_a_dome(self):
        arc = self.add("Part::Circle", Radius=10, Angle1=0, Angle2=180)
        centroid = api.add_centroid(arc)
        self.change(arc, Radius=20)
        self.assertClose(centroid.Length, 20 * pi)
        self.assertClose(centroid.Cy, 40 / pi)
        dome = self.add("Part::Sphere", Radius=10, Angle1=0)
        centroid = api.add_centroid(dome, "Face1")
        self.change(dome, Radius=8)
        self.assertClose(centroid.Area, 2 * pi * 64)
        self.assertAt(centroid.Centroid, (0, 0, 4))
        self.assertClose(api.surface(self.box)["surface"]["area"], 11200)
        self.assertClose(api.curve(self.box)["curve"]["length"], 600)
        self.assertClose(api.curve(self.box, ["Face1", "Face6"])["curve"]["length"], 260 + 100 - 30)

    def test_revolutions(self):
        body = self.add("PartDesign::Body", Placement=at(1, 2, 3, 40, 50, 60))
        ring = self.sketch([circle(50, 0, 5)], body)
        torus = api.add_revolution(ring, axis=origin_feature(body, "Y_Axis"))
        self.assertClose(torus.Volume, 2 * pi * 50 * pi * 25)
        torus.setExpression("Angle", "Box.Height / 1 mm * 0.9 deg")
        self.document.recompute()
        self.assertClose(torus.Surface_area, pi / 2 * 50 * 2 * pi * 5)
        self.change(torus, AsCurve=True)
        self.assertTrue(math.isnan(torus.Volume))
        edge = (self.box, element(self.box, "Edge", (0, 0, 50)))
        side = element(self.box, "Face", (10, 0, 50))
        self.assertClose(api.add_revolution(self.box, side, axis=edge).Volume, pi * 20**2 * 100)
        tube = api.revolve(self.box, element(self.box, "Edge", (20, 0, 50)), axis=edge, angle=180)["revolve"]
        self.assertClose(tube["surface_area"], pi * 20 * 100)
        self.assertRaisesRegex(api.Refusal, "plane", api.revolve, self.box, "Face6", axis=edge)

    def test_a_profile_is_extruded_and_padded(self):
        profile = api.add_profile("ipe 300", placement=at(0, 0, 5, 0, 0, 90))
        beam = self.add("Part::Extrusion", Base=profile, DirMode="Normal", LengthFwd=1000)
        area = 2 * 150 * 10.7 + (300 - 2 * 10.7) * 7.1 + (4 - pi) * 15**2
        self.assertEqual(profile.Designation, "IPE300")
        self.assertClose(beam.Shape.Volume, 1000 * area)
        self.assertAt(beam.Shape.Solids[0].CenterOfMass, (0, -500, 5))
        self.assertEqual([edge.Curve.Radius for edge in profile.Shape.Edges if edge.Curve.TypeId == "Part::GeomCircle"
                          and abs(edge.Curve.Radius - 15) > 1e-9], [])
        body = self.add("PartDesign::Body")
        profile = api.add_profile("HEB200", body)
        self.add("PartDesign::Pad", body, Length=100, Profile=profile)
        for name, area in (("CHS114.3x5", pi * 5 * 109.3), ("RHS100x50x5", 5000 - 3600 - (4 - pi) * (7.5**2 - 25))):
            self.change(profile, Designation=name)
            self.assertClose(body.Shape.Volume, 100 * area)
        self.change(profile, Designation="IPE301")
        self.assertRegex(profile.Status, "Broken: .*IPE300")
        self.assertTrue(profile.Shape.isNull())
        self.assertRaises(api.Refusal, api.add_profile, "IPE301", FreeCAD.ActiveDocument)
