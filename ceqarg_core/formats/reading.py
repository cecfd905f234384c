"""Reading content of any format."""

from collections.abc import Mapping
from dataclasses import replace

from ..model import checks
from ..model.errors import FormatError, QBAFError, count, quote
from ..model.topics import likely_topic
from .common.limits import MAX_FILE_BYTES, too_large
from .common.results import ColumnsError, Imported
from .common.source import Source
from .registry import FORMATS


def read(
    content: bytes | str,
    name: str = "",
    *,
    record: int | None = None,
    graph: str | None = None,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> Imported:
    """Read a framework, telling the format from the content. `name` is only used in messages.

    `record` (counted from 1) and `graph` choose within ArgLLM results. `columns` gives a table's
    header for each role: "id", "label", "base_score", "attacks", "supports", "source", "target"
    and "relation". `encoding` is for text that has no byte-order mark and is not UTF-8.

    Raises:
        ColumnsError: if it is unclear what the columns of a table mean.
        FormatError: naming the line or cell that is wrong, or the limit that is passed.

    >>> imported = read("arg(a, 0.9). arg(b). att(b, a).")
    >>> imported.summary
    'Read 2 arguments, 1 attack and 0 supports as .bag or ASPARTIX.'
    >>> imported.notes[0]
    "No base score is given for 'b', so 0.5 is assumed."
    """
    imported = read_source(Source(content, record, graph, columns, encoding), name)
    qbaf = imported.qbaf
    if qbaf.question is not None or not qbaf.base_scores:
        return imported
    topic = quote(qbaf.label(likely_topic(qbaf)))
    guess = f"The file does not say which argument is the topic. The likeliest is {topic}."
    return replace(imported, notes=(*imported.notes, guess))


def read_source(source: Source, name: str) -> Imported:
    """As `read`, but without a guess at the topic."""
    prefix = f"Cannot read {quote(name, 200)}. " if name else ""
    try:
        return _read(source, name)
    except ColumnsError as error:
        raise ColumnsError(f"{prefix}{error}", error.headers, error.columns) from None
    except QBAFError as error:
        raise FormatError(f"{prefix}{error}") from None


def _read(source: Source, name: str) -> Imported:
    _check(source)
    format = next((format for format in FORMATS if format.recognises(source)), None)
    if format is None:
        first = source.head.partition("\n")[0]
        line = source.text.count("\n", 0, len(source.text) - len(source.text.lstrip())) + 1
        titles = ", ".join(dict.fromkeys(format.title for format in FORMATS))
        raise FormatError(
            f"Line {line}: {quote(first)} does not begin any format that is known. "
            f"Give one of these: {titles}."
        )
    imported = format.read(source)
    for option in ("record", "graph", "columns"):
        if getattr(source, option) and option not in format.options:
            source.notes.append(f"The choice of {option} does not apply to this format.")
    qbaf = imported.qbaf
    summary = (
        f"Read {count(len(qbaf.base_scores), 'argument')}, {count(len(qbaf.attacks), 'attack')} "
        f"and {count(len(qbaf.supports), 'support')}{f' from {quote(name)}' if name else ''} "
        f"as {format.title}."
    )
    notes = tuple(dict.fromkeys(source.notes))
    return replace(imported, format=format.title, summary=summary, notes=notes)


def _check(source: Source) -> None:
    if isinstance(source.content, bytearray | memoryview):
        source.content = bytes(source.content)
    if not isinstance(source.content, bytes | str):
        raise FormatError(f"The content is {quote(source.content)}. Give bytes or text.")
    if len(source.content) > MAX_FILE_BYTES:
        raise too_large("The file", MAX_FILE_BYTES)
    if source.record is not None:
        source.record = checks.whole(source.record, "The record", least=1)
    for what, value in (("The graph", source.graph), ("The encoding", source.encoding)):
        if value is not None:
            checks.text(value, what)
    if source.columns is not None:
        checks.mapping(source.columns, "The columns")
