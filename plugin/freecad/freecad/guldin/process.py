"""Finds the engine, runs it, and moves lines to and from it without ever blocking on a pipe."""

from __future__ import annotations

import contextlib
import json
import os
import selectors
import shutil
import signal
import subprocess
from pathlib import Path

from . import settings
from .errors import EngineFault
from .messages import Json

# Written by `guldin addon install`.
ENGINE_FILE = Path(__file__).parents[2] / "guldin-engine.txt"
# The engine in the addon archive, which needs no library of the system.
CARRIED_ENGINE = ENGINE_FILE.with_name("engine") / "guldin"
# Bundled FreeCADs point these at libraries of their own, which do not fit the engine.
BUNDLE_VARIABLES = ("LD_LIBRARY_PATH", "LD_PRELOAD", "PYTHON", "QT_", "CSF_", "CASROOT", "MMGT_")


def _carried_engine() -> str:
    """Makes the archive's engine executable, since many unzip programs drop that permission."""
    if not os.access(CARRIED_ENGINE, os.X_OK):
        with contextlib.suppress(OSError):
            CARRIED_ENGINE.chmod(0o755)
    if not os.access(CARRIED_ENGINE, os.X_OK):
        raise EngineFault("engine-missing", f"The engine {CARRIED_ENGINE} may not be run. Unpack the addon as the user "
                                            "who runs FreeCAD, on a drive that allows programs.")
    return str(CARRIED_ENGINE)


def find_engine() -> str:
    named = os.environ.get("GULDIN_ENGINE") or settings.engine_path()
    if not named and CARRIED_ENGINE.is_file():
        return _carried_engine()
    if not named and ENGINE_FILE.is_file():
        named = os.fsdecode(ENGINE_FILE.read_bytes()).rstrip("\n")
    found = shutil.which(named or "guldin")
    if not found:
        where = f"at {named}" if named else "on PATH"
        raise EngineFault("engine-missing", f"There is no Guldin engine {where}. "
                                            "Name it in Guldin's preferences, or run 'guldin addon install' again.")
    return found


class EngineProcess:
    """One run of `guldin serve`. It ends by itself when FreeCAD does, because its input then closes."""

    def __init__(self, time_limit: float) -> None:
        engine = find_engine()
        command = [engine, "serve", "--time-limit", str(time_limit)]
        environment = {name: value for name, value in os.environ.items() if not name.startswith(BUNDLE_VARIABLES)}
        try:
            self._child = subprocess.Popen(command, env=environment, start_new_session=True, bufsize=0,
                                           stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        except OSError as error:
            raise EngineFault("engine-missing", f"The engine {engine} does not start: {error.strerror}.") from error
        self._pipes = [pipe for pipe in (self._child.stdin, self._child.stdout, self._child.stderr) if pipe]
        self._input, self._output, self._errors = (pipe.fileno() for pipe in self._pipes)
        for pipe in self._pipes:
            os.set_blocking(pipe.fileno(), False)
        self._unsent = bytearray()
        self._unread = bytearray()
        self._stderr_tail = b""

    @property
    def pid(self) -> int:
        return self._child.pid

    def send(self, message: Json) -> None:
        self._unsent += json.dumps(message, allow_nan=False).encode() + b"\n"

    def exchange(self, timeout: float) -> list[Json] | None:
        """Sends and receives what it can. Returns the complete messages, or None if the engine gave no sign of life."""
        with selectors.PollSelector() as selector:
            selector.register(self._output, selectors.EVENT_READ)
            selector.register(self._errors, selectors.EVENT_READ)
            if self._unsent:
                selector.register(self._input, selectors.EVENT_WRITE)
            ready = {key.fd for key, _ in selector.select(timeout)}
        if self._errors in ready:
            self._stderr_tail = (self._stderr_tail + os.read(self._errors, 1 << 16))[-400:]
        if self._input in ready:
            try:
                del self._unsent[:os.write(self._input, self._unsent[:1 << 16])]
            except BrokenPipeError:
                raise self._death() from None
        if self._output in ready:
            return self._read_messages()
        # The pipe takes a short message even from a frozen engine, but a long one only if it is being read.
        return [] if self._input in ready and self._unsent else None

    def kill(self) -> None:
        self._child.kill()
        self._child.wait()
        for pipe in self._pipes:
            pipe.close()

    def _read_messages(self) -> list[Json]:
        data = os.read(self._output, 1 << 20)
        if not data:
            raise self._death()
        self._unread += data
        if b"\n" not in data:
            return []
        *lines, self._unread = self._unread.split(b"\n")
        try:
            return [dict(json.loads(line)) for line in lines]
        except (ValueError, TypeError):
            raise EngineFault("engine-died", "The engine's answer cannot be read.") from None

    def _death(self) -> EngineFault:
        try:
            status = self._child.wait(1)
        except subprocess.TimeoutExpired:
            return EngineFault("engine-died", "The engine stopped listening.")
        cause = signal.strsignal(-status) if status < 0 else f"exit status {status}"
        # After a signal, the last line on standard error may have nothing to do with it.
        said = self._stderr_tail.decode(errors="replace").strip().splitlines()[-1:] if status > 0 else []
        return EngineFault("engine-died", f"The engine stopped ({': '.join([str(cause), *said])}).")
