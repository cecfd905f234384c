from time import process_time

import pytest

from ceqarg_core.evaluation import clock


@pytest.fixture(autouse=True)
def limits_in_cpu_time(monkeypatch):
    """So that other work on the machine cannot use up a search's time limit."""
    monkeypatch.setattr(clock, "monotonic", process_time)


@pytest.fixture
def ticks(monkeypatch, limits_in_cpu_time):
    """A clock that moves on by a hundredth of a second whenever it is read."""
    counter = (tick / 100 for tick in range(10**9))
    monkeypatch.setattr(clock, "monotonic", counter.__next__)
    return counter
