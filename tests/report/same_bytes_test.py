"""The same input gives the same bytes, at another time and place. GULDIN_ENGINE names the program."""

import os
import re
import subprocess
import time
import unittest

from exporting import EXAMPLES, GULDIN, ExportTest

ELASTIC = """
model = "block.brep"
[body.block]
part = true
material = "steel"
[support.wall]
face = { near = [10, 15, 0] }
type = "fixed"
[load.tip]
face = { near = [10, 15, 100] }
force = [0, 0, 1000]
[elastic]
"""
PAGES = ("pdf", "html", "docx", "md", "svg", "txt", "json", "csv", "xlsx")
COMMANDS = {
    "sections": (("section", "IPE300", "HEB200", "W12X26"), (*PAGES, "dxf")),
    "clamp": (("mass", EXAMPLES / "clamp-assembly.step", "--material", "steel"),
              (*PAGES, "urdf", "sdf", "mjcf", "bdf")),
    "block": (("run", "block.toml"), (*PAGES, "vtu", "inp")),
}


class SameBytesTest(ExportTest):
    def written(self, commands, *options, **environment):
        files = {}
        for name, (command, endings) in commands.items():
            names = [f"{name}.{ending}" for ending in endings]
            run = subprocess.run([GULDIN, *command, *options, *(f"--output={one}" for one in names)], cwd=self.folder,
                                 env={**os.environ, **environment}, capture_output=True, text=True)
            self.assertEqual(run.returncode, 0, run.stderr)
            files.update({one: (self.folder / one).read_bytes() for one in names})
        return files

    def assert_same(self, first, second):
        self.assertEqual([name for name in first if first[name] != second[name]], [])

    def test_every_ending_is_tried(self):
        known = re.findall(r" \.(\w+)", self.refusal("section", "IPE300", "-o", "r.doc")["cause"])
        self.assertEqual(set(known), {ending for _, endings in COMMANDS.values() for ending in endings})

    def test_time_and_time_zone_change_no_format(self):
        self.write("block.brep", (EXAMPLES.parent / "tests" / "plugin" / "box.brep").read_text())
        self.write("block.toml", ELASTIC)
        first = self.written(COMMANDS, TZ="WEST+11")
        time.sleep(2)  # a ZIP file's clock ticks so slowly
        self.assert_same(first, self.written(COMMANDS, TZ="EAST-13"))

    def test_neither_do_threads_nor_a_date_of_today_that_is_fixed(self):
        commands = {"sections": COMMANDS["sections"]}
        fixed = {"SOURCE_DATE_EPOCH": "1700000000"}
        first = self.written(commands, "--date", "today", TZ="WEST+11", **fixed)
        self.assertIn(b"2023-11-14", first["sections.md"])
        self.assert_same(first, self.written(commands, "--date", "today", "--threads", "1", TZ="EAST-13", **fixed))


if __name__ == "__main__":
    unittest.main()
