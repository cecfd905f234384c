"""The server's end of a process that runs `worker.py`, which describes the messages.

These are plain subprocesses, because `multiprocessing` would import Streamlit's main module again
on macOS and Windows.
"""

import itertools
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any

from . import turns
from .jobs import Progress

#: A function, with its arguments and its keywords.
Call = tuple[Callable[..., Any], tuple[object, ...], dict[str, object]]

_SCRIPT = Path(__file__).with_name("worker.py")
#: Each worker is meant to take one core. The threads of NumPy's linear algebra would take more, and
#: on Linux keep their priority when the worker's is lowered.
_ONE_THREAD = dict.fromkeys(["OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")


class WorkerEnded(Exception):
    """The process ended before it had answered."""


class TimeUsedUp(Exception):
    """A shared call has had all its processor time, and was stopped."""


class CallFailed(Exception):
    """The function raised `error` in the worker."""

    def __init__(self, error: Exception) -> None:
        super().__init__(str(error))
        self.error = error


class Worker:
    def __init__(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-P", str(_SCRIPT)],
            # A checkout that is not installed is found only by the server's own path.
            env=os.environ | _ONE_THREAD | {"PYTHONPATH": os.pathsep.join(sys.path)},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        self.ended = False
        self._numbers = itertools.count()
        self._answers: dict[int, SimpleQueue[tuple[str, Any]]] = {}
        self._sending = threading.Lock()
        threading.Thread(target=self._receive, daemon=True).start()

    def run_shared(self, call: Call, progress: Progress | None, seconds: float) -> Any:
        """Beside other calls, for at most this processor time. `progress` stops it by raising."""
        return self._run(("shared", pickle.dumps(call), seconds), progress, None)

    def run_alone(self, call: Call, seconds: float) -> Any:
        """Raises a `TimeoutError` if the seconds run out, and the process is then ended."""
        return self._run(("alone", pickle.dumps(call)), None, time.monotonic() + seconds)

    def end(self) -> None:
        self.ended = True
        self.process.kill()

    def _run(
        self, request: tuple[object, ...], progress: Progress | None, deadline: float | None
    ) -> Any:
        number = next(self._numbers)
        self._answers[number] = answers = SimpleQueue[tuple[str, Any]]()
        try:
            self._send(number, *request)
            while (answer := self._next(answers, deadline))[0] == "progress":
                if progress is not None:
                    progress(answer[1])
        except BaseException:
            with suppress(WorkerEnded):
                self._send(number, "stop")
            raise
        finally:
            del self._answers[number]
        if answer[0] == "used up":
            raise TimeUsedUp
        if answer[0] == "raised":
            raise CallFailed(answer[1])
        return answer[1]

    def _send(self, *message: object) -> None:
        assert self.process.stdin is not None
        if self.ended:
            raise WorkerEnded
        try:
            with turns.idle(), self._sending:
                pickle.dump(message, self.process.stdin)
                self.process.stdin.flush()
        except (OSError, ValueError):
            self.end()
            raise WorkerEnded from None

    def _next(self, answers: SimpleQueue[tuple[str, Any]], deadline: float | None) -> Any:
        try:
            with turns.idle():
                answer = answers.get(timeout=deadline and max(0, deadline - time.monotonic()))
        except Empty:
            self.end()
            raise TimeoutError from None
        if answer[0] == "ended":
            raise WorkerEnded
        return answer

    def _receive(self) -> None:
        assert self.process.stdout is not None
        with suppress(Exception):  # Its output has ended, or was cut off in mid-message.
            while True:
                self._deliver(*pickle.load(self.process.stdout))
        with suppress(OSError), self.process:
            self.end()
        for number in list(self._answers):
            self._deliver(number, "ended", None)

    def _deliver(self, number: int, kind: str, value: object) -> None:
        if (answers := self._answers.get(number)) is not None:
            answers.put((kind, value))
