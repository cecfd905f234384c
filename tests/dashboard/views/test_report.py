import re
import sys

import pytest

import ceqarg_core as cq
from dashboard import launch
from dashboard.state import edits
from dashboard.state.focus import Focus
from dashboard.state.study import Study
from dashboard.views.report.document import report
from tests import reference


def pages(qbaf):
    """The first page and the appendix."""
    return report(Study(edits.asked(qbaf)), Focus()).split('<div class="cq-appendix">')


def drawn(page):
    return set(re.findall(r'data-argument="(.*?)"', page))


def test_the_first_page_has_the_verdict_the_advice_and_the_reasons():
    first, _ = pages(cq.sample("loan"))
    advice = re.search(r'class="cq-advice">(.*?)</div>', first)[1]
    assert set(re.findall("<b>(.*?)</b>", advice)) == {"Poor credit score", "Late payments"}
    assert all(words in first for words in ("Rejected", "0.165", "A firm verdict", "−0.3400"))
    assert drawn(first) == set(cq.sample("loan").base_scores)


@pytest.mark.parametrize(("size", "whole"), [(60, True), (61, False)])
def test_the_appendix_has_the_whole_framework_up_to_60_arguments(size, whole):
    names = [str(n) for n in range(size)]
    qbaf = cq.QBAF(dict.fromkeys(names, 0.6), [("1", "0")], question=cq.Question("0"))
    first, appendix = pages(qbaf)
    assert drawn(first) == {"0", "1"}
    assert (drawn(appendix) == set(names)) == whole
    assert (appendix.count('scope="row"') == size) == whole


def test_a_report_without_strengths_gives_no_figure():
    first, appendix = pages(reference.restless())
    assert "No verdict" in first
    assert appendix.count("<td>–</td>") == appendix.count(">–</text>") == 20


def command(monkeypatch, *arguments):
    monkeypatch.setattr(sys, "argv", ["ceqarg-dashboard", *map(str, arguments)])
    with pytest.raises(SystemExit) as stop:
        launch.main()
    return stop.value.code


def test_the_command_writes_a_report_even_where_there_is_no_advice(monkeypatch, tmp_path):
    lone, out = tmp_path / "lone.bag", tmp_path / "out.html"
    lone.write_text("arg(a, 0.2).")
    assert command(monkeypatch, lone, "--report", out) == 0
    assert 'class="cq-advice"' in out.read_text("utf-8")
    assert command(monkeypatch, "loan", "--report", out) == 0
    assert "Late payments" in out.read_text("utf-8")


def test_the_command_says_why_it_writes_no_report(monkeypatch, tmp_path, capsys):
    lone = tmp_path / "lone.bag"
    lone.write_text("arg(a, 0.2).")
    for arguments, reason in (
        (["--report", tmp_path / "out.html"], "needs a FILE"),
        ([lone, "--report", lone], "would overwrite"),
        ([lone, "--report", tmp_path / "missing" / "out.html"], "Cannot save"),
        ([lone, "--page", lone], "would overwrite"),
    ):
        assert command(monkeypatch, *arguments) == 2
        assert reason in capsys.readouterr().err
    assert lone.read_text() == "arg(a, 0.2)."


def test_the_command_writes_a_page_that_holds_the_work(monkeypatch, tmp_path, capsys):
    assert command(monkeypatch, "loan", "--page", tmp_path / "loan.html") == 0
    assert cq.load(tmp_path / "loan.html") == cq.sample("loan")
    assert command(monkeypatch, "--version") == 0
    assert capsys.readouterr().out.endswith(f"ceqarg {cq.__version__}\n")
