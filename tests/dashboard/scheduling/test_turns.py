"""Threads of the server run one at a time, in the order of their priorities."""

import threading
import time
from contextlib import contextmanager, suppress
from types import SimpleNamespace

import pytest
from ceqarg_dashboard.scheduling import turns
from ceqarg_dashboard.scheduling.jobs import Job, Pending
from ceqarg_dashboard.state.computed import parts as parts_module
from ceqarg_dashboard.state.computed.parts import Parts, patience

NEVER = 60


@pytest.fixture(autouse=True)
def without_time_limits(monkeypatch):
    """The order then depends on no clock. Jobs that other tests left behind are forgotten."""
    monkeypatch.setattr(turns, "_LONGEST_TURN", NEVER)
    monkeypatch.setattr(turns, "_LONGEST_WAIT", NEVER)
    monkeypatch.setattr(turns, "_queue", {})
    monkeypatch.setattr(turns, "_running", {})


def queued(block, name, order):
    """A thread that has asked for its turn, and notes its name when it gets it."""

    def run():
        with block():
            order.append(name)

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    while thread.is_alive() and thread.ident not in turns._queue:
        time.sleep(0.001)
    return thread


def test_pages_and_new_work_go_in_order_of_arrival_and_long_work_last(monkeypatch):
    monkeypatch.setattr(turns, "_SHORT", 0)
    order = []
    with turns.long_work() as take_turn:
        threads = [
            queued(turns.drawing, "first page", order),
            queued(turns.long_work, "new work", order),
            queued(turns.drawing, "second page", order),
        ]
        assert order == []
        take_turn()
        order.append("long work")
    for thread in threads:
        thread.join()
    assert order == ["first page", "new work", "second page", "long work"]


def test_a_pages_short_job_goes_before_the_pages_that_came_later(monkeypatch):
    monkeypatch.setattr(turns, "_SHORT", NEVER)
    order = []

    def work(progress):
        progress(0.5)
        order.append("job")

    with turns.drawing():
        later = queued(turns.drawing, "later page", order)
        job = Job("Working", work)
        while len(turns._queue) < 2:
            time.sleep(0.001)
        assert job.wait(NEVER)
    later.join()
    assert order == ["job", "later page"]


def test_queueing_behind_another_page_uses_up_no_patience(monkeypatch):
    """An older page takes a minute by the patience's clock, after the first part is done."""
    now, parts = [0.0], Parts()
    monkeypatch.setattr(parts_module, "time", SimpleNamespace(monotonic=lambda: now[0]))
    page, seconds = threading.get_ident(), []

    @contextmanager
    def slow_page():
        with turns.long_work(arrived=-1):
            while page not in turns._queue:
                time.sleep(0.001)
            now[0] += 60
            yield

    def first(_):
        queued(slow_page, "older page", [])

    with turns.drawing(), patience(30):
        parts.part("first", "Working", first)
        assert now == [60]
        monkeypatch.setattr(Job, "wait", lambda _, left: seconds.append(left))
        with suppress(Pending):
            parts.part("second", "Working", lambda _: None)
    assert seconds == [30]


def test_a_page_that_only_waits_lets_work_run():
    order = []
    with turns.drawing():
        thread = queued(turns.long_work, "work", order)
        assert order == []
        with turns.idle():
            thread.join(NEVER / 2)
        assert order == ["work"]


def test_a_thread_that_never_gives_way_holds_nobody_up_for_good(monkeypatch):
    monkeypatch.setattr(turns, "_LONGEST_TURN", 0.01)
    order = []
    with turns.drawing():
        queued(turns.long_work, "work", order).join(NEVER / 2)
        assert order == ["work"]


def test_pages_do_not_hold_up_long_work_for_good(monkeypatch):
    monkeypatch.setattr(turns, "_SHORT", 0)
    monkeypatch.setattr(turns, "_LONGEST_WAIT", 0.01)
    order, done = [], threading.Event()

    @contextmanager
    def endless_page():
        with turns.drawing():
            done.wait(NEVER / 2)
            yield

    with turns.long_work() as take_turn:
        page = queued(endless_page, "page", order)
        take_turn()
        order.append("long work")
        done.set()
    page.join()
    assert order == ["long work", "page"]
