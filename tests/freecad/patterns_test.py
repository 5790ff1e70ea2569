"""Loads on patterns whose count changes, and on parts that are regrouped or taken by a Boolean."""

import math

from FreeCAD import Vector
from modelling import STEEL, VERSION, at, element, since
from study_case import G, StudyCase, newton_mm, newtons

from freecad.guldin import api

HOLE = 2 * math.pi * 3 * 10  # its area


class PatternTest(StudyCase):
    """A plate of 200 × 40 × 10 mm has a row of holes from x = 20, and one like them that is no part of the row."""

    def setUp(self):
        super().setUp()
        self.study.Gravity = False
        self.body = self.add("PartDesign::Body")
        self.add("PartDesign::AdditiveBox", into=self.body, Length=200, Width=40, Height=10)
        self.drill(190, 30)
        self.hole = self.drill(20, 20)
        self.wall = self.item("support", type="fixed", at=self.picks("Face", [(0, 20, 5)]))

    def drill(self, x, y):
        return self.add("PartDesign::SubtractiveCylinder", into=self.body, Radius=3, Height=10, Placement=at(x, y, 0))

    def pattern(self, kind="LinearPattern", **properties):
        pattern = self.body.newObject(f"PartDesign::{kind}", "Row")
        for name, value in {"Originals": [self.hole], **properties}.items():
            setattr(pattern, name, value)
        self.body.Tip = pattern
        self.document.recompute()
        return pattern

    def row(self, count):
        return self.pattern(Direction=(self.body.Origin.OriginFeatures[0], [""]), Length=90, Occurrences=count)

    def picks(self, kind, places, obj=None):
        obj = obj or self.body
        return obj, [element(obj, kind, self.body.Placement.multVec(Vector(*place))) for place in places]

    def assert_arm(self, arm):
        self.solve()
        self.near(newton_mm(self.wall.My), -10 * arm)

    def test_a_load_on_every_hole_stays_on_every_hole(self):
        row = self.row(4)
        self.body.Placement = at(7, 8, 9)
        self.document.recompute()
        holes = self.picks("Face", [(x, 20, 5) for x in (20, 50, 80, 110)])
        self.item("load", at=holes, force=(0, 0, -10))
        area = api.add_centroid(*holes)
        self.assert_arm(65)
        least = 1 if VERSION >= (1, 0) else 2
        for count, length in ((6, 150), (3, 40), (least, 40), (5, 120)):
            row.Occurrences, row.Length = count, length
            self.assert_arm(20 + length / 2 * (count > 1))
            self.near(area.Area, count * HOLE)
        self.reopen()
        self.wall = self.document.support1
        self.document.Row.Occurrences, self.document.SubtractiveCylinder001.Radius = 7, 4
        self.assert_arm(80)
        self.near(self.document.Centroid.Area, 7 * HOLE * 4 / 3)

    def test_the_faces_may_be_picked_on_the_pattern_itself(self):
        row = self.row(2)
        self.item("load", at=self.picks("Face", [(20, 20, 5), (110, 20, 5)], row), force=(0, 0, -10))
        row.Occurrences, row.Length = 3, 40
        self.assert_arm(40)

    def test_the_upper_rims_stay_the_upper_rims(self):
        row = self.row(2)
        rims = api.add_centroid(*self.picks("Edge", [(20, 20, 10), (110, 20, 10)]))
        row.Occurrences = 5
        self.document.recompute()
        self.near(rims.Length, 5 * 6 * math.pi)
        self.near(rims.Centroid, Vector(65, 20, 10))

    def test_picks_that_are_not_on_every_instance_stay_as_they_are(self):
        row = self.row(2)
        self.item("load", at=self.picks("Face", [(20, 20, 5), (190, 30, 5)]), force=(0, 0, -10))
        row.Occurrences = 4
        self.assert_arm(105)

    def test_a_ring_of_holes(self):
        axis = self.add("PartDesign::Line", into=self.body, Placement=at(30, 20, 0))
        ring = self.pattern("PolarPattern", Axis=(axis, [""]), Occurrences=2)
        holes = api.add_centroid(*self.picks("Face", [(20, 20, 5), (40, 20, 5)]))
        ring.Occurrences = 5
        self.document.recompute()
        self.near(holes.Area, 5 * HOLE)
        self.near(holes.Centroid, Vector(30, 20, 5))

    def test_instances_that_differ_are_refused(self):
        row = self.row(2)
        self.item("load", at=self.picks("Face", [(20, 20, 5), (110, 20, 5)]), force=(0, 0, -10))
        self.add("PartDesign::SubtractiveBox", into=self.body, Width=40, Placement=at(60, 0, 5))
        self.assert_arm(65)
        row.Occurrences = 3
        self.document.recompute()
        self.assertRegex(self.study.Status, "^Broken: load1: The count of Row has changed")

    @since(1, 1)
    def test_a_second_direction(self):
        row = self.row(2)
        holes = api.add_centroid(*self.picks("Face", [(20, 20, 5), (110, 20, 5)]))
        row.Direction2, row.Length2, row.Occurrences2 = (self.body.Origin.OriginFeatures[1], [""]), 10, 2
        self.document.recompute()
        self.near(holes.Area, 4 * HOLE)

    def test_holes_that_a_draft_array_cuts(self):
        import Draft
        for use_link in (False, True):
            drill = self.add("Part::Cylinder", Radius=3, Height=10, Placement=at(20, 20, 0))
            array = Draft.make_ortho_array(drill, Vector(30, 0, 0), n_x=2, n_y=1, n_z=1, use_link=use_link)
            cut = self.add("Part::Cut", Base=self.add("Part::Box", Length=200, Width=40), Tool=array)
            holes = api.add_centroid(*self.picks("Face", [(20, 20, 5), (50, 20, 5)], cut))
            array.NumberX = 4
            self.document.recompute()
            self.near(holes.Centroid, Vector(65, 20, 5))


class ArrayTest(StudyCase):
    def test_a_load_on_every_element_stays_on_every_element(self):
        self.study.Gravity = False
        bar = self.add("Part::Box", Length=100, Width=20, Height=20)
        row = self.add("App::Link", LinkedObject=bar, ShowElement=False)

        def lay(count):
            row.ElementCount = count
            if row.ShowElement:
                for i, one in enumerate(row.ElementList):
                    one.Placement = at(100 * i, 0, 0)
            else:
                row.PlacementList = [at(100 * i, 0, 0) for i in range(count)]
            self.document.recompute()

        lay(3)
        self.item("body", part=row)
        wall = self.item("support", type="fixed", at=(row, "0.Face1"))
        self.item("load", at=(row, [f"{i}.Face6" for i in range(3)]), force=(0, 0, -10))
        for count in (5, 2):
            lay(count)
            self.solve()
            self.near(newton_mm(wall.My), -10 * 50 * count)
        row.ShowElement = True
        for count in (4, 3):
            lay(count)
            self.solve()
            self.near(newton_mm(wall.My), -10 * 50 * count)


class RegroupingTest(StudyCase):
    def test_a_load_follows_a_link_into_another_container(self):
        self.study.Gravity = False
        source = self.add("App::Part")
        self.add("Part::Box", into=source, Length=400, Width=20, Height=40)
        first, second = self.add("App::Part"), self.add("App::Part", Placement=at(10, 20, 30, 90, 0, 0))
        link = self.add("App::Link", into=first, LinkedObject=source)
        wall = self.item("support", type="fixed", at=(link, "Box.Face1"))
        self.item("load", at=(link, "Box.Face2"), force=(0, 0, -10))
        self.solve()
        self.near(newton_mm(wall.My), -4000)
        first.removeObject(link)
        second.addObject(link)
        self.solve()
        self.near(newton_mm(wall.Mx), 4000)
        second.Placement = at(0, 0, 0, 180, 0, 0)
        self.solve()
        self.near(newton_mm(wall.My), 4000)


class BooleanTest(StudyCase):
    """Two steel cubes of 10 mm overlap by half."""

    def setUp(self):
        super().setUp()
        self.bodies = [self.add("PartDesign::Body", name) for name in ("Base", "Tool")]
        for x, body in zip((0, 5), self.bodies):
            self.add("PartDesign::AdditiveBox", into=body, Placement=at(x, 0, 0))
            api.set_material(body, "steel")

    def fuse(self):
        self.bodies[0].newObject("PartDesign::Boolean", "Boolean").addObjects([self.bodies[1]])
        self.document.recompute()

    def test_a_body_that_is_taken_is_lost(self):
        foot = self.item("support", type="fixed", at=(self.bodies[1], "Face5"))
        mass = api.add_mass(self.bodies[1])
        self.solve()
        self.near(newtons(foot.Fz), 1000 * STEEL * G)
        self.fuse()
        for obj in (self.study, mass):
            self.assertRegex(obj.Status, "^Broken: .*Boolean has replaced Tool")

    def test_a_body_that_is_taken_counts_once(self):
        self.fuse()
        for picked in (self.bodies, [self.document.Boolean, self.bodies[1]]):
            self.near(api.mass(picked)["mass"]["mass"], 1500 * STEEL)
        for order in (self.bodies, self.bodies[::-1]):
            study = api.add_study(self.document)
            for body in order:
                api.add_item(study, "body", part=body)
            self.document.recompute()
            self.assertRegex(study.Status, "^Broken: .*belongs to the body body1 already")

    def test_an_operand_in_a_group_counts_once(self):
        holder = self.add("App::Part")
        holder.addObjects(self.bodies)
        self.add("App::DocumentObjectGroup", into=holder).addObject(self.bodies[1])
        self.add("Part::MultiFuse", into=holder, Shapes=self.bodies)
        self.near(api.mass(holder)["mass"]["mass"], 1500 * STEEL)
