"""Reading content of any format."""

import gc
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace

from ..model import checks
from ..model.errors import FormatError, QBAFError, count, quote
from ..model.topics import likely_topic
from .common.answers import Columns
from .common.limits import MAX_FILE_BYTES, too_large
from .common.results import ColumnsError, Imported
from .common.scores import Scale
from .common.source import Format, Source
from .guessing import Outcome, work_out
from .registry import FORMATS

_MOST_PROBLEMS = 3  # More would bury the hint that follows them.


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
    """Read a framework from a file's content.

    Args:
        content: The file's bytes, or its text.
        name: The file's name, for messages and for a decision that the file leaves unnamed.
        record: Which record of ArgLLM results, counted from 1.
        graph: Which graph of that record.
        columns: A table's header for each role, such as "id", "base_score" or "attacks". The
            role "scenario" may list several, and "ignore" the columns, sheets, keys or lines to
            leave out.
        encoding: For text that has no byte-order mark and is not UTF-8.
        scale: The scores that stand for 0 and for 1.
        sides: Says of a word whether it means "attack", "support", "neither" or, for a heading,
            "option".
        format: The name of a format. Without it, the content tells.

    Returns:
        The framework, with all that was assumed or left out.

    Raises:
        ColumnsError: if it is unclear how to read the file. Its fields are a guess at `columns`,
            `scale` and `sides` with which the file opens.
        FormatError: naming the line or cell that is wrong, or the limit that is passed.

    >>> imported = read("arg(a, 0.9). arg(b). att(b, a).")
    >>> imported.summary
    'Read 2 arguments, 1 attack and 0 supports as .bag or ASPARTIX.'
    >>> imported.notes[0]
    "No base score is given for 'b', so 0.5 is assumed."
    """
    source = Source(content, record, graph, columns, encoding, scale, sides, format, name)
    return with_likely_topic(read_source(source))


def with_likely_topic(imported: Imported) -> Imported:
    """With a note on the likeliest topic, if the file names none."""
    qbaf = imported.qbaf
    if qbaf.question is not None or not qbaf.base_scores:
        return imported
    topic = quote(qbaf.label(likely_topic(qbaf)))
    guess = f"The file does not say which argument is the topic. The likeliest is {topic}."
    return replace(imported, notes=(*imported.notes, guess))


def read_source(source: Source) -> Imported:
    """As `read`, but without a guess at the topic."""
    outcome = examine(source)
    if outcome.imported is None:
        raise FormatError(outcome.refusal)
    if outcome.doubts:
        raise _question(outcome, source)
    return outcome.imported


def examine(source: Source) -> Outcome:
    """How a file reads, with every open question and a guess that works. Raises nothing."""
    try:
        with _collector_paused():
            _check(source)
            format = _format(source)
            outcome = work_out(source, format)
    except QBAFError as error:
        outcome = Outcome(refusal=str(error))
    if outcome.imported is None:
        return replace(outcome, refusal=_prefix(source) + outcome.refusal)
    return replace(outcome, imported=_summarised(outcome.imported, source, format))


def _prefix(source: Source) -> str:
    return f"Cannot read {quote(source.name, 200)}. " if source.name else ""


def _question(outcome: Outcome, source: Source) -> ColumnsError:
    """All doubts as one error, with hints that can be pasted into a shell or into Python."""
    assert outcome.imported is not None
    guess, way_out, imported = outcome.guess, outcome.way_out, outcome.imported
    problems = [f"{doubt.problem} {doubt.advice}".strip() for doubt in outcome.doubts]
    lines = [_prefix(source) + problems[0], *problems[1:_MOST_PROBLEMS]]
    if len(problems) > _MOST_PROBLEMS:
        lines.append(f"And {count(len(problems) - _MOST_PROBLEMS, 'more question')}.")
    if guess != way_out:
        lines.append(f"If this guess is right, add: {guess.as_flags()}")
    if way_out:
        lines.append(f"To leave out what is unclear, add: {way_out.as_flags()}")
    lines.append(f"In Python: {guess.as_keywords()}")
    # Each answer must also hold for a caller who passes `columns` back in place of their own.
    columns = {}
    if guess.roles:
        columns = (source.answers | guess).roles
    elif imported.headers:
        columns = dict(imported.columns)
    causes = (doubt.problem for doubt in outcome.doubts if doubt.answers[0].scale)
    return ColumnsError(
        "\n".join(lines),
        imported.headers,
        columns,
        rows=imported.rows,
        scale=guess.scale,
        sides=(source.answers | guess).sides if guess.sides else None,
        encoding=imported.encoding,
        cause=next(causes, ""),
    )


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
    return source.parsed(_recognised)


def _recognised(source: Source) -> Format:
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


def _summarised(imported: Imported, source: Source, format: Format) -> Imported:
    title, qbaf, notes = imported.format or format.title, imported.qbaf, list(imported.notes)
    choices = {"record": source.record, "graph": source.graph, "columns": source.answers.columns}
    for option, choice in choices.items():
        if choice and option not in format.options:
            notes.append(f"The choice of {option} does not apply to this format.")
    if not qbaf.base_scores and imported.headers:
        notes.append("The table holds no arguments: it has only its header.")
    origin = f" from {quote(source.name)}" if source.name else ""
    summary = (
        f"Read {count(len(qbaf.base_scores), 'argument')}, {count(len(qbaf.attacks), 'attack')} "
        f"and {count(len(qbaf.supports), 'support')}{origin} as {title}."
    )
    return replace(imported, format=title, summary=summary, notes=tuple(notes))


def _check(source: Source) -> None:
    source.name = str(source.name or "")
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
    source.scale = source.answers.scale
