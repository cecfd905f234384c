"""Choices that are kept in the page's address, which can then be handed out.

Each request from the browser carries the address as it then was, so one sent just after a choice
would undo it. A new address therefore holds until `static/bridge.js` says that it has arrived.
"""

from collections.abc import Collection
from typing import Any

import streamlit as st

from . import session


def parameters() -> dict[str, str]:
    return session.visit().new_address or st.query_params.to_dict()


def option(name: str, options: Collection[str]) -> str:
    """The option that the address names; the first, if it names none of them."""
    found = parameters().get(name, "")
    return found if found in options else next(iter(options))


def replace(new: dict[str, str]) -> None:
    session.visit().new_address = new
    st.query_params.from_dict(new)


def bound(name: str, current: object, **options: Any) -> dict[str, Any]:
    """Like `session.bound`, for a parameter of the address."""
    return session.bound(
        f"address-{name}", current, lambda new: replace(parameters() | {name: str(new)}), **options
    )
