"""Long work on a table reports as it goes, since that is when it gives way to other visitors."""

from collections.abc import Callable
from itertools import groupby
from unittest import mock

import pytest

import ceqarg_core as cq
from ceqarg_core.formats.cases import cells
from ceqarg_core.formats.parsing import delimited
from ceqarg_core.internal import pausing
from dashboard.state.cases.assessed import of_table
from dashboard.state.cases.page import Wording
from dashboard.state.cases.table import Table
from dashboard.views.cases import letters

ROWS = 3000
CONTENT = ("Pay\n" + "".join(f"{pay}\n" for pay in range(ROWS))).encode()
POLICY = cq.QBAF(
    {"t": 0.3, "pay": 0},
    supports=[("pay", "t")],
    measures={"pay": cq.Measure("Pay", {0: 0, ROWS: 1}, step=100)},
    question=cq.Question("t"),
)


def stretches(module: object, step: str, work: Callable[[mock.Mock], object]) -> list[int]:
    """How often the work calls this function between one report and the next."""
    log, real = [], getattr(module, step)

    def logged(*arguments: object) -> object:
        log.append(step)
        return real(*arguments)

    with mock.patch.object(module, step, logged):
        work(mock.Mock(side_effect=lambda *_: log.append("report")))
    return [len(list(calls)) for name, calls in groupby(log) if name == step]


@pytest.mark.parametrize("work", [Table.look_through, of_table])
def test_a_long_column_is_read_in_parts(work: Callable[..., object]) -> None:
    table = Table("pay.csv", CONTENT, POLICY)
    parts = stretches(cells, "loose_figure", lambda report: work(table, POLICY, report))
    assert sum(parts) >= ROWS
    assert max(parts) <= 1000


def test_a_long_file_is_divided_in_parts() -> None:
    def read(pause: mock.Mock) -> None:
        with pausing(pause):
            Table("pay.csv", CONTENT, POLICY)

    parts = stretches(delimited, "unguard", read)
    assert sum(parts) >= ROWS
    assert max(parts) <= 1000


def test_letters_are_written_one_by_one() -> None:
    assessed = of_table(Table("few.csv", b"Pay\n1\n2\n3\n", POLICY), POLICY, None)
    parts = stretches(
        letters, "letter", lambda report: letters.document(assessed, [0, 1, 2], Wording(), report)
    )
    assert parts == [1, 1, 1]
