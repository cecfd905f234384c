"""Reading content of any format."""

import gc
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace

from ..model import checks
from ..model.errors import FormatError, QBAFError, count, quote
from ..model.topics import likely_topic
from .common.limits import MAX_FILE_BYTES, too_large
from .common.results import ColumnsError, Imported, amended
from .common.scores import Scale
from .common.source import Columns, Format, Source
from .common.words import ATTACK, NEITHER, OPTION, SUPPORT
from .registry import FORMATS


def read(
    content: bytes | str,
    name: str = "",
    *,
    record: int | None = None,
    graph: str | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    scale: Scale | None = None,
    sides: Mapping[str, str] | None = None,
    format: str | None = None,
) -> Imported:
    """Read a framework, telling the format from the content, unless `format` names it.

    `name` is the file's name, for messages and for a decision that the file leaves unnamed.
    `record` (counted from 1) and `graph` choose within ArgLLM results. `encoding` is for text that
    has no byte-order mark and is not UTF-8. The rest answer a `ColumnsError`: `columns` gives a
    table's header for each role, such as "id", "base_score", "attacks" or "ignore"; `scale` the
    scores that stand for 0 and 1; and `sides` says of a word whether it means "attack", "support",
    "neither" or, for a heading, "option".

    Raises:
        ColumnsError: if it is unclear how to read the file.
        FormatError: naming the line or cell that is wrong, or the limit that is passed.

    >>> imported = read("arg(a, 0.9). arg(b). att(b, a).")
    >>> imported.summary
    'Read 2 arguments, 1 attack and 0 supports as .bag or ASPARTIX.'
    >>> imported.notes[0]
    "No base score is given for 'b', so 0.5 is assumed."
    """
    source = Source(content, record, graph, columns, encoding, scale, sides, format, name)
    imported = read_source(source)
    qbaf = imported.qbaf
    if qbaf.question is not None or not qbaf.base_scores:
        return imported
    topic = quote(qbaf.label(likely_topic(qbaf)))
    guess = f"The file does not say which argument is the topic. The likeliest is {topic}."
    return replace(imported, notes=(*imported.notes, guess))


def read_source(source: Source) -> Imported:
    """As `read`, but without a guess at the topic."""
    prefix = f"Cannot read {quote(source.name, 200)}. " if source.name else ""
    try:
        with _collector_paused():
            return _read(source)
    except ColumnsError as error:
        raise amended(error, f"{prefix}{error}", encoding=source.guessed_encoding) from None
    except QBAFError as error:
        raise FormatError(f"{prefix}{error}") from None


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Python would spend a fifth of the time searching the growing rows for cycles."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()


def _format(source: Source) -> Format:
    if source.format is not None:
        named = {format.name: format for format in FORMATS if format.name}
        return named[checks.choice(source.format, "format", named)]
    for format in FORMATS:
        if format.recognises(source):
            return format
    first = source.head.partition("\n")[0]
    line = source.text.count("\n", 0, len(source.text) - len(source.text.lstrip())) + 1
    raise FormatError(
        f"Line {line}: {quote(first)} does not begin any format that is known. Write the decision "
        "on one line, and below it each pro after a + and each con after a -. Or give a table, "
        "JSON, or a file of Kialo, Argdown, ASPARTIX, TGF, ICCMA, GraphML or DOT."
    )


def _read(source: Source) -> Imported:
    _check(source)
    format, name = _format(source), source.name
    imported = format.read(source)
    title = imported.format or format.title
    for option in ("record", "graph", "columns"):
        if getattr(source, option) and option not in format.options:
            source.notes.append(f"The choice of {option} does not apply to this format.")
    qbaf = imported.qbaf
    summary = (
        f"Read {count(len(qbaf.base_scores), 'argument')}, {count(len(qbaf.attacks), 'attack')} "
        f"and {count(len(qbaf.supports), 'support')}{f' from {quote(name)}' if name else ''} "
        f"as {title}."
    )
    if not qbaf.base_scores and imported.headers:
        source.notes.append("The table holds no arguments: it has only its header.")
    return replace(
        imported,
        format=title,
        summary=summary,
        notes=tuple(dict.fromkeys(source.notes)),
        scale=source.used_scale,
        unscored=source.unscored,
        encoding=source.guessed_encoding,
    )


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
        source.columns = checks.mapping(source.columns, "The columns")
    if source.scale is not None:
        low, high = (
            checks.number(end, "The scale") for end in checks.pair(source.scale, "The scale")
        )
        if low == high:
            raise FormatError(f"The scale begins and ends at {low:g}. Give two different numbers.")
        source.scale = low, high
    if source.sides is not None:
        source.sides = checks.mapping(source.sides, "The sides")
        for word, side in source.sides.items():
            checks.text(word, "A word for a side")
            checks.choice(side, "side", (ATTACK, SUPPORT, NEITHER, OPTION))
    source.name = str(source.name or "")
