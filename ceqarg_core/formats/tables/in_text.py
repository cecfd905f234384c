"""Tables inside running text: those of Markdown, and columns that are lined up with spaces."""

import re

from ...model.errors import FormatError, count, quote
from ..common.limits import MAX_COLUMNS, MAX_SHEETS, numbered_lines, too_many
from ..common.plan import Plan
from ..common.scores import stated_scale
from ..common.source import Format, Source
from ..common.words import ATTACK, SIGNS, SUPPORT, heading, relation
from .assembly import read_sheets
from .delimited import count_first
from .sheets import HEADER_DEPTH, Row, Sheet, names_both_sides
from .vocabulary import known_headers

_RULE = re.compile(r"(?m)^ *+(?=.*\|)\|?(?>(?: *+:?-++:? *+\|?)+) *+$")
_UNDERLINE = re.compile(r"[-=_+| ]{3,}")
_BAR = re.compile(r"(?<!\\)\|")
_EMPHASIS = re.compile(r"\*\*(?=\S)([^*]++)\*\*")
_BREAK = re.compile(r"(?i)<br ?/?>")
_BULLET = re.compile(r"[-–*•+] (?=\S)")


def _plain(text: str) -> str:
    return _EMPHASIS.sub(r"\1", text).strip()


def _bar_cells(line: str) -> list[str]:
    parts = _BAR.split(line.strip().removeprefix("|"), MAX_COLUMNS + 1)
    if len(parts) > MAX_COLUMNS + 1:
        raise too_many("columns", MAX_COLUMNS)
    cells = [_plain(_BREAK.sub("\n", part)).replace("\\|", "|") for part in parts]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _is_markdown(source: Source) -> bool:
    """Whether a table is what holds the reasons. Beside a list it may only compare prices."""
    lines = source.head.split("\n", 200)[:200]
    headers = [lines[n - 1] for n in range(1, len(lines)) if _RULE.fullmatch(lines[n][:2000])]
    if any(known_headers(_bar_cells(header[:2000])) > 1 for header in headers):
        return True
    prose = [line for line in lines if "|" not in line]
    return bool(headers) and not any(_takes_a_side(line) or _BULLET.match(line) for line in prose)


def _takes_a_side(line: str) -> bool:
    text = _plain(line[:200]).removeprefix("- ").removeprefix("* ")
    signed = text[:1] in SIGNS and text[0] != "-" and text[1:2] == " "
    return signed or (":" in text[:-1] and relation(text.partition(":")[0]) in (ATTACK, SUPPORT))


def _names_a_side(text: str) -> bool:
    found = {side.side for side in map(heading, text.split()[:4]) if side}
    return len(found) == 1 and len(text.split()) <= 4


def _read_markdown(source: Source) -> Plan:
    if len(_RULE.findall(source.text)) > MAX_SHEETS:
        raise too_many("tables", MAX_SHEETS)
    count_first(source, "|")
    lines = list(numbered_lines(source.text))
    tables: list[tuple[list[Row], list[Row]]] = []
    prose: list[Row] = []
    title: list[Row] = []
    inside = False
    for number, line in lines:
        if "|" not in line:
            inside = False
            if not (text := _plain(line.lstrip("# "))) or _UNDERLINE.fullmatch(text):
                continue
            listed = _BULLET.match(line) and prose and _names_a_side(prose[-1][1][0])
            if listed or _takes_a_side(line):
                raise FormatError(
                    f"Line {number}: {quote(text)} is a reason outside the table. Move it into "
                    "the table, or write all reasons as a list."
                )
            prose.append((number, [text]))
            set_off = line.startswith(("#", "**")) and not stated_scale(text, in_prose=True)
            # 'Pros and cons' below the decision only says what follows.
            if not title or (set_off and not names_both_sides(text.split())):
                title = prose[-1:]
        elif not inside and number < len(lines) and _RULE.fullmatch(lines[number][1]):
            tables.append((title, [(number, _bar_cells(line))]))
            title, inside = [], True
        elif not inside:
            prose.append((number, [line.strip()]))
        elif not _RULE.fullmatch(line) and (cells := _bar_cells(line)):
            tables[-1][1].append((number, cells))
    if not tables:
        raise FormatError("There is no Markdown table: no header has a line such as |--|--| below.")
    scales = [row for row in prose[:HEADER_DEPTH] if stated_scale(row[1][0], in_prose=True)][:1]
    titles = {number for title, _ in tables for number, _ in title}
    if left := [row for row in prose if row[0] not in titles and row not in scales]:
        source.notes.append(
            f"Left out {count(len(left), 'line')} outside the table, from line {left[0][0]} on."
        )
    sheets = []
    for title, rows in tables:
        # Under '## Pros', a table's own header does not say which side it holds.
        side = title[0][1][0] if title and heading(title[0][1][0]) else ""
        if side and not any(map(heading, rows[0][1])):
            rows[0] = rows[0][0], [side, *rows[0][1][1:]]
        above = [row for row in title + scales[: scales != title] if row[1] != [side]]
        if side and prose and not heading(prose[0][1][0]):
            above.insert(0, prose[0])
        sheets.append(Sheet(None, above + [row for row in rows if row[1]]))
    return read_sheets(sheets, source)


MARKDOWN = Format(
    name="markdown",
    title="a Markdown table",
    recognises=_is_markdown,
    read=_read_markdown,
    options=("columns",),
)
