import io
import zipfile

import pytest
from openpyxl import load_workbook

from ceqarg_core.formats import ColumnsError, read, write
from ceqarg_core.model.errors import FormatError
from ceqarg_core.model.qbaf import QBAF
from tests.core.formats.examples import PICNIC, graph_of, noted, refusal, workbook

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
