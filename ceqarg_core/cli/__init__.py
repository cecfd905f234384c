"""The `ceqarg` command. Exit status: 0 answered, 1 no valid counterfactual, 2 bad input."""

import io
import sys
import warnings

import typer

from ..model.errors import QBAFError, QBAFWarning
from .commands import convert, explain, strengths
from .experiment import experiment
from .output import warn

app = typer.Typer(
    help="What would change this decision? Counterfactuals for argumentation frameworks.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
)
for command in (strengths, explain, convert, experiment):
    app.command()(command)


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A narrow code page must not turn a label into a crash.
        sys.stdout.reconfigure(errors="backslashreplace")
    warnings.simplefilter("always", QBAFWarning)
    warnings.showwarning = lambda message, *_, **__: warn(f"Note: {message}")
    try:
        app()
    except QBAFError as error:
        warn(f"Error: {error}")
        sys.exit(2)
