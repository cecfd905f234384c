"""A line for the top of the page."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Notice:
    text: str
    kind: str = "info"  # Or "problem".
    details: tuple[str, ...] = ()
