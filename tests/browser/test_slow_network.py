"""Clicks that are made before the answer to the last one has arrived."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

#: While `held` is a list, the server's messages wait in it.
_HOLD_MESSAGES = """{
  const listen = WebSocket.prototype.addEventListener;
  WebSocket.prototype.addEventListener = function (type, handle) {
    const later = (event) => (window.held ? held.push(() => handle(event)) : handle(event));
    listen.call(this, type, type === "message" ? later : handle);
  };
}"""


@pytest.fixture
def learner(visit):
    return visit("learn?lesson=cycles", script=_HOLD_MESSAGES)


@contextmanager
def unanswered(app):
    app.page.evaluate("window.held = []")
    yield
    app.page.evaluate("held.splice(0).forEach((handle) => handle()); held = null")


def test_a_lesson_outlasts_a_quick_second_click_but_not_back(learner):
    page, title = learner.page, learner.page.locator("h1")
    with unanswered(learner):
        learner.click_text("2 Polarity")
        page.wait_for_function("held.length > 1")
        learner.click_text("Present")
    expect(page.locator("html")).to_contain_class("cq-presenting")
    learner.settle()
    expect(title).to_contain_text("Polarity")
    assert page.url.endswith("lesson=polarity")

    learner.click_text("Exercises")
    for earlier in ("Polarity", "Cycles"):
        page.go_back()
        expect(title).to_contain_text(earlier)
        learner.settle()


def test_a_quick_return_to_an_earlier_page_keeps_the_connection(learner):
    explore, learn = (learner.page.get_by_role("link", name=name) for name in ("Explore", "Learn"))
    for link in (explore, learn):
        link.click()
        learner.settle()
    with unanswered(learner):
        for lesson in ("2 Polarity", "3 Problems", "4 One step"):
            learner.click_text(lesson)
        explore.click()
    expect(learner.page.locator("h1")).to_have_text("Loan application")
    expect(learner.caption).to_have_text("Step 0 of 18")
