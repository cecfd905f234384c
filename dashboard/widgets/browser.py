"""Mounts the components in `static/`, and carries their events back."""

import hashlib
from collections.abc import Sequence
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

import ceqarg_core as cq

from ..state import events
from ..state.history import Version
from ..views.charts import Figure
from ..views.playback.scene import Scene
from . import session

_STATIC = Path(__file__).parents[1] / "static"
#: Browsers allow a site about five million characters; a larger document is not even sent.
_MOST_STORED = 5_000_000
_SHEETS = "page", "stage", "advice", "explore", "outline"

_MOUNT = """
export default function (component) {
  const base = new URL(component.data.base, window.location.href);
  const module = import(new URL(`${component.data.module}.js`, base));
  module.then((loaded) => loaded.render(component));
  return () => module.then((loaded) => loaded.unmount?.(component));
}
"""


def connect() -> bool:
    """Apply the browser's events and tell it the outcome. Call first, on every page.

    False until the browser has said what it stored: a page drawn before that could show, and let
    the visitor edit, the wrong framework.
    """
    visit = session.visit()
    events.handle(visit, (session.value("bridge") or {}).get("events") or [])
    present = visit.history.present
    data = {
        "token": visit.token,
        "greeted": visit.greeted,
        "handled": visit.handled,
        "refusals": list(visit.refusals.items()),
        "presenting": visit.presenting,
        "vis": _serve(_package("pyvis") / "lib" / "vis-9.1.2") + "vis-network.min.js",
        "plotly": _serve(_package("plotly") / "package_data") + "plotly.min.js",
        "work": _work(present),
    }
    _serve(_STATIC)
    # A restarted server has forgotten the component, so it is declared for each visit.
    session.kept(
        "component", lambda: st.components.v2.component("ceqarg", js=_MOUNT, isolate_styles=False)
    )
    st.html(_styles())
    _mount("bridge", "bridge", data, on_events_change=lambda: None)
    return visit.greeted or st.context.url is None  # Without an address there is no browser.


def stage(name: str, scene: Scene, **options: object) -> None:
    """A graph, a chart and play controls. `options` go to `static/stage.js` with the scene."""
    _mount("stage", f"stage-{name}", {"name": name, **scene, **options})


def comparison(name: str) -> None:
    """The table that follows the stage of this name."""
    _mount("comparison", f"comparison-{name}", {"name": name})


def worksheet(name: str, headers: Sequence[str], frames: Sequence[Sequence[Sequence[str]]]) -> None:
    """A table with other rows for each frame of the stage of this name."""
    _mount("worksheet", f"worksheet-{name}", {"name": name, "headers": headers, "frames": frames})


def chart(key: str, figure: Figure, description: str) -> None:
    _mount("figure", f"chart-{key}", {"figure": figure, "description": description})


def builder(tables: dict[str, Any]) -> None:
    _mount("builder", "builder", tables)


def saved_work() -> None:
    _mount("shelf", "shelf", {})


def link(token: str) -> None:
    _mount("link", "link", {"token": token})


def _mount(module: str, key: str, data: dict[str, Any], **callbacks: Any) -> None:
    data = {"module": module, "base": _url(_STATIC), **data}
    session.value("component")(key=key, data=data, **callbacks)


def _work(present: Version) -> dict[str, Any]:
    """The present version as the browser stores it, written once per version."""
    written, work = session.value("written", (None, {}))
    if written is not present:
        document = cq.write(present.qbaf, "json").data.decode()
        work = {
            "work": present.work,
            "keep": present.keep,
            "sample": present.sample,
            "title": present.qbaf.title,
            "size": len(present.qbaf.base_scores),
            "document": document if len(document) <= _MOST_STORED else None,
        }
        session.put("written", (present, work))
    return dict(work)


@cache
def _styles() -> str:
    sheets = ((_STATIC / f"{name}.css").read_text(encoding="utf-8") for name in _SHEETS)
    return f"<style>{''.join(sheets)}</style>"


@cache
def _package(name: str) -> Path:
    spec = find_spec(name)
    assert spec is not None
    return Path(str(spec.origin)).parent


@cache
def _name(folder: Path) -> str:
    """Changes with the files, so that no browser keeps an old copy after an upgrade."""
    stamps = [(file.name, file.stat().st_mtime_ns) for file in sorted(folder.rglob("*.js"))]
    return hashlib.sha256(repr(stamps).encode()).hexdigest()[:12]


def _url(folder: Path) -> str:
    return f"component/{__name__}.{_name(folder)}/"


def _serve(folder: Path) -> str:
    """Serve a folder over HTTP. Sent as component code, megabytes would be hashed on each rerun."""
    session.kept(f"served {folder}", lambda: declare_component(_name(folder), path=folder))
    return _url(folder)
