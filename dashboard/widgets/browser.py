"""Mounts the components in `static/`, and carries their events back."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import streamlit as st

import ceqarg_core as cq

from ..state import events
from ..state.history import Version
from ..views import scripts
from ..views.charts import Figure
from ..views.playback.scene import Scene
from . import session

#: Browsers allow a site about five million characters; a larger document is not even sent.
_MOST_STORED = 5_000_000
_SHEETS = "page", "stage", "advice", "explore", "outline"


def connect() -> bool:
    """Apply the browser's events and tell it the outcome. Call first, on every page.

    False until the browser has said what it stored: a page drawn before that could show, and let
    the visitor edit, the wrong framework.
    """
    visit = session.visit()
    received = (session.value("bridge") or {}).get("events") or []
    events.handle(visit, received)
    if any(event.get("framed") for event in received):
        session.put("framed", True)
    present = visit.history.present
    data = {
        "token": visit.token,
        "greeted": visit.greeted,
        "handled": visit.handled,
        "refusals": list(visit.refusals.items()),
        "presenting": visit.presenting,
        "address": visit.new_address,
        "work": _work(present),
    }
    # A restarted server has forgotten the component, so it is declared for each visit.
    session.kept("component", _component)
    st.html(_styles())
    _mount("bridge", "bridge", data, on_events_change=lambda: None)
    ready = visit.greeted or st.context.url is None  # Without an address there is no browser.
    # By now the browser has taken the link out of its history; Streamlit would put it back.
    if ready and "link" in st.query_params:
        del st.query_params["link"]
    return ready


def upload_refusal() -> str:
    """Why this visitor's uploads will be refused, if they will."""
    protected = st.get_option("server.enableXsrfProtection")
    cookie_travels = st.get_option("server.xsrfCookieSameSite").lower() == "none"
    if not session.value("framed") or not protected or cookie_travels:
        return ""
    return (
        "Files cannot be uploaded here: ceqarg is shown inside another site's page, where the "
        "browser holds back the cookie that protects uploads."
    )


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


def link(token: str, **options: str) -> None:
    _mount("link", "link", {"token": token, **options})


def homework_bar(**data: object) -> None:
    _mount("homeworkBar", "homework-bar", data)


def homework_form(**data: object) -> None:
    _mount("homeworkForm", "homework-form", data)


def _mount(module: str, key: str, data: dict[str, Any], **callbacks: Any) -> None:
    data = {"module": module, "base": f"{scripts.FOLDER}/{scripts.version()}", **data}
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
    sheets = (scripts.static(f"{name}.css") for name in _SHEETS)
    return f"<style>{''.join(sheets)}</style>"


def _component() -> object:
    mount = scripts.static("mount.js")
    return st.components.v2.component("ceqarg", js=mount, isolate_styles=False)
