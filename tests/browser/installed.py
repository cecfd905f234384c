"""Tries an installation from another folder: `python -m tests.browser.installed ITS_BIN_FOLDER`."""

import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from tests.browser.driver import App, profile
from tests.browser.server import Server, launch

APPLICANTS = Path(__file__).resolve().parents[2] / "sample_qbafs" / "loan_policy.csv"


def main(commands):
    with tempfile.TemporaryDirectory() as elsewhere:
        answer = subprocess.check_output(
            [commands / "ceqarg", "explain", "loan"], cwd=elsewhere, text=True
        )
        assert "0.505 in 18 steps" in answer, answer
        table = subprocess.check_output(
            [commands / "ceqarg", "assess", "loan_policy", APPLICANTS], cwd=elsewhere, text=True
        )
        assert "Credit score" in table, table
        written = "--report", "report.html", "--page", "page.html"
        subprocess.run([commands / "ceqarg-dashboard", "loan", *written], cwd=elsewhere, check=True)
        for name in written[1::2]:
            assert "cq-advice" in (Path(elsewhere) / name).read_text(encoding="utf-8"), name
    with Server(command=[commands / "ceqarg-dashboard"]) as server, sync_playwright() as playwright:
        app = App(profile(launch(playwright)), server.url)
        expect(app.verdict).to_contain_text("Rejected Strength 0.165, needs 0.5")
        app.last_step()
        assert "0.505" in app.drawn()
        expect(app.button("Play")).to_have_css("background-color", "rgb(10, 98, 163)")  # The theme.
        expect(app.button("Deploy")).to_have_count(0)
        app.press("Save and share")
        assert b"cq-advice" in app.download("Report", app.dialog)
        app.go("cases")
        app.press("Try the loan policy with 200 made-up applicants")
        expect(app.page.locator(".cq-case-card").first).to_contain_text("of 200 are approved")
        assert app.faults == [], app.faults
    print("The installed commands work.")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
