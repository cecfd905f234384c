"""From sheets to a framework: choosing their tables, and asking when the columns are unclear."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from ...model import checks
from ...model.errors import FormatError, listing, quote
from ...model.frozen import FrozenDict
from ...model.question import Question
from ..common.account import LeftoverError
from ..common.draft import Draft
from ..common.limits import MAX_SHEETS, too_many
from ..common.results import ColumnsError, Imported, amended
from ..common.scores import runs_downward
from ..common.source import Source
from ..common.words import ATTACK, relation, squeeze
from .columns import lay_out
from .doubts import Doubt, first_doubt, mentions
from .layout import Layout
from .leftovers import leave_columns, likely_role
from .reason_rows import read_reasons
from .rows import read_rows
from .sheets import Sheet, Table, cell_at, tables
from .totals import is_total
from .vocabulary import IGNORE, ROLES

_SHOWN_ROWS = 5


def read_sheets(sheets: Sequence[Sheet], source: Source) -> Imported:
    chosen, ignored = choices(source)
    found: list[Table] = []
    for sheet in sheets:
        for table in tables(sheet, {*chosen.values(), *ignored}) if sheet.rows else ():
            found.append(table)
            if len(found) > MAX_SHEETS:
                raise too_many("tables", MAX_SHEETS)
    if not found:
        raise FormatError("There is nothing to read: every cell is empty.")
    return read_tables(found, source)


def choices(source: Source) -> tuple[dict[str, str], list[str]]:
    """The header that the user gave for each role, and the headers to ignore."""
    chosen = {role: header for role, header in (source.columns or {}).items() if header}
    one = chosen.pop(IGNORE, ())
    ignored = [one] if isinstance(one, str) else checks.items(one, "The ignored columns")
    for role in chosen:
        checks.choice(role, "role of a column", (*ROLES, IGNORE))
    return (
        {role: checks.text(name, f"The column for {quote(role)}") for role, name in chosen.items()},
        [checks.text(header, "An ignored column") for header in ignored],
    )


def read_tables(found: Sequence[Table], source: Source) -> Imported:
    """Read tables whose headers are known. Formats that hold records come here too."""
    chosen, ignored = choices(source)
    headers = tuple(dict.fromkeys(header for table in found for header in table.headers))
    chosen = {role: _header(wanted, headers) for role, wanted in chosen.items()}
    ignored = [_header(wanted, headers) for wanted in ignored]
    if ignored:
        found = [replace(table, ignored=ignored) for table in found]
    layouts = [lay_out(table, chosen, alone=len(found) == 1) for table in found]
    if len(found) > 1 and not any(_links_others(layout, layouts) for layout in layouts):
        layouts = [lay_out(table, chosen) for table in found]
    usable = [layout for layout in layouts if _is_usable(layout, layouts)]
    rows = _first_rows(found, headers)
    guess = _columns(usable or layouts)
    for role, header in (*chosen.items(), *((IGNORE, header) for header in ignored)):
        if header not in headers:
            problem = (
                f"There is no column {quote(header)} for {role}; there are {listing(headers)}."
            )
            raise ColumnsError(problem, headers, guess, rows=rows)
    for layout in usable:
        _check_cells(layout)
    if doubt := first_doubt(layouts, usable, chosen):
        raise _asked(doubt, headers, _columns(layouts), rows)
    if not all(layout.is_edges for layout in usable):
        usable = [_only_edges(layout) if layout.is_edges else layout for layout in usable]
    try:
        imported = _build(usable, layouts, chosen, source)
    except LeftoverError as error:
        sheet, _, column = error.leftover.where
        name = error.leftover.name
        owner = next(u for u in layouts if u.table.sheet is sheet and name in u.table.headers)
        raise _asked(
            Doubt(str(error), {likely_role(owner, column): name}), headers, guess, rows
        ) from None
    except ColumnsError as error:
        raise amended(error, str(error), headers=headers, columns=guess, rows=rows) from None
    if ignored:
        source.notes.append(f"Left out, as chosen: {listing(ignored)}.")
    used = {layout.table.headers[column] for layout in usable for column in layout.used}
    return replace(
        imported,
        headers=headers,
        columns=FrozenDict(_columns(usable)),
        unused=tuple(header for header in headers if header not in used),
        rows=rows,
    )


def _links_others(layout: Layout, layouts: list[Layout]) -> bool:
    """Whether a table gives edges, clearly or by naming another table's arguments twice a row."""
    if not layout.missing:
        return layout.is_edges
    columns = list(range(len(layout.table.headers)))
    return any(len(mentions(layout, columns, other)) > 1 for other in layouts if not other.missing)


def _asked(
    doubt: Doubt, headers: Iterable[str], known: dict[str, str], rows: tuple[tuple[str, ...], ...]
) -> ColumnsError:
    kept = {role: header for role, header in known.items() if header not in doubt.guess.values()}
    return ColumnsError(doubt.problem, headers, kept | doubt.guess, rows=rows)


def _build(
    usable: list[Layout], layouts: list[Layout], chosen: Mapping[str, str], source: Source
) -> Imported:
    draft = Draft(source, lambda where: where[0].place(*where[1:]))
    used = (layout.table.typed_header(column) for layout in usable for column in layout.used)
    draft.account.downward = any(map(runs_downward, used))
    asked = (layout.mapping.get("relation", "") for layout in usable)
    draft.account.yes_attacks = ATTACK in (relation(squeeze(h).removeprefix("is")) for h in asked)
    of_reasons = [layout for layout in usable if layout.reasons]
    topics = read_reasons(of_reasons, draft) if of_reasons else ()
    topics += read_rows([layout for layout in usable if not layout.reasons], draft)
    for layout in usable:
        leave_columns(layout, chosen, draft)
    skipped = [
        layout.table for layout in layouts if not any(layout.table is u.table for u in usable)
    ]
    if skipped:
        places = "; ".join(table.place for table in skipped)
        source.notes.append(f"Left out what is no table of arguments or edges: {places}.")
    above = [
        (layout.table.sheet, number)
        for layout in usable
        for number, _ in layout.table.above[bool(layout.reasons) :]  # Its first line is the title.
    ]
    draft.note_places("Left out the text above the header", above)
    below = [(layout.table.sheet, number) for layout in usable for number, _ in layout.table.below]
    draft.note_places("Left out the text below the table", below)
    question = Question(topics[0]) if len(topics) == 1 else None
    return Imported(draft.finish(question=question), topics=topics)


def _check_cells(layout: Layout) -> None:
    """An error, or a formula without a result, must not pass for a label or for a blank."""
    table = layout.table
    if not table.sheet.faults:
        return
    rows = {number for number, cells in table.rows if not (layout.reasons and is_total(cells))}
    rows |= {table.header[0]} if table.header else set()
    rows |= {number for number, _ in table.above[:1] if layout.reasons}
    scored = "base_score" in layout.roles or any(p.score is not None for p in layout.reasons)
    matter = layout.used | set(() if scored else layout.unused)
    for (row, column), fault in sorted(table.sheet.faults.items()):
        if row in rows and column in matter:
            place = table.sheet.place(row, column)
            raise FormatError(f"{place[0].upper()}{place[1:]}: {fault}")


def _first_rows(found: Sequence[Table], headers: Sequence[str]) -> tuple[tuple[str, ...], ...]:
    """A few rows of each table, under the headers of all."""
    shown = []
    for table in found[:3]:
        places = {header: column for column, header in enumerate(table.headers)}
        for _, cells in table.rows[: _SHOWN_ROWS if len(found) == 1 else 3]:
            shown.append(tuple(cell_at(cells, places.get(header)) for header in headers))
    return tuple(shown)


def _header(wanted: str, headers: Sequence[str]) -> str:
    """The header that the user means, forgiving case and spacing."""
    if wanted in headers or not (word := squeeze(wanted)):
        return wanted
    return next((header for header in headers if squeeze(header) == word), wanted)


def _columns(layouts: list[Layout]) -> dict[str, str]:
    columns: dict[str, str] = {}
    for layout in sorted(layouts, key=lambda layout: (layout.is_edges, -len(layout.roles))):
        columns = layout.mapping | columns
    return columns


def _only_edges(layout: Layout) -> Layout:
    """Beside a table of arguments, a table of edges gives no labels or scores."""
    kept = ("source", "target", "relation", "weight")
    # Laid out anew, or a 'weight' chosen as the arguments' base score would hide edge weights.
    told = {role: header for role, header in layout.mapping.items() if role in kept}
    anew = lay_out(layout.table, told, alone=False)
    roles = anew.roles if anew.is_edges else layout.roles
    return Layout(layout.table, {role: column for role, column in roles.items() if role in kept})


def _is_usable(layout: Layout, layouts: list[Layout]) -> bool:
    if layout.missing:
        return False
    # A cover sheet may have a lone 'Title' or 'Name'. A list of ids is one that others refer to.
    if (
        len(layout.used) == 1
        and not layout.reasons
        and any(len(o.used) > 1 and not o.missing for o in layouts)
    ):
        return any(o.is_edges and mentions(o, list(o.roles.values()), layout) for o in layouts)
    return True
