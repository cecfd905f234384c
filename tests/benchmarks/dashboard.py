"""How quickly the dashboard and the command answer: `python -m tests.benchmarks.dashboard`."""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

import ceqarg_core as cq
from tests import reference
from tests.browser.driver import App, profile
from tests.browser.server import Server, launch

REPEATS = 9
#: From the key or click to the second frame after the new run is on the page.
STOPWATCH = """() => {
  let stopped;
  window.took = new Promise((resolve) => (stopped = resolve));
  const start = (event) => (window.started = event.timeStamp);
  for (const name of ["keydown", "pointerup"]) document.addEventListener(name, start, true);
  const observer = new MutationObserver(() => {
    observer.disconnect();
    const stop = () => stopped(performance.now() - window.started);
    requestAnimationFrame(() => requestAnimationFrame(stop));
  });
  observer.observe(document.querySelector(".cq-comparison table"), { childList: true });
}"""
PLAYBACK = """() => new Promise((resolve) => {
  const [slider, play] = [".cq-player input", ".cq-primary"].map((s) => document.querySelector(s));
  const started = performance.now();
  play.click();
  const observer = new MutationObserver(() => {
    if (play.textContent === "Play") resolve((1000 * slider.max) / (performance.now() - started));
  });
  observer.observe(play, { childList: true });
})"""


def repaint(app, change):
    times = []
    for repeat in range(REPEATS):
        app.page.evaluate(STOPWATCH)
        change(repeat)
        # Waiting by polling would itself keep the page busy.
        times.append(app.page.evaluate("window.took") / 1000)
        app.settle()
    return statistics.median(times)


def changes(app, size, whole):
    qbaf = reference.framework("tree", 1, size).replace(question=cq.Question("0", 0.55, "qe"))
    app.upload("tree.json", cq.write(qbaf, "json").data)
    if whole:
        app.press("Show all")

    def topic(repeat):
        box = app.page.get_by_role("combobox", name="Topic")
        box.click()
        app.page.get_by_role("option", name=str(1 - repeat % 2), exact=True).click()

    figures = [repaint(app, topic), repaint(app, lambda n: app.enter("Target strength", f"0.6{n}"))]
    app.click_node("1")
    figures.append(repaint(app, lambda n: app.enter("Base score", f"0.2{n}1", app.inspector)))
    title = f"{size} arguments" + ", all drawn" * whole
    print(f"  {title:26}" + "topic {:.2f} s, target {:.2f} s, base score {:.2f} s".format(*figures))


def playback(app):
    qbaf = cq.sample("tree").replace(settings=cq.Settings(step=0.001))
    app.upload("tree.json", cq.write(qbaf, "json").data)
    app.stage.get_by_label("Steps per second").select_option("60")
    for title in ("as it opens", "all drawn"):
        rate = statistics.median(app.page.evaluate(PLAYBACK) for _ in range(3))
        print(f"  {title:26}{rate:.0f} steps/s")
        if title != "all drawn":
            app.press("Show all")


def process_seconds(*command):
    # As installed, modules are compiled once and not at each start.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    times = []
    for _ in range(REPEATS):
        started = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True, env=environment)
        times.append(time.perf_counter() - started)
    return statistics.median(times)


def main():
    ours = process_seconds(Path(sys.executable).with_name("ceqarg"), "explain", "loan")
    floor = process_seconds(sys.executable, "-c", "import numpy")
    print(f"ceqarg explain loan: {ours:.2f} s, {ours / floor:.1f} times importing NumPy alone")
    with Server() as server, sync_playwright() as playwright:
        app = App(profile(launch(playwright), read_canvas=False), server.url)
        print(f"From a change until repainted, median of {REPEATS}")
        for size, whole in ((5, False), (127, True), (500, False), (500, True), (2000, False)):
            changes(app, size, whole)
        print("Playback of 127 arguments, set to 60 steps/s")
        playback(app)


if __name__ == "__main__":
    main()
