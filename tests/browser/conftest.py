import os

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driver import App, profile
from tests.browser.server import Server, chromium_path, launch

_NO_BROWSER = (
    "THE BROWSER TESTS WERE LEFT OUT: no Chromium was found. Install it, or run "
    "`python -m playwright install chromium`, or set CHROMIUM to its path."
)


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        if chromium_path(playwright) is None:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(_NO_BROWSER)
        yield launch(playwright)


@pytest.fixture(scope="package")
def server(browser):
    with Server() as running:
        yield running


@pytest.fixture(scope="package")
def kept_tab(browser):
    """A tab that has compiled the dashboard's scripts loads it in a third of the time."""
    with profile(browser) as context:
        yield context.new_page()


@pytest.fixture
def visit(browser, server, kept_tab):
    """Opens tabs. A console error, an outside request or a traceback in any fails the test."""
    apps, logged = [], len(server.log)

    def open_tab(path="", *, beside=None, on=server, fresh=False, **options):
        if apps or fresh or options or on is not server:
            context = beside.page.context if beside else profile(browser, **options)
            apps.append(App(context, on.url, path))
        else:
            apps.append(App(kept_tab.context, on.url, path, kept_tab))
        return apps[-1]

    yield open_tab
    for app in reversed(apps):
        if app.page is kept_tab:
            app.reset()
        elif app.page.context is kept_tab.context:
            app.page.close()
        else:
            app.page.context.close()
    assert [fault for app in apps for fault in app.faults] == []
    assert "Traceback" not in server.log[logged:]


@pytest.fixture
def app(visit):
    return visit()
