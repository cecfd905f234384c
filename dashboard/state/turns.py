"""Shares the one interpreter among visitors: pages first, then the work that has had least time."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

#: Work that waits goes on after this many seconds, so that nothing can hold it up for good.
_LONGEST_WAIT = 0.5

_changed = threading.Condition()
#: By thread: the processor time that its work has had. A page that is being drawn counts as -1.
_served: dict[int, float] = {}


@contextmanager
def _standing(served: float | None) -> Iterator[None]:
    """Give this thread a place in the queue, or none, for the length of a block."""
    before = _served.get(threading.get_ident())
    _stand(served)
    try:
        yield
    finally:
        _stand(before)


def _stand(served: float | None) -> None:
    with _changed:
        if served is None:
            _served.pop(threading.get_ident(), None)
        else:
            _served[threading.get_ident()] = served
        _changed.notify_all()


@contextmanager
def drawing() -> Iterator[None]:
    """Long work of all visitors pauses during this block."""
    with _standing(-1):
        yield


@contextmanager
def idle() -> Iterator[None]:
    """A block that only waits, and so holds nobody up."""
    with _standing(None):
        yield


@contextmanager
def long_work() -> Iterator[Callable[[], None]]:
    """Yields a function to call now and then, which returns when it is this work's turn."""
    started = time.thread_time()

    def take_turn() -> None:
        _stand(served := time.thread_time() - started)
        with _changed:
            _changed.wait_for(lambda: served <= min(_served.values()), _LONGEST_WAIT)

    with _standing(0):
        yield take_turn
