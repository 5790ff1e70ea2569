"""Solves studies on a thread with an engine of its own, while the user works on.

A recompute only starts a job, and leaves its study unfinished. When the job ends, the study is computed again and finds
its solution waiting. That is by the request, so an answer can never reach a study that has changed since it asked.
"""

from __future__ import annotations

import contextlib
from dataclasses import dataclass, field
from typing import Callable, Iterator, NamedTuple

import FreeCAD
import FreeCADGui

from ... import calls
from ...engine import Engine
from ...errors import GuldinError, Refusal
from ...messages import Json, Mark, Progress, Result
from ...objects import status
from ...objects.status import Status
from ...study import elastic, solving
from ...study.composing import Composed
from ...study.solving import Solution, Unfinished
from ...study.tree import StudyObject, has_touched_inputs, items_of, studies_in, with_users
from ..worker import Worker
from .callers import user_is_driving

# The engine ends its own worker sooner. One that stops by itself keeps the mesh for the next load.
CANCEL_SECONDS = 2.0
MAX_ERRORS = 64  # each refused check costs one


class Preview(NamedTuple):
    """First figures. They are shown, but never stored in the document."""

    answer: Result
    marks: list[Mark]
    fields: elastic.Fields


@dataclass(eq=False)
class Job:
    study: StudyObject
    composed: Composed
    params: Json
    parts: dict[str, list[str]]  # named at once, since an object may be gone when the answer comes
    progress: Progress = field(default_factory=lambda: Progress(step="", share=None))
    preview: Preview | None = None

    def answers(self, call: Callable[[str, Json], Result]) -> Iterator[Solution]:
        """Runs off the GUI thread, and so may read only the params."""
        first = call("run", {**self.params, "coarse": True})
        is_coarse = first["verdict"]["coarse"]
        yield Solution.of(first)
        if is_coarse:
            yield Solution.of(call("run", self.params))


class Background:
    """Works on one job at a time. It calls `changed` when there is something new to show, but for mere progress."""

    def __init__(self, changed: Callable[[], None]) -> None:
        self.jobs: list[Job] = []  # the first is running
        self.progress_listeners: list[Callable[[], None]] = []
        self._changed = changed
        self._worker: Worker | None = None
        self._errors: list[tuple[Json, GuldinError]] = []  # the last requests that have failed
        self._ended: list[Job] = []  # whose studies are yet to be finished
        self._finishing: StudyObject | None = None

    @property
    def is_busy(self) -> bool:
        return bool(self.jobs or self._ended)

    def job_of(self, study: StudyObject) -> Job | None:
        return next((job for job in (*self.jobs, *self._ended) if job.study is study), None)

    def run(self, study: StudyObject, composed: Composed, params: Json) -> Solution:
        """Stands for `solving.run`."""
        if study is self._finishing or not user_is_driving():
            self.cancel(study)
            return solving.run_and_wait(study, composed, params)
        for asked, error in self._errors:
            if asked == params:
                raise error.with_traceback(None)
        job = self.job_of(study)
        if job is None or job.params != params:
            self.cancel(study)
            self._queue([*self.jobs, Job(study, composed, params, elastic.parts_of(composed.reader.model))])
        raise Unfinished

    def cancel(self, study: StudyObject) -> None:
        self._ended = [job for job in self._ended if job.study is not study]
        self._queue([job for job in self.jobs if job.study is not study])

    def cancel_all(self) -> None:
        self._ended = []
        self._queue([])

    def settle(self) -> None:
        """Cancels the jobs that an edit has overtaken, and finishes a study whose job has ended.

        No document may be in a recompute.
        """
        studies = [study for document in FreeCAD.listDocuments().values() for study in studies_in(document)]
        for job in (*self.jobs, *self._ended):
            if not any(job.study is study for study in studies) or not _awaits_solution(job.study):
                self.cancel(job.study)
        if not self._ended:
            return
        job = self._ended.pop(0)
        self._finish(job.study)
        # The engine would repeat a refusal, but after a fault the next recompute tries again.
        self._errors = [(asked, error) for asked, error in self._errors
                        if isinstance(error, Refusal) or asked is not job.params]
        self._changed()

    def _finish(self, study: StudyObject) -> None:
        """Opens no transaction, and so adds no step to undo."""
        if not compute_quietly(study):
            study.touch()
            if not FreeCADGui.Control.activeDialog():
                study.Document.recompute([study], True)  # FreeCAD then marks it as failed
            return
        for user in study.InList:
            user.touch()
        users = with_users(study)
        if not any("Touched" in obj.State for obj in users):
            return
        # A spreadsheet may show results and drive the model too. Should the model come out of that a hair different
        # each time, a new job would never be the last.
        self._finishing = study if Status.of(study) == status.CURRENT else None
        try:
            study.Document.recompute(users, True)
        finally:
            self._finishing = None

    def _queue(self, jobs: list[Job]) -> None:
        if jobs == self.jobs:
            return
        was_running, self.jobs = self.jobs[:1], jobs
        if not jobs:
            self._started_worker().forget()
        elif jobs[:1] != was_running:
            self._started_worker().ask(jobs[0])
        self._changed()

    def _started_worker(self) -> Worker:
        if self._worker is None:
            self._worker = Worker(FreeCADGui.getMainWindow(), Engine(calls.STALL_SECONDS, CANCEL_SECONDS))
            self._worker.answered.connect(self._answered)
            self._worker.failed.connect(self._failed)
            self._worker.progressed.connect(self._progressed)
        return self._worker

    def _progressed(self, progress: Progress) -> None:
        self.jobs[0].progress = progress
        for listener in self.progress_listeners:
            listener()

    def _answered(self, solution: Solution) -> None:
        job, (answer, surfaces) = self.jobs[0], solution
        if answer["verdict"]["coarse"]:
            job.preview = Preview(answer, solving.model_marks(answer["marks"], job.composed),
                                  elastic.solved_fields(surfaces, answer, job.parts))
            self._changed()
        else:
            solving.remember(job.params, solution)
            self._end()

    def _failed(self, error: GuldinError) -> None:
        if self.jobs:  # or the engine did not start, and the job that wanted it is gone
            self._errors = [(self.jobs[0].params, error), *self._errors][:MAX_ERRORS]
            self._end()

    def _end(self) -> None:
        self._ended.append(self.jobs[0])
        self._queue(self.jobs[1:])


def compute_quietly(study: StudyObject) -> bool:
    """False if it fails. In a recompute FreeCAD would log that as an error, and open its report view at every key."""
    if items := items_of(study):
        study.Document.recompute(items, True)
    with contextlib.suppress(RuntimeError):
        study.Proxy.execute(study)
        return True
    return False


def _awaits_solution(study: StudyObject) -> bool:
    return Status.of(study) == status.UNFINISHED and "Touched" not in study.State and not has_touched_inputs(study)
