"""A table of one case too many is refused before it is read, and one at the limit is opened."""

import io
from collections.abc import Callable
from unittest import mock
from zipfile import ZipFile

import openpyxl
import pytest

import ceqarg_core as cq
from ceqarg_core.formats.cases import grid
from ceqarg_core.formats.parsing import delimited
from ceqarg_core.formats.workbooks import reading
from ceqarg_core.internal import Source, find_cases

LIMIT = 1000
POLICY = cq.QBAF(
    {"t": 0, "pay": 0}, [], [("pay", "t")], measures={"pay": cq.Measure("Pay", {0: 0, 9: 1})}
)
Rows = list[list[str | int]]


@pytest.fixture(autouse=True)
def low_limit(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(grid, "MAX_CASES", LIMIT)
    monkeypatch.setattr(grid, "_END_ROWS", 60)
    monkeypatch.setattr(grid, "_MOST_HEADER_ROWS", 60)


def printed(cases: int, header: tuple[str | int, ...] = ("Name", "Pay")) -> Rows:
    """With a title, a total, names of two lines, and blank rows and the header on each page."""
    rows: Rows = [["May", 2024]]
    for number in range(cases):
        if number % 10 == 0:
            rows += [[], [" ", ""], list(header)]
        rows.append([f'Case\n"{number}",\nsenior', number])
    return [*rows, ["Total", 1]]


def as_csv(rows: Rows) -> bytes:
    """Every other row has all its cells in quotes."""

    def cell(value: object, quoted: bool) -> str:
        text = str(value).replace('"', '""')
        return f'"{text}"' if quoted or '"' in text else text

    lines = (",".join(cell(value, n % 2 == 0) for value in row) for n, row in enumerate(rows))
    return "\r\n".join(lines).encode()


def as_xlsx(*sheets: Rows) -> bytes:
    book = openpyxl.Workbook(write_only=True)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def as_ods(*sheets: Rows) -> bytes:
    def cell(value: object) -> str:
        kind = f'"float" office:value="{value}"' if isinstance(value, int) else '"string"'
        text = f"<text:p>{value}</text:p>"
        return f"<table:table-cell office:value-type={kind}>{text}</table:table-cell>"

    tables = (
        f'<table:table table:name="Sheet{number}">'
        + "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
        + "</table:table>"
        for number, rows in enumerate(sheets)
    )
    with ZipFile(saved := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f"<office:body>{''.join(tables)}</office:body>")
    return saved.getvalue()


@pytest.mark.parametrize("saved", [as_csv, as_xlsx, as_ods])
def test_only_the_cases_count_towards_the_limit(saved: Callable[[Rows], bytes]) -> None:
    rows = find_cases(Source(saved(printed(LIMIT))), POLICY).rows
    assert [pay for _, pay in rows] == list(map(str, range(LIMIT)))


@pytest.mark.parametrize("saved", [as_csv, as_xlsx, as_ods])
def test_one_case_more_is_refused_with_most_cells_unread(saved: Callable[[Rows], bytes]) -> None:
    reader = (delimited, "unguard") if saved is as_csv else (reading, "text_of")
    with (
        mock.patch.object(*reader, wraps=getattr(*reader)) as read_cell,
        pytest.raises(cq.FormatError, match="more than 1,000 cases"),
    ):
        find_cases(Source(saved(printed(LIMIT + 1))), POLICY)
    assert 0 < read_cell.call_count < LIMIT


@pytest.mark.parametrize("saved", [as_xlsx, as_ods])
def test_a_long_sheet_beside_the_cases_does_not_count(saved: Callable[..., bytes]) -> None:
    log: Rows = [["Day", "Visits"], *([day, 7] for day in range(LIMIT + 1))]
    content = saved(log, [["Name", "Pay"], ["Ann", 5]])
    assert find_cases(Source(content), POLICY).rows == [["Ann", "5"]]


def test_a_repeated_header_with_a_number_in_it_is_no_case() -> None:
    content = as_xlsx(printed(LIMIT, ("Pay", 2024)))
    assert len(find_cases(Source(content), POLICY).rows) == LIMIT


def test_a_sheet_without_numbers_has_the_same_limit() -> None:
    with pytest.raises(cq.FormatError, match="more than 1,000 cases"):
        find_cases(Source(as_xlsx([["Name", "Pay"], *[["Ann", "low"]] * (LIMIT + 1)])), POLICY)


def test_a_file_without_a_header_has_the_same_limit() -> None:
    names = ["Name", "Pay"]
    assert len(find_cases(Source(b"Ann,5\n" * LIMIT), POLICY, names).rows) == LIMIT
    with pytest.raises(cq.FormatError, match="more than 1,000 cases"):
        find_cases(Source(b"Ann,5\n" * LIMIT + b"Bo,6"), POLICY, names)


def test_too_many_lines_are_refused_even_if_they_are_blank() -> None:
    with pytest.raises(cq.FormatError, match="more than 1,250,000 lines"):
        find_cases(Source(b"Name,Pay\nAnn,5" + b"\n" * 1_250_001), POLICY)
