"""A cache of computed parts, which either waits for a slow part or says that it is pending."""

import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from contextvars import ContextVar
from typing import Any, TypeVar

import ceqarg_core as cq
from ceqarg_core.internal import reporting_every

from ...scheduling import turns
from ...scheduling.jobs import Job, Pending, Progress

T = TypeVar("T")
#: Given a caption, watches one piece of long work and yields its progress callback.
Watcher = Callable[[str], AbstractContextManager[Progress | None]]

_MOST_PARTS = 60
#: Seconds for which a page tries a part itself.
_MOMENT = 0.01
_MISSING = object()
#: The seconds that are left of a `patience`. None outside of one.
_patience: ContextVar[float | None] = ContextVar("patience", default=None)
#: Set in a job's thread, where a part that needs other parts reports for all of them.
_job_progress: ContextVar[Progress | None] = ContextVar("job_progress", default=None)


class _TakesLonger(BaseException):
    """Ends a try from inside its progress callback."""


def _give_up(_: float) -> None:
    raise _TakesLonger


def unwatched(_: str) -> AbstractContextManager[None]:
    return nullcontext()


@contextmanager
def patience(seconds: float) -> Iterator[None]:
    """This block waits for parts this long in all, and then they raise `Pending`."""
    token = _patience.set(seconds)
    try:
        yield
    finally:
        _patience.reset(token)


def _waited_for(job: Job, seconds: float) -> bool:
    """Only the wait uses up patience, and not the queue for the page's next turn.

    A page that went without a part because the server is busy would have to be drawn twice.
    """
    with turns.idle():
        began = time.monotonic()
        ended = job.wait(seconds)
        _patience.set(max(0.0, seconds - (time.monotonic() - began)))
    return ended


class Parts:
    def __init__(self) -> None:
        self.watch: Watcher = unwatched
        self._parts: dict[Hashable, Any] = {}
        self._jobs: dict[Hashable, Job] = {}

    def part(self, key: Hashable, caption: str, compute: Callable[[Progress | None], T]) -> T:
        """The cached outcome of `compute`, even if that is a `QBAFError`.

        A part without a caption is quick, and is never pending.
        """
        while (outcome := self._parts.get(key, _MISSING)) is _MISSING:
            if caption and (seconds := _patience.get()) is not None:
                job = self._job(key, caption, compute)
                if not _waited_for(job, seconds):
                    raise Pending(job)
                self._jobs.pop(key, None)
            elif progress := _job_progress.get():
                self._compute(key, compute, progress)
            else:
                with self.watch(caption) as progress:
                    self._compute(key, compute, progress)
        self._parts[key] = self._parts.pop(key, outcome)  # The least recently used goes first.
        if isinstance(outcome, cq.QBAFError):
            raise outcome.with_traceback(None)
        value: T = outcome
        return value

    def try_for_a_moment(self, key: Hashable, compute: Callable[[Progress | None], T]) -> None:
        """Compute a part in the page's own thread, unless it lasts until its first report.

        Handing a quick part to a job would cost as much as computing it.
        """
        if _patience.get() is not None and key not in self._parts and key not in self._jobs:
            with suppress(_TakesLonger), reporting_every(_MOMENT):
                self._compute(key, compute, _give_up)

    def has(self, key: Hashable) -> bool:
        return key in self._parts

    def drop_jobs(self) -> None:
        while self._jobs:
            self._jobs.popitem()[1].dropped = True

    def _job(self, key: Hashable, caption: str, compute: Callable[[Progress | None], T]) -> Job:
        def work(progress: Progress) -> None:
            _job_progress.set(progress)
            self._compute(key, compute, progress)

        if key not in self._jobs or self._jobs[key].dropped:
            self._jobs[key] = Job(caption, work)
        return self._jobs[key]

    def _compute(
        self, key: Hashable, compute: Callable[[Progress | None], T], progress: Progress | None
    ) -> None:
        try:
            self._parts[key] = compute(progress)
        except cq.QBAFError as error:
            self._parts[key] = error
        for old in list(self._parts)[:-_MOST_PARTS]:
            self._parts.pop(old, None)
