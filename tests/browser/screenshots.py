"""Renews the manual's pictures: `python -m tests.browser.screenshots [FOLDER]`."""

import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

import ceqarg_core as cq
from tests.browser.driver import App, profile
from tests.browser.server import Server, launch

IMAGES = Path(__file__).parents[2] / "docs" / "images"


def main(folder):
    with Server() as server, sync_playwright() as playwright:
        browser = launch(playwright)

        def shoot(app, name):
            app.page.mouse.move(900, 20)
            app.page.evaluate("document.activeElement.blur()")
            app.settle()
            app.page.screenshot(path=folder / f"{name}.png")

        light = App(profile(browser), server.url)
        shoot(light, "loan")
        light.press("Show this")
        shoot(light, "advice")
        light.choose("Framework", cq.sample("tree").title)
        light.page.get_by_role("treeitem").first.focus()
        for key in ("Down", "Right", "Down", "Right", "Down", "Right"):
            light.page.keyboard.press(f"Arrow{key}")
            light.settle()
        shoot(light, "large")
        light.go("learn?lesson=problems")
        shoot(light, "lesson")
        light.go("cases")
        light.press("Try the loan policy with 200 made-up applicants")
        light.choose("Split by", "Region")
        shoot(light, "cases")
        dark = App(profile(browser, color_scheme="dark"), server.url)
        dark.choose("Framework", cq.sample("suppliers").title)
        dark.press("Outline")
        dark.press("Show this")
        shoot(dark, "options")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else IMAGES)
