"""The last guard against errors, for pages and for dialogs, which Streamlit reruns on their own."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

import ceqarg_core as cq

from . import text


@contextmanager
def guarded() -> Iterator[None]:
    """Shows an error from this block, or from the decorated function, in words."""
    try:
        yield
    except cq.QBAFError as error:
        text.problem(error)
    except Exception:
        logging.getLogger("ceqarg").exception("A page failed")
        text.problem(
            "Something went wrong inside ceqarg. Your framework is unchanged: undo the last "
            "change, or reload the page. The server's log has the details."
        )
