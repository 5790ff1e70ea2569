"""Calls to the engine, which notice when it dies or hangs. Needs no Qt."""

from __future__ import annotations

import time
from typing import Callable, cast

from .errors import EngineFault, GuldinError, Refusal, Superseded, with_own_advice
from .messages import ErrorData, Json, Progress
from .process import EngineProcess

POLL_SECONDS = 0.01
PING_SECONDS = 0.5
# The engine answers a ping even while it works, so one that does not is frozen.
FROZEN_SECONDS = 5.0
CANCEL_SECONDS = 0.3
REFUSED = 2
# After these errors the engine has a new worker, which knows none of the shapes that were sent.
WORKER_FAULTS = {"crashed": "engine-died", "out-of-memory": "engine-died", "hung": "engine-hung"}
# These are quick, and take no `progress`.
PLAIN_METHODS = ("quantities", "profiles", "profile", "presets")


class Engine:
    """Starts the engine when it is needed, and anew after a fault. For one thread at a time."""

    def __init__(self, stall_seconds: float, cancel_seconds: float = CANCEL_SECONDS) -> None:
        """A call that shows no progress for `stall_seconds` counts as hanging. Work that takes longer than
        `cancel_seconds` to notice a `cancel` is ended with its process.
        """
        self.stall_seconds = stall_seconds
        self._cancel_seconds = cancel_seconds
        self._process: EngineProcess | None = None
        self._last_id = 0
        self._sent_shapes: set[str] = set()

    @property
    def pid(self) -> int | None:
        process = self._process
        return process.pid if process else None

    def close(self) -> None:
        self._sent_shapes.clear()
        process, self._process = self._process, None
        if process:
            process.kill()

    def fault_while_idle(self) -> EngineFault | None:
        """Returns the fault of an engine that has died since the last call, once."""
        try:
            while self._process and self._process.exchange(0) is not None:
                pass
        except EngineFault as fault:
            self.close()
            return fault
        return None

    def call(self, method: str, params: Json, superseded: Callable[[], bool] = lambda: False,
             on_progress: Callable[[Progress], None] = lambda progress: None) -> Json:
        """Waits for the result. Raises Refusal, EngineFault, or Superseded as soon as `superseded` says so."""
        self.fault_while_idle()
        try:
            return self._call(method, params, superseded, on_progress)
        except Refusal as refusal:
            if refusal.code != "unknown-shape":
                raise
        self._sent_shapes.clear()  # it has forgotten some, or never read a request that was cancelled
        return self._call(method, params, superseded, on_progress)

    def _without_sent_shapes(self, params: Json) -> Json:
        """Leaves out the `brep` of each part whose `id` this engine already has."""
        if not params.get("model"):
            return params
        parts = []
        for part in params["model"]["parts"]:
            known = part.get("id") in self._sent_shapes
            parts.append({key: value for key, value in part.items() if key != "brep"} if known else part)
            if part.get("id"):
                self._sent_shapes.add(part["id"])
        return {**params, "model": {**params["model"], "parts": parts}}

    def _call(self, method: str, params: Json, superseded: Callable[[], bool],
              on_progress: Callable[[Progress], None]) -> Json:
        if superseded():
            raise Superseded
        params = self._without_sent_shapes(params)
        process = self._process = self._process or EngineProcess(self.stall_seconds)
        self._last_id += 1
        request = params if method in PLAIN_METHODS else {**params, "progress": True}
        process.send({"jsonrpc": "2.0", "id": self._last_id, "method": method, "params": request})
        try:
            response = self._await_response(process, superseded, on_progress)
        except Superseded:
            self._cancel(process)
            raise
        except BaseException:
            self.close()
            raise
        if "error" in response:
            error = response["error"]
            data = cast(ErrorData, error.get("data") or {})
            if error["code"] == REFUSED:
                # A study's advice names keys, which are fields here too.
                code, message = data.get("code", "refused"), error["message"]
                refusal = Refusal(code, message if method == "run" else with_own_advice(code, message))
                refusal.data = data
                raise refusal
            if fault := WORKER_FAULTS.get(data.get("code", "")):
                self._sent_shapes.clear()
                raise EngineFault(fault, error["message"])
            raise GuldinError("fault", error["message"])
        return dict(response["result"])

    def _await_response(self, process: EngineProcess, superseded: Callable[[], bool],
                        on_progress: Callable[[Progress], None]) -> Json:
        heard = time.monotonic()
        pinged: float | None = None
        while not superseded():
            # The clock is read first, so that a pause of this thread is never blamed on the engine.
            now = time.monotonic()
            messages = process.exchange(POLL_SECONDS)
            if messages is not None:
                heard, pinged = time.monotonic(), None
            for message in messages or []:
                if self._is_response(message):
                    return message
                if message.get("method") == "progress":
                    on_progress(message["params"])
            if messages is not None:
                continue
            if pinged is not None and now - pinged > FROZEN_SECONDS:
                raise EngineFault("engine-hung", "The engine stopped answering.")
            if pinged is None and now - heard > PING_SECONDS:
                process.send({"jsonrpc": "2.0", "id": "ping", "method": "hello"})
                pinged = now
        raise Superseded

    def _is_response(self, message: Json) -> bool:
        """Whether it answers the last request. An error has a null id if the engine could not read the request."""
        return message.get("id") == self._last_id or ("error" in message and message.get("id") is None)

    def _cancel(self, process: EngineProcess) -> None:
        """Cancels the last request, and ends the engine if it does not stop in time."""
        process.send({"jsonrpc": "2.0", "method": "cancel", "params": {"id": self._last_id}})
        deadline = time.monotonic() + self._cancel_seconds
        try:
            while time.monotonic() < deadline:
                if any(map(self._is_response, process.exchange(POLL_SECONDS) or [])):
                    return
        except EngineFault:
            pass
        self.close()
