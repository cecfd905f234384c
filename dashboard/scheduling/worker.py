"""A process of the pool. It runs the server's calls until its input ends.

Both ends exchange pickles, each of which begins with the number of a call. The server sends
(number, "alone", call), (number, "shared", call, seconds of processor time) or (number, "stop"). A
call is a pickle of a function with its arguments and keywords. The server gets (number, "progress",
share) now and then, and at last (number, "returned", value), (number, "raised", error) or, if the
seconds are gone, (number, "used up", None).

Shared calls take `progress`, and each has a thread that takes turns with the others. A call that
runs alone cannot be interrupted, so the server ends this process if it takes too long. The library
is imported by the first call that needs it, so that a process for layouts starts quickly.
"""

import pickle
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial

#: Seconds between two reports of progress, which is as often as a bar is redrawn.
_REPORT_EVERY = 0.25

#: The numbers of the shared calls that the server still waits for.
_wanted: set[int] = set()
_answering = threading.Lock()


class _Stopped(BaseException):
    """Ends a call from inside its progress callback."""


class _UsedUp(BaseException):
    """Ends a call that has had all its processor time."""


def serve() -> None:
    with suppress(EOFError):
        while True:
            _handle(*pickle.load(sys.stdin.buffer))


def _handle(number: int, kind: str, call: bytes = b"", seconds: float = 0.0) -> None:
    if kind == "stop":
        _wanted.discard(number)
    elif kind == "alone":
        _answer_with(number, partial(_run, call))
    else:
        _wanted.add(number)
        work = partial(_run_in_turns, number, call, seconds)
        threading.Thread(target=_answer_with, args=(number, work), daemon=True).start()


def _run(call: bytes, **more: object) -> object:
    function, arguments, keywords = pickle.loads(call)
    return function(*arguments, **keywords, **more)


def _run_in_turns(number: int, call: bytes, seconds: float) -> object:
    from ceqarg_dashboard.scheduling import turns

    reported = time.monotonic()

    def report(share: float) -> None:
        nonlocal reported
        if time.thread_time() > seconds:  # The thread has run nothing but this call.
            raise _UsedUp
        take_turn()
        if number not in _wanted:
            raise _Stopped
        if time.monotonic() - reported > _REPORT_EVERY:
            reported = time.monotonic()
            _answer(number, "progress", share)

    with turns.long_work() as take_turn:
        return _run(call, progress=report)


def _answer_with(number: int, work: Callable[[], object]) -> None:
    try:
        _answer(number, "returned", work())
    except _Stopped:
        pass
    except _UsedUp:
        _answer(number, "used up", None)
    except Exception as error:
        try:
            pickle.loads(pickle.dumps(error))
        except Exception:  # Not every error can be copied.
            error = RuntimeError(str(error))
        _answer(number, "raised", error)
    finally:
        _wanted.discard(number)


def _answer(number: int, kind: str, value: object) -> None:
    message = pickle.dumps((number, kind, value))
    with _answering:
        sys.stdout.buffer.write(message)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    serve()
