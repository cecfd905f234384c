"""Progress bars for long work, which also stop it and make it share the processor."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from ..state.study import Progress, Watcher
from . import session

_QUIET = 0.3  # Seconds before a bar appears.
_BUSY = 2.0  # Seconds for which another visitor's click makes long work give way.
_long_runs: set[object] = set()
_last_click = ("", 0.0)


def watcher() -> Watcher:
    """Reserves a place for a bar. An element that came and went would remount those below it."""
    global _last_click
    slot, visitor = st.empty(), session.visit().token
    _last_click = visitor, time.monotonic()

    @contextmanager
    def watch(caption: str) -> Iterator[Progress]:
        started, run = time.monotonic(), object()

        def report(done: float) -> None:
            # Streamlit raises in here once the visitor has asked for something else, or left.
            session.visit()
            if time.monotonic() - started > _QUIET:
                _long_runs.add(run)
                slot.progress(min(1.0, max(0.0, done)), f"{caption}…")
                # All visitors share one interpreter; the pause lets the quick ones through.
                who, when = _last_click
                if who != visitor and time.monotonic() - when < _BUSY:
                    time.sleep(min(1.0, 0.15 * len(_long_runs)))

        try:
            yield report
        finally:
            shown = run in _long_runs
            _long_runs.discard(run)
            if shown:
                slot.empty()

    return watch
