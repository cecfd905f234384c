"""What a reader is given, and what a format has to provide."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Any

from ...model.caching import cached
from ...model.qbaf import QBAF
from . import decoding, jsontext
from .results import Imported
from .scores import Scale

#: The header for each role. Only the role "ignore" may have several.
Columns = Mapping[str, str | Sequence[str]]


@dataclass
class Source:
    """A file's content with the user's choices. It is decoded and parsed at most once."""

    content: bytes | str
    record: int | None = None
    graph: str | None = None
    columns: Columns | None = None
    encoding: str | None = None
    scale: Scale | None = None
    sides: Mapping[str, str] | None = None
    format: str | None = None
    name: str = ""
    notes: list[str] = field(default_factory=list)
    #: What reading found out, for `Imported`.
    guessed_encoding: str = ""
    used_scale: Scale = (0.0, 1.0)
    unscored: tuple[str, ...] = ()

    @property
    def suffix(self) -> str:
        return PurePath(self.name).suffix.lower()

    @cached
    def text(self) -> str:
        """The content without a byte-order mark, every line end a line feed."""
        text, self.guessed_encoding = decoding.decode(self.content, self.encoding, self.notes)
        return text

    @cached
    def head(self) -> str:
        """Enough of the text to tell its format."""
        return self.text.lstrip()[:100_000]

    @cached
    def documents(self) -> list[Any]:
        """The JSON values in the text: one, several for JSON Lines, or none for other text."""
        return jsontext.parse(self.text, self.notes) if jsontext.begins(self.head) else []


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
