import pytest

from ceqarg_core.evaluation import clock


@pytest.fixture
def ticks(monkeypatch):
    """A clock that moves on by a hundredth of a second whenever it is read."""
    counter = (tick / 100 for tick in range(10**9))
    monkeypatch.setattr(clock, "monotonic", counter.__next__)
    return counter
