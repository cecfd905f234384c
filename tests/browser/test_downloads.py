"""A download beside other visitors."""

from collections.abc import Callable
from pathlib import Path

from tests.browser.driver import App

#: Holds back the link that Streamlit clicks once a file is made, as a slow network would.
HELD_BACK = """() => {
  const click = HTMLAnchorElement.prototype.click;
  HTMLAnchorElement.prototype.click = function () { window.fetchFile = () => click.call(this); };
}"""


def test_a_file_outlasts_the_pages_that_others_draw_before_it_is_fetched(
    visit: Callable[..., App],
) -> None:
    app = visit("cases")
    app.page.evaluate(HELD_BACK)
    app.button("Download a template").click()
    app.page.wait_for_function("'fetchFile' in window")
    visit("cases", beside=app)  # A new tab's page is drawn twice, and each time sweeps the files.
    with app.page.expect_download() as download:
        app.page.evaluate("fetchFile()")
    assert download.value.failure() is None
    assert b"High salary" in Path(download.value.path()).read_bytes()
