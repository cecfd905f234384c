"""The `ceqarg-dashboard` command."""

import os
import socket
import sys
import tomllib
import warnings
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

import typer

import ceqarg_core as cq

_HERE = Path(__file__).resolve().parent
_FIRST_PORT = 8501


def serve(
    file: Annotated[str | None, typer.Argument(help="A file or a sample's name to open.")] = None,
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help="By default the first free one from 8501.")
    ] = None,
    host: Annotated[str, typer.Option(help="0.0.0.0 lets the whole network in.")] = "localhost",
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Do not open a browser.")
    ] = False,
    report: Annotated[
        Path | None,
        typer.Option(metavar="OUT.html", help="Write FILE's report, and start no server."),
    ] = None,
) -> None:
    """Open the ceqarg dashboard: what would change this decision?"""
    try:
        if report is not None:
            _write_report(file, report)
            return
        if file is not None:
            os.environ["CEQARG_FILE"] = _checked(file)
        port = _free_port(host, port)
    except cq.QBAFError as error:
        print(f"Error: {error}", file=sys.stderr)
        raise typer.Exit(2) from None

    from .app import app

    # `run` looks for settings beside the command, which is not where ours are.
    settings = (_HERE / ".streamlit" / "config.toml").read_text(encoding="utf-8")
    options = dict(_flattened(tomllib.loads(settings)))
    options |= {"server.address": host, "server.port": port, "server.headless": no_browser}
    if base := os.environ.get("STREAMLIT_SERVER_BASE_URL_PATH"):
        options["server.baseUrlPath"] = base
    with suppress(KeyboardInterrupt):  # Ctrl+C is how it is meant to end.
        app.run(config=options)


def _write_report(file: str | None, out: Path) -> None:
    from .state.edits import asked
    from .state.focus import Focus
    from .state.opening import opened
    from .state.study import Study
    from .views.report.document import report

    if file is None:
        samples = ", ".join(cq.SAMPLES)
        raise cq.QBAFError(f"--report needs a FILE, or the name of a sample: {samples}.")
    notes: tuple[str, ...] = ()
    if _checked(file) in cq.SAMPLES:
        qbaf = cq.sample(file)
    elif out.exists() and out.samefile(file):
        raise cq.QBAFError(f"The report would overwrite '{file}'. Give it another name.")
    else:
        imported = cq.read(Path(file).read_bytes(), Path(file).name)
        qbaf, notes = opened(imported, file)[0].qbaf, imported.notes
    if not qbaf.base_scores:
        raise cq.QBAFError(f"'{file}' has no arguments, so there is nothing to report.")
    for note in notes:
        print(f"Note: {note}", file=sys.stderr)
    page = report(Study(asked(qbaf)), Focus(), notes)
    try:
        out.write_bytes(page.encode())
    except OSError as error:
        raise cq.QBAFError(f"Cannot write '{out}': {error.strerror}.") from None
    print(f"Wrote {out}.")


def _checked(file: str) -> str:
    """Refuse a bad file here, where the user is still looking at the terminal."""
    if file in cq.SAMPLES and not Path(file).is_file():
        return file
    with warnings.catch_warnings(action="ignore"):  # The page shows what was assumed.
        cq.load(file)
    return str(Path(file).resolve())


def _free_port(host: str, wanted: int | None) -> int:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in [wanted] if wanted else range(_FIRST_PORT, _FIRST_PORT + 100):
        try:
            socket.create_server((host, port), family=family).close()
        except OSError as error:
            reason = str(error.strerror).split(" (")[0]
        else:
            return port
    raise cq.QBAFError(
        f"Cannot listen on {host}, port {port}: {reason}. Try another --port or --host."
    )


def _flattened(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def main() -> None:
    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
    app.command()(serve)
    app()
