"""The methods `forms` and `edit` of `guldin serve`. GULDIN_ENGINE names the program."""

import unittest
from pathlib import Path

from serve_test import request, talk

EXAMPLES = Path(__file__).parents[2] / "examples"


def edit(*edits, **params):
    [response] = talk(request("edit", edits=edits, **params))
    return response.get("result") or response["error"]


def item(table, name, **values):
    return {"table": table, "name": name, "values": values}


def presets(table, *items, **params):
    [response] = talk(request("presets", table=table, name="new", items=items, **params))
    return response["result"]["items"]


def numbers(value):
    """All numbers of a result, whatever their names and order."""
    if isinstance(value, (dict, list)):
        return sorted(n for one in (value.values() if isinstance(value, dict) else value) for n in numbers(one))
    return [value] if isinstance(value, (int, float)) else []


class EditTest(unittest.TestCase):
    def test_forms(self):
        [response] = talk(request("forms"))
        fields = {(form["table"], one["key"]): one for form in response["result"]["forms"] for one in form["fields"]}
        self.assertEqual(fields["load", "moment"]["dimension"],
                         {"name": "moment", "length": 1, "mass": 0, "force": 1, "angle": 0})
        self.assertEqual((fields["support", "friction"]["shown_by"], fields["support", "friction"]["shown_for"]),
                         ("type", ["contact"]))
        self.assertEqual(fields["combination", "factors"]["kind"], "pairs")

    def test_what_reads_a_mass_gets_one(self):
        self.assertEqual(presets("lift", has_model=True), [item("mass", "model"), item("lift", "new", of="model")])
        self.assertEqual(presets("lift"), [item("lift", "new")])
        masses = item("mass", "pin", part="Pin"), item("mass", "whole")
        self.assertEqual(presets("float", *masses), [item("float", "new", of="whole", density="1000 kg/m^3")])
        self.assertEqual(presets("liquid", has_model=True, box={"min": [0, 0, 0], "max": [4, 9, 2]}),
                         [item("liquid", "new", inside="2, 4.5, 1", density="1000 kg/m^3")])

    def test_presets(self):
        arm, bar = item("body", "arm", kind="modelled"), item("member", "AB", type="beam", section="IPE300", up="z")
        self.assertEqual(presets("support", arm, has_model=True), [item("support", "new", type="fixed")])
        self.assertEqual(presets("support", bar, has_model=True), [item("support", "new")])
        self.assertEqual(presets("member", bar), [item("member", "new", type="beam", section="IPE300")])
        cut = item("cut", "cut1", **{"from": "2, 0, 1", "to": "2, 9, 1"})
        self.assertEqual(presets("check", arm), [item("check", "new", that="elastic.safety_factor >= 1.5")])
        self.assertEqual(presets("check", arm, can_be_elastic=False, box={"min": [0, 0, 0], "max": [4, 9, 2]}),
                         [cut, item("check", "new", that="cut.cut1.safety_factor >= 1.5")])
        taken = item("check", "old", that="cut.cut1.safety_factor > elastic.safety_factor")
        self.assertEqual(presets("check", arm, cut, taken, safety_factors=["member.AB.safety_factor"]),
                         [item("check", "new", that="member.AB.safety_factor >= 1.5")])
        self.assertEqual(presets("check", arm, taken, can_be_elastic=False)[0]["name"], "cut2")

    def test_paths_and_the_place_of_a_refusal(self):
        study = """parameters = { P = 1 }
            points = { A = [0, 0] }
            support.A.type = "fixed"
            load.A.force = [0, "P"]
            """
        good, bad = talk(request("run", study=study, include=["paths", "safety_factors"]),
                         request("run", study=study.replace("fixed", "glued")))
        self.assertEqual(good["result"]["paths"][0], "P")
        self.assertIn("support.A.fy", good["result"]["paths"])
        self.assertEqual(good["result"]["safety_factors"], [])
        data = bad["error"]["data"]
        self.assertEqual([data[key] for key in ("line", "table", "name", "key")], [3, "support", "A", "type"])
        self.assertEqual(data["message"], "study:3: support.A.type: " + data["cause"])

    def test_warning_details(self):
        [response] = talk(request("run", file=str(EXAMPLES / "parts/jib-crane.toml"), include=["warning_details"]))
        warnings, details = response["result"]["warnings"], response["result"]["warning_details"]
        self.assertTrue(warnings)
        self.assertEqual([one["message"] for one in warnings],
                         [(f"{one['table']}.{one['name']}: " if one["table"] else "") + one["cause"]
                          for one in details])

    def test_a_beam_from_nothing(self):
        made = edit({"key": ["units"], "toml": '{ length = "m" }'},
                    item("points", "A", value="0, 0"), item("points", "B", value="4, 0"),
                    item("member", "AB", type="beam"), item("support", "A"), item("support", "B", type="roller"),
                    item("load", "spare", at="A", mass=3), item("load", "P", at="1, 0", force="0, -1"),
                    item("load", "P", magnitude="8 kN", angle=-90), {"table": "load", "name": "spare", "remove": True},
                    {"table": "points", "name": "B", "rename": "C"}, {"key": ["load", "P", "case"], "toml": "'live'"})
        self.assertEqual(made["items"][-1]["values"],
                         {"kind": "magnitude", "at": "1, 0", "magnitude": "8 kN", "angle": "-90", "case": "live"})
        [run] = talk(request("run", study=made["study"]))
        self.assertAlmostEqual(run["result"]["support"]["B"]["fy"], 2000)
        self.assertAlmostEqual(run["result"]["member"]["AC"]["moment_max"], 6000)

    def test_bad_edits(self):
        refused = edit(item("load", "P", magnitude="1,5"))
        self.assertEqual(refused["code"], 2)
        self.assertRegex(refused["data"]["message"], "load.P: Magnitude: .* decimals with a point")
        self.assertIn("did you mean 'force'", edit(item("load", "P", forse="1, 5"))["data"]["message"])
        self.assertEqual(edit(study="\na =")["data"]["line"], 2)
        for wrong in (item("lode", "P"), {"table": "load", "name": "P"}, {"key": "title", "toml": "1"}, 3):
            self.assertEqual(edit(wrong)["code"], -32602)

    def test_renaming_everything_changes_no_number(self):
        files = [*EXAMPLES.glob("statics/*.toml"), EXAMPLES / "parts/jib-crane.toml", EXAMPLES / "plate-girder.toml"]
        self.assertGreater(len(files), 5)
        for file in files:
            with self.subTest(file.name):
                self.check_renaming(file)

    def check_renaming(self, file):
        study = file.read_text()
        for members in (False, True):  # last, as some follow their points
            items = [one for one in edit(study=study)["items"]
                     if one["table"] not in ("resultant", "every", "range") and (one["table"] == "member") == members]
            study = edit(*({"table": one["table"], "name": one["name"], "rename": f"{one['table']}_{i}"}
                           for i, one in enumerate(items)), study=study)["study"]
        before, after = (numbers(one["result"]) for one in talk(request("run", file=str(file)),
                                                                request("run", file=str(file), study=study)))
        self.assertEqual(len(before), len(after))
        for old, new in zip(before, after):
            self.assertAlmostEqual(old, new, delta=1e-7 * (1 + abs(old)))


if __name__ == "__main__":
    unittest.main()
