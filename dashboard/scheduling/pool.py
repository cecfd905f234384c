"""The one pool of processes, for searches and for layouts.

One Python process uses one core, and a class keeps that busy with drawing pages alone. So while
there are many visitors, the library's long calls share a few workers. No call queues for one:
within a worker, short work passes long work by the rule of `turns.py`. A single visitor would only
lose by the copying, so until `start` is called, a search runs in its own thread.

A slow search would still take a whole core from the pages and the other workers. So after a second
it starts again in a worker of the lowest priority, which gets only the time that nobody else wants.

A layout cannot be interrupted and may abort its process, so it takes a worker for itself.
"""

import atexit
import math
import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from enum import Enum, auto
from pathlib import Path
from typing import Any, TypeVar

import ceqarg_core as cq

from .jobs import Progress
from .processes import Call, CallFailed, TimeUsedUp, Worker, WorkerEnded

T = TypeVar("T")


class _Kind(Enum):
    QUICK_SEARCHES = auto()
    SLOW_SEARCHES = auto()
    LAYOUTS = auto()


#: Number of workers for each kind of search, at most. Each takes about 100 MB, and more would only
#: wait for the server to draw their answers.
_MOST_OF_A_KIND = 2
#: Seconds of processor time after which a search counts as slow.
_SLOW_AFTER = 1.0
#: Number of further workers that are kept waiting for a layout. More are started when needed.
_MOST_SPARE = 3
#: Number of layouts after which a worker is replaced, because Graphviz does not free all memory.
_MOST_CALLS_ALONE = 500
#: Seconds in which a worker must have loaded what it needs, even on a busy machine.
_LONGEST_START = 30.0
#: The lowest priority that a process can have.
_LOWEST_PRIORITY = 19
#: The library imports these when it first needs them, which would delay that call.
_LOADED_EARLY = "ceqarg_core.internal", "scipy.optimize", "scipy.sparse.csgraph"
#: A container's limit on Linux: its processor time in a period or "max", and that period.
_QUOTA = Path("/sys/fs/cgroup/cpu.max")


@dataclass(eq=False)
class _Member:
    kind: _Kind
    worker: Worker = field(default_factory=Worker)
    #: Whether it is loading the library, or is taken by a call that runs alone.
    reserved: bool = True
    calls_alone: int = 0
    #: For each search that it is running, who asked for it.
    callers: list["Caller"] = field(default_factory=list)


_lock = threading.Lock()
_members: list[_Member] = []


def start() -> None:
    """Start the missing workers for searches. Each takes calls once it has loaded the library."""
    wanted = min(_MOST_OF_A_KIND, usable_cores() // 2)
    with _lock, suppress(OSError):
        for kind in (_Kind.QUICK_SEARCHES, _Kind.SLOW_SEARCHES):
            for _ in range(wanted - sum(member.kind is kind for member in _living())):
                _members.append(member := _Member(kind))
                threading.Thread(target=_prepare, args=(member,), daemon=True).start()


def stop() -> None:
    """End the workers for searches. A call that one of them had starts again in its own thread."""
    with _lock:
        for member in _living():
            if member.kind is not _Kind.LAYOUTS:
                member.worker.end()


@atexit.register
def _end_all() -> None:
    for member in _members:
        member.worker.end()


def usable_cores() -> int:
    """`os.cpu_count` counts the host's, whatever a container or `taskset` allows."""
    has_affinity = hasattr(os, "sched_getaffinity")
    cores = len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1
    with suppress(OSError, ValueError):
        quota, period = map(int, _QUOTA.read_text(encoding="ascii").split())
        return min(cores, math.ceil(quota / period))
    return cores


class Caller:
    """Access to the pool for the searches on one question.

    They share one worker, so that one visitor cannot fill them all. Once one has been slow, the
    later ones are taken to be slow too.
    """

    def __init__(self) -> None:
        self._is_slow = False

    def __call__(
        self,
        function: Callable[..., T],
        *arguments: object,
        progress: Progress | None,
        **keywords: object,
    ) -> T:
        """What `function` returns or raises. It is one of the library's, and takes `progress`."""
        with suppress(WorkerEnded):
            try:
                outcome: T = self._in_a_worker((function, arguments, keywords), progress)
                return outcome
            except CallFailed as failure:
                # Any other fault is met again below, where it is logged with its traceback.
                if isinstance(failure.error, cq.QBAFError):
                    raise failure.error from None
        return function(*arguments, progress=progress, **keywords)

    def _in_a_worker(self, call: Call, progress: Progress | None) -> Any:
        if not self._is_slow:
            with suppress(TimeUsedUp), self._worker(_Kind.QUICK_SEARCHES) as worker:
                return worker.run_shared(call, progress, _SLOW_AFTER)
            self._is_slow = True
        with self._worker(_Kind.SLOW_SEARCHES) as worker:
            return worker.run_shared(call, progress, math.inf)

    @contextmanager
    def _worker(self, kind: _Kind) -> Iterator[Worker]:
        """Raises `WorkerEnded` if none of this kind is running."""
        with _lock:
            member = min(
                _free(kind), key=lambda m: (self not in m.callers, len(m.callers)), default=None
            )
            if member is None:
                raise WorkerEnded
            member.callers.append(self)
        try:
            yield member.worker
        finally:
            member.callers.remove(self)


def run_alone(function: Callable[..., T], *arguments: object, seconds: float, needs: str) -> T:
    """What a function returns in a process that runs nothing else meanwhile.

    Args:
        function: one at the top of a module.
        arguments: those of the function.
        seconds: how long it may take.
        needs: a module that a new process imports before the time counts.

    Raises:
        TimeoutError: if the time runs out.
        CallFailed: if the function raises, or that module cannot be imported.
        WorkerEnded: if the process ends, or takes too long to start.
        OSError: if no process can be started.
    """
    with _lock:
        if (member := next(iter(_free(_Kind.LAYOUTS)), None)) is None:
            _members.append(member := _Member(_Kind.LAYOUTS))
        member.reserved = True
    try:
        if not member.calls_alone:
            _load(member.worker, needs)
        member.calls_alone += 1
        outcome: T = member.worker.run_alone((function, arguments, {}), seconds)
    except BaseException:
        member.worker.end()  # A failed call may have left the process in a broken state.
        raise
    with _lock:
        spare = len(_free(_Kind.LAYOUTS))
        if spare >= _MOST_SPARE or member.calls_alone >= _MOST_CALLS_ALONE:
            member.worker.end()
        member.reserved = False
    return outcome


def _living() -> list[_Member]:
    """The workers that are still running. Those that have ended are removed. The caller holds the
    lock.
    """
    _members[:] = [member for member in _members if not member.worker.ended]
    return _members


def _free(kind: _Kind) -> list[_Member]:
    """The workers of this kind that can take a call. The caller holds the lock."""
    return [member for member in _living() if member.kind is kind and not member.reserved]


def _prepare(member: _Member) -> None:
    try:
        _load(member.worker, *_LOADED_EARLY)
        if member.kind is _Kind.SLOW_SEARCHES and hasattr(os, "nice"):
            member.worker.run_alone((os.nice, (_LOWEST_PRIORITY,), {}), _LONGEST_START)
    except (WorkerEnded, CallFailed, TimeoutError):
        member.worker.end()
    member.reserved = False


def _load(worker: Worker, *modules: str) -> None:
    try:
        for module in modules:
            worker.run_alone((exec, (f"import {module}", {}), {}), _LONGEST_START)
    except TimeoutError:
        raise WorkerEnded from None
