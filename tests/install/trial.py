"""What the trials of installing share. GULDIN_BUILD names the build folder."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("GULDIN_BUILD") or ROOT / "build").resolve()
EXAMPLE = ROOT / "examples/library"
# 20 × 30 × 100 mm.
BOX = ROOT / "tests/plugin/box.brep"
# That box, pulled along its length.
ELASTIC_STUDY = """model = "box.brep"
input_units = "mm"
gravity = false
elastic = true
body.bar = { part = true, material = "own" }
material.own = { e = 200000, poisson = 0.3 }
load.foot = { face = { near = [10, 15, 0] }, force = [0, 0, -6000] }
load.head = { face = { near = [10, 15, 100] }, force = [0, 0, 6000] }
"""


def run(*command, status=0, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=3000, **options)
    if done.returncode != status:
        raise AssertionError(f"{command} ended with {done.returncode}:\n{done.stdout[-3000:]}{done.stderr[-3000:]}")
    return done.stdout


def newest(pattern):
    return max((BUILD / "packages").glob(pattern), key=os.path.getmtime)


class Trial(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.scratch = Path(cls.enterClassContext(tempfile.TemporaryDirectory(prefix="guldin-trial-")))

    def check_program(self, *guldin, **options):
        result = json.loads(run(*guldin, "mass", BOX, "--material", "steel", "--json", **options))
        self.assertAlmostEqual(result["mass"]["mass"], 20 * 30 * 100 * 7850e-9)

    def write_elastic_study(self):
        shutil.copy(BOX, self.scratch)
        (self.scratch / "pull.toml").write_text(ELASTIC_STUDY)
        return self.scratch / "pull.toml"

    def check_elastic_result(self, printed):
        """F/A, and F²L/2EA."""
        elastic = json.loads(printed)["elastic"]
        self.assertAlmostEqual(elastic["von_mises_max"], 6000 / 600, delta=0.01)
        self.assertAlmostEqual(elastic["strain_energy"], 6000 ** 2 * 100 / (2 * 200000 * 600), delta=0.01)

    def check_example(self, program):
        """Steel of 20 × 30 × 100 mm, and bh³/12."""
        printed, error = run(program).split(", relative error ")
        self.assertEqual(printed, "0.471 kg, Ixx 45000 mm^4")
        self.assertLess(float(error), 1e-9)

    def check_find_package(self, prefix):
        build = self.scratch / "example"
        run("cmake", "-S", EXAMPLE, "-B", build, "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.assertIn(f"Guldin_DIR:PATH={prefix}/", (build / "CMakeCache.txt").read_text())
        run("cmake", "--build", build)
        self.check_example(build / "bar")

    def check_window(self, guldin):
        """It opens a model, with the engine that lies beside it."""
        script = """"$0" view "$1" & window=$!
            for _ in $(seq 600); do
              for child in $(pgrep -P $window); do
                xwininfo -root -tree | grep -q box.brep && readlink /proc/$child/exe && kill $window && exit
              done
              sleep 0.1
            done
            kill $window; exit 1"""
        environment = {"PATH": "/usr/bin:/bin", "HOME": self.scratch, "XDG_RUNTIME_DIR": self.scratch,
                       "LC_ALL": "C.UTF-8"}
        engine = run("xvfb-run", "-a", "-s", "-screen 0 1600x1000x24 -dpi 96", "bash", "-c", script, guldin, BOX,
                     env=environment)
        self.assertEqual(engine.strip(), str(guldin))
