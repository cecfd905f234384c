"""The rows of tables of pros and cons, as arguments and edges."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from ...model.errors import quote
from ..common.brackets import scored_parts
from ..common.draft import Where, loose
from ..common.leftovers import is_aside
from ..common.limits import check_counts
from ..common.plan import Plan
from ..common.scores import Scale, is_blank, parse_number, parse_rating, stated_scale
from ..common.words import ATTACK, NEITHER, SUPPORT, heading, is_mark, is_plural, relation, squeeze
from . import contents
from .attached import attach
from .cells import listed
from .layout import Layout, Reasons
from .sheets import Row, Table, cell_at
from .totals import adds_up, is_total
from .vocabulary import OPTIONS

_DECISION = "decision"  # What a row is whose side says so, or a first row without one.
_BULLET = re.compile(r"^(?:[-–•*·+]|\d{1,2}[.)])\s++")
_STAMP = re.compile(r"(?i)\b(?:by|on|exported|generated|printed|stand)$")
_ERROR = re.compile(r"#(?:N/A|REF!|DIV/0!|VALUE!|NAME\?|NUM!|NULL!)")
_TITLE_ONLY = re.compile(
    r"(?i)(?:sheet|tabelle|feuil|hoja|planilha|foglio|blad|arkusz|лист)\w? ?\d*"
)


class _Reason(NamedTuple):
    name: str  # Its id, if the table gives one.
    text: str
    side: str | None
    score: str
    scale: Scale | None
    option: str
    where: Where
    layout: Layout
    row: Row


def read_reasons(layouts: Sequence[Layout], draft: Plan) -> tuple[str, ...]:
    """Add the reasons, and give the options or the decision that they are about."""
    found: list[_Reason] = []
    options: dict[str, str] = {}
    one_side_each = all(len({part.side for part in layout.reasons}) == 1 for layout in layouts)
    split_up = one_side_each and all(layout.reasons[0].side for layout in layouts)
    title = title_of(layouts[0].table)
    for layout in layouts:
        table = layout.table
        own = "" if len(layouts) == 1 or split_up else _option_above(table) or table.place
        if (column := layout.roles.get("option")) is not None and table.words[
            column
        ] not in OPTIONS:
            draft.notes.append(
                f"Read {quote(table.headers[column])} as what the reasons are about."
            )
        _add_options(layout, options, draft)
        for reason in _reasons(layout, own, draft):
            found.append(reason)
            check_counts(arguments=len(found))
    unscored = [(reason.text, reason.where) for reason in found if not reason.score]
    in_text = iter(draft.scores_in(unscored, may_ask=len(unscored) == len(found)))
    names: list[str] = []
    claims: dict[str, str] = {}
    for reason in found:
        text, typed = (reason.text, reason.score) if reason.score else next(in_text)
        score = draft.score(typed, text, reason.where, reason.scale)
        if reason.name:
            draft.argument(reason.name, score, reason.where, text if text != reason.name else "")
        names.append(reason.name or draft.claim(text, score, reason.where))
        attach(reason.layout, reason.row, names[-1], draft)
        claims.setdefault(loose(text), names[-1])
        claims.setdefault(loose(names[-1]), names[-1])
    topics = list(options.values())
    decision = None
    for name, reason in zip(names, found, strict=True):
        key = loose(reason.option)
        if reason.side == _DECISION:
            topics.append(decision := name)
            continue
        if not key:
            if decision is None:
                topics.append(decision := draft.decision(title, reason.where))
        elif key not in options and claims.get(key, name) == name:
            options[key] = draft.claim(reason.option, None, reason.where)
            topics.append(options[key])
        target = (options.get(key) or claims[key]) if key else decision
        if reason.side in (ATTACK, SUPPORT) and target is not None:
            draft.edge(reason.side, name, target, reason.where)
    neither = [reason.where for reason in found if reason.side == NEITHER]
    draft.note_places("Made no edge where the side is 'neither' or the like", neither)
    return tuple(topics)


def _option_above(table: Table) -> str:
    """The first of several tables also has the title of them all above it."""
    lines = [row for row in table.above if not stated_scale(" ".join(row[1]), in_prose=True)]
    gaps = [n for n in range(1, len(lines)) if lines[n][0] > lines[n - 1][0] + 1]
    asked = len(lines) > 1 and lines[0][1][0].endswith("?")
    return title_of(replace(table, above=lines[max(gaps, default=asked) :] or table.above))


def title_of(table: Table) -> str:
    """A line above the header such as 'Decision: …' or a plain title; or the sheet's name."""
    lines = [[cell for cell in cells if cell] for _, cells in table.above]
    texts = [": ".join(cell.rstrip(":") for cell in cells).removeprefix("# ") for cells in lines]
    parts = [[part.strip() for part in text.partition(":")] for text in texts]
    named = (rest for word, _, rest in parts if rest and squeeze(word) in (*OPTIONS, "title"))
    # 'Exported: 3 May' and 'Prepared by: Ann' are no titles, but 'Pros and cons: Move' is.
    plain = (
        text
        for text, (word, _, rest) in zip(texts, parts, strict=True)
        if not (rest and (is_aside(word) or _STAMP.search(word)))
    )
    if title := next(chain(named, plain), ""):
        return title
    name = table.title or table.sheet.name or ""
    return "" if _TITLE_ONLY.fullmatch(name) or heading(name) else name


def _add_options(layout: Layout, options: dict[str, str], draft: Plan) -> None:
    """Beside columns of pros and cons, an option has its own row, and perhaps its own score."""
    if "option" not in layout.roles or not layout.roles.keys() & {"pros", "cons"}:
        return
    table, column, scores = layout.table, layout.roles["option"], layout.roles.get("base_score")
    scale = None if scores is None else contents.scale_of(table, scores)
    for number, cells in table.rows:
        text = cell_at(cells, column)
        if text and loose(text) not in options and not is_total(cells):
            where = table.sheet, number, scores
            score = draft.score(cell_at(cells, scores), text, where, scale)
            options[loose(text)] = draft.claim(text, score, where)


def _reasons(layout: Layout, option: str, draft: Plan) -> Iterator[_Reason]:
    table, roles = layout.table, layout.roles
    side_column = roles.get("relation")
    signed = side_column is not None and contents.is_signed(table, side_column)
    grouped = side_column is not None and _heads_groups(table, roles)
    parts = list(layout.reasons)
    scored = [side_column if signed and part.score is None else part.score for part in parts]
    if signed and all(abs(parse_number(c) or 0) == 1 for c in table.columns[side_column or 0]):
        scored = [part.score for part in parts]  # +1 and -1 only give the side.
    twins = [column for column in scored if column is not None]
    scales = [None if c is None else contents.scale_of(table, c, twins) for c in scored]
    sections: list[str | None] = [part.side for part in parts]
    word, totals, divided = "", [], []
    for index, (number, cells) in enumerate(table.rows):
        last, sideless = index == len(table.rows) - 1, not cell_at(cells, side_column)
        summed = last and (sideless or signed) and adds_up(layout, index, scored)
        if summed or (is_total(cells) and (last or sideless)):
            totals.append((table.sheet, number))
            continue
        option = cell_at(cells, roles.get("option")) or option  # Merged cells have one value.
        word = cell_at(cells, side_column) or (word if grouped else "")
        if parts[0].tick is not None and not any(cell_at(cells, part.tick) for part in parts):
            raise draft.error((table.sheet, number), "this row is on neither side. Mark it.")
        for n, part in enumerate(parts):
            text, typed = cell_at(cells, part.text), cell_at(cells, scored[n])
            where = table.sheet, number, scored[n] if typed else part.text
            if part.tick is not None and cell_at(cells, part.tick) in ("", "-"):
                continue
            if is_blank(text) and not _ERROR.match(text):
                _check_unscored(part, parts, typed, where, draft)
                continue
            if _ERROR.fullmatch(text):
                raise draft.error(where, f"this cell holds the error {text}. Mend its formula.")
            if side_column is None and len(parts) == 1 and (section := _section(text)):
                sections[n] = section
                continue
            side, scale = sections[n], scales[n]
            if side_column is not None or side is None:
                first = index == 0 and len(table.rows) > 1 and len(parts) == 1
                level, bare = _graded(word) if scored[n] is None else ("", word)
                side = _side(bare, first, signed, (table.sheet, number, side_column), draft)
                typed = typed or level
            if scored[n] == side_column or (side == ATTACK and typed[:1] in "-−–" and typed[1:]):
                typed, scale = typed.lstrip("+-−–"), scale and (max(scale[0], 0), scale[1])
                draft.bare_number(0, text, where)  # Signed scores meet at 0.
            name = cell_at(cells, roles.get("id")) if roles.get("id") != part.text else ""
            texts = [text] if typed or name or len(parts) == 1 else _several(text)
            divided += [where] if len(texts) > 1 else []
            for text in texts:
                yield _Reason(
                    name,
                    text,
                    side,
                    typed,
                    scale,
                    part.option or option,
                    where,
                    layout,
                    (number, cells),
                )
    draft.note_places("Left out the totals", totals)
    draft.note_places("Divided cells into reasons at their line breaks and semicolons", divided)


def _check_unscored(
    part: Reasons, parts: list[Reasons], typed: str, where: Where, draft: Plan
) -> None:
    shared = sum(other.score == part.score for other in parts) > 1
    if not is_blank(typed) and not shared:
        raise draft.error(
            where, f"the score {quote(typed)} has no reason beside it. Add one, or remove it."
        )


def _section(text: str) -> str | None:
    found = heading(text) if is_mark(text) or is_plural(text) else None
    return found.side if found else None


def _graded(word: str) -> tuple[str, str]:
    """'Strong pro' as a score and a side."""
    level, _, side = word.rpartition(" ")
    rating = parse_rating(level.removesuffix("ly")) if level and relation(side) else None
    return (level.removesuffix("ly"), side) if rating and rating.worded else ("", word)


def _side(word: str, first: bool, signed: bool, where: Where, draft: Plan) -> str | None:
    if told := draft.told_side(word) if word or not first else None:
        return told
    if squeeze(word) in (*OPTIONS, "claim", "main", "root") or (first and not word):
        return _DECISION
    if signed and (number := parse_number(word)) is not None:
        return SUPPORT if number > 0 else ATTACK if number < 0 else NEITHER
    if (found := heading(word)) and not found.subject:
        return found.side
    # 'No' may answer 'Is it a pro?' as well as 'Does it matter?'.
    return draft.side(word, where, known=relation(word) is not None and squeeze(word) != "no")


def _heads_groups(table: Table, roles: dict[str, int]) -> bool:
    """Whether a side is written once, for all the rows down to the next."""
    column = roles["relation"]
    words = table.columns[column]
    options = len(set(table.columns[roles["option"]])) if "option" in roles else 1
    return (
        len(words) <= 2 * options and bool(table.rows) and bool(cell_at(table.rows[0][1], column))
    )


def _several(cell: str) -> list[str]:
    """The reasons in one cell. A comma does not divide them, since sentences have commas."""
    parts = listed(cell) or [_BULLET.sub("", part.strip()) for part in re.split("[;；\n•]", cell)]
    return [text for part in parts if part for text in scored_parts(part)]
