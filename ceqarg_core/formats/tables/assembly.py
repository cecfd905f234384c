"""From sheets to a framework: choosing their tables, and asking when the columns are unclear."""

from collections.abc import Mapping, Sequence

from ...model import checks
from ...model.errors import FormatError, listing, quote
from ...model.frozen import FrozenDict
from ..common.draft import Draft
from ..common.limits import MAX_SHEETS, too_many
from ..common.results import ColumnsError, Imported
from ..common.source import Source
from .columns import Layout, lay_out
from .rows import read_rows
from .sheets import Sheet, Table, tables
from .vocabulary import ROLES, squeeze

_ADVICE = (
    "Choose the columns, or rename the headers: id, label, base_score, attacks, supports for a row "
    "per argument; source, target, relation for a row per edge."
)


def read_sheets(sheets: Sequence[Sheet], source: Source) -> Imported:
    chosen = {r: checks.text(h, "A header") for r, h in (source.columns or {}).items() if h}
    for role, header in chosen.items():
        checks.choice(role, "role of a column", ROLES)
        checks.text(header, f"The column for {quote(role)}")
    found: list[Table] = []
    for sheet in sheets:
        for table in tables(sheet, set(chosen.values())) if sheet.rows else ():
            found.append(table)
            if len(found) > MAX_SHEETS:
                raise too_many("tables", MAX_SHEETS)
    if not found:
        raise FormatError("There is nothing to read: every cell is empty.")
    headers = list(dict.fromkeys(header for table in found for header in table.headers))
    chosen = {role: _header(wanted, headers) for role, wanted in chosen.items()}
    layouts = [lay_out(table, chosen) for table in found]
    usable = [layout for layout in layouts if _is_usable(layout, layouts)]
    if problem := _problem(layouts, usable, chosen, headers):
        raise ColumnsError(
            f"{problem[0].upper()}{problem[1:]} {_ADVICE}", headers, _columns(layouts)
        )

    draft = Draft(source, lambda where: where[0].place(*where[1:]))
    skipped = [layout.table.place for layout in layouts if not any(layout is u for u in usable)]
    if skipped:
        source.notes.append(
            f"Left out what is no table of arguments or edges: {'; '.join(skipped)}."
        )
    if not all(layout.is_edges for layout in usable):
        usable = [_only_edges(layout) if layout.is_edges else layout for layout in usable]
    above = [(u.table.sheet, number) for u in usable for number, _ in u.table.above]
    draft.note_places("Left out the text above the header", above)
    draft.note_unused("column", (u.table.headers[c] for u in usable for c in u.unused))
    read_rows(usable, draft)
    return Imported(draft.finish(), headers=tuple(headers), columns=FrozenDict(_columns(usable)))


def _header(wanted: str, headers: list[str]) -> str:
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
    roles = lay_out(layout.table, {r: h for r, h in layout.mapping.items() if r in kept}).roles
    return Layout(layout.table, {role: column for role, column in roles.items() if role in kept})


def _is_usable(layout: Layout, layouts: list[Layout]) -> bool:
    if layout.missing:
        return False
    # A cover sheet may have a lone 'Title' or 'Name'. A list of ids is one that others refer to.
    if len(layout.roles) == 1 and any(len(o.roles) > 1 and not o.missing for o in layouts):
        return any(o.is_edges and _mentions(o, list(o.roles.values()), layout) for o in layouts)
    return True


def _mentions(layout: Layout, columns: list[int], other: Layout) -> list[int]:
    """Those of the columns in which most cells begin with an argument of `other`."""
    roles = other.roles.keys() & {"id", "source", "target"}
    names = {name for role in roles for name in other.table.columns[other.roles[role]][:5000]}
    found = []
    for column in columns:
        cells = layout.table.columns[column][:200]
        firsts = [cell.replace(",", ";").partition(";")[0].strip() for cell in cells]
        if 2 * sum(c in names or f in names for c, f in zip(cells, firsts, strict=True)) > len(
            cells
        ):
            found.append(column)
    return found


def _problem(
    layouts: list[Layout], usable: list[Layout], chosen: Mapping[str, str], headers: list[str]
) -> str:
    """Why the columns are unclear, if they are."""
    for role, header in chosen.items():
        if header not in headers:
            return f"there is no column {quote(header)} for {role}; there are {listing(headers)}."
    for layout in layouts:
        columns = list(layout.roles.values())
        if len(set(columns) - {layout.roles.get("label")}) < len(columns) - (
            "label" in layout.roles
        ):
            return f"{layout.table.place}: one column is chosen for two roles."
    # An unclear table may be passed over, unless it speaks of the arguments of a clear one.
    for layout in sorted(layouts, key=lambda layout: -len(layout.roles)):
        everything = list(range(len(layout.table.headers)))
        if layout.missing and (
            not usable
            or {"source", "target"} <= layout.roles.keys()
            or (not chosen and any(len(_mentions(layout, everything, u)) > 1 for u in usable))
        ):
            return (
                f"{layout.table.place}: among {listing(layout.table.headers)}, no column is "
                f"clearly the {' or the '.join(layout.missing)}."
            )
    for layout in () if chosen else usable:
        table, roles = layout.table, layout.roles
        words = [squeeze(header).removesuffix("s") for header in table.headers]
        used = {words[column] for column in roles.values()}
        unclear = [column for column in layout.unused if words[column] in used]
        if not layout.is_edges and len(usable) == 1:
            if len(roles) == 1:
                unclear = layout.unused
            elif not roles.keys() & {"attacks", "supports", "target"}:
                unclear += _mentions(layout, layout.unused, layout)
        if unclear:
            names = listing([table.headers[column] for column in unclear])
            return f"{table.place}: it is unclear what is under {names}."
    return ""
