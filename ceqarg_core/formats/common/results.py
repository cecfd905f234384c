"""What reading and writing give back."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ...model.errors import FormatError
from ...model.frozen import FrozenDict
from ...model.qbaf import QBAF


@dataclass(frozen=True)
class Imported:
    """A framework, and an account of how it was read.

    `notes` holds each thing that was assumed or left out. `topics` are the ids that the file offers
    as topics. `records` and `graphs` are what else an ArgLLM file holds. For a table, `headers` are
    its header cells and `columns` says which was used in which role.
    """

    qbaf: QBAF
    format: str = ""
    summary: str = ""
    notes: tuple[str, ...] = ()
    topics: tuple[str, ...] = ()
    records: tuple[str, ...] = ()
    graphs: tuple[str, ...] = ()
    headers: tuple[str, ...] = ()
    columns: Mapping[str, str] = field(default_factory=FrozenDict)


@dataclass(frozen=True)
class Exported:
    """A file's content. `notes` says what of the framework it does not hold."""

    data: bytes
    notes: tuple[str, ...] = ()


class ColumnsError(FormatError):
    """A table's columns are unclear. `headers` lists them; `columns` is the best guess so far."""

    def __init__(self, message: str, headers: Iterable[str], columns: Mapping[str, str]) -> None:
        super().__init__(message)
        self.headers = tuple(headers)
        self.columns: Mapping[str, str] = FrozenDict(columns)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.headers, self.columns)
