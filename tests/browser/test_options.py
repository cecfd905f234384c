"""Choosing among options, further goals, and changes other than scores."""

import json
import re
from pathlib import Path

from playwright.sync_api import expect

import ceqarg_core as cq

SUPPLIERS = Path(__file__).with_name("three_suppliers.json")
HIRING = cq.sample("hiring")


def way(app, title):
    return app.page.locator(".cq-way").filter(has_text=f"{title} ·").first


def test_the_second_supplier_is_made_to_win_by_one_change(app):
    app.upload(SUPPLIERS.name, SUPPLIERS.read_bytes())
    app.press("Compare the 3 final claims")
    expect(app.verdict).to_contain_text("Supplier A (Alder Packaging Ltd) leads")
    assert app.verdict.locator(".cq-figures").all_inner_texts() == ["0.650", "0.427", "0.420"]
    # Alder has 0.5 + (a4 − a5) / 2, which must fall 0.005 below Birch's 0.4265.
    expect(app.advice).to_contain_text("Supplier B (Birch Cartons GmbH) would win (0.427 against")
    expect(app.advice.locator("li")).to_have_count(1)
    expect(app.advice.locator("li")).to_contain_text(re.compile("0.80 to 0.34|0.50 to 0.96"))
    expect(app.stage.locator(".legend .traces")).to_have_count(3)
    app.press("Apply")
    expect(app.verdict).to_contain_text("Supplier B (Birch Cartons GmbH) leads")
    expect(app.advice).not_to_contain_text("Supplier B (Birch Cartons GmbH) would win")

    app.press("+ Option")
    expect(app.inspector.get_by_label("Label")).to_be_focused()
    app.page.keyboard.type("Do it ourselves\n")
    expect(app.verdict).to_contain_text("Do it ourselves leads")
    app.press("Save and share")
    assert len(json.loads(app.download("Save as JSON", app.dialog))["question"]["beats"]) == 3
    assert b"Do it ourselves leads" in app.download("Report", app.dialog)


def test_a_further_goal_steers_the_advice(app):
    app.section("Further goals")
    app.choose("Also, this argument", "Poor credit score")
    app.press("Add the goal")  # At least 0.5, so the credit score cannot simply be argued away.
    expect(app.verdict).to_contain_text("Its further goal holds")
    expect(app.advice).to_contain_text("High salary")
    app.press("Remove")
    expect(app.advice).not_to_contain_text("High salary")


def test_an_argument_is_switched_off_and_a_link_weighed(app):
    app.click_node("gamma")
    app.press("Switch off")
    expect(app.verdict).to_contain_text("0.545")  # 0.5 + 0.5 × 0.09
    app.press("Switch on")
    app.section("All arguments")
    app.type("Weight from gamma to alpha", "0.5")
    expect(app.verdict).to_contain_text("0.355")  # 0.5 × (1 − (0.91 − 0.62))
    app.tab("Ways")
    way(app, "Reweigh").get_by_role("button").click()
    expect(app.showing).to_contain_text("reweighed: approved")
    assert app.rows()[0][:3] == [
        "Weight of: “Poor credit score” attacks “Approve the loan”",
        "",
        "0.50",
    ]
    app.press("Apply", way(app, "Reweigh"))
    expect(app.verdict).to_contain_text("Approved")
    app.choose("How arguments add up", "More…")
    app.click_text(cq.describe_semantics()["mlp"].title)
    app.press("Save and share")
    assert cq.read(app.download("Save as JSON", app.dialog)).qbaf.question.semantics == "mlp"


def test_an_argument_is_dropped_or_added(app):
    app.tab("Ways")
    way(app, "Drop").get_by_role("button").click()
    expect(app.showing).to_contain_text("dropped: approved")
    assert app.rows() == [["Poor credit score", "−hurts", "0.60", "dropped", "", "0.760", "–"]]
    app.press("Outline")
    expect(app.page.locator(".cq-struck")).to_contain_text("Poor credit score")
    app.press("Apply", way(app, "Drop"))
    expect(app.verdict).to_contain_text("0.545")
    app.press("Undo")

    app.tab("Ways")
    way(app, "Add").get_by_role("button").click()
    expect(app.page.locator(".cq-proposed")).to_contain_text("A new")
    app.press("Apply", way(app, "Add"))
    expect(app.verdict).to_contain_text("Approved")
    app.page.keyboard.type("A guarantor\n")
    expect(app.page.locator(".cq-line").filter(has_text="A guarantor")).to_be_visible()


def test_what_is_limited_is_named_as_in_the_way_and_never_dropped(app):
    question = cq.Question("t", 0.5, bounds={"b": (0.5, 1)})
    qbaf = cq.QBAF({"t": 0.6, "b": 0.8}, [("b", "t")], labels={"b": "Veto"}, question=question)
    app.upload("veto.json", cq.write(qbaf, "json").data)
    expect(app.advice).to_contain_text("The bound on 'Veto' is in the way")
    # 0.6 × (1 − (0.8 − 0.65)) = 0.51
    expect(app.advice).to_contain_text(
        "(0.510) if a new pro for t were raised, with the score 0.65"
    )
    app.tab("Ways")
    expect(app.panel).not_to_contain_text("Drop")


def test_the_graph_stays_in_view_through_apply_and_undo(app):
    app.choose("Framework", "Hiring")
    app.press("Graph")
    app.tab("Ways")
    way(app, "Add").get_by_role("button").click()
    app.press("Apply", way(app, "Add"))
    app.press("Undo")
    box, (x, y) = app.stage.locator(".cq-canvas").bounding_box(), app.point(HIRING.question.topic)
    assert 0 < x - box["x"] < box["width"]
    assert 0 < y - box["y"] < box["height"]
