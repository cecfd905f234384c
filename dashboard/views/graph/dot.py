"""Runs Graphviz's `dot` in worker processes.

`dot` holds the interpreter's lock, has no time limit and can abort, so it cannot run in the server.
Each request has a worker to itself. They are plain subprocesses, because `multiprocessing` would
import Streamlit's main module again on macOS and Windows.
"""

import atexit
import json
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from queue import Empty, Full, LifoQueue
from threading import Timer

from ...state.turns import idle

#: The `pos` attribute of each node by its name, and of each edge by its id.
Positions = tuple[dict[str, str], dict[str, str]]

_SCRIPT = Path(__file__).with_name("dot_worker.py")
_LONGEST_START = 30.0
_MOST_SPARE = 3
_MOST_JOBS = 500  # Graphviz does not free all its memory, so workers are replaced.


class LayoutError(Exception):
    """No layout came in the time allowed."""


class _Worker:
    def __init__(self) -> None:
        self.jobs = 0
        self.process = subprocess.Popen(
            [sys.executable, "-P", str(_SCRIPT)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )

    def run(self, source: str, seconds: float) -> Positions:
        if not self.jobs:
            self._exchange(b"", _LONGEST_START)
        self.jobs += 1
        request = json.dumps([source, seconds]).encode() + b"\n"
        nodes, edges = json.loads(self._exchange(request, seconds))
        return nodes, edges

    def _exchange(self, request: bytes, seconds: float) -> bytes:
        """The next line. Pipes have no timeout on Windows, but a killed process closes them."""
        assert self.process.stdin is not None
        assert self.process.stdout is not None
        timer = Timer(seconds, self.process.kill)
        timer.start()
        try:
            self.process.stdin.write(request)
            self.process.stdin.flush()
            return self.process.stdout.readline()
        finally:
            timer.cancel()

    def stop(self) -> None:
        with suppress(OSError), self.process:
            self.process.kill()


_spare: LifoQueue[_Worker] = LifoQueue(_MOST_SPARE)


def run(source: str, seconds: float) -> Positions:
    """Lay out a graph written in the DOT language, or raise `LayoutError` after `seconds`."""
    worker = None
    try:
        with idle():
            worker = _free_worker()
            positions = worker.run(source, seconds)
        if worker.jobs < _MOST_JOBS:
            with suppress(Full):
                _spare.put_nowait(worker)
                worker = None
        return positions
    except (OSError, ValueError) as error:
        raise LayoutError from error
    finally:
        if worker:
            worker.stop()


def _free_worker() -> _Worker:
    with suppress(Empty):
        while (worker := _spare.get_nowait()).process.poll() is not None:
            worker.stop()
        return worker
    return _Worker()


@atexit.register
def _stop_spare_workers() -> None:
    while not _spare.empty():
        _spare.get_nowait().stop()
