"""How quickly the dashboard and the command answer: `python -m tests.benchmarks.dashboard`."""

import argparse
import os
import statistics
import subprocess
import sys
import time
from contextlib import ExitStack
from functools import partial
from itertools import islice
from pathlib import Path

from playwright.sync_api import sync_playwright

import ceqarg_core as cq
from tests import reference
from tests.browser.driver import App, profile
from tests.browser.server import Server, launch

OPTIONS = argparse.ArgumentParser(description=__doc__)
OPTIONS.add_argument("--release", type=Path, help="a checkout to compare with, with its .venv")
OPTIONS.add_argument("--tiny", action="store_true", help="only show that the benchmark runs")
#: From the key or click to the second frame after the part's text has changed.
STOPWATCH = """part => {
  let stopped;
  window.took = new Promise((resolve) => (stopped = resolve));
  const start = (event) => (window.started = event.timeStamp);
  for (const name of ["keydown", "pointerup"]) document.addEventListener(name, start, true);
  const text = () => document.querySelector(part)?.textContent;
  const before = text();
  const observer = new MutationObserver(() => {
    if (!text() || text() === before) return;
    observer.disconnect();
    const stop = () => stopped(performance.now() - window.started);
    requestAnimationFrame(() => requestAnimationFrame(stop));
  });
  observer.observe(document.body, { childList: true, subtree: true, characterData: true });
}"""
VERDICT, TABLE, ADVICE, LINES = ".cq-verdict", ".cq-comparison table", ".cq-advice", ".cq-lines"
PLAYBACK = """() => new Promise((resolve) => {
  const [slider, play] =
    ["input", ".cq-primary"].map((s) => document.querySelector(`.cq-player ${s}`));
  const started = performance.now();
  play.click();
  const observer = new MutationObserver(() => {
    if (play.textContent === "Play") resolve((1000 * slider.max) / (performance.now() - started));
  });
  observer.observe(play, { childList: true });
})"""


def seconds(app, part, change):
    app.page.evaluate(STOPWATCH, part)
    change()
    # Waiting by polling would itself keep the page busy.
    took = app.page.evaluate("window.took") / 1000
    app.settle()
    return took


def median(app, part, change, repeats):
    return statistics.median(seconds(app, part, partial(change, n)) for n in range(repeats))


def tree(size):
    return reference.framework("tree", 1, size).replace(question=cq.Question("0", 0.55, "qe"))


def opened(app, qbaf, view="Graph"):
    app.upload("framework.json", cq.write(qbaf, "json").data)
    app.press(view)


def edits(apps, size, repeats):
    """A new base score for the topic, in this version and in the release by turns."""
    qbaf = cq.sample("loan") if size == 5 else tree(size)
    for app in apps:
        app.upload("framework.json", cq.write(qbaf, "json").data)
        if app.button("Graph").count():
            app.press("Graph")
        app.click_node(qbaf.question.topic)
    cells, scores = [], (f"0.{30 + n}" for n in range(60))
    for name, part, among in (("verdict", VERDICT, 2), ("graph", TABLE, 2), ("advice", ADVICE, 1)):
        times = [
            [seconds(a, part, partial(a.enter, "Base score", s, a.inspector)) for a in apps[:among]]
            for s in islice(scores, repeats)
        ]
        ours, *release = map(statistics.median, zip(*times, strict=True))
        beside = "".join(f" (release {other:.2f} s, ratio {ours / other:.2f})" for other in release)
        cells.append(f"{name} {ours:.2f} s{beside}")
    print(f"  {size} arguments: " + ", ".join(cells))


def playback(app, repeats):
    qbaf = cq.sample("tree").replace(settings=cq.Settings(step=0.001))
    opened(app, qbaf, "Outline")
    app.stage.get_by_label("Steps per second").select_option("60")
    for title, then in (("outline", "Graph"), ("graph", "Show all"), ("all drawn", None)):
        rate = statistics.median(app.page.evaluate(PLAYBACK) for _ in range(repeats))
        print(f"  {title}: {rate:.0f} steps/s")
        if then:
            app.press(then)


def outline(app, size, repeats):
    opened(app, tree(size), "Outline")
    keyboard = app.page.keyboard
    app.page.get_by_role("treeitem").first.focus()
    fold = median(
        app, LINES, lambda n: keyboard.press(["ArrowLeft", "ArrowRight"][n % 2]), 2 * repeats
    )
    keyboard.press("Enter")
    line = median(app, LINES, lambda n: keyboard.type(f"Reason {n}\n"), repeats)
    keyboard.press("Escape")
    print(f"Outline of {size:,} arguments: fold or unfold {fold:.2f} s, next line {line:.2f} s")


def process_seconds(repeats, *command):
    # As installed, modules are compiled once and not at each start.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True, env=environment)
        times.append(time.perf_counter() - started)
    return statistics.median(times)


def main(release, tiny):
    repeats = 1 if tiny else 9
    ours = process_seconds(repeats, Path(sys.executable).with_name("ceqarg"), "explain", "loan")
    floor = process_seconds(repeats, sys.executable, "-c", "import numpy")
    print(f"ceqarg explain loan: {ours:.2f} s, {ours / floor:.1f} times importing NumPy alone")
    commands = [None, [release.resolve() / ".venv/bin/ceqarg-dashboard"]] if release else [None]
    with ExitStack() as stack:
        servers = [stack.enter_context(Server(command=command)) for command in commands]
        browser = launch(stack.enter_context(sync_playwright()))
        apps = [App(profile(browser, read_canvas=False), server.url) for server in servers]
        print(f"From a new base score until repainted, median of {repeats}")
        for size in (5,) if tiny else (5, 127, 2000):
            edits(apps, size, repeats)
        print("Playback of 127 arguments, set to 60 steps/s")
        playback(apps[0], min(3, repeats))
        outline(apps[0], 50 if tiny else 5000, min(3, repeats))


if __name__ == "__main__":
    main(**vars(OPTIONS.parse_args()))
