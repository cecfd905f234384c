"""A grid of text, and where the headers of its tables are."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from .vocabulary import ROLE_OF, relation, squeeze

#: A row's number and its trimmed cells, of which the last is not empty.
Row = tuple[int, list[str]]

HEADER_DEPTH = 50  # How many rows may stand above a header.
_VALUES = ("attack", "support", "pro", "con", "neither", "+", "-")


@dataclass(frozen=True)
class Sheet:
    name: str | None  # None for a text file.
    rows: list[Row]

    def place(self, row: int, column: int | None = None) -> str:
        if self.name is None:
            return f"line {row}" if column is None else f"line {row}, column {column + 1}"
        within = f"row {row}" if column is None else f"cell {letters(column)}{row}"
        return f"sheet '{self.name[:60]}', {within}"


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    header: Row | None
    rows: list[Row]
    above: list[Row]

    @cached_property
    def headers(self) -> list[str]:
        """A unique name for every column, also for those with a blank or repeated header."""
        cells = self.header[1] if self.header else []
        width = max((len(cells) for _, cells in self.rows), default=0)
        return _unique(cells + [""] * (width - len(cells)))

    @cached_property
    def columns(self) -> list[list[str]]:
        """The cells of each column that are not empty."""
        columns: list[list[str]] = [[] for _ in self.headers]
        for _, cells in self.rows:
            for column, cell in zip(columns, cells, strict=False):
                if cell:
                    column.append(cell)
        return columns

    @property
    def place(self) -> str:
        return self.sheet.place((self.header or self.rows[0])[0])


def letters(column: int) -> str:
    """'A' for column 0, 'AA' for column 26."""
    name = ""
    while column >= 0:
        column, rest = divmod(column, 26)
        name, column = chr(ord("A") + rest) + name, column - 1
    return name


def roles_named(cells: Sequence[str]) -> set[str]:
    return {ROLE_OF[word] for word in map(squeeze, cells) if word in ROLE_OF}


def is_comment(cells: Sequence[str]) -> bool:
    return cells[0].startswith("# ")


def tables(sheet: Sheet, chosen: Collection[str]) -> Iterator[Table]:
    """The table of a sheet, and any others below it. `chosen` are headers that the user named."""
    rows = sheet.rows
    start = _find_header(rows[:HEADER_DEPTH], chosen)
    header = None if _is_edge(rows[start][1], chosen) else rows[start]
    above = rows[:start]
    body: list[Row] = []
    for index in range(start + (header is not None), len(rows)):
        number, cells = rows[index]
        after_gap = number > rows[index - 1][0] + 1
        if header and (cells == header[1] or after_gap) and _is_header(cells):
            yield Table(sheet, header, body, above)
            header, above, body = rows[index], [], []
        else:
            body.append(rows[index])
    yield Table(sheet, header, body, above)


def _unique(cells: Sequence[str]) -> list[str]:
    names: dict[str, None] = {}
    for column, cell in enumerate(cells):
        name = " ".join(cell.split()) or f"Column {letters(column)}"
        while name in names:
            name = f"{name} ({letters(column)})"
        names[name] = None
    return list(names)


def _filled(cells: Sequence[str]) -> int:
    return len(cells) - cells.count("")


def _is_header(cells: Sequence[str]) -> bool:
    """Whether a row further down can only be a header: every cell names a role of its own."""
    if cells[0] and squeeze(cells[0]) not in ROLE_OF:
        return False
    roles = roles_named(cells)
    return len(roles) == _filled(cells) >= 2 and (
        roles >= {"source", "target", "relation"} or ("id" in roles and "target" not in roles)
    )


def _is_edge(cells: Sequence[str], chosen: Collection[str]) -> bool:
    """Whether a first row such as 'b, a, attack' is already data."""
    if _filled(cells) != 3 or any(cell in chosen for cell in cells):
        return False
    others = [cell for cell in cells if cell and relation(cell) is None]
    return len(others) == 2 and not roles_named(others)


def _find_header(rows: Sequence[Row], chosen: Collection[str]) -> int:
    """The first row that names two columns or, failing that, is as wide as the table."""
    widths = sorted(len(cells) for _, cells in rows)
    usual = max(widths[len(widths) // 2], min(widths[-1], 2))
    wide = None
    for index, (_, cells) in enumerate(rows):
        if is_comment(cells) and len(roles_named(cells)) < _filled(cells):
            continue
        # Below a wide row, 'claim, premise, support' is data, although its words could be headers.
        is_data = wide is not None and any(cell.lower() in _VALUES for cell in cells)
        if not is_data and max(len(roles_named(cells)), len(set(cells) & set(chosen))) >= 2:
            return index
        if wide is None and len(cells) >= usual and _filled(cells) >= min(usual, 2):
            wide = index
    return wide or 0
