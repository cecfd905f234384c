"""What a reader is given, and what a format has to provide."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ...model.qbaf import QBAF
from . import decoding, jsontext
from .results import Imported


@dataclass
class Source:
    """A file's content with the user's choices. It is decoded and parsed at most once."""

    content: bytes | str
    record: int | None = None
    graph: str | None = None
    columns: Mapping[str, str] | None = None
    encoding: str | None = None
    notes: list[str] = field(default_factory=list)

    @cached_property
    def text(self) -> str:
        """The content without a byte-order mark, every line end a line feed."""
        return decoding.decode(self.content, self.encoding, self.notes)

    @cached_property
    def head(self) -> str:
        """Enough of the text to tell its format."""
        return self.text.lstrip()[:100_000]

    @cached_property
    def documents(self) -> list[Any]:
        """The JSON values in the text: one, several for JSON Lines, or none for other text."""
        return jsontext.parse(self.text) if jsontext.begins(self.head) else []


@dataclass(frozen=True, kw_only=True)
class Format:
    """A file format. One that is only read has no `write`."""

    name: str  # Also the extension of its files.
    title: str
    recognises: Callable[[Source], bool]
    read: Callable[[Source], Imported]
    options: tuple[str, ...] = ()
    write: Callable[[QBAF], bytes] | None = None
    losses: Callable[[QBAF], list[str]] = lambda qbaf: []
