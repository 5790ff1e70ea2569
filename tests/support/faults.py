"""Files on which the work crashes or hangs, and the workers of a program that a test has started."""

import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

GULDIN = os.environ["GULDIN_ENGINE"]
ROOT = Path(__file__).resolve().parents[2]
# 20 × 30 × 100 mm.
BOX = (ROOT / "tests" / "plugin" / "box.brep").read_text()
VOLUME = 60000
# An edge's line becomes an offset curve without a basis, on which Open CASCADE 7.6 crashes.
CRASHING = BOX.replace("\n1 0 0 100 1 0 -0 \n", "\n9 0 0 100 1 0 -0 \n")
# That crash is meant, so it is no finding of a sanitizer's.
for settings in ("ASAN_OPTIONS", "TSAN_OPTIONS", "UBSAN_OPTIONS"):
    os.environ[settings] = os.environ.get(settings, "") + ":handle_segv=0"


def wait_until(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.005)
    return value


def state_and_parent(pid):
    try:
        state, parent = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[:2]
    except OSError:
        return "X", 0
    return state, int(parent)


def is_alive(pid):
    return state_and_parent(pid)[0] not in "XZ"


def children_of(parent):
    pids = (int(name) for name in os.listdir("/proc") if name.isdigit())
    return [pid for pid in pids if state_and_parent(pid)[1] == parent and is_alive(pid)]


def workers_of(process):
    return children_of(process.pid)


class FaultCase(unittest.TestCase):
    """Works in a folder with good.brep and crash.brep."""

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "good.brep").write_text(BOX)
        (self.folder / "crash.brep").write_text(CRASHING)

    def start(self, *arguments, **options):
        options = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        process = self.enterContext(subprocess.Popen([GULDIN, *arguments], cwd=self.folder, text=True, **options))
        self.addCleanup(process.kill)
        return process

    def stuck(self, name):
        """A file whose reader waits, and cannot be interrupted, until the test feeds it."""
        os.mkfifo(self.folder / name)
        return name

    def reached(self, name):
        """Waits until a worker reads the stuck file, and gives the end at which it is fed."""
        def opened():
            try:
                return open(os.open(self.folder / name, os.O_WRONLY | os.O_NONBLOCK), "w")
            except OSError:
                return None
        return self.enterContext(wait_until(opened))
