"""Calls in worker processes give what they give in the server, and can be stopped or lost."""

import math
import os
import threading
import time
from contextlib import suppress

import pytest
from ceqarg_dashboard.scheduling import pool
from ceqarg_dashboard.scheduling.pool import usable_cores
from ceqarg_dashboard.scheduling.processes import CallFailed
from ceqarg_dashboard.state.computed.study import Study
from ceqarg_dashboard.state.computed.ways import ways

import ceqarg_core as cq

PATIENCE = 120


def process_id(progress):
    return os.getpid()


def endless(progress):
    while True:
        progress(os.getpid())
        time.sleep(0.01)


def busy(progress):
    while True:
        progress((os.getpid(), os.nice(0)))


def running_calls(progress):
    return threading.active_count() - 1


def faulty(progress):
    raise ZeroDivisionError


class Stop(Exception):
    pass


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def ready():
    with pool._lock:
        return [*pool._free(pool._Kind.QUICK_SEARCHES), *pool._free(pool._Kind.SLOW_SEARCHES)]


@pytest.fixture(scope="module")
def started():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pool, "usable_cores", lambda: 4)
        yield
    pool.stop()


@pytest.fixture
def call(started):
    pool.start()
    wait_until(lambda: len(ready()) == 4)
    return pool.Caller()


def test_the_loan_has_its_known_answers_from_a_worker(call):
    assert call(process_id, progress=None) != os.getpid()
    study = Study(cq.sample("loan"))
    assert study.advice().changes == {"gamma": (0.6, 0.03), "zeta": (0.4, 0.04)}
    assert study.ceqarg().steps == 18
    assert study.ceqarg().at(1).base_scores["alpha"] == pytest.approx(0.52)
    assert all(cq.verdict(way.result.applied(), study.question).above for way in ways(study))


def test_an_error_comes_back_with_its_argument(call):
    with pytest.raises(cq.QuestionError, match="'nobody'"):
        call(cq.advice, cq.sample("loan"), cq.Question("nobody"), progress=None)
    assert [member.callers for member in ready()] == [[]] * 4


def test_a_stopped_call_frees_its_worker(call):
    reported = []

    def stop(process):
        reported.append(process)
        raise Stop

    with pytest.raises(Stop):
        call(endless, progress=stop)
    wait_until(lambda: call(running_calls, progress=None) == 1)
    assert call(process_id, progress=None) == reported[0] != os.getpid()


def test_a_visitors_second_call_leaves_the_other_workers_to_other_visitors(call):
    places = []

    def meanwhile(process):
        places.extend([process, *(c(process_id, progress=None) for c in (call, pool.Caller()))])
        raise Stop

    with pytest.raises(Stop):
        call(endless, progress=meanwhile)
    first, second, others = places
    assert first == second != others != os.getpid()


def test_short_work_passes_long_work_where_every_worker_has_some(call):
    places, done = set(), threading.Event()

    def until_done(process):
        places.add(process)
        if done.is_set():
            raise Stop

    def slow_question():
        with suppress(Stop):
            pool.Caller()(endless, progress=until_done)

    threads = [threading.Thread(target=slow_question) for _ in range(4)]
    for thread in threads:
        thread.start()
    try:
        wait_until(lambda: len(places) == 2)
        assert call(process_id, progress=None) in places
    finally:
        done.set()
        for thread in threads:
            thread.join()


@pytest.mark.skipif(not hasattr(os, "nice"), reason="Windows has no such priorities.")
def test_a_slow_call_moves_to_the_lowest_priority_and_away_from_quick_calls(call, monkeypatch):
    monkeypatch.setattr(pool, "_SLOW_AFTER", 0.05)
    places, reports = [], []

    def meanwhile(report):
        reports.append(report)
        if report[0] in slow_workers or len(reports) > 20:
            places.extend(c(process_id, progress=None) for c in (call, pool.Caller()))
            raise Stop

    slow_workers = {m.worker.process.pid for m in ready() if m.kind is pool._Kind.SLOW_SEARCHES}
    with pytest.raises(Stop):
        call(busy, progress=meanwhile)
    (process, niceness), (same_question, other_question) = reports[-1], places
    assert niceness == 19
    assert process == same_question in slow_workers
    assert other_question not in {*slow_workers, os.getpid()}


def test_a_layout_that_runs_out_of_time_ends_no_search(call):
    before = ready()
    with pytest.raises(TimeoutError):
        pool.run_alone(time.sleep, PATIENCE, seconds=0.05, needs="time")
    with pytest.raises(CallFailed, match=r"math domain|expected a nonnegative"):
        pool.run_alone(math.sqrt, -1, seconds=PATIENCE, needs="math")
    assert pool.run_alone(math.sqrt, 4, seconds=PATIENCE, needs="math") == 2
    assert ready() == before


@pytest.mark.parametrize(("quota", "cores"), [("max 100000", 8), ("150000 100000", 2)])
def test_a_containers_limit_counts_and_not_the_hosts_cores(quota, cores, monkeypatch, tmp_path):
    (tmp_path / "cpu.max").write_text(quota)
    monkeypatch.setattr(pool, "_QUOTA", tmp_path / "cpu.max")
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(8), raising=False)
    assert usable_cores() == cores


def test_a_fault_in_a_worker_is_met_again_in_the_server(call):
    with pytest.raises(ZeroDivisionError):
        call(faulty, progress=None)


def test_a_call_whose_worker_is_ended_goes_on_in_the_server(call):
    def end_workers(process):
        if process == os.getpid():
            raise Stop
        pool.stop()

    with pytest.raises(Stop):
        call(endless, progress=end_workers)
    assert call(process_id, progress=None) == os.getpid()
