"""The api in FreeCAD without its window, against closed forms."""

import math
import os
import random
import signal
import subprocess
import unittest
from unittest import mock

import FreeCAD
import Part
from FreeCAD import Placement, Rotation, Vector

from freecad.guldin import api, calls
from freecad.guldin.process import EngineProcess

STEEL = 7850e-9


def centre(values):
    return Vector(values["cx"], values["cy"], values["cz"])


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


class ApiTest(unittest.TestCase):
    def setUp(self):
        self.document = FreeCAD.newDocument()
        self.addCleanup(FreeCAD.closeDocument, self.document.Name)
        self.box = self.add("Part::Box", Length=20, Width=30, Height=100)

    def add(self, kind, into=None, **properties):
        obj = self.document.addObject(kind, kind.split("::")[1])
        for name, value in properties.items():
            setattr(obj, name, value)
        if into:
            into.addObject(obj)
        self.document.recompute()
        return obj

    def assertClose(self, value, expected):
        self.assertAlmostEqual(value, expected, delta=1e-9 * abs(expected))

    def assertMass(self, result, volume, at):
        self.assertClose(result["mass"]["volume"], volume)
        self.assertLess((centre(result["mass"]) - Vector(at)).Length, 1e-7, centre(result["mass"]))

    def test_section_of_a_face_a_cut_and_a_prism(self):
        for result in (api.section(self.box, "Face6"), api.section(self.box, plane="z=40"),
                       api.section(self.box, near=Vector(10, 15, 101)), api.section(self.box, face=6),
                       api.section(self.box, no_torsion=True)):
            self.assertClose(result["section"]["area"], 600)
            self.assertClose(result["section"]["ixx"], 20 * 30**3 / 12)
            self.assertClose(result["section"]["cy"], 15)

    def test_several_faces_count_once_each(self):
        part = self.add("App::Part")
        part.addObject(self.box)
        self.add("Part::Box", part, Length=20, Width=30, Height=100, Placement=Placement(Vector(20, 0, 0), Rotation()))
        result = api.section(part, ["Box.Face6", "Box001.Face6", "Box.Face6"])["section"]
        self.assertClose(result["iyy"], 30 * 40**3 / 12)
        self.assertClose(result["perimeter"], 140)

    def test_options(self):
        result = api.mass(self.box, density=FreeCAD.Units.Quantity("7850 kg/m^3"), units="cm", mass_units="g")
        self.assertClose(result["mass"]["mass"], 60000 * STEEL * 1000)
        self.assertClose(result["mass"]["izz"], 60000 * STEEL * 1000 * (2**2 + 3**2) / 12)
        self.assertEqual(codes(result), [])
        self.assertEqual(codes(api.mass(self.box)), ["no-density"])

    def test_nested_containers_and_links_to_them(self):
        chance = random.Random(1)
        outer, inner = self.add("App::Part"), self.add("App::Part")
        outer.addObject(inner)
        inner.addObject(self.box)
        link = self.add("App::Link", LinkedObject=outer)
        for _ in range(3):
            for obj in (outer, inner, self.box, link):
                numbers = [chance.uniform(-180, 180) for _ in range(6)]
                obj.Placement = Placement(Vector(*numbers[:3]), Rotation(*numbers[3:]))
            self.document.recompute()
            local = (inner.Placement * self.box.Placement).multVec(Vector(10, 15, 50))
            for obj in (outer, inner, self.box):
                self.assertMass(api.mass(obj), 60000, outer.Placement.multVec(local))
            self.assertMass(api.mass(link), 60000, link.Placement.multVec(local))
            self.assertClose(api.section(link, "Part001.Box.Face6")["section"]["i1"], 20 * 30**3 / 12)

    def test_section_is_in_global_coordinates(self):
        self.add("App::Part", Placement=Placement(Vector(100, 200, 0), Rotation(90, 0, 0))).addObject(self.box)
        result = api.section(self.box, "Face6")["section"]
        self.assertClose(result["cx"], 85)
        self.assertClose(result["cy"], 210)
        self.assertClose(result["ixx"], 30 * 20**3 / 12)

    def test_arrays(self):
        self.box.Placement = Placement(Vector(7, 8, 9), Rotation(10, 20, 30))
        places = [Placement(Vector(200 * i, 0, 0), Rotation(90 * i, 0, 0)) for i in range(3)]
        centres = [place.multVec(Vector(10, 15, 50)) + Vector(0, 0, 5) for place in places]
        for expanded in (True, False):
            array = self.add("App::Link", LinkedObject=self.box, ShowElement=False, ElementCount=3,
                             PlacementList=places, Placement=Placement(Vector(0, 0, 5), Rotation()))
            if expanded:
                array.ShowElement = True
                self.document.recompute()
            result = api.mass(array)
            self.assertMass(result, 180000, sum(centres, Vector()) / 3)
            self.assertEqual([part["count"] for part in result["mass"]["parts"]], [3])
            self.assertMass(api.mass(array, "2."), 60000, centres[2])
            if expanded:
                self.assertMass(api.mass(array.ElementList[1]), 60000, centres[1])

    def test_mirrored_and_stretched_links(self):
        rod = self.add("Part::Cylinder", Radius=10, Height=50, Placement=Placement(Vector(30, 0, 0), Rotation()))
        for scale in (Vector(-1, 1, 1), Vector(2, 1, 3), Vector(2, 2, 2)):
            link = self.add("App::Link", LinkedObject=rod, LinkTransform=True, ScaleVector=scale)
            a, b, height = 10 * abs(scale.x), 10 * scale.y, 50 * scale.z
            for obj in (link, self.add("App::Link", LinkedObject=link, LinkTransform=True)):
                self.assertMass(api.mass(obj), math.pi * a * b * height, (30 * scale.x, 0, height / 2))
                end = api.section(obj, "Face2")["section"]
                self.assertClose(end["ixx"], math.pi * a * b**3 / 4)
                self.assertClose(end["cx"], 30 * scale.x)

    def test_a_body_is_its_last_feature(self):
        part = self.add("App::Part")
        body = self.add("PartDesign::Body", part, Placement=Placement(Vector(0, 0, 40), Rotation()))
        self.add("PartDesign::AdditiveBox", body, Length=10, Width=10, Height=10)
        self.add("PartDesign::AdditiveBox", body, Length=10, Width=10, Height=20)
        self.add("PartDesign::Plane", body)
        for obj in (part, body, body.Tip):
            self.assertMass(api.mass(obj), 2000, (5, 5, 50))

    def test_operands_are_left_out_and_hidden_parts_are_counted(self):
        part = self.add("App::Part")
        part.addObject(self.box)
        tool = self.add("Part::Box", part, Length=20, Width=30, Height=40)
        self.add("Part::Cut", part, Base=self.box, Tool=tool)
        self.add("Part::Box", part, Label="Knob", Visibility=False, Length=20, Width=30, Height=20)
        result = api.mass(part, material="steel")
        self.assertMass(result, 48000, (10, 15, 55))
        self.assertEqual(codes(result), ["hidden-bodies"])
        self.assertIn("Knob", result["warnings"][0]["message"])

    def test_a_group_in_a_container_counts_once(self):
        part = self.add("App::Part", Placement=Placement(Vector(5, 0, 0), Rotation()))
        group = self.add("App::DocumentObjectGroup", part)
        group.addObject(self.box)
        for obj in (part, group, self.box):
            self.assertMass(api.mass(obj), 60000, (15, 15, 50))
        self.assertMass(api.mass(part, ["", "Box."]), 60000, (15, 15, 50))

    def test_a_shape_that_awaits_recomputing_is_told(self):
        self.box.Height = 7
        self.assertIn("not-recomputed", codes(api.mass(self.box)))

    def test_refusals(self):
        shell = self.add("Part::Feature", Label="Tray", Shape=Part.Shell(self.box.Shape.Faces[:5]))
        for call, words in ((lambda: api.section(self.box, "Face9"), "no Face9"),
                            (lambda: api.section(self.box, "Edge1"), "Edge1"),
                            (lambda: api.mass(self.box, "Lid."), "Lid"),
                            (lambda: api.mass(self.box, densty="1 g/cm^3"), "densty"),
                            (lambda: api.mass(self.add("App::Part")), "no solid"),
                            (lambda: api.mass(shell), "Tray")):
            self.assertRaisesRegex(api.Refusal, words, call)
        self.assertRaises(api.Refusal, api.section, self.add("Part::Cylinder"), "Face1")

    def test_a_hung_worker_is_told_and_its_shapes_are_sent_again(self):
        calls.engine.close()
        self.addCleanup(calls.engine.close)
        with mock.patch.object(calls.engine, "stall_seconds", 2):
            api.mass(self.box)
        os.kill(int(subprocess.check_output(["pgrep", "-P", str(calls.engine.pid)])), signal.SIGSTOP)
        self.assertRaisesRegex(api.EngineFault, "no progress for 2 s", api.mass, self.box, units="cm")
        self.assertClose(api.mass(self.box, units="cm")["mass"]["volume"], 60)

    def test_an_error_without_an_id_is_an_answer(self):
        send = EngineProcess.send

        def send_garbled(process, message):
            send(process, [] if message.get("method") == "mass" else message)

        with mock.patch.object(EngineProcess, "send", send_garbled):
            self.assertRaises(api.GuldinError, api.mass, self.box)
        self.assertClose(api.mass(self.box)["mass"]["volume"], 60000)

    def test_a_dead_engine_is_replaced(self):
        api.mass(self.box)
        os.kill(calls.engine.pid, signal.SIGKILL)
        os.waitid(os.P_PID, calls.engine.pid, os.WEXITED | os.WNOWAIT)
        self.assertClose(api.mass(self.box)["mass"]["volume"], 60000)
