"""Shares the one interpreter among visitors: pages first, then the work that has had least time.

Each thread that wants the processor has a priority, and the lowest goes first. That of long work
is the processor time that it has used, so a quick question overtakes a slow one.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

#: Work that waits goes on after this many seconds, so that nothing can hold it up for good.
_LONGEST_WAIT = 0.5
#: The priority of a page that is being drawn, which comes before all long work.
_DRAWING = -1.0

_changed = threading.Condition()
#: By thread. One that only waits has no entry.
_priorities: dict[int, float] = {}


@contextmanager
def drawing() -> Iterator[None]:
    """Long work of all visitors pauses during this block."""
    with _with_priority(_DRAWING):
        yield


@contextmanager
def idle() -> Iterator[None]:
    """A block that only waits, and so holds nobody up."""
    with _with_priority(None):
        yield


@contextmanager
def long_work() -> Iterator[Callable[[], None]]:
    """A block that gives way to pages, and to work that has had less time.

    Yields:
        A function to call now and then, which returns when it is this work's turn.
    """
    started = time.thread_time()

    def take_turn() -> None:
        used = time.thread_time() - started
        _set_priority(used)
        with _changed:
            _changed.wait_for(lambda: used <= min(_priorities.values()), _LONGEST_WAIT)

    with _with_priority(0):
        yield take_turn


@contextmanager
def _with_priority(priority: float | None) -> Iterator[None]:
    before = _priorities.get(threading.get_ident())
    _set_priority(priority)
    try:
        yield
    finally:
        _set_priority(before)


def _set_priority(priority: float | None) -> None:
    with _changed:
        if priority is None:
            _priorities.pop(threading.get_ident(), None)
        else:
            _priorities[threading.get_ident()] = priority
        _changed.notify_all()
