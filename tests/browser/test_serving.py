"""However the dashboard is started or reached, it is private and it works."""

import os
import sys
import sysconfig
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from pathlib import Path

import psutil
import pytest
from playwright.sync_api import expect

import ceqarg_core as cq
from tests.browser.driver import App, profile
from tests.browser.server import Server

APP = Path(__file__).parents[2] / "dashboard" / "app.py"
COMMAND = Path(sysconfig.get_path("scripts")) / "ceqarg-dashboard"
FETCHED = """() => performance.getEntriesByType("resource")
  .filter((entry) => entry.name.includes("ceqarg-scripts")).map((entry) => entry.transferSize)"""


@pytest.mark.parametrize("start", ["command", "streamlit"])
def test_a_start_from_another_folder_under_a_base_path(start, browser, tmp_path, monkeypatch):
    (tmp_path / "dashboard.py").write_text("raise SystemExit('the wrong dashboard')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.setenv("STREAMLIT_SERVER_BASE_URL_PATH", "course/ceqarg")
    server = Server(command=[COMMAND])
    if start == "streamlit":
        flags = ["--server.headless=true", f"--server.port={server.port}"]
        server.command = [sys.executable, "-m", "streamlit", "run", APP, *flags]
    server.url += "/course/ceqarg"
    with server, profile(browser) as context:
        printed = server.log.split("starting at ")[1].split()[0]
        app = App(context, printed.rstrip("/"))  # Usage statistics would be an outside request.
        assert "0.165" in app.drawn()
        app.press("Open…")
        expect(app.dialog).to_contain_text("50MB")
        expect(app.dialog.get_by_role("alert")).to_have_count(0)
        assert app.faults == []
        sockets = psutil.Process(server.process.pid).net_connections()
        assert {one.laddr.ip for one in sockets if one.status == "LISTEN"} == {"127.0.0.1"}


def test_scripts_are_cached_and_back_keeps_newer_work(visit):
    app = visit(f"?link={cq.to_link(cq.sample('film'))}", fresh=True)
    assert sum(app.page.evaluate(FETCHED)) > 1_000_000
    app.type("Target strength", "0.9")
    app.page.get_by_role("link", name="Experiments").click()
    app.settle()
    history = app.page.context.new_cdp_session(app.page).send("Page.getNavigationHistory")
    assert [entry["url"] for entry in history["entries"] if "link=" in entry["url"]] == []
    app.page.go_back()
    app.page.reload()
    expect(app.verdict).to_contain_text("needs 0.9")
    app.settle()
    assert set(app.page.evaluate(FETCHED)) == {0}


def test_scripts_and_styles_that_fail_to_load_are_tried_again(browser, server):
    with profile(browser) as context:
        page = context.new_page()
        blocked = ["**/reel.js", "**/vis-network.min.js", "**/styles.css"]
        for script in blocked:
            page.route(script, lambda route: route.abort())
        page.goto(server.url)
        message = page.get_by_role("alert").filter(has_text="could not be loaded")
        expect(message.first).to_be_visible()
        expect(message.first).to_have_css("position", "fixed")
        page.unroute(blocked[0])
        page.unroute(blocked[2])
        expect(page.locator(".cq-verdict")).to_contain_text("0.165")
        expect(message).to_be_visible()
        page.unroute(blocked[1])
        expect(page.locator(".cq-canvas canvas")).to_be_visible()
        expect(message).to_have_count(0)


def test_in_another_sites_frame_a_refused_upload_offers_pasting(browser, server, tmp_path):
    (tmp_path / "index.html").write_text(f'<iframe src="{server.url}" width=1300 height=740>')
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with HTTPServer(("127.0.0.1", 0), handler) as site, profile(browser) as context:
        threading.Thread(target=site.serve_forever, daemon=True).start()
        page = context.new_page()
        page.goto(f"http://localhost:{site.server_port}")
        site.shutdown()
        frame = page.frame_locator("iframe")
        frame.get_by_role("button", name="Open…").click()
        expect(frame.get_by_role("alert").first).to_contain_text("another site's page")
        file = {"name": "a.bag", "mimeType": "text/plain", "buffer": b"arg(a, 0.25)."}
        with page.expect_response(lambda response: "upload_file" in response.url) as upload:
            frame.locator("input[type=file]").set_input_files(file)
        assert upload.value.status == 403
        frame.get_by_role("tab", name="Paste").click()
        frame.get_by_role("dialog").locator("textarea").fill("arg(a, 0.25).")
        frame.get_by_role("button", name="Read the text").click()
        expect(frame.locator(".cq-verdict")).to_contain_text("0.250")
