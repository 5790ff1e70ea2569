"""What the tests of exports share. GULDIN_ENGINE names the program."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

GULDIN = os.environ["GULDIN_ENGINE"]
EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


class ExportTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def call(self, *arguments):
        return subprocess.run([GULDIN, *arguments, "--json"], cwd=self.folder, capture_output=True, encoding="utf-8")

    def results(self, *arguments):
        """One for each input."""
        run = self.call(*arguments)
        self.assertEqual(run.returncode, 0, run.stderr)
        return [json.loads(line) for line in run.stdout.splitlines()]

    def refusal(self, *arguments):
        run = self.call(*arguments)
        self.assertEqual(run.returncode, 2, run.stderr)
        return json.loads(run.stdout.splitlines()[-1])["error"]

    def assert_close(self, found, expected, tolerance=1e-12):
        self.assertEqual(len(found), len(expected))
        for one, other in zip(found, expected):
            self.assertAlmostEqual(float(one), other, delta=tolerance * max(map(abs, expected)), msg=(found, expected))
