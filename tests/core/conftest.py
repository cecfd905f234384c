from time import process_time

import pytest

from ceqarg_core.evaluation import clock


@pytest.fixture(autouse=True)
def limits_in_cpu_time(monkeypatch):
    """So that other work on the machine cannot use up a search's time limit."""
    monkeypatch.setattr(clock, "monotonic", process_time)
