"""The packages that `scripts/package deb` made, unpacked into a scratch folder."""

import os
import re
import unittest
from pathlib import Path

from trial import BOX, Trial, newest, run


class DebTest(Trial):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.packages = [newest("guldin_*.deb"), newest("libguldin-dev_*.deb")]
        for package in cls.packages:
            run("dpkg-deb", "--extract", package, cls.scratch)
        cls.usr = cls.scratch / "usr"

    def test_the_programs(self):
        self.check_program(self.usr / "bin/guldin")
        self.check_window(self.usr / "bin/guldin")

    def test_find_package(self):
        self.check_find_package(self.usr)

    def test_apt_would_install_them(self):
        plan = run("apt-get", "--simulate", "--reinstall", "install", *self.packages)
        self.assertEqual(len(re.findall(r"(?m)^Inst (guldin|libguldin-dev) ", plan)), 2, plan)

    def test_the_dependencies_hold_every_library_that_is_loaded(self):
        log = self.scratch / "loaded"
        examples = self.usr / "share/doc/guldin/examples"
        for model in (BOX, examples / "bracket.step", BOX.parents[1] / "data/loose-faces.igs"):
            run(self.usr / "bin/guldin", "mass", model, "-o", f"{log}-report.pdf", "-o", f"{log}-report.xlsx",
                env={**os.environ, "LD_DEBUG": "files", "LD_DEBUG_OUTPUT": log})
        run(self.usr / "bin/guldin", "run", examples / "statics/ladder.toml",
            env={**os.environ, "LD_DEBUG": "files", "LD_DEBUG_OUTPUT": log})
        self.check_elastic_result(run(self.usr / "bin/guldin", "run", self.write_elastic_study(), "--json",
                                      env={**os.environ, "LD_DEBUG": "files", "LD_DEBUG_OUTPUT": log}))
        loaded = {Path(path).resolve() for file in self.scratch.glob("loaded.*")
                  for path in re.findall(r"calling init: (/.*)", file.read_text())}
        for late in ("libpangocairo", "libxlsxwriter", "libglpk", "libgmsh", "libcholmod", "libopenblas"):
            self.assertTrue(any(path.name.startswith(late) for path in loaded), late)
        owners = run("dpkg-query", "--search", *("*" + str(path).removeprefix("/usr") for path in loaded))
        named = [item.split()[0] for item in run("dpkg-deb", "--field", self.packages[0], "Depends").split(",")]
        brought = run("apt-cache", "depends", "--recurse", "--important", "--installed", *named).splitlines()
        self.assertEqual({line.split(":")[0] for line in owners.splitlines() if not line.startswith("diversion ")}
                         - set(brought), set())

    def test_the_man_page_is_sound(self):
        page = run("sh", "-c", 'man --warnings --local-file "$0" 2>&1', self.usr / "share/man/man1/guldin.1.gz",
                   env={"PATH": "/usr/bin", "LC_ALL": "C.UTF-8"})
        self.assertIn("Pappus–Guldinus", page)
        self.assertNotIn("warning", page)

    def test_the_desktop_entry_and_its_types(self):
        entry = self.usr / "share/applications/guldin.desktop"
        self.assertEqual(run("desktop-file-validate", entry), "")
        self.assertTrue((self.usr / "share/icons/hicolor/scalable/apps/guldin.svg").is_file())
        run("update-mime-database", self.usr / "share/mime")
        globs = (self.usr / "share/mime/globs2").read_text() + Path("/usr/share/mime/globs2").read_text()
        for kind in re.findall(r"MimeType=(.*);", entry.read_text())[0].split(";"):
            self.assertIn(f":{kind}:*.", globs)


if __name__ == "__main__":
    unittest.main()
