"""The command that runs the paper's experiments."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

import ceqarg_core as cq

from ..formats.files import save_bytes
from .output import print_json, print_table, progress_line, show, warn
from .plots import plots_page

Row = dict[str, str | int | float | None]
_INTERRUPTED = 130


def experiment(
    name: Annotated[str, Argument(help=f"One of: {', '.join(cq.EXPERIMENTS)}.")],
    full: Annotated[bool, Option("--full", help="The paper's size: 100 frameworks a row.")] = False,
    seed: Annotated[int, Option(help="Seed 1 gives the paper's frameworks.")] = 1,
    semantics: Annotated[list[str] | None, Option(help="Only this one. May be repeated.")] = None,
    csv: Annotated[Path | None, Option(help="Also write the table to this CSV file.")] = None,
    plot: Annotated[Path | None, Option(help="Also write the plots to this HTML file.")] = None,
    as_json: Annotated[bool, Option("--json", help="Print JSON.")] = False,
) -> None:
    """Run one of the paper's experiments. Ctrl+C stops it and keeps the finished rows."""
    for path in filter(None, (csv, plot)):
        if path.is_dir() or not path.parent.is_dir():  # Better said now than after a long run.
            raise cq.FormatError(f"Cannot write {path}: name a file in a folder that exists.")
    rows: list[Row] = []
    status = 0
    try:
        with progress_line(f"Running {name}") as progress:
            for row in cq.experiment(
                name, full=full, seed=seed, semantics=semantics, progress=progress
            ):
                rows.append(row)
    except KeyboardInterrupt:
        warn(f"Stopped. Finished rows: {len(rows)}.")
        status = _INTERRUPTED
    if rows:
        _report(name, rows, csv, plot, as_json)
    raise Exit(status)


def _report(name: str, rows: list[Row], csv: Path | None, plot: Path | None, as_json: bool) -> None:
    report = cq.Findings(name, rows)
    if as_json:
        print_json(rows)
    else:
        print_table(report.headers, report.cells, names=2)
        show(f"\n{report.note}")
    if csv:
        save_bytes(report.csv(), csv)
    if plot:
        save_bytes(plots_page(report).encode(), plot)
