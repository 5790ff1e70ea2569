"""The archive that `scripts/package addon` made: in a root folder that holds nothing else, and in FreeCAD."""

import json
import os
import shutil
import stat
import unittest
import zipfile

from trial import BOX, BUILD, ROOT, Trial, newest, run

ARCHIVE = newest("guldin-addon-*.zip")
# Takes the folder and the command. The mounts end with the command.
IN_ROOT = ("unshare", *(() if os.geteuid() == 0 else ("--map-root-user",)), "--mount", "--pid", "--fork", "sh", "-c",
           'mount -t proc proc "$0/proc" && mount --bind /dev/null "$0/dev/null" && unshare --root "$0" "$@"')

IN_FREECAD = """
import os, FreeCAD
from freecad.guldin import api
box = FreeCAD.newDocument().addObject("Part::Box", "Box")
box.Document.recompute()
os.environ.update(LD_LIBRARY_PATH=os.environ["FOREIGN"], LD_PRELOAD=os.environ["FOREIGN"] + "/libc.so.6")
volume = api.mass(box)["mass"]["volume"]
children = open(f"/proc/self/task/{os.getpid()}/children").read().split()
files = {line.split(None, 5)[5].strip() for child in children for line in open(f"/proc/{child}/maps") if " /" in line}
open(os.environ["VERDICT"], "w").write("\\n".join([str(volume), *files]))
"""


def unpack(folder):
    """As the worst of unzippers, which keeps no permissions."""
    with zipfile.ZipFile(ARCHIVE) as archive:
        assert not any(stat.S_ISLNK(entry.external_attr >> 16) for entry in archive.infolist())
        archive.extractall(folder)
    return folder / "Guldin"


class BareRootTest(Trial):
    """No Open CASCADE, no C library, no shell and no fonts: only the kernel's /proc and /dev/null."""

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.addon = unpack(cls.scratch / "my Mod é")
        (cls.addon / "engine/guldin").chmod(0o755)
        for name in ("proc", "dev", "tmp", "home"):
            (cls.scratch / name).mkdir()
        (cls.scratch / "dev/null").touch()
        (cls.scratch / "dev/fd").symlink_to("/proc/self/fd")

    def guldin(self, *arguments, **options):
        return run(*IN_ROOT, self.scratch, "/my Mod é/Guldin/engine/guldin", *arguments,
                   env={"PATH": os.environ["PATH"], "HOME": "/home"}, **options)

    def test_each_kind_of_input_gives_the_digits_of_the_built_program(self):
        for command, name in (("mass", "examples/bracket.step"), ("mass", "tests/data/loose-faces.igs"),
                              ("section", "tests/plugin/box.brep"), ("run", "examples/statics/ladder.toml")):
            file = os.path.basename(shutil.copy(ROOT / name, self.scratch))
            self.assertEqual(self.guldin(command, file, "--json"),
                             run(BUILD / "bin/guldin", command, file, "--json", cwd=self.scratch))

    def test_an_elastic_body(self):
        self.check_elastic_result(self.guldin("run", self.write_elastic_study().name, "--json"))

    def test_cholmod_gets_openblas(self):
        for name in ("libblas.so.3", "liblapack.so.3"):
            self.assertIn("[libopenblas.so.0]", run("readelf", "--dynamic", self.addon / "engine/lib" / name))

    def test_a_batch_with_a_bad_file(self):
        shutil.copy(BOX, self.scratch)
        (self.scratch / "bad.step").write_text("ISO-10303-21;")
        bad, good = map(json.loads, self.guldin("mass", "bad.step", "box.brep", "--json", status=2).splitlines())
        self.assertEqual(bad["error"]["file"], "bad.step")
        self.assertAlmostEqual(good["mass"]["volume"], 60000)

    def test_other_encodings(self):
        for encoding in ("utf-16", "cp1252"):
            (self.scratch / "points.csv").write_text("# Träger\n0,0\n4,0\n0,3\n0,0\n", encoding=encoding)
            self.assertAlmostEqual(json.loads(self.guldin("section", "points.csv", "--json"))["section"]["area"], 6)

    def test_reports(self):
        self.guldin("section", "IPE300", "-o", "beam.pdf", "-o", "beam.xlsx")
        self.assertIn("mm⁴", run("pdftotext", self.scratch / "beam.pdf", "-"))
        self.assertIn("DejaVuSans-Bold", run("pdffonts", self.scratch / "beam.pdf"))
        with zipfile.ZipFile(self.scratch / "beam.xlsx") as workbook:
            self.assertIn("xl/workbook.xml", workbook.namelist())

    def test_serve(self):
        model = {"parts": [{"name": "box", "brep": BOX.read_text()}]}
        request = {"jsonrpc": "2.0", "id": 1, "method": "mass", "params": {"model": model}}
        response = json.loads(self.guldin("serve", input=json.dumps(request) + "\n"))
        self.assertAlmostEqual(response["result"]["mass"]["volume"], 60000)

    def test_addon_install_names_the_launcher(self):
        self.assertIn("It runs /my Mod é/Guldin/engine/guldin\n", self.guldin("addon", "install", "--to", "/other"))

    def test_licences(self):
        for name in ("libc6", "libcairo2", "libcli11-dev", "fonts-dejavu-core", "libocct-foundation-*", "libgmsh*",
                     "libcholmod*", "libopenblas*"):
            self.assertTrue(list((self.addon / "licences").glob(f"{name}.txt")), name)
        self.assertTrue((self.addon / "licences/common-licenses/LGPL-2.1").is_file())


class FreecadTest(Trial):
    def test_the_workbench_runs_the_carried_engine_and_it_maps_no_file_of_the_systems(self):
        addon = unpack(self.scratch / "Mod")
        (self.scratch / "measure.py").write_text(IN_FREECAD)
        (self.scratch / "foreign").mkdir()
        (self.scratch / "foreign/libc.so.6").write_text("a bundled FreeCAD's own")
        said = run("freecadcmd", self.scratch / "measure.py", input="", env={
            "PATH": os.environ.get("GULDIN_TEST_FREECAD", "/usr/bin"), "HOME": self.scratch,
            "FREECAD_USER_HOME": self.scratch, "LC_ALL": "C.UTF-8",
            "FOREIGN": self.scratch / "foreign", "VERDICT": self.scratch / "verdict"})
        self.assertTrue((self.scratch / "verdict").exists(), said)
        volume, *files = (self.scratch / "verdict").read_text().splitlines()
        self.assertAlmostEqual(float(volume), 1000)
        self.assertIn(f"{addon}/engine/lib/libc.so.6", files)
        foreign = [file for file in files if not file.startswith((f"{addon}/engine/", "/dev/zero", "/memfd:"))]
        self.assertEqual(foreign, [])


if __name__ == "__main__":
    unittest.main()
