"""Pauses in the loops over a long table, for a caller that shares its processor with others."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import chain, islice
from typing import TypeVar

T = TypeVar("T")

#: Number of rows or cells between two pauses. The slowest loop takes about 0.01 s for them.
_BETWEEN_PAUSES = 500

_pause: ContextVar[Callable[[], object] | None] = ContextVar("pause", default=None)


@contextmanager
def pausing(pause: Callable[[], object]) -> Iterator[None]:
    """In this block, `paced` loops call `pause` now and then. It can stop them by raising."""
    token = _pause.set(pause)
    try:
        yield
    finally:
        _pause.reset(token)


def paced(items: Iterable[T]) -> Iterable[T]:
    pause = _pause.get()
    return items if pause is None else chain.from_iterable(_batches(iter(items), pause))


def _batches(items: Iterator[T], pause: Callable[[], object]) -> Iterator[list[T]]:
    while batch := list(islice(items, _BETWEEN_PAUSES)):
        yield batch
        if len(batch) == _BETWEEN_PAUSES:
            pause()
