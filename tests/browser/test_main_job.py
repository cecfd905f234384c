"""Open, play, ask, compare. Figures are the paper's loan example, or derived beside the test."""

import csv
import io
import json

import pytest
from playwright.sync_api import expect

import ceqarg_core as cq
from tests import reference
from tests.browser.server import Server

#: Reads the marker off the screen, in the units of the axes.
MARKER = """plot => {
  const area = plot.querySelector(".nsewdrag").getBoundingClientRect();
  const dot = plot.parentElement.querySelector(".cq-marker").getBoundingClientRect();
  const along = ({ range: [low, high] }, share) => low + share * (high - low);
  return [
    along(plot.layout.xaxis, (dot.x + dot.width / 2 - area.x) / area.width),
    along(plot.layout.yaxis, (area.bottom - dot.y - dot.height / 2) / area.height),
  ];
}"""


def test_the_first_screen_is_answered_and_needs_no_scrolling(app):
    expect(app.verdict).to_contain_text("Rejected: 0.165, needs 0.5")
    for part in (".cq-verdict", ".cq-canvas", ".cq-plot", ".cq-player", ".cq-comparison thead"):
        expect(app.page.locator(part)).to_be_in_viewport(ratio=1)
    assert app.rows()[0] == [
        "Approve the loan",
        "+positive",
        "2",
        "0.50",
        "0.86",
        "+0.360",
        "0.165",
        "0.505",
    ]
    assert [row[4] for row in app.rows()] == ["0.86", "0.48", "0.42", "0.61", "0.31"]
    expect(app.page.locator(".cq-facts")).to_contain_text("(L1)0.900")


def test_graph_trace_table_and_account_show_the_same_step(app):
    app.press("Jump to the start")
    for _ in range(6):
        app.button("Step forward").click()
    app.press("Step back")
    scores = {"alpha": 0.6, "beta": 0.35, "gamma": 0.55, "rho": 0.675, "zeta": 0.375}
    strength = reference.strengths(reference.loan(), "dfquad", scores)["alpha"]
    expect(app.caption).to_have_text("Step 5 of 18")
    assert {"base 0.50 → 0.60", f"strength 0.165 → {strength:.3f}"} <= set(app.drawn())
    assert app.rows()[0][4:] == ["0.60", "+0.100", "0.165", f"{strength:.3f}"]
    marked = [pytest.approx(5, abs=0.05), pytest.approx(strength, abs=0.002)]
    assert app.stage.locator(".js-plotly-plot").evaluate(MARKER) == marked
    app.page.set_viewport_size({"width": 1920, "height": 1080})
    app.settle()
    assert app.stage.locator(".js-plotly-plot").evaluate(MARKER) == marked
    expect(app.stage.locator(".cq-account")).to_contain_text(f"to {strength:.3f}")


def test_play_pause_scrub_and_speed(app):
    app.stage.get_by_label("Steps per second").select_option("1")
    app.button("Play").click()
    expect(app.caption).to_have_text("Step 1 of 18")
    app.press("Pause")
    paused = app.caption.text_content()
    app.page.wait_for_timeout(1300)
    assert app.caption.text_content() == paused
    app.stage.get_by_role("slider").fill("12")
    expect(app.caption).to_have_text("Step 12 of 18")
    app.stage.get_by_label("Steps per second").select_option("60")
    app.button("Play").click()
    expect(app.caption).to_have_text("Step 18 of 18")
    expect(app.button("Play")).to_be_visible()


def test_a_new_topic_recolours_and_keeps_zoom_and_dragged_positions(app):
    x, y = app.point("zeta")
    app.drag((x, y), (x + 70, y - 20))
    app.press("Zoom out")
    dragged = app.point("zeta")
    app.click_node("gamma")
    expect(app.inspector).to_contain_text("It attacks “Approve the loan” (1 attack)")
    app.press("Make topic")
    expect(app.verdict).to_contain_text("0.760")
    assert {row[0]: row[1] for row in app.rows()}["Late payments"] == "+positive"
    assert app.drawn().count("0") == 3
    assert app.point("zeta") == pytest.approx(dragged, abs=1)


def test_an_unknown_argument_shows_two_paths(app):
    app.choose("Framework", "Opening a second shop")
    app.click_node("beta")
    expect(app.inspector).to_contain_text("(0 attacks)")
    expect(app.inspector).to_contain_text("(1 attack)")


def test_locks_and_semantics_change_the_run(app):
    app.click_node("alpha")
    app.press("Lock")
    expect(app.caption).to_have_text("Step 41 of 41")
    assert "locked" in app.drawn()
    app.press("Unlock")
    app.choose("Semantics", "QE")
    expect(app.verdict).to_contain_text("Rejected: 0.415")
    expect(app.caption).to_have_text("Step 4 of 4")


def test_apply_can_be_taken_back_and_the_table_downloaded(app):
    table = list(csv.DictReader(io.StringIO(app.download("CSV").decode("utf-8-sig"))))
    assert [float(row["Change"]) for row in table] == [0.36, 0.18, -0.18, -0.09, -0.09]
    app.press("Apply")
    expect(app.verdict).to_contain_text("Approved: 0.505")
    app.press("Undo")
    expect(app.verdict).to_contain_text("Rejected: 0.165")


def test_ways_what_if_and_why(app):
    app.click_text("Keep the topic's base score fixed")
    app.section("Ways to change the decision")
    cheapest = app.page.locator(".cq-card").filter(has_text="Cheapest")
    expect(cheapest).to_contain_text("Lower Poor credit score from 0.60 to 0.046")
    app.page.locator(".st-key-way-Cheapest button").click()
    expect(app.verdict).to_contain_text("Cheapest: changing 2 base scores")
    app.settle()
    assert "base 0.60 → 0.046" in app.drawn()
    names = {label: name for name, label in cq.sample("loan").labels.items()}
    typed = {names[row[0].removeprefix("locked")]: float(row[4]) for row in app.rows()}
    assert reference.strengths(reference.loan(), "dfquad", typed)["alpha"] >= 0.5

    app.type("Target strength", "0.25")
    app.section("What if")
    # The topic's strength is 0.12 + 0.15 × the salary's base score.
    expect(app.page.get_by_text("passes about 0.867")).to_be_visible()
    what_if = app.page.locator("[data-stage=what-if]")
    what_if.get_by_role("slider").press("End")
    assert "strength 0.165 → 0.270" in app.drawn(what_if)

    app.section("Why")
    expect(app.page.locator(".st-key-chart-why")).to_contain_text("+0.0975")
    expect(app.page.get_by_text("the choice of semantics decides the outcome")).to_be_visible()


def test_calm_screens_for_met_unreachable_and_unsettled(app):
    app.type("Target strength", "0.165")
    expect(app.verdict).to_contain_text("Nothing needs to change")
    app.type("Target strength", "0.9")
    app.click_text("Only change arguments that nothing attacks or supports")
    expect(app.verdict).to_contain_text("out of reach")
    expect(app.button("Apply")).to_be_disabled()
    app.upload("ring.json", cq.write(reference.restless(), "json").data)
    expect(app.verdict).to_contain_text("No verdict: the strengths do not settle")
    assert {text for text in app.drawn() if text.startswith("strength")} == {"strength –"}
    expect(app.page.locator(".cq-comparison")).to_have_count(0)


def test_rounding_does_not_contradict_the_verdict(app):
    document = {"arguments": [{"id": "a", "base_score": 0.4996}], "outcomes": {"below": "rejected"}}
    app.upload("close.json", json.dumps(document))
    expect(app.verdict).to_contain_text("Rejected: 0.4996, needs 0.5")
    assert app.rows()[0][6] == "0.4996"


def test_random_frameworks_and_advanced_settings(app):
    app.press("New…")
    app.click_text("A random tree")
    app.type("Layers", "7")
    app.press("Create")
    expect(app.stage).to_contain_text("of 127 hidden")
    app.press("Show all")
    assert len(app.drawn()) >= 127
    app.choose("Framework", "Loan application")
    app.section("Advanced")
    app.type("Step size (ε)", "0")
    expect(app.page.get_by_role("alert")).to_contain_text("must be positive")
    app.type("Step size (ε)", "0.02")
    expect(app.caption).to_have_text("Step 9 of 9")
    app.type("Safety margin", "0.2")
    assert float(app.rows()[0][7]) >= 0.7


def test_the_command_opens_its_file(visit, tmp_path):
    (tmp_path / "mine.bag").write_text("arg(a, 0.8). arg(b, 0.5). att(b, a).")
    with Server(str(tmp_path / "mine.bag")) as server:
        app = visit(on=server)
        expect(app.verdict).to_contain_text("0.400, needs 0.5")
        app.page.close()


def test_a_long_table_scrolls_to_its_last_row(app):
    app.upload("tree.json", cq.write(cq.sample("tree"), "json").data)
    app.page.locator(".cq-comparison tbody tr").first.hover()
    app.page.mouse.wheel(0, 200)
    expect(app.page.locator(".cq-comparison tbody tr")).to_have_count(127)
    app.press("Jump to the start")
    assert [row[4] for row in app.rows()] == [row[3] for row in app.rows()]
    assert all(row[4] for row in app.rows())
