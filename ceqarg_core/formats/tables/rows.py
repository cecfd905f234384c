"""The rows of tables whose columns are known, as arguments and edges."""

from collections.abc import Iterator, Sequence

from ...model.errors import quote
from ..common.account import Where
from ..common.draft import Draft, plain
from ..common.scores import is_blank, parse_number
from ..common.words import ATTACK, SUPPORT
from .cells import split_names, unescape
from .columns import Layout
from .sheets import is_comment
from .vocabulary import EXTRAS, LOOSE_SCORES, NEITHER, relation, squeeze

_LISTS = {"attacks": ATTACK, "attackers": ATTACK, "supports": SUPPORT, "supporters": SUPPORT}
_TOTALS = ("total", "totals", "sum", "average", "mean")
_NUMBERED = {1.0: SUPPORT, -1.0: ATTACK, 0.0: NEITHER}


def read_rows(layouts: Sequence[Layout], draft: Draft) -> None:
    readers = [_Reader(layout, draft) for layout in layouts]
    declaring = [reader for reader in readers if not reader.layout.is_edges]
    for reader in declaring:
        reader.arguments()
    if not declaring:
        spellings: dict[str, str] = {}
        for reader in readers:
            reader.ends(spellings)
        _note_near_twins(draft)
    for reader in readers:
        reader.lists()
        reader.edges()
    draft.note_places("Left out comments", [where for r in readers for where in r.comments])
    neither = [where for reader in readers for where in reader.neither]
    draft.note_places("Made no edge where the relation is 'neither' or the like", neither)


def _note_near_twins(draft: Draft) -> None:
    seen: dict[str, str] = {}
    for name in draft.scores:
        if (twin := seen.setdefault(name.casefold(), name)) != name:
            draft.notes.append(
                f"Names that differ only in case, such as {quote(twin)} and {quote(name)}, were "
                "kept as separate arguments."
            )
            return


class _Reader:
    def __init__(self, layout: Layout, draft: Draft) -> None:
        self.layout, self.draft = layout, draft
        self.table, self.roles = layout.table, layout.roles
        self.actor = "source" if layout.is_edges else "id"
        self.neither: list[Where] = []
        self.comments: list[Where] = []
        self.rows = []
        for number, cells in self.table.rows:
            if len(cells) == 1 and is_comment(cells):
                self.comments.append((self.table.sheet, number))
            else:
                self.rows.append((number, cells))
        self.percent = {role for role in self.roles if self._in_percent(role)}

    def arguments(self) -> None:
        """One argument a row. With a parent column, a row may repeat one for another parent."""
        again = "target" in self.roles
        if "base_score" in self.roles and squeeze(self._header("base_score")) in LOOSE_SCORES:
            self.draft.notes.append(f"Took {self._header('base_score')} as the base score.")
        for number, row in self._rows("id", "label", "base_score"):
            name, where = unescape(row["id"]), self._where(number, "id")
            score = self._score(row, "base_score", name, number)
            self.draft.argument(name, score, where, unescape(row["label"]), again)
        last = next(reversed(self.draft.scores), "")
        if last.lower() in _TOTALS and last not in self.draft.labels:
            self.draft.notes.append(
                f"The last row, {quote(last)}, was read as an argument. Remove it if it is a total."
            )

    def ends(self, spellings: dict[str, str]) -> None:
        """The arguments that a table of edges names, when no other table lists them."""
        label = "label" if "label" in self.roles else "source_label"
        sides = (("source", label, "base_score"), ("target", "target_label", "target_score"))
        for number, row in self._rows("relation", *sides[0], *sides[1]):
            for end, label, score in sides:
                name = unescape(row[end])
                if name and (row["relation"] or not is_blank(name) or end == "source"):
                    if name not in self.draft.scores:
                        name = spellings.setdefault(plain(name), name)
                    value = self._score(row, score, name, number)
                    where = self._where(number, end)
                    self.draft.argument(name, value, where, unescape(row[label]), again=True)
        if "base_score" in self.roles:
            self.draft.notes.append(
                f"Took {self._header('base_score')} as the base score of {self._header('source')}."
            )

    def lists(self) -> None:
        """Edges from the cells that list whom a row's argument attacks or supports."""
        for role, kind in _LISTS.items():
            if role not in self.roles:
                continue
            word = squeeze(self.table.headers[self.roles[role]])
            inward = word in EXTRAS["attackers"] or word in EXTRAS["supporters"]
            if inward:
                self.draft.notes.append(
                    f"Read {self._header(role)} as those that {kind} the argument of the row."
                )
            for number, row in self._rows("id", role):
                if not self._is_empty(row[role]):
                    name, where = unescape(row["id"]), self._where(number, role)
                    for other in split_names(row[role], self.draft.find):
                        self.draft.edge(kind, *((other, name) if inward else (name, other)), where)

    def edges(self) -> None:
        """One edge a row."""
        if "target" not in self.roles:
            return
        kinds = self._relations()
        plain_headers = [squeeze(self._header(role)) for role in (self.actor, "target")]
        if plain_headers not in (["source", "target"], ["from", "to"]):
            self.draft.notes.append(
                f"In each row, {self._header(self.actor)} attacks or supports "
                f"{self._header('target')}."
            )
        for number, row in self._rows(self.actor, "target", "relation", "weight"):
            where, kind = (self.table.sheet, number), kinds[row["relation"]]
            source, target = unescape(row[self.actor]), unescape(row["target"])
            if not source or self._is_empty(target):
                # A row may only name an argument, such as the root, which has no parent.
                if kind in (ATTACK, SUPPORT) and not is_blank(row["relation"]):
                    empty = "target" if source else self.actor
                    raise self.draft.error(
                        self._where(number, empty),
                        f"this {kind} has nothing under {self._header(empty)}. Fill in every "
                        "row (merged cells count for their first row only), or remove the row.",
                    )
                if not (source or target):
                    raise self.draft.error(where, "this row names no argument. Fill or remove it.")
                self.draft.resolve(source or target, "row", where)
            elif kind is None:
                raise self.draft.error(
                    self._where(number, "relation"),
                    f"the relation is {quote(row['relation']) if row['relation'] else 'empty'}. "
                    "Write attack, support or neither; con and pro, or - and +, work too.",
                )
            elif kind == NEITHER:
                self.neither.append(where)
            else:
                place = self._where(number, "weight")
                weight = self.draft.weight(row["weight"], kind, (source, target), place)
                self.draft.edge(kind, source, target, where, weight)

    def _relations(self) -> dict[str, str | None]:
        cells = {"", *self.table.columns[self.roles["relation"]]}
        numbers = {cell: value for cell in cells if (value := parse_number(cell)) is not None}
        kinds = {cell: relation(cell) for cell in cells}
        # Without a sign among them, 0 and 1 could stand for anything.
        if any(cell.startswith(("+", "-", "−")) for cell in numbers):
            kinds |= {cell: _NUMBERED.get(value) for cell, value in numbers.items()}
        return kinds

    def _rows(self, *roles: str) -> Iterator[tuple[int, dict[str, str]]]:
        columns = [(role, self.roles.get(role, -1)) for role in roles]
        for number, cells in self.rows:
            yield number, {role: cells[c] if 0 <= c < len(cells) else "" for role, c in columns}

    def _score(self, row: dict[str, str], role: str, name: str, number: int) -> float | None:
        if not row[role]:
            return None
        return self.draft.score(
            row[role], name, self._where(number, role), (0, 100) if role in self.percent else None
        )

    def _in_percent(self, role: str) -> bool:
        column = self.roles[role]
        header = self.table.headers[column].lower()
        if not role.endswith("score") or not ("%" in header or "percent" in header):
            return False
        bare = [parse_number(cell) or 0 for cell in self.table.columns[column] if "%" not in cell]
        percent = any(value > 1 for value in bare)
        if any(bare):
            scale = "percentages" if percent else "fractions of 1, since none is above 1"
            self.draft.notes.append(f"Read the numbers under {self._header(role)} as {scale}.")
        return percent

    def _is_empty(self, cell: str) -> bool:
        return is_blank(cell) and cell not in self.draft.scores

    def _where(self, number: int, role: str) -> Where:
        return self.table.sheet, number, self.roles.get(role)

    def _header(self, role: str) -> str:
        return quote(self.table.headers[self.roles[role]])
