"""Mounts the components in `static/`, and carries their events back."""

import json
from collections.abc import Mapping, Sequence
from typing import Any, Unpack

import streamlit as st

from ..state.browser import events
from ..state.computed.study import Study
from ..state.editing.history import Version
from ..state.visit import Visit
from ..views.cases.payloads import Agreement, Columns
from ..views.elements.markup import Markup
from ..views.marking.payloads import MarkingScreen
from ..views.scene import scripts
from ..views.scene.payloads import (
    Behaviour,
    Figure,
    Listings,
    Reply,
    Scene,
    StoredRequest,
    StoredWork,
)
from ..views.scene.stored_work import stored_work, verdict_line
from . import session

#: Seconds for which the stored work waits for a verdict that the page itself does not show.
_PATIENCE = 0.25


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
    data: Reply = {
        "token": visit.token,
        "greeted": visit.greeted,
        "handled": visit.handled,
        "refusals": list(visit.refusals.items()),
        "presenting": visit.presenting,
        "address": visit.new_address,
        "work": {**_work(present.public), "view": visit.view},
    }
    # A restarted server has forgotten the component, so it is declared for each visit.
    session.kept("component", _component)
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


def stage(name: str, scene: Scene, /, **behaviour: Unpack[Behaviour]) -> None:
    """A graph, a chart and play controls."""
    _mount("stage", f"stage-{name}", {"name": name, **scene, **behaviour})


def comparison(name: str) -> None:
    """The table that follows the stage of this name."""
    _mount("comparison", f"comparison-{name}", {"name": name})


def captions(name: str, key: str, frames: Sequence[Markup]) -> None:
    """Words or a table for each frame of the stage of this name."""
    _mount("captions", f"{key}-{name}", {"name": name, "frames": frames})


def chart(key: str, figure: Figure, description: str) -> None:
    _mount("figure", f"chart-{key}", {"figure": figure, "description": description})


def drawings(markup: Markup) -> None:
    """Markup with SVG in it, which `st.html` would take out."""
    _mount("drawings", "drawings", {"markup": markup})


def builder(tables: Listings) -> None:
    _mount("builder", "builder", tables)


def columns(lines: Columns) -> None:
    _mount("columns", "columns", lines)


def agreement(figures: Agreement) -> None:
    _mount("agreement", "agreement", figures)


def marking(screen: MarkingScreen) -> None:
    _mount("marking", "marking", screen)


def saved_work() -> None:
    _mount("shelf", "shelf", {})


def keep_copy(version: Version, study: Study | None) -> None:
    _mount("keepCopy", "keep-copy", {**_work(version), "verdict": verdict_line(study, _PATIENCE)})


def stored(visit: Visit, study: Study | None, copy: str | None = None) -> None:
    """Notes the verdict beside the stored work, and fetches what Compare needs of other work.

    With `copy`, it lists the other work and fetches the entry of that id, if any, instead.
    """
    present, comparing = visit.history.present, visit.comparing
    listing, wanted = visit.tab == "compare", comparing.wanted
    if copy is not None:
        listing, wanted = True, "" if copy == comparing.stored.fetched else copy
    request: StoredRequest = {
        "work": present.work,
        "verdict": verdict_line(study, _PATIENCE),
        "version": hash(_work(present.public)["document"]),
        "known": [entry["id"] for entry in comparing.stored.entries] if listing else None,
        "wanted": wanted,
    }
    _mount("stored", "stored", request)


def link(token: str, **options: str) -> None:
    _mount("link", "link", {"token": token, **options})


def homework_bar(**data: object) -> None:
    _mount("homeworkBar", "homework-bar", data)


def homework_desk(visit: Visit) -> None:
    """Hands the teacher's entries to the browser, or asks for those that it has kept."""
    written = visit.desk.written() if visit.desk else None
    _mount("homeworkDesk", "homework-desk", {"visit": visit.token, "written": written})


def homework_form(**data: object) -> None:
    _mount("homeworkForm", "homework-form", data)


def _mount(module: str, key: str, data: Mapping[str, object], **callbacks: Any) -> None:
    data = {"module": module, "base": f"{scripts.FOLDER}/{scripts.version()}", **data}
    # Given a dictionary, Streamlit would search it for tables, and write it as JSON twice.
    written = json.dumps(data, separators=(",", ":"), check_circular=False)
    session.value("component")(key=key, data=written, **callbacks)


def _work(version: Version) -> StoredWork:
    """Written once per version."""
    work = stored_work(version, session.value("written"))
    session.put("written", (version, work))
    return work


def _component() -> object:
    mount = scripts.static("mount.js")
    return st.components.v2.component("ceqarg", js=mount, isolate_styles=False)
