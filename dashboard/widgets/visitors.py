"""Follows who is here: many visitors get worker processes, and the data of those who left is
emptied.

Streamlit keeps a closed tab's session for a while, in case the tab reconnects. But it drops an
expired session only when another visitor comes or goes, so a quiet server would keep it for good.
"""

import asyncio
import ctypes
import gc
import sys
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass
from typing import NoReturn

import streamlit as st
from streamlit.proto.ClientState_pb2 import ClientState
from streamlit.runtime import Runtime
from streamlit.runtime.app_session import AppSession
from streamlit.runtime.forward_msg_queue import ForwardMsgQueue
from streamlit.runtime.fragment import MemoryFragmentStorage
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.state import SessionState

from ..scheduling import pool
from . import downloads

#: Number of open tabs from which on long calls go to worker processes.
_TABS_FOR_WORKERS = 5
#: Seconds between two counts of the tabs.
_COUNT_EVERY = 1
#: Number of looks at the sessions in the period for which Streamlit keeps a closed one.
_CHECKS_PER_PERIOD = 24
#: The share of that period after which a session is closed. Streamlit cannot close an expired one.
_SHARE_OF_PERIOD = 0.8
#: The share of that period which a browser has to fetch a download. It must be well below the
#: share above, so that no file is still spared when its visitor's session is closed.
_SHARE_TO_FETCH = 0.25
#: The parts of a session that can hold a visitor's data: the visit and the widgets' callbacks,
#: the functions of dialogs, the messages not yet sent, and what the browser last said.
_HOLDERS = SessionState, MemoryFragmentStorage, ForwardMsgQueue, ClientState
#: Our packages, whose caches can hold labels and cells.
_PACKAGES = "ceqarg_core.", "ceqarg_dashboard."
#: Its cache holds only the shapes of graphs, and is slow to fill again.
_LAYOUTS = "ceqarg_dashboard.views.graph.layers"


@dataclass
class _Visitor:
    session: AppSession
    #: When its tab was last seen connected, by `time.monotonic`.
    last_seen: float


_visitors: dict[str, _Visitor] = {}


def register() -> None:
    """Watch the session of the page that is being drawn."""
    context = get_script_run_ctx()
    # A tab that is gone before its first page has no session to find, and has given no data.
    if context and (session := Runtime.instance().get_app_session(context.session_id)):
        _visitors[context.session_id] = _Visitor(session, time.monotonic())


@asynccontextmanager
async def watched() -> AsyncIterator[None]:
    """Follows the visitors during this block."""
    downloads.spare_new_files(_SHARE_TO_FETCH * _period())
    tasks = [asyncio.create_task(watch()) for watch in (_provide_workers, _release_departed)]
    try:
        yield
    finally:
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
        pool.stop()


async def _provide_workers() -> NoReturn:
    """Keep worker processes from when there are many visitors until their sessions have been
    closed.
    """
    while True:
        await asyncio.sleep(_COUNT_EVERY)
        _adjust_workers()


def _adjust_workers() -> None:
    sessions = list(_visitors)
    if len(sessions) < _TABS_FOR_WORKERS:
        pool.stop()
    elif sum(map(Runtime.instance().is_active_session, sessions)) >= _TABS_FOR_WORKERS:
        pool.start()


def _period() -> float:
    """The seconds for which Streamlit keeps the session of a closed tab."""
    return max(1.0, float(st.get_option("server.disconnectedSessionTTL")))


async def _release_departed() -> NoReturn:
    period = _period()
    closed: list[AppSession] = []
    while True:
        await asyncio.sleep(period / _CHECKS_PER_PERIOD)
        # A check later, so that whatever was running for those sessions has ended.
        if closed:
            _empty(closed)
        closed = _close_sessions(absent_for=_SHARE_OF_PERIOD * period)
        downloads.delete_overdue()


def _close_sessions(absent_for: float) -> list[AppSession]:
    now, closed = time.monotonic(), []
    for session_id, visitor in _visitors.copy().items():
        if Runtime.instance().is_active_session(session_id):
            visitor.last_seen = now
        elif now - visitor.last_seen > absent_for:
            Runtime.instance().close_session(session_id)
            closed.append(_visitors.pop(session_id).session)
    return closed


def _empty(sessions: list[AppSession]) -> None:
    """Streamlit's main loop refers to the last session that it served, and never frees it."""
    for session in sessions:
        session.session_state.clear()
        parts = vars(session)
        parts.update({name: type(p)() for name, p in parts.items() if isinstance(p, _HOLDERS)})
    # A download is deleted only at the second sweep, and closing its session was the first.
    Runtime.instance().media_file_mgr.remove_orphaned_files()
    _clear_caches()
    gc.collect()  # The parts of a visit refer to each other.
    # glibc keeps freed memory for the process, unless it is asked to hand it back.
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


def _clear_caches() -> None:
    """Clear the caches of limited size. The others hold what we ship, such as scripts and
    samples.
    """
    for name, module in sys.modules.copy().items():
        if name.startswith(_PACKAGES) and name != _LAYOUTS:
            for value in vars(module).copy().values():
                if hasattr(type(value), "cache_info") and value.cache_info().maxsize:
                    value.cache_clear()
