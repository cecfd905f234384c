"""A matrix saves to a workbook in its own layout, with live totals, and opens again."""

import io
import shutil
import subprocess
from dataclasses import replace

import pytest
from openpyxl import load_workbook

import ceqarg_core as cq
from ceqarg_core.model.matrices.building import framework_of
from ceqarg_core.model.matrices.matrix import Figures
from ceqarg_core.model.matrices.reading import matrix_of
from tests.matrices import (
    KINDS,
    WHO,
    members_ratings,
    plain_figures,
    plain_totals,
    random_matrix,
    sheet,
)

EACH = [random_matrix(2, kind, who) for kind in KINDS for who in WHO]


def book_of(qbaf, **options):
    return load_workbook(io.BytesIO(cq.write(qbaf, "xlsx").data), **options)


def reopened(book):
    stream = io.BytesIO()
    book.save(stream)
    return cq.read(stream.getvalue(), "edited.xlsx")


def check_totals(book, matrix):
    sign = -1 if matrix.rating_scale.less_is_better else 1
    for member in (None, *matrix.members):
        totals = plain_totals(matrix, *plain_figures(matrix, member), members_ratings(matrix))
        _, _, *shown = book[member or "Matrix"][len(matrix.criteria) + 2]
        assert [sign * cell.value for cell in shown] == pytest.approx(list(totals.values()))


@pytest.mark.parametrize("matrix", EACH)
def test_it_opens_again_as_it_was_and_shows_its_totals_unopened(matrix):
    qbaf = framework_of(matrix).replace(title="Ours", notes={"o0": "The cheap one"})
    found = cq.read(cq.write(qbaf, "xlsx").data, "saved.xlsx")
    assert found.qbaf == qbaf
    assert not [note for note in found.notes if "spreadsheet" in note]
    assert cq.losses(qbaf, "xlsx") == ()
    check_totals(book_of(qbaf, data_only=True), matrix)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed.")
def test_libreoffice_works_out_the_totals_and_its_copy_opens_again(tmp_path):
    # Each file takes a second. These have every kind of formula between them.
    kinds = (
        ("ratings", "nobody"),
        ("mixed", "both"),
        ("percent", "importance"),
        ("lowest wins", "ratings"),
    )
    matrices = [random_matrix(2, *kind) for kind in kinds]
    frameworks = list(map(framework_of, matrices))
    for number, qbaf in enumerate(frameworks):
        book_of(qbaf).save(tmp_path / f"{number}.xlsx")  # Without the results that we saved.
    office = "soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless"
    files = sorted(tmp_path.glob("*.xlsx"))
    subprocess.run(
        [*office, "--convert-to", "xlsx", "--outdir", tmp_path / "out", *files], check=True
    )
    for number, (matrix, qbaf) in enumerate(zip(matrices, frameworks, strict=True)):
        path = tmp_path / "out" / f"{number}.xlsx"
        check_totals(load_workbook(path, data_only=True), matrix)
        assert cq.load(path) == qbaf


def test_the_sheet_is_laid_out_as_the_view_is():
    rows = list(book_of(cq.sample("help_desk"))["Matrix"].values)
    assert rows[:2] == [
        ("Criterion", "Importance", "Alder", "Birch", "Cedar"),
        ("Price", 4, 2, 4, 3),
    ]
    assert rows[5][:3] == ("Weighted total", None, "=SUMPRODUCT(B2:B5,C2:C5)")


def test_edits_in_the_spreadsheet_are_taken_over():
    book = book_of(cq.sample("help_desk"))
    page = book["Matrix"]
    page["D5"], page["B2"], page["A3"], page["E4"] = 7, 2, "Comfort", None
    page["F1"], page["F2"] = "Dogwood", 5
    page.insert_rows(6)
    page["A6"], page["B6"], page["C6"] = "Support", 1, 3
    qbaf = reopened(book).qbaf
    matrix = matrix_of(qbaf)
    assert list(matrix.criteria.values()) == [
        "Price",
        "Comfort",
        "Integrations",
        "Security",
        "Support",
    ]
    ratings = matrix.figures.ratings
    assert (ratings["Security", "Birch"], ratings["Price", "Dogwood"]) == (7, 5)
    assert ("Integrations", "Cedar") not in ratings
    assert (matrix.figures.importance["Price"], matrix.rating_scale.high) == (2, 10)
    assert cq.verdict(qbaf, qbaf.question).leaders == ("Birch",)  # 57 against 51, 27 and 10.
    assert "Dogwood" in qbaf.question.beats


def test_a_members_edit_moves_the_mean():
    members = {name: Figures({}, {("c", "A"): 1, ("c", "B"): 2}) for name in ("Ann", "Bo")}
    book = book_of(framework_of(sheet({"c": (3, None, None)}, "AB", members=members)))
    book["Bo"]["C2"] = 4
    assert matrix_of(reopened(book).qbaf).figures.ratings == {("c", "A"): 2.5, ("c", "B"): 2}


def test_what_is_no_figure_is_refused_with_its_place():
    book = book_of(cq.sample("help_desk"))
    book["Matrix"]["D3"] = "good"
    with pytest.raises(cq.FormatError, match="row 3: 'good' under 'Birch'"):
        reopened(book)


def test_users_text_stays_text():
    names = "=1+1", "+A", " 007 ", "Weighted total", "a\x01_x0041_\nb"
    matrix = sheet(dict.fromkeys(names, (1, 2, 3)), ("=SUM(A1)", "@x"))
    members = {name: Figures({"=1+1": 2}) for name in ("Matrix", "a/b'", "a?b", "x" * 40, "x" * 41)}
    qbaf = framework_of(replace(matrix, members=members))
    book = book_of(qbaf)
    assert {cell.data_type for page in book for cell in (*page["A"], *page[1]) if cell.value} == {
        "s"
    }
    assert max(map(len, book.sheetnames)) <= 31
    assert cq.read(cq.write(qbaf, "xlsx").data, "saved.xlsx").qbaf == qbaf


@pytest.mark.parametrize("name", ["o0", "o0: c0"], ids=["an option", "a cell"])
def test_a_label_that_was_typed_outside_the_matrix_is_no_change_in_the_spreadsheet(name):
    qbaf = framework_of(random_matrix(5, "mixed", "both"))
    qbaf = qbaf.replace(labels={**qbaf.labels, name: "Reworded"})
    found = cq.read(cq.write(qbaf, "xlsx").data, "saved.xlsx")
    assert found.qbaf == qbaf
    assert not [note for note in found.notes if "spreadsheet" in note]
