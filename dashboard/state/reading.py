"""A file in the Open dialog: the user's answers about it, and how it reads with them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import ceqarg_core as cq

IGNORE = "ignore"
_MOST_GUESSES = 8


@dataclass(frozen=True)
class Outcome:
    """How a file reads. `options` are those of `cq.read`: the answers, completed by guesses."""

    options: Mapping[str, Any]
    imported: cq.Imported | None = None
    problem: str = ""
    #: The options that had to be guessed: "columns", "scale" or "sides".
    guessed: tuple[str, ...] = ()
    #: Why a scale had to be guessed. It may be one mistyped score.
    cause: str = ""
    headers: tuple[str, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    #: For each header its role, IGNORE, or "" where it is read without a role of its own.
    roles: Mapping[str, str] = field(default_factory=dict)
    encoding_unknown: bool = False
    records: tuple[str, ...] = ()

    @property
    def is_clear(self) -> bool:
        """Whether there is nothing to ask or to choose."""
        imported = self.imported
        if imported is None or self.guessed or self.encoding_unknown:
            return False
        several = len(imported.records) > 1 or len(imported.graphs) > 1
        return not several and bool(imported.qbaf.base_scores or not imported.headers)


@dataclass(eq=False)
class Reading:
    content: bytes | str
    name: str = ""
    answers: dict[str, Any] = field(default_factory=dict)
    _outcome: Outcome | None = None

    def outcome(self) -> Outcome:
        if self._outcome is None:
            self._outcome = self._read()
        return self._outcome

    def answer(self, **options: Any) -> None:
        self.answers, self._outcome = self.answers | options, None

    def give_role(self, header: str, role: str) -> None:
        """The other columns stay as they are shown, except for one that had this role."""
        roles = {h: r for h, r in self.outcome().roles.items() if r != role or r == IGNORE}
        roles[header] = role
        columns: dict[str, Any] = {r: h for h, r in roles.items() if r}
        self.answer(columns=columns | {IGNORE: [h for h, r in roles.items() if r == IGNORE]})

    def give_side(self, word: str, side: str) -> None:
        self.answer(sides={**self.outcome().options.get("sides", {}), word: side})

    def _read(self) -> Outcome:
        """Take the library's best guess at each of its questions, until the file reads."""
        outcome = Outcome(dict(self.answers), encoding_unknown=bool(self.answers.get("encoding")))
        for _ in range(_MOST_GUESSES):
            try:
                imported = cq.read(self.content, self.name, **outcome.options)
            except cq.ColumnsError as unclear:
                outcome = replace(_shown(outcome, unclear, ()), problem=str(unclear))
                if (guess := _guess(outcome.options, unclear)) is None:
                    break
                guessed = tuple(dict.fromkeys((*outcome.guessed, *guess)))
                outcome = replace(outcome, options={**outcome.options, **guess}, guessed=guessed)
                outcome = replace(outcome, cause=unclear.cause or outcome.cause)
            except cq.QBAFError as error:
                return self._failed(replace(outcome, problem=str(error)))
            else:
                return replace(
                    _shown(outcome, imported, imported.unused),
                    imported=imported,
                    records=imported.records,
                    problem="",
                )
        return outcome

    def _failed(self, outcome: Outcome) -> Outcome:
        """If the user's choice is what failed, it must stay in sight to be changed."""
        columns, record = self.answers.get("columns"), self.answers.get("record")
        if outcome.headers or not (columns or record):
            return outcome
        unchosen = self.answers | {"columns": None, "record": None}
        plain = Reading(self.content, self.name, unchosen).outcome()
        roles = dict.fromkeys(plain.headers, "") | _chosen(columns or {})
        return replace(
            outcome, headers=plain.headers, rows=plain.rows, roles=roles, records=plain.records
        )


def _guess(options: Mapping[str, Any], unclear: cq.ColumnsError) -> dict[str, Any] | None:
    """One more answer, or None if the library has no new one."""
    if unclear.scale:
        return None if options.get("scale") else {"scale": unclear.scale}
    if unclear.sides:
        sides = {**unclear.sides, **options.get("sides", {})}
        return None if sides == options.get("sides") else {"sides": sides}
    columns = {**unclear.columns, **(options.get("columns") or {})}
    return None if columns == (options.get("columns") or {}) else {"columns": columns}


def _shown(
    outcome: Outcome, found: cq.Imported | cq.ColumnsError, unused: tuple[str, ...]
) -> Outcome:
    roles = dict.fromkeys(found.headers, "") | dict.fromkeys(unused, IGNORE)
    roles |= {header: role for role, header in reversed(list(found.columns.items()))}
    if isinstance(found, cq.ColumnsError):
        roles |= _chosen(outcome.options.get("columns") or {})
    return replace(
        outcome,
        headers=found.headers,
        rows=found.rows,
        roles=roles,
        encoding_unknown=outcome.encoding_unknown or bool(found.encoding),
    )


def _chosen(columns: Mapping[str, Any]) -> dict[str, str]:
    roles = {header: role for role, header in columns.items() if role != IGNORE}
    return roles | dict.fromkeys(columns.get(IGNORE, ()), IGNORE)
