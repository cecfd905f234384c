"""The page that plays without a server, opened from a file with the network off."""

from itertools import pairwise

import pytest
from playwright.sync_api import expect

import ceqarg_core as cq
from dashboard.state.choices.focus import Focus
from dashboard.state.computed.study import Study
from dashboard.state.editing import edits
from dashboard.views.report.document import report
from dashboard.views.standalone.document import page as page_of
from tests.browser.driver import profile

HOSTILE = [
    "</script><script>window.hacked = 1</script>",
    '<img src=x onerror="window.hacked = 1">',
    "<!--<script>",
    "</title></style><a href='https://example.invalid'>x</a>",
]


@pytest.fixture
def show(browser, tmp_path):
    """Opens a file. Any error in the page, or request from it, fails the test."""
    context, faults = profile(browser, offline=True), []

    def open_file(html):
        file, tab = tmp_path / "page.html", context.new_page()
        file.write_text(html, encoding="utf-8")
        tab.on("pageerror", lambda error: faults.append(str(error)))
        tab.on("console", lambda line: line.type == "error" and faults.append(line.text))
        own = "data:", "blob:", file.as_uri()
        tab.on("request", lambda asked: asked.url.startswith(own) or faults.append(asked.url))
        tab.goto(file.as_uri())
        return tab

    yield open_file
    context.close()
    assert faults == []


def press(tab, name, role="button"):
    tab.get_by_role(role, name=name, exact=True).click()


def drawn(tab):
    return tab.locator(".cq-canvas canvas").evaluate("canvas => canvas.texts ?? []")


def test_the_loan_plays_from_a_file_and_opens_in_the_dashboard(show, app):
    app.press("Save and share")
    file = app.download("Page", app.dialog)
    assert len(file) < 3_000_000
    assert cq.read(file, "loan.html").qbaf == cq.sample("loan")
    tab = show(file.decode())
    expect(tab.locator(".cq-verdict")).to_contain_text("0.165")
    expect(tab.locator(".cq-plot .scatterlayer")).to_be_visible()
    tab.get_by_role("slider").fill("0")
    assert {"Approve the loan", "0.165"} <= set(drawn(tab))
    tab.get_by_label("Steps per second").select_option("60")
    press(tab, "Play")
    expect(tab.locator("output")).to_have_text("Step 18 of 18")
    assert "0.505" in drawn(tab)
    press(tab, "Show this")
    expect(tab.locator(".cq-comparison tbody th")).to_have_count(2)
    tab.locator(".cq-way button[aria-pressed=false]").first.click()
    expect(tab.locator(".cq-comparison")).to_contain_text("High salary")


def test_a_large_framework_is_folded_found_and_not_edited(show):
    names = [str(n) for n in range(40)]
    attacks = [(name, str(int(name) // 2)) for name in names[1:]] + [("40", "39")]
    labels = {name: f"Claim {name}x" for name in [*names, "40"]}
    qbaf = cq.QBAF(dict.fromkeys(labels, 0.3), attacks, labels=labels)
    # Locked, so that no search takes long.
    tab = show(page_of(Study(edits.ask(edits.asked(qbaf), locked=names[2:]))))
    lines = tab.get_by_role("treeitem")
    expect(lines).to_have_count(2)
    lines.last.locator(".cq-fold").click()
    expect(lines).to_have_count(4)
    lines.last.press("Enter")
    expect(tab.locator(".cq-outline textarea")).to_have_count(0)
    press(tab, "Graph")
    expect(tab.locator(".cq-large")).to_contain_text("of 41 hidden")
    tab.get_by_label("Find an argument").fill("claim 40x")
    tab.locator(".cq-results button").click()
    expect(tab.locator(".cq-line[aria-selected=true]")).to_contain_text("Claim 40x")
    expect(tab.locator(".cq-inspector")).to_contain_text("7 attacks")


def test_the_page_prints_as_the_report_does(show):
    def printed(html):
        tab = show(html)
        tab.set_viewport_size({"width": 680, "height": 1009})
        tab.emulate_media(media="print")
        expect(tab.get_by_role("button")).to_have_count(0)
        before = None  # A busy machine can take a picture while the page is still being laid out.
        while (picture := tab.screenshot(full_page=True)) != before:
            before = picture
        return picture

    study = Study(cq.sample("loan"))
    # In CI, pytest would spend many minutes on listing how the bytes of two pictures differ.
    same = printed(page_of(study)) == printed(report(study, Focus()))
    assert same


def test_on_a_phone_the_tables_headers_stand_apart(show):
    tab = show(page_of(Study(cq.sample("loan"))))
    headers = tab.locator(".cq-comparison thead th:visible")
    spans = """all => all.map((cell) => {
      const words = document.createRange();
      words.selectNodeContents(cell);
      return [words.getBoundingClientRect().left, words.getBoundingClientRect().right];
    })"""
    for width in (390, 320):
        tab.set_viewport_size({"width": width, "height": 800})
        expect(headers).to_have_count(6)
        assert all(b[0] - a[1] >= 4 for a, b in pairwise(headers.evaluate_all(spans))), width


def test_hostile_labels_stay_text(show):
    loan = cq.sample("loan")
    labels = dict(zip(loan.base_scores, HOSTILE, strict=False))
    words = {"above": HOSTILE[1], "below": HOSTILE[0]}
    qbaf = loan.replace(labels=labels, title=HOSTILE[3], description=HOSTILE[0], outcomes=words)
    html = page_of(Study(qbaf))
    assert cq.read(html).qbaf == qbaf
    tab = show(html)
    expect(tab.locator(".cq-plot .scatterlayer")).to_be_visible()
    press(tab, "Ways", "tab")
    press(tab, "Outline")
    expect(tab.locator(".cq-line")).to_have_count(5)
    assert set(HOSTILE) <= set(tab.locator(".cq-line bdi").all_text_contents())
    expect(tab.locator("main :is(img, a, script)")).to_have_count(0)
    assert tab.evaluate("window.hacked") is None
