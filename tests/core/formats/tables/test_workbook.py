import io
import zipfile
from pathlib import Path

import pytest
import xlwt
from openpyxl import load_workbook

from ceqarg_core.formats import ColumnsError, read, write
from ceqarg_core.model.errors import FormatError
from ceqarg_core.model.qbaf import QBAF
from tests.core.formats.examples import PICNIC, graph_of, noted, refusal, told, workbook

ARGUMENTS = [["ID", "Base score"], ["go", 0.5], ["rain", 0.25], ["sun", "75%"]]
EDGES = [["Source", "Target", "Relation"], ["rain", "go", "attack"], ["sun", "go", "support"]]


def rewritten(data, old, new):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as before, zipfile.ZipFile(stream, "w") as after:
        for name in before.namelist():
            after.writestr(name, before.read(name).replace(old, new))
    return stream.getvalue()


def test_a_sheet_of_each_in_any_order_beside_others():
    def hide(book):
        book["Old"].sheet_state = "hidden"

    imported = read(
        workbook(
            hide,
            Cover=[["Title"], ["Our picnic"]],
            Links=[["Our links"], [], *EDGES],
            Empty=[],
            Claims=ARGUMENTS,
            Old=ARGUMENTS,
        )
    )
    assert imported.qbaf == QBAF(*PICNIC)
    assert noted(imported, "hidden", "'Old'")
    assert noted(imported, "Left out", "'Cover'")


def test_an_unclear_sheet_of_edges_is_not_passed_over():
    data = workbook(A=ARGUMENTS, B=[["This", "That", "How"], *EDGES[1:]])
    with pytest.raises(ColumnsError) as caught:
        read(data)
    assert caught.value.headers == ("ID", "Base score", "This", "That", "How")
    columns = {**caught.value.columns, "source": "This", "target": "That", "relation": "How"}
    assert graph_of(data, columns=columns) == PICNIC


def test_numbers_are_read_as_shown_but_not_rounded():
    def style(book):
        for cell, code in {"A2": "000", "A3": "0.00", "B2": "0%", "B3": "0.0"}.items():
            book["S"][cell].number_format = code

    data = workbook(style, S=[["id", "score"], [7, 0.575], [1.1, 0.125], [3.0, 1]])
    assert graph_of(data)[0] == {"007": 0.575, "1.10": 0.125, "3": 1}


def test_a_formula_gives_its_saved_result_and_is_never_taken_for_a_blank():
    data = workbook(S=[["id", "score"], ["a", "=1/4"]])
    assert "Sheet 'S', cell B2: this formula was never calculated" in refusal(data)
    assert graph_of(rewritten(data, b"</f><v />", b"</f><v>0.25</v>"))[0] == {"a": 0.25}


def old_workbook(rows):
    book, stream = xlwt.Workbook(), io.BytesIO()
    page = book.add_sheet("S")
    for number, cells in rows.items():
        for column, cell in enumerate(cells):
            if cell == "#DIV/0!":
                page.row(number).set_cell_error(column, cell)
            elif cell is not None:
                page.write(number, column, cell)
    book.save(stream)
    return stream.getvalue()


def test_excels_old_format():
    rows = {0: ["id", "label", "score", "attacks"], 1: [1, "é" * 9000 + "猫", 0.5]}
    qbaf = read(old_workbook(rows | {2: [2, "Rain", 0.25, 1]})).qbaf
    assert (qbaf.base_scores, qbaf.attacks) == ({"1": 0.5, "2": 0.25}, (("2", "1"),))
    for cell, words in (("#DIV/0!", "error #DIV/0!"), (xlwt.Formula("1/4"), "never calculated")):
        message = refusal(old_workbook(rows | {2: [2, "Rain", cell]}))
        assert message.startswith("Sheet 'S', cell C3")
        assert words in message
    assert "span more than" in refusal(old_workbook(rows | {65_000: [None] * 250 + [1]}))


def test_strict_ooxml_and_escapes():
    data = workbook(S=[["id", "label"], ["a", "one@two"]])
    data = rewritten(data, b"one@two", b"one_x000A_two")
    for usual, strict in (
        (b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/spreadsheetml"),
        (b"schemas.openxmlformats.org/officeDocument/2006", b"purl.oclc.org/ooxml/officeDocument"),
    ):
        data = rewritten(data, usual, strict)
    assert read(data).qbaf.labels == {"a": "one\ntwo"}


def test_a_far_cell_is_refused_before_its_rectangle_is_built():
    def stray(value):
        return workbook(
            lambda book: book["A"].cell(1_000_000, 90, value).__setattr__("number_format", "@"),
            A=ARGUMENTS,
        )

    assert "span more than 10,000,000 cells" in refusal(stray(1))
    assert len(read(stray(None)).qbaf.base_scores) == 3
    sheet = (Path(__file__).parents[1] / "typed" / "flat.ods").read_bytes()
    repeated = b'<table:table-row table:number-rows-repeated="9000000" '
    assert "limit" in refusal(
        rewritten(sheet, b'<table:table-row table:style-name="ro1">', repeated + b">")
    )


def test_an_error_in_a_column_that_is_not_read_does_no_harm():
    assert told(workbook(S=[["id", "score", "owner"], ["a", 0.25, "#REF!"]])) == {"a 0.25"}
    summed = workbook(Go=[["Pros", "Score"], ["a", 0.25], ["Total", "=SUM(B2:B2)"]])
    assert told(summed) == {"a 0.25 + Go"}


def test_a_sheet_for_each_option_or_side_and_a_sheet_that_is_a_list():
    options = workbook(Go=[["Pros", "Cons"], ["a", "b"]], Stay=[["Pros", "Cons"], ["c"]])
    sides = workbook(Pros=[["Pros"], ["a"]], Cons=[["Cons"], ["b"]])
    assert told(options) == {"a + Go", "b - Go", "c + Stay"}
    assert told(sides, "Go.xlsx") == {"a + Go", "b - Go"}
    assert told(workbook(S=[["Go"], [None, "+ a"], [None, None, "- b"]])) == {"a + Go", "b - a"}


def test_a_wrong_declared_size_loses_no_row():
    data = rewritten(workbook(A=ARGUMENTS, B=EDGES), b'ref="A1:B4"', b'ref="A1:A1"')
    assert graph_of(data) == PICNIC


def test_an_edge_to_an_unlisted_argument_names_its_sheet_and_row():
    message = refusal(workbook(A=ARGUMENTS, B=[*EDGES, ["snow", "go", "attack"]]))
    assert message.startswith("Sheet 'B', row 4")


def test_text_is_written_as_text_and_scores_as_numbers():
    data = write(QBAF({"007": 0.1 + 0.2}, labels={"007": "=1+1"}), "xlsx").data
    cells = load_workbook(io.BytesIO(data))["Arguments"][2]
    assert [(c.value, c.data_type) for c in cells] == [
        ("007", "s"),
        ("=1+1", "s"),
        (0.1 + 0.2, "n"),
    ]


def test_text_too_long_for_a_cell():
    exported = write(QBAF({"a": 0.5}, labels={"a": "x" * 40_000}), "xlsx")
    assert noted(exported, "'a'", "cut")
    assert read(exported.data).qbaf.labels["a"] == "x" * 32_766 + "…"
    with pytest.raises(FormatError, match="Shorten"):
        write(QBAF({"x" * 40_000: 0.5}), "xlsx")


def test_damaged_and_foreign_archives():
    data = workbook(A=ARGUMENTS)
    assert "damaged" in refusal(data[:-100])
    assert "damaged" in refusal(rewritten(data, b"</sheetData>", b""))
    entity = b'<!DOCTYPE w [<!ENTITY e "x">]><worksheet'
    assert "damaged" in refusal(rewritten(data, b"<worksheet", entity))
    assert "a Word document" in refusal(data.replace(b"xl/workbook.xml", b"word/documt.xml"))
    assert "empty" in refusal(workbook(A=[]))


def test_a_weight_is_a_base_score_for_arguments_and_a_weight_for_edges():
    edges = [[*EDGES[0], "weight"], ["a", "a", "attack", 0.3]]
    data = workbook(A=[["id", "weight"], ["a", 0.2]], B=edges)
    roles = {"source": "Source", "target": "Target", "relation": "Relation"}
    for columns in (None, {"id": "id", "base_score": "weight", **roles}):
        qbaf = read(data, columns=columns).qbaf
        assert (qbaf.base_scores, qbaf.weights) == ({"a": 0.2}, {("a", "a"): 0.3})
