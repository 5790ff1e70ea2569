"""Talks to the engine on a thread of its own, so that the window never waits."""

from __future__ import annotations

import queue
import threading
from typing import Callable, Iterable, Protocol, cast

from PySide import QtCore, QtGui

from .. import settings
from ..engine import Engine
from ..errors import EngineFault, GuldinError, Superseded
from ..messages import Json, Result

WATCH_SECONDS = 0.5


class Question(Protocol):
    @property
    def answers(self) -> Callable[[Callable[[str, Json], Result]], Iterable[object]]:
        """Runs off the GUI thread, and is given the function that calls the engine."""


class Worker(QtCore.QObject):
    """Works on the newest question only. Its signals come on the GUI thread, and never for an older question."""

    answered = QtCore.Signal(object)  # each of the question's answers
    progressed = QtCore.Signal(object)  # the params of the engine's `progress`
    failed = QtCore.Signal(object)  # GuldinError
    started = QtCore.Signal(object)  # the engine's materials
    restarted = QtCore.Signal(str)  # why, when no question was waiting
    _posted = QtCore.Signal(object)

    def __init__(self, parent: QtGui.QWidget, engine: Engine) -> None:
        super().__init__(parent)
        self.engine = engine
        self._newest: Question | None = None
        self._wanted_path = self._running_path = settings.engine_path()
        self._questions: queue.SimpleQueue[Question] = queue.SimpleQueue()
        self._posted.connect(self._deliver, QtCore.Qt.QueuedConnection)
        threading.Thread(target=self._run, name="Guldin", daemon=True).start()

    def ask(self, question: Question) -> None:
        self._newest = question
        self._wanted_path = settings.engine_path()
        self._questions.put(question)

    def forget(self) -> None:
        self._newest = None

    @QtCore.Slot(object)
    def _deliver(self, action: Callable[[], None]) -> None:
        action()

    def _post(self, signal: str, value: object, question: Question | None = None) -> None:
        def emit() -> None:
            if question is None or question is self._newest:
                getattr(self, signal).emit(value)

        self._posted.emit(emit)

    def _run(self) -> None:
        self._start_engine()
        while True:
            try:
                question = self._questions.get(timeout=WATCH_SECONDS)
            except queue.Empty:
                question = None
            if self._running_path != self._wanted_path:
                self._running_path = self._wanted_path
                self.engine.close()
                self._start_engine()
            if (fault := self.engine.fault_while_idle()) and self._start_engine():
                self._post("restarted", f"{fault} It has been started again.")
            if question:
                self._answer(question)

    def _start_engine(self) -> bool:
        try:
            self._post("started", self.engine.call("materials", {})["materials"])
        except GuldinError as error:
            self._post("failed", error)
            return False
        return True

    def _answer(self, question: Question) -> None:
        def call(method: str, params: Json) -> Result:
            return cast(Result, self.engine.call(method, params, lambda: question is not self._newest,
                                                 lambda progress: self._post("progressed", progress, question)))

        try:
            for answer in question.answers(call):
                self._post("answered", answer, question)
        except Superseded:
            pass
        except EngineFault as fault:
            # The question is not repeated unasked: it may be what the engine failed on.
            if self._start_engine():
                self._post("failed", EngineFault(fault.code, f"{fault} It has been started again."), question)
        except GuldinError as error:
            self._post("failed", error, question)
        except Exception as error:  # or the thread would end, and the dock wait for ever
            self._post("failed", GuldinError("fault", f"A fault of Guldin's: {error!r}"), question)
