"""The tables of a Markdown file, each with the title above it."""

import re

from ...model.errors import FormatError, count, quote
from ..common.plan import Plan
from ..common.scores import stated_scale
from ..common.source import Format, Source
from ..common.words import ATTACK, SIGNS, SUPPORT, heading, relation
from ..markdown import document
from .assembly import read_sheets
from .delimited import count_first
from .sheets import HEADER_DEPTH, Row, Sheet, names_both_sides
from .vocabulary import known_headers

_UNDERLINE = re.compile(r"[-=_+| ]{3,}")
_BULLET = re.compile(r"[-–*•+] (?=\S)")
_TABLE = re.compile(r"(?mi)^ *+\|? *+:?-++:? *+\||<table\b")


def _holds_the_reasons(source: Source) -> bool:
    """Whether a table is what holds the reasons. Beside a list it may only compare prices."""
    if not (_TABLE.search(source.head) and document.is_markdown(source)):
        return False
    count_first(source, "|")
    parsed = source.parsed(document.parse)
    if any(known_headers(rows[0][1]) > 1 for rows in parsed.tables):
        return True
    prose = parsed.lines.values()
    listed = any(_takes_a_side(line) or _BULLET.match(line) for line in prose)
    return bool(parsed.tables) and not listed


def _plain(line: str) -> str:
    return line.lstrip("# ").replace("**", "").strip()


def _takes_a_side(line: str) -> bool:
    text = _plain(line[:200]).removeprefix("- ").removeprefix("* ")
    signed = text[:1] in SIGNS and text[0] != "-" and text[1:2] == " "
    return signed or (":" in text[:-1] and relation(text.partition(":")[0]) in (ATTACK, SUPPORT))


def _names_a_side(text: str) -> bool:
    found = {side.side for side in map(heading, text.split()[:4]) if side}
    return len(found) == 1 and len(text.split()) <= 4


def _read(source: Source) -> Plan:
    parsed = source.parsed(document.parse)
    if not parsed.tables:
        raise FormatError("There is no Markdown table: no header has a line such as |--|--| below.")
    prose, titles = _prose_and_titles(parsed)
    scales = [row for row in prose[:HEADER_DEPTH] if stated_scale(row[1][0], in_prose=True)][:1]
    sheets = []
    for title, (header, *rows) in zip(titles, parsed.tables, strict=True):
        # Under '## Pros', a table's own header does not say which side it holds.
        side = title[0][1][0] if title and heading(title[0][1][0]) else ""
        if side and not any(map(heading, header[1])):
            header = header[0], [side, *header[1][1:]]
        above = [row for row in title if row[1] != [side]]
        above += [row for row in scales if row not in above]
        if side and prose and not heading(prose[0][1][0]):
            above.insert(0, prose[0])
        sheets.append(Sheet(None, [*above, header, *rows]))
    plan = read_sheets(sheets, source)
    if left := [row for row in prose if [row] not in titles and row not in scales]:
        plan.notes.append(
            f"Left out {count(len(left), 'line')} outside the table, from line {left[0][0]} on."
        )
    return plan


def _prose_and_titles(parsed: document.Document) -> tuple[list[Row], list[list[Row]]]:
    """The lines around the tables, and for each table the one that is its title, if any."""
    starts: dict[int, list[Row]] = {rows[0][0]: [] for rows in parsed.tables}
    prose: list[Row] = []
    title: list[Row] = []
    for number, line in parsed.lines.items():
        if number in starts:
            starts[number], title = title, []
        if not (text := _plain(line)) or _UNDERLINE.fullmatch(text):
            continue
        listed = _BULLET.match(line) and prose and _names_a_side(prose[-1][1][0])
        if listed or _takes_a_side(line):
            raise FormatError(
                f"Line {number}: {quote(text)} is a reason outside the table. Move it into the "
                "table, or write all reasons as a list."
            )
        prose.append((number, [text]))
        set_off = line.startswith(("#", "**")) and not stated_scale(text, in_prose=True)
        # 'Pros and cons' below the decision only says what follows.
        if not title or (set_off and not names_both_sides(text.split())):
            title = prose[-1:]
    return prose, [starts[rows[0][0]] for rows in parsed.tables]


MARKDOWN = Format(
    name="markdown",
    title="a Markdown table",
    recognises=_holds_the_reasons,
    read=_read,
    options=("columns",),
)
