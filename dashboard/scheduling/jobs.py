"""Work that goes on in a thread of its own, so that a page can be drawn before it is done."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress

from . import turns

Progress = Callable[[float], None]

#: Seconds after which a job that nobody has waited for stops, as its visitor has gone.
_ABANDONED_AFTER = 3.0


class _Dropped(BaseException):
    """Ends a job from inside its progress callback."""


class Job:
    """A piece of work, which starts at once.

    Args:
        caption: what is being done, for a progress bar.
        work: takes a progress callback, and stores its own outcome.
    """

    def __init__(self, caption: str, work: Callable[[Progress], object]) -> None:
        self.caption = caption
        self.share = 0.0
        self.started = self._wanted = time.monotonic()
        self.dropped = False
        self._fault: Exception | None = None
        self._ended = threading.Event()
        threading.Thread(target=self._run, args=(work, turns.arrival()), daemon=True).start()

    def wait(self, seconds: float) -> bool:
        """Wait for the job, which also tells it that it is still wanted.

        Args:
            seconds: the longest wait.

        Returns:
            Whether the job has ended.

        Raises:
            Exception: whatever the work raised.
        """
        self._wanted = time.monotonic() + seconds
        with turns.idle():
            ended = self._ended.wait(max(0.0, seconds))
        if self._fault is not None:
            raise self._fault
        return ended

    def _run(self, work: Callable[[Progress], object], arrived: float) -> None:
        try:
            with suppress(_Dropped), turns.long_work(arrived) as take_turn:

                def report(share: float) -> None:
                    self.share = max(self.share, min(1.0, share))
                    take_turn()
                    self.dropped |= time.monotonic() - self._wanted > _ABANDONED_AFTER
                    if self.dropped:
                        raise _Dropped

                work(report)
        except Exception as fault:
            self._fault = fault
        finally:
            self._ended.set()


class Pending(Exception):
    """What was asked for is still being worked out, by `job`."""

    def __init__(self, job: Job) -> None:
        super().__init__(job.caption)
        self.job = job
