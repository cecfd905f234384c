"""Writing to the terminal: results to stdout, everything else to stderr."""

import json
import re
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from ..evaluation.clock import Progress

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_LONGEST_CELL = 60


def harmless(text: str) -> str:
    """Users' text without the characters that would steer a terminal."""
    return _CONTROLS.sub(" ", text)


def warn(text: str) -> None:
    print(harmless(text), file=sys.stderr)


def print_json(value: object) -> None:
    print(json.dumps(value, indent=2))


def print_table(headers: Sequence[str], rows: Sequence[Sequence[str]], names: int = 1) -> None:
    """Aligned columns: the first `names` to the left, the figures to the right.

    Rich's own table would cut figures to fit a narrow terminal.
    """
    from rich.cells import cell_len, set_cell_size

    def fitted(cell: str) -> str:
        cell = harmless(cell)
        return (
            cell
            if cell_len(cell) <= _LONGEST_CELL
            else set_cell_size(cell, _LONGEST_CELL - 1) + "…"
        )

    lines = [list(map(fitted, row)) for row in (headers, *rows)]
    widths = [max(map(cell_len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        pads = (" " * (width - cell_len(cell)) for cell, width in zip(line, widths, strict=True))
        cells = (
            c + pad if at < names else pad + c
            for at, (c, pad) in enumerate(zip(line, pads, strict=True))
        )
        print("  ".join(cells).rstrip())


@contextmanager
def progress_line(caption: str) -> Iterator[Progress]:
    """Reports long work: in place on a terminal, and every tenth of the way elsewhere."""
    started, shown, live = time.monotonic(), -1, sys.stderr.isatty()

    def report(done: float) -> None:
        nonlocal shown
        percent = int(100 * done) if live else 10 * int(10 * done)
        if percent != shown and time.monotonic() - started > 1:
            shown = percent
            print(f"{caption}: {percent}%", end="\r" if live else "\n", file=sys.stderr, flush=True)

    try:
        yield report
    finally:
        if live and shown >= 0:
            print(" " * (len(caption) + 6), end="\r", file=sys.stderr)
