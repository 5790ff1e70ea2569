"""Saving, reopening, undoing, and what goes to the engine."""

import json
import os
import subprocess
from unittest import mock

from FreeCAD import Units
from modelling import STEEL, DocumentTest, at

from freecad.guldin import api, breps, calls, process

IXX = 20 * 30**3 / 12


class StoringTest(DocumentTest):
    def setUp(self):
        super().setUp()
        self.document.UndoMode = 1

    def measure(self):
        api.set_material(self.box, density="7850 kg/m^3")
        api.add_section(self.box, "Face6")
        api.add_mass(self.box)
        self.sheet(A1="=Section.Ixx", A2="=Mass.Mass + 1 kg")

    def assertFollows(self):
        self.change(self.box, Width=60)
        self.assertEqual(self.document.Section.Status, "Up to date")
        self.assertEqual(self.document.Sheet.A1.Unit, Units.Unit(4))
        self.assertClose(self.document.Sheet.A1, 8 * IXX)
        self.assertClose(self.document.Sheet.A2, 120000 * STEEL + 1)

    def test_reopening(self):
        self.measure()
        self.reopen()
        self.assertEqual(self.document.Section.Ixx.Unit, Units.Unit(4))
        self.assertEqual((self.document.Section.State, self.box.State), (["Up-to-date"], ["Up-to-date"]))
        self.assertClose(self.box.GuldinDensity.getValueAs("kg/m^3"), 7850)
        self.assertEqual(self.document.Sheet.A1.Unit, Units.Unit(4))
        self.assertClose(self.document.Sheet.A2, 60000 * STEEL + 1)
        self.assertFollows()

    def test_without_the_engine_the_last_values_stay(self):
        self.measure()
        api.add_profile("IPE300")
        with mock.patch.dict(os.environ, GULDIN_ENGINE=str(self.folder / "missing")):
            calls.restart()
            self.reopen()
            self.change(self.document.Profile, Placement=at(1, 0, 0))
            self.change(self.box, Width=50)
        self.assertRegex(self.document.Section.Status, "Not current: .*no Guldin engine")
        self.assertIn("Invalid", self.document.Section.State)
        self.assertClose(self.document.Section.Ixx, IXX)
        self.assertClose(self.document.Profile.Shape.CenterOfMass.x, 1)
        self.assertFollows()

    def test_saved_again_without_the_addon(self):
        def edit_elsewhere(path):
            script = self.folder / "edit.py"
            script.write_text(f"import FreeCAD\nd = FreeCAD.openDocument({path!r})\n"
                              f"open({str(self.folder / 'seen')!r}, 'w').write(repr([float(d.Section.Ixx), "
                              "d.Section.Status, str(d.Section.Proxy)]).replace(\"'\", '\"'))\n"
                              "d.Box.Width = 50\nd.recompute()\nd.save()\n")
            home = {name: str(self.folder) for name in ("HOME", "FREECAD_USER_HOME")}
            subprocess.run(["freecadcmd", script], env={**os.environ, **home}, capture_output=True, timeout=60)

        self.measure()
        self.reopen(edit_elsewhere)
        ixx, status, proxy = json.loads((self.folder / "seen").read_text())
        self.assertClose(ixx, IXX)
        self.assertRegex(status, "Not current: .*without Guldin")
        self.assertEqual(proxy, "None")
        self.assertRegex(self.document.Section.Status, "Not current")
        self.assertFollows()

    def test_a_newer_format_is_left_alone(self):
        self.measure()
        self.document.Section.FormatVersion = 99
        self.reopen()
        self.change(self.box, Width=60)
        self.assertRegex(self.document.Section.Status, "Not current: a newer Guldin")
        self.assertClose(self.document.Section.Ixx, IXX)

    def test_undo_and_redo(self):
        steps = (lambda: api.add_mass(self.box), lambda: api.set_material(self.box, density="2 g/cm^3"),
                 lambda: setattr(self.box, "Height", 50), lambda: self.document.removeObject("Box"))
        masses = (0.06, 0.12, 0.06)
        api.set_material(self.box, density="1 g/cm^3")
        for step in steps:
            self.document.openTransaction("step")
            step()
            self.document.recompute()
            self.document.commitTransaction()
        self.assertBroken(self.document.Mass, "Box")
        for expected in reversed(masses):
            self.document.undo()
            self.assertClose(self.document.Mass.Mass, expected)
            self.assertEqual(self.document.Mass.Status, "Up to date")
        self.document.undo()
        self.assertIsNone(self.document.getObject("Mass"))
        for expected in masses:
            self.document.redo()
            self.document.Mass.touch()
            self.document.recompute()
            self.assertClose(self.document.Mass.Mass.getValueAs("kg"), expected)

    def test_an_unchanged_shape_is_not_exported_again(self):
        part = self.add("App::Part")
        part.addObject(self.box)
        self.add("App::Link", part, LinkedObject=self.box, Placement=at(50, 0, 0))
        with mock.patch.object(breps.hashlib, "blake2b", wraps=breps.hashlib.blake2b) as digest:
            mass = api.add_mass(part)
            self.change(part, Placement=at(0, 0, 5))
            self.assertAt(mass.Centroid, (35, 15, 55))
            self.assertEqual(digest.call_count, 1)
            for name in ("Face6", "Face5", "Face6"):
                api.section(self.box, name, no_torsion=True)
            self.assertEqual(digest.call_count, 3)

    def test_a_shape_is_sent_once(self):
        array = self.add("App::Link", LinkedObject=self.box, ShowElement=False, ElementCount=500,
                         PlacementList=[at(30 * i, 0, 0) for i in range(500)])
        calls.restart()
        with mock.patch.object(process.EngineProcess, "send", autospec=True,
                               side_effect=process.EngineProcess.send) as send:
            def sent():
                return sum(json.dumps(call.args[1]).count('"brep"') for call in send.call_args_list)

            mass = api.add_mass(array)
            self.change(array, Placement=at(0, 0, 5))
            api.mass(self.box)
            self.assertEqual(sent(), 1)
            self.assertAt(mass.Centroid, (10 + 15 * 499, 15, 55))
            self.change(self.box, Height=10)
            self.assertEqual(sent(), 2)
            known = set(calls.engine._sent_shapes)
            calls.restart()
            calls.engine._sent_shapes |= known  # as if the engine had forgotten them
            self.assertClose(api.mass(array)["mass"]["volume"], 500 * 6000)
            self.assertEqual(sent(), 3)
