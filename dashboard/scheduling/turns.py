"""Shares the one interpreter among visitors, so that short work passes long work.

Python runs one thread at a time anyway. Threads that compete for it also lose time at each
change, which NumPy brings about thousands of times a second. So here they queue, and each runs
alone until it waits or offers its turn.

Pages go in the order of their arrival. Work that a page starts has that page's place for as long
as it is short. Otherwise newer pages would keep it waiting, its own page would be drawn without it
and then drawn again, and a busy server would make more work for itself. Long work comes last, and
there the one that has had the least processor time goes first.
"""

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from ceqarg_core.internal import reporting_every

#: Seconds after which work offers its turn. A page waits about this long for it.
_TURN = 0.01
#: Seconds of processor time after which work counts as long.
_SHORT = 0.03
#: Seconds after which a thread that has not offered its turn no longer keeps the next from
#: starting.
_LONGEST_TURN = 0.1
#: Seconds after which long work goes on anyway, so that pages cannot hold it up for good.
_LONGEST_WAIT = 1.0


class _Priority(NamedTuple):
    """The lowest goes first."""

    is_long: bool
    #: For long work the processor time that it has used, and otherwise its time of arrival.
    seconds: float


_lock = threading.Lock()
#: By thread, the priority of each that waits for its turn, and the condition that wakes it.
_queue: dict[int, tuple[_Priority, threading.Condition]] = {}
#: By thread, when the turn of each that runs began.
_running: dict[int, float] = {}
#: This thread's priority. None if it takes no turns at the moment.
_priority: ContextVar[_Priority | None] = ContextVar("priority", default=None)


def arrival() -> float:
    """When the page that this thread works for arrived, or now if there is none."""
    priority = _priority.get()
    return time.monotonic() if priority is None or priority.is_long else priority.seconds


@contextmanager
def drawing() -> Iterator[None]:
    """Long work of all visitors pauses during this block."""
    with _with_priority(_Priority(False, arrival())):
        yield


@contextmanager
def idle() -> Iterator[None]:
    """A block that only waits, and so holds nobody up."""
    with _with_priority(None):
        yield


@contextmanager
def long_work(arrived: float | None = None) -> Iterator[Callable[[], None]]:
    """A block that may take long, and then gives way to pages and to work that has had less time.

    Args:
        arrived: the `arrival` of the thread that asked for the work, if that is another.

    Yields:
        A function to call now and then, which returns when it is this work's turn.
    """
    started, at_first = time.thread_time(), _Priority(False, arrived or arrival())

    def offer_turn() -> None:
        used = time.thread_time() - started
        _take_turn(at_first if used < _SHORT else _Priority(True, used))

    with _with_priority(at_first), reporting_every(_TURN):
        yield offer_turn


@contextmanager
def _with_priority(priority: _Priority | None) -> Iterator[None]:
    before = _priority.get()
    if before is None and priority is None:  # There is no turn to end, so nobody need be woken.
        yield
        return
    _take_turn(priority)
    try:
        yield
    finally:
        _take_turn(before)


def _take_turn(priority: _Priority | None) -> None:
    """End this thread's turn, and unless the priority is None, wait for its next."""
    _priority.set(priority)
    thread = threading.get_ident()
    with _lock:
        _running.pop(thread, None)
        if priority is not None:
            _wait_in_queue(thread, priority)
            _running[thread] = time.monotonic()
        _wake_the_first()


def _wait_in_queue(thread: int, priority: _Priority) -> None:
    woken = threading.Condition(_lock)
    _queue[thread] = priority, woken
    deadline = time.monotonic() + (_LONGEST_WAIT if priority.is_long else math.inf)
    _wake_the_first()
    try:
        while True:
            free_at = max(_running.values(), default=-math.inf) + _LONGEST_TURN
            due = min(deadline, free_at) if _first() == thread else deadline
            if (left := due - time.monotonic()) <= 0:
                return
            woken.wait(None if left == math.inf else left)
    finally:
        _queue.pop(thread, None)


def _first() -> int | None:
    return min(_queue, key=lambda thread: _queue[thread][0], default=None)


def _wake_the_first() -> None:
    """Waking all that wait would cost a busy server more than the pages themselves."""
    if (thread := _first()) is not None:
        _queue[thread][1].notify()
