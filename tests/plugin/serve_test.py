"""`guldin serve` as a host meets it. GULDIN_ENGINE names the program."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

GULDIN = os.environ["GULDIN_ENGINE"]
# 20 × 30 × 100 mm, from the origin.
BOX_FILE = Path(__file__).with_name("box.brep")
BOX = BOX_FILE.read_text()


def request(method, id=1, **params):
    return {"jsonrpc": "2.0", "id": id, "method": method, "params": params}


def model(**part):
    return {"name": "rig", "parts": [{"name": "box", "brep": BOX, **part}]}


def talk(*messages):
    lines = [message if isinstance(message, bytes) else json.dumps(message).encode() for message in messages]
    run = subprocess.run([GULDIN, "serve"], input=b"\n".join(lines), capture_output=True, check=True, timeout=60)
    return [json.loads(line) for line in run.stdout.splitlines()]


class ServeTest(unittest.TestCase):
    def test_hello_and_materials(self):
        hello, materials = (response["result"] for response in talk(request("hello"), request("materials")))
        self.assertEqual(hello["protocol"], 1)
        self.assertLessEqual({"section", "mass", "surface", "info", "cancel"}, set(hello["methods"]))
        self.assertIn(("steel", 7850), [(one["name"], one["density"]) for one in materials["materials"]])

    def test_the_verdict_names_what_fails_and_the_worst_cut(self):
        held = """gravity = false
            elastic = false
            body.post = { part = true, material = "mild" }
            material.mild = { based_on = "steel", yield = 235 }
            support.foot = { type = "fixed", face = 5 }
            load.push = { face = 6, force = [100, 0, 0] }
            cut.high = { through = [0, 0, 80], normal = [0, 0, 1] }
            cut.low = { through = [0, 0, 20], normal = [0, 0, 1] }
            combination.twice.factors = { push = 2 }
            """
        # At z = 20 the stress is 100·80 / (30·20²/6) = 4 MPa, and twice that in the combination.
        for study, text, tone in (
                (held + 'check.a.that = "cut.low.safety_factor > 29"', "✓ It stands, and the check passed", "good"),
                (held + 'check.a.that = "cut.low.safety_factor > 29.5"', "✗ The check failed", "bad"),
                (held, "It stands, but nothing is checked", "neutral"),
                (held.replace("[100,", "[10000,"), "! It is overloaded: a safety factor is 0.294", "caution"),
                (held.replace("fixed", "pin"), "✗ No equilibrium: it is a mechanism", "bad")):
            [response] = talk(request("run", study=study, model=model(), include=["verdict"]))
            verdict = response["result"]["verdict"]
            self.assertEqual((verdict["text"].removesuffix(" (nominal stresses)"), verdict["tone"]), (text, tone))
            if tone == "good":
                self.assertEqual(verdict["worst_cuts"], ["cut.low", "combination.twice.cut.low"])
                self.assertRegex(verdict["margins"]["a"], r"^\+1\.2\d %$")  # 235 / 8 / 29 - 1, less a little shear

    def test_figures_state_their_role_and_combination(self):
        study = """gravity = false
            points = { A = [0, 0], B = [1000, 0] }
            member.AB = { type = "beam" }
            support.A = { type = "fixed" }
            load.tip = { at = "B", force = [0, -10] }
            combination.twice.factors = { tip = 2 }
            """
        [response] = talk(request("run", study=study, include=["figures"]))
        figures = [block for block in response["result"]["document"] if block["type"] == "figure"]
        self.assertEqual({(one["role"], one["combination"]) for one in figures if one["role"]},
                         {(role, name) for role in ("whole-free-body", "diagram") for name in (None, "twice")})

    def test_the_result_is_the_commands_json(self):
        printed = subprocess.check_output([GULDIN, "section", BOX_FILE, "--face", "6", "--units", "cm", "--json"],
                                          stderr=subprocess.DEVNULL)
        [response] = talk(request("section", id="a", file=str(BOX_FILE), face=6, units="cm"))
        self.assertEqual(response, {"jsonrpc": "2.0", "id": "a", "result": json.loads(printed)})
        self.assertAlmostEqual(response["result"]["section"]["ixx"], 2 * 3**3 / 12)

    def test_a_study_with_a_parameter_set(self):
        study = Path(__file__).parents[2] / "examples" / "plate-girder.toml"
        [response] = talk(request("run", file=str(study), set={"depth": 300, "span": "8 m"}))
        self.assertAlmostEqual(response["result"]["section"]["girder"]["area"], 2 * 250 * 20 + 260 * 10)
        self.assertFalse(response["result"]["check"]["deflection"]["passed"])

    def test_a_study_as_text_finds_its_model_beside_the_named_file(self):
        study = 'model = "box.brep"\n[parameters]\nn = 2\n[scan.s]\nalong = "z"\ncount = "n"\ntorsion = false'
        good, bad = talk(request("run", study=study, file=str(BOX_FILE.with_name("unsaved.toml")), set={"n": 4}),
                         request("run", study="\ncolour = 1"))
        self.assertEqual([round(one["position"], 9) for one in good["result"]["scan"]["s"]["stations"]],
                         [12.5, 37.5, 62.5, 87.5])
        self.assertEqual((bad["error"]["data"]["file"], bad["error"]["data"]["line"]), ("study", 2))

    def test_a_model_is_kept_until_its_file_changes(self):
        def tetrahedron(height):
            a, b, c, d = "0 0 0", "6 0 0", "0 1 0", f"0 0 {height}"
            facets = ("facet normal 0 0 0\nouter loop\n" + "".join(f"vertex {p}\n" for p in facet) +
                      "endloop\nendfacet\n" for facet in ((a, c, b), (a, b, d), (a, d, c), (b, c, d)))
            return "solid t\n" + "".join(facets) + "endsolid t\n"

        with tempfile.TemporaryDirectory() as folder, subprocess.Popen(
                [GULDIN, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as engine:
            def ask(method, file, **params):
                print(json.dumps(request(method, file=str(file), timing=True, **params)), file=engine.stdin, flush=True)
                response = json.loads(engine.stdout.readline())
                return response.get("result") or response["error"]

            path = Path(folder) / "t.stl"
            path.write_text(tetrahedron(2))
            first, again = ask("mass", path), ask("mass", path)
            self.assertGreater(first.pop("timing")["read"], 0)
            self.assertEqual(again.pop("timing")["read"], 0)
            self.assertEqual(again, first)
            self.assertNotIn("t.stl", json.dumps(ask("mass", BOX_FILE)))
            self.assertAlmostEqual(ask("mass", path, input_units="cm")["mass"]["volume"], 2000)
            for height in range(3, 9):  # at once, in place, and with the same size and date
                before = path.stat()
                path.write_text(tetrahedron(height))
                os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
                self.assertAlmostEqual(ask("mass", path)["mass"]["volume"], height)
                scan = ask("scan", path, along=[1, 0, 0], count=1, no_torsion=True)["scan"]
                self.assertAlmostEqual(scan["weakest"]["area"], height / 8, places=5)
            for unit in ("m", "cm", "in", "ft"):
                ask("mass", path, input_units=unit)
            self.assertGreater(ask("mass", path)["timing"]["read"], 0)
            path.unlink()
            self.assertEqual(ask("mass", path)["code"], 2)

    def test_placed_parts_with_a_document_and_marks(self):
        places = [[[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]], [[-1, 0, 0, -60], [0, 1, 0, 0], [0, 0, 1, 0]]]
        [response] = talk(request("mass", model=model(placements=places, density=2000), units="m",
                                  include=["document", "marks", "text"]))
        result = response["result"]
        self.assertAlmostEqual(result["mass"]["mass"], 0.24)
        self.assertAlmostEqual(result["mass"]["cx"], -0.03)
        for mark in result["marks"]:
            self.assertEqual([round(value, 9) for value in mark["at"]], [-30, 15, 50])
        self.assertEqual(sorted(mark["type"] for mark in result["marks"]), ["axis"] * 3 + ["point"])
        cells = {row["path"]: row["cells"] for block in result["document"] for row in block.get("rows", [])}
        self.assertAlmostEqual(cells["mass.mass"][1]["number"], 0.24)
        self.assertIn("0.24", result["text"])

    def test_every_wrong_message_gets_its_error_and_the_next_is_served(self):
        wrong = [(b"{", -32700), (b'"\xff"', -32700), (b"[" * 100000, -32700), (b"[1e999]", -32700),
                 ([], -32600), (7, -32600), ({"id": 1, "method": "mass"}, -32600), (request(5), -32600),
                 (request("weigh"), -32601), (request("mass"), -32602), (request("mass", file=3), -32602),
                 (request("mass", model=[]), -32602), (request("mass", model=model(density=-1)), -32602),
                 (request("mass", model=model(placements=[[[1, 0, 0, 0], [0, 2, 0, 0], [0, 0, 1, 0]]])), -32602),
                 (request("mass", model=model(), include="pictures"), -32602),
                 (request("mass", model=model(), colour="red"), 2), (request("section", model=model(), face=7), 2),
                 (request("mass", model=model(brep="nonsense")), 2),
                 (request("mass", model=model(brep=BOX[:len(BOX) // 2])), 2)]
        for message, code in wrong:
            with self.subTest(str(message)[:80]):
                error, served = talk(message, request("surface", model=model(), face=[5, 6]))
                self.assertEqual(error["error"]["code"], code)
                self.assertAlmostEqual(served["result"]["surface"]["area"], 1200)

    def test_a_refusal_says_where(self):
        [response] = talk(request("mass", file="absent ü.step"))
        self.assertEqual(set(response["error"]["data"]),
                         {"code", "message", "file", "line", "table", "name", "key", "cause"})
        self.assertEqual(response["error"]["data"]["file"], "absent ü.step")

    def test_batches_notifications_and_shutdown(self):
        notification = {"jsonrpc": "2.0", "method": "materials"}
        batch, shutdown = talk(notification, b"", [request("hello", 1), notification, request("weigh", 2)],
                               request("shutdown", 3), request("hello", 4))
        self.assertEqual([response["id"] for response in batch], [1, 2])
        self.assertEqual(shutdown, {"jsonrpc": "2.0", "id": 3, "result": None})

    def test_a_waiting_request_is_cancelled(self):
        long_work = [request("mass", id, file=str(BOX_FILE)) for id in range(300)]
        cancel = {"jsonrpc": "2.0", "id": "stop", "method": "cancel", "params": {"id": "late"}}
        responses = talk(long_work, request("mass", "late", file=str(BOX_FILE)), cancel)
        by_id = {response["id"]: response for response in responses if isinstance(response, dict)}
        self.assertIs(by_id["stop"]["result"], True)
        self.assertEqual(by_id["late"]["error"]["code"], 1)


if __name__ == "__main__":
    unittest.main()
