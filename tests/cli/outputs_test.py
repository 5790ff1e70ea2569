"""Outputs lose nothing and certify nothing false. GULDIN_ENGINE names the program."""

import hashlib
import json
import os
import re
import resource
import shutil
import signal
import subprocess
import unittest
import zipfile
from xml.etree import ElementTree

import openpyxl

from faults import BOX, GULDIN, ROOT, FaultCase

STEEL = ("--material", "steel")
FOREIGN = {
    "dxf": "  0\nSECTION\n  2\nENTITIES\n  0\nENDSEC\n  0\nEOF\n",
    "csv": "part,mass\nMotor,2 kg\n",
    "xlsx": "PK\x03\x04 a workbook",
    "docx": "PK\x03\x04 a document",
    "txt": "0 0\n10 0\n10 5\n",
    "svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
    "pdf": "%PDF-1.4\n1 0 obj\n<< /Creator (A CAD program) >>\nendobj\n%%EOF\n",
    "urdf": '<robot name="arm"/>',
    "sdf": "<sdf/>",
    "mjcf": "<mujoco/>",
    "bdf": "GRID,1,,0.,0.,0.\n",
}


class OutputsTest(FaultCase):
    def call(self, *arguments, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        return subprocess.run([GULDIN, *arguments], cwd=self.folder, encoding="utf-8", timeout=120, **options)

    def test_a_foreign_drawing_table_or_model_is_replaced_only_by_force(self):
        for ending, text in FOREIGN.items():
            with self.subTest(ending):
                path = self.folder / f"mine.{ending}"
                path.write_text(text)
                command = ("section", "IPE300") if ending == "dxf" else ("mass", "good.brep", *STEEL)
                refused = self.call(*command, "-o", path.name)
                self.assertEqual((refused.returncode, path.read_text()), (2, text))
                self.assertRegex(refused.stderr, f"mine.{ending}: .* did not write.*--force")
                self.assertEqual(self.call(*command, "-o", path.name, "--force").returncode, 0)
                self.assertNotEqual(path.read_bytes(), text.encode())
                self.assertEqual(self.call(*command, "-o", path.name).returncode, 0)

    def test_a_workbook_that_was_saved_again_is_the_users(self):
        self.call("section", "IPE300", "-o", "beam.xlsx")
        openpyxl.load_workbook(self.folder / "beam.xlsx").save(self.folder / "beam.xlsx")
        self.assertEqual(self.call("section", "IPE300", "-o", "beam.xlsx").returncode, 2)

    def test_a_table_of_numbers_in_a_text_report_is_no_point_list(self):
        for _ in range(2):
            self.assertEqual(self.call("scan", "good.brep", "--along", "z", "-o", "scan.txt").returncode, 0)

    def test_the_report_is_written_though_nobody_reads_the_output(self):
        reader, writer = os.pipe()
        os.close(reader)
        run = self.call("mass", "good.brep", "good.brep", *STEEL, "-o", "r.json", stdout=writer, stderr=writer)
        os.close(writer)
        self.assertEqual(run.returncode, 0)
        self.assertEqual(len((self.folder / "r.json").read_text().splitlines()), 2)

    def test_output_to_a_full_disk_is_told_and_the_report_is_written(self):
        with open("/dev/full", "w") as full:
            run = self.call("mass", "good.brep", *STEEL, "-o", "r.json", stdout=full)
        self.assertEqual(run.returncode, 2)
        self.assertIn("standard output cannot be written", run.stderr)
        self.assertTrue((self.folder / "r.json").exists())

    def test_a_report_that_does_not_fit_leaves_the_old_one_and_nothing_else(self):
        self.call("section", "IPE200", "-o", "r.html")
        old, names = (self.folder / "r.html").read_bytes(), set(os.listdir(self.folder))
        run = self.call("section", "IPE300", "-o", "r.html",
                        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertEqual(run.returncode, 2)
        self.assertIn("r.html: the file cannot be written", run.stderr)
        self.assertEqual(((self.folder / "r.html").read_bytes(), set(os.listdir(self.folder))), (old, names))

    def test_an_interrupted_workbook_leaves_no_file(self):
        points = "".join(f"P{i} = [{i}, {i % 2}]\n" for i in range(3000))
        (self.folder / "s.toml").write_text(f"[points]\n{points}" + "".join(
            f"[load.L{i}]\nat = 'P{i}'\nforce = [0, -1]\n" for i in range(3000)))
        names = set(os.listdir(self.folder))
        process = self.start("run", "s.toml", "--json", "-o", "r.xlsx", env={**os.environ, "TMPDIR": str(self.folder)})
        process.stdout.readline()
        process.send_signal(signal.SIGKILL)
        process.communicate()
        self.assertEqual(set(os.listdir(self.folder)) - {"r.xlsx"}, names)

    def test_the_checksum_is_of_the_bytes_that_were_read(self):
        process = self.start("mass", "good.brep", self.stuck("late.brep"), *STEEL, "-o", "r.md")
        with self.reached("late.brep") as feed:
            (self.folder / "good.brep").write_text("changed after it was read")
            feed.write(BOX + "\n")
        process.communicate(timeout=120)
        sums = [hashlib.sha256(text.encode()).hexdigest() for text in (BOX, BOX + "\n")]
        self.assertEqual(re.findall(r"\b[0-9a-f]{64}\b", (self.folder / "r.md").read_text()), sums)

    def test_each_kind_of_file_gets_its_checksum(self):
        triangles = (((0, 0, 0), (0, 1, 0), (1, 0, 0)), ((0, 0, 0), (1, 0, 0), (0, 0, 1)),
                     ((0, 0, 0), (0, 0, 1), (0, 1, 0)), ((1, 0, 0), (0, 1, 0), (0, 0, 1)))
        (self.folder / "text.stl").write_text("solid\n" + "".join(
            "facet normal 0 0 0\nouter loop\n" + "".join("vertex %d %d %d\n" % point for point in triangle)
            + "endloop\nendfacet\n" for triangle in triangles) + "endsolid\n")
        shutil.copy(ROOT / "tests" / "data" / "loose-faces.igs", self.folder)
        shutil.copy(ROOT / "examples" / "bracket.step", self.folder)
        for name in ("text.stl", "loose-faces.igs", "bracket.step"):
            self.call("mass", name, *STEEL, "-o", "r.md")
            self.assertEqual(re.findall(r"\b[0-9a-f]{64}\b", (self.folder / "r.md").read_text()),
                             [hashlib.sha256((self.folder / name).read_bytes()).hexdigest()], name)

    def test_any_text_gives_a_sound_workbook(self):
        def stored(title):
            (self.folder / "s.toml").write_text(f"title = {json.dumps(title, ensure_ascii=False)}\n"
                                                "[section.s]\nprofile = 'IPE200'\ntorsion = false\n", encoding="utf-8")
            self.assertEqual(self.call("run", "s.toml", "-o", "r.xlsx").returncode, 0)
            strings = ElementTree.fromstring(zipfile.ZipFile(self.folder / "r.xlsx").read("xl/sharedStrings.xml"))
            text = next(node.text for node in strings.iter() if (node.text or "").startswith("Plate"))
            return re.sub("_x([0-9A-Fa-f]{4})_", lambda escape: chr(int(escape[1], 16)), text)

        for title in ("Plate_x1200_x0800_ mm", "Plate \uffff\ufffe", "Plate \x01 \x00 end", "Plate_x005F_",
                      "Plate" + "é" * 32762):
            self.assertEqual(stored(title), title)
        self.assertEqual(stored("Plate" + "é" * 40000), "Plate" + "é" * 32761 + "…")

    def test_serve_says_that_its_answers_are_lost(self):
        with open("/dev/full", "w") as full:
            run = self.call("serve", input='{"jsonrpc": "2.0", "id": 1, "method": "hello"}\n', stdout=full)
        self.assertEqual(run.returncode, 2)
        self.assertIn("answers were lost", run.stderr)


if __name__ == "__main__":
    unittest.main()
