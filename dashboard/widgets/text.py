"""Text on the page. Streamlit's own messages read Markdown, so users' text goes through here."""

from collections.abc import Iterable, Sequence

import streamlit as st

from ..state.visit import Notice
from ..views.markup import bullets, grid, tag
from ..views.sentences import Verdict


def show(*children: object, kind: str = "plain") -> None:
    st.html(tag("div", *children, class_=f"cq-text cq-{kind}"))


def hint(*children: object) -> None:
    show(*children, kind="hint")


def problem(text: object) -> None:
    notice(Notice(str(text), "problem"))


def notice(message: Notice) -> None:
    role = "alert" if message.kind == "problem" else "status"
    body = message.text, bullets(message.details)
    st.html(tag("div", *body, class_=f"cq-text cq-notice cq-{message.kind}", role=role))


def verdict(words: Verdict) -> None:
    body = tag("strong", words.headline), " ", tag("span", words.detail)
    st.html(tag("div", *body, class_=f"cq-text cq-verdict cq-{words.tone}", role="status"))


def table(headers: Sequence[object], rows: Iterable[Sequence[object]]) -> None:
    st.html(tag("div", grid(headers, rows), class_="cq-wide", tabindex=0))
