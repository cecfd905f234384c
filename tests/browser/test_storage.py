import json

from playwright.sync_api import expect

import ceqarg_core as cq
from tests.browser.server import Server

STORED = """() => Object.keys(localStorage).filter(key => key.startsWith("ceqarg.work."))
  .map(key => JSON.parse(JSON.parse(localStorage[key]).document).question.target).sort()"""


def test_work_survives_a_server_restart(visit):
    with Server() as server:
        app = visit(on=server)
        app.type("Target strength", "0.7")
        server.stop()
        expect(app.button("Save and share")).to_be_disabled()
        server.start()
        expect(app.page.get_by_label("Target strength", exact=True)).to_be_enabled(timeout=90_000)
        expect(app.button("Undo")).to_be_disabled()  # The sign of a new visit.
        app.settle()
        expect(app.verdict).to_contain_text("needs 0.7")
        app.click_node("beta")
        app.type("Base score", "1", app.inspector)
        expect(app.verdict).to_contain_text("0.270, needs 0.7")
        app.page.close()
    app.forgive_outage()


def test_two_tabs_keep_their_own_work(app, visit):
    app.type("Target strength", "0.6")
    other = visit(beside=app)
    expect(other.verdict).to_contain_text("needs 0.6")
    other.type("Target strength", "0.8")
    app.page.wait_for_function(f"({STORED})().length === 2")
    assert app.page.evaluate(STORED) == [0.6, 0.8]
    app.type("Target strength", "0.65")
    expect(app.verdict).to_contain_text("needs 0.65")
    assert app.page.evaluate(STORED) == [0.65, 0.8]
    for tab, target in ((app, "0.65"), (other, "0.8")):
        tab.go()
        expect(tab.verdict).to_contain_text(f"needs {target}")


def test_a_link_leaves_stored_work_alone(app):
    app.type("Target strength", "0.7")
    app.go(f"?link={cq.to_link(cq.sample('film'))}")
    expect(app.page.locator("h1")).to_have_text("Film recommendation")
    app.type("Target strength", "0.9")
    assert app.page.evaluate(STORED) == [0.7, 0.9]
    app.press("Open…")
    app.dialog.get_by_role("tab", name="Saved in this browser").click()
    app.press("Open", app.dialog.locator(".cq-row").filter(has_text="Loan application"))
    expect(app.verdict).to_contain_text("0.165, needs 0.7")


def test_a_cut_link_and_a_long_one(app):
    app.go(f"?link={cq.to_link(cq.sample('film'))[:-40]}")
    expect(app.page.get_by_role("alert")).to_contain_text("link")
    app.upload("big.json", cq.write(cq.random_tree(2, 11), "json").data)
    app.press("Save and share")
    expect(app.dialog).to_contain_text("too large for a link")


def test_full_storage_is_reported(app):
    app.page.evaluate(
        """() => { for (let size = 1 << 20, n = 0; size >= 1; n++) {
          try { localStorage.setItem(`x${n}`, "x".repeat(size)); } catch { size >>= 1; } } }"""
    )
    app.type("Target strength", "0.7")
    expect(app.page.get_by_role("alert")).to_contain_text("Not saved")


def test_storage_of_version_1_opens(app, visit):
    document = {
        "format": "qbaf",
        "version": 1,
        "title": "Old",
        "arguments": [{"id": "a", "base_score": 0.25}],
    }
    entry = {
        "version": 1,
        "stamp": "1",
        "saved": 1,
        "title": "Old",
        "size": 1,
        "document": json.dumps(document),
    }
    app.page.evaluate("entry => localStorage.setItem('ceqarg.work.1', entry)", json.dumps(entry))
    expect(visit(beside=app).verdict).to_contain_text("0.250")


def test_the_list_shows_each_verdict_and_a_deletion_can_be_undone(app):
    app.type("Target strength", "0.1")
    app.choose("Framework", "Film")
    app.press("Open…")
    app.dialog.get_by_role("tab", name="Saved in this browser").click()
    row = app.dialog.locator(".cq-shelf .cq-row").filter(has_text="Loan application")
    expect(row).to_contain_text("Approved")
    app.button("Delete", row).dblclick()
    assert app.page.evaluate(STORED) == []
    app.press("Undo delete", row)
    assert app.page.evaluate(STORED) == [0.1]
