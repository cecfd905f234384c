"""Browser storage and a link, as the release wrote them, open whole."""

import json

import pytest
from playwright.sync_api import expect

import ceqarg_core as cq
from tests import reference
from tests.release.work import WORK, WRITTEN

STORAGE = json.loads((WRITTEN / "storage.json").read_text(encoding="utf-8"))
LINK = (WRITTEN / "link.txt").read_text(encoding="ascii").strip()
RESTORE = """([area, entries]) => {
  localStorage.clear();
  sessionStorage.clear();
  Object.assign(window[area], entries);
}"""


@pytest.mark.parametrize("kept_in", [*STORAGE, "link"])
def test_work_of_the_release_opens_whole(app, kept_in):
    if kept_in in STORAGE:
        app.page.evaluate(RESTORE, [kept_in, STORAGE[kept_in]])
    app.go(f"?link={LINK}" if kept_in == "link" else "")
    expect(app.page.locator("h1")).to_have_text(WORK.title)
    expect(app.verdict).to_contain_text(f"{reference.strengths(WORK, 'qe')['go']:.3f}")
    app.press("Save and share")
    assert cq.read(app.download("Save as JSON", app.dialog)).qbaf == WORK
