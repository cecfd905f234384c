import threading
import time

import pytest

from dashboard.scheduling.jobs import Pending
from dashboard.state.computed.parts import Parts, patience


def pending(parts, compute):
    with patience(0), pytest.raises(Pending) as raised:
        parts.part("key", "Working", compute)
    return raised.value.job


def test_a_pending_part_is_computed_once_and_then_served():
    parts, gate, calls = Parts(), threading.Event(), []

    def compute(_):
        calls.append(gate.wait(30))
        return 7

    job = pending(parts, compute)
    assert pending(parts, compute) is job
    gate.set()
    assert job.wait(30)
    assert (parts.part("key", "Working", compute), calls) == (7, [True])


def test_a_dropped_job_stops_and_leaves_nothing_behind():
    def endless(progress):
        while True:
            progress(0.5)
            time.sleep(0.001)

    parts = Parts()
    job = pending(parts, endless)
    parts.drop_jobs()
    assert job.wait(30)
    assert not parts.has("key")


def test_a_fault_in_a_job_reaches_the_page():
    with patience(30), pytest.raises(ZeroDivisionError):
        Parts().part("key", "Working", lambda _: 1 / 0)


@pytest.mark.parametrize("reports", [False, True])
def test_a_page_computes_a_part_itself_unless_it_lasts_until_a_report(reports):
    parts, page = Parts(), threading.get_ident()

    def compute(progress):
        if reports:
            progress(0.5)
        return threading.get_ident()

    with patience(30):
        parts.try_for_a_moment("key", compute)
        assert (parts.part("key", "Working", compute) != page) == reports
