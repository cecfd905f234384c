import gc
import io
import zipfile

import pytest

from ceqarg_core import FormatError
from ceqarg_core.formats import MAX_FILE_BYTES, read
from ceqarg_core.formats.common import draft, limits
from ceqarg_core.formats.workbooks import reading as workbook
from tests.core.formats import examples
from tests.core.formats.examples import refusal


def test_file_size():
    assert "larger than 50 MB" in refusal(b" " * (MAX_FILE_BYTES + 1))


def test_a_workbooks_unpacked_size(monkeypatch):
    monkeypatch.setattr(workbook, "MAX_WORKBOOK_BYTES", 1024 * 1024)
    stream = io.BytesIO(examples.workbook(A=[["id"], ["a"]]))
    with zipfile.ZipFile(stream, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", bytes(1024 * 1024))
    assert "Unpacked, the workbook is larger than 1 MB" in refusal(stream.getvalue())


@pytest.mark.parametrize("name", ["NATIVE", "BAG", "ARGUMENT_ROWS", "EDGE_ROWS", "KIALO_ONE_LINE"])
def test_the_number_of_arguments(monkeypatch, name):
    monkeypatch.setattr(draft, "MAX_ARGUMENTS", 3)
    assert len(read(getattr(examples, name)).qbaf.base_scores) == 3
    monkeypatch.setattr(draft, "MAX_ARGUMENTS", 2)
    assert "more than 2 arguments" in refusal(getattr(examples, name))


@pytest.mark.parametrize(
    "text",
    [
        "a attacks b\nc attacks d",
        "digraph {\na -> b\nc -> d\n}",
        '{"pros": ["a", "b", "c", "d"]}',
        "Pros   Cons\n" + "a      b\n" * 60,
    ],
)
def test_arguments_are_counted_before_a_draft_holds_them(monkeypatch, text):
    monkeypatch.setattr(limits, "MAX_ARGUMENTS", 3)
    assert "more than 3 arguments" in refusal(text)


def test_the_garbage_collector_runs_again_after_a_refusal():
    refusal("id,score\na,x")
    assert gc.isenabled()


def test_the_number_of_columns():
    assert "more than 1,000 columns" in refusal("id,label\n" + "a," * 2000)


def test_a_long_chain_of_references_needs_no_recursion():
    lines = [f"1.{n}. Pro: -> See 1.{n + 1}." for n in range(1, 5000)]
    qbaf = read("\n".join(["1. Go", *lines, "1.5000. Pro: Sun"])).qbaf
    assert qbaf.supports == (("1.5000", "1"),)


@pytest.mark.parametrize("limit", ["MAX_TAGS", "MAX_STYLE_TAGS"])
def test_a_workbooks_tags_are_counted_before_parsing(monkeypatch, limit):
    monkeypatch.setattr(workbook, limit, 10)
    assert "more than 10 XML tags" in refusal(examples.workbook(A=[["id"], ["a"]]))


def test_a_table_of_too_many_columns_is_refused_by_the_limit_and_not_as_unknown():
    rows = (",".join(f"{start}{number}" for number in range(1002)) for start in "hab")
    with pytest.raises(FormatError, match="1,000 columns"):
        read("\n".join(rows), "wide.csv")
