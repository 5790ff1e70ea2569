"""`guldin addon`, in a home folder of its own. GULDIN_ENGINE names the program."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

GULDIN = Path(os.environ["GULDIN_ENGINE"]).resolve()
SOURCE = Path(__file__).parents[2] / "plugin" / "freecad"


class AddonTest(unittest.TestCase):
    def setUp(self):
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="guldin é ")))
        self.mod = self.home / ".local/share/FreeCAD/Mod"

    def addon(self, *arguments, status=0):
        run = subprocess.run([GULDIN, "addon", *arguments], env={"HOME": self.home}, cwd=self.home,
                             capture_output=True, encoding="utf-8")
        self.assertEqual(run.returncode, status, run.stderr)
        return run.stdout + run.stderr

    def test_installs_for_every_version_and_removes(self):
        newer = self.mod.parent / "v1-1"
        newer.mkdir(parents=True)
        self.assertIn(str(self.mod), self.addon("install"))
        for mod in (self.mod, newer / "Mod"):
            self.assertEqual((mod / "Guldin/guldin-engine.txt").read_text(), f"{GULDIN}\n")
            for file in [*SOURCE.rglob("*.py"), *SOURCE.rglob("*.svg"), SOURCE / "package.xml"]:
                self.assertEqual((mod / "Guldin" / file.relative_to(SOURCE)).read_bytes(), file.read_bytes())
        self.addon("remove")
        self.assertEqual(os.listdir(self.mod) + os.listdir(newer / "Mod"), [])
        self.assertIn("no workbench", self.addon("remove"))

    def test_replaces_an_older_installation_whole(self):
        self.addon("install", "--to", "my mods")
        obsolete = self.home / "my mods/Guldin/obsolete.py"
        obsolete.touch()
        self.addon("install", "--to", "my mods")
        self.assertFalse(obsolete.exists())
        self.assertEqual(os.listdir(self.home / "my mods"), ["Guldin"])

    def test_leaves_a_folder_that_is_not_ours(self):
        (self.mod / "Guldin").mkdir(parents=True)
        (self.mod / "Guldin/notes.txt").touch()
        for action in ("install", "remove"):
            self.assertIn("left as it is", self.addon(action, status=2))
            self.assertEqual(os.listdir(self.mod / "Guldin"), ["notes.txt"])

    def test_refuses_a_file_as_the_folder(self):
        (self.home / "file").touch()
        self.assertIn("--to", self.addon("install", "--to", "file", status=2))


if __name__ == "__main__":
    unittest.main()
