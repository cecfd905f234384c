"""Writing a framework in a chosen format."""

from collections.abc import Callable

from ..model.errors import FormatError, listing, quote
from ..model.qbaf import QBAF
from .common.limits import MAX_ARGUMENTS, MAX_EDGES, MAX_FILE_BYTES, MEGABYTE
from .common.results import Exported
from .registry import FORMATS

_EXTENSIONS = {"txt": "outline", "md": "outline", "gv": "dot"}
_EXAMPLE = QBAF(
    {"move": 0.5, "rent": 0.7, "commute": 0.6, "remote": 0.4},
    attacks=[("commute", "move"), ("remote", "commute")],
    supports=[("rent", "move"), ("remote", "move")],
    labels={
        "move": "Move the office out of town",
        "rent": "The rent is a third lower",
        "commute": "Most staff would travel longer",
        "remote": "Many work from home anyway",
    },
)


def write(qbaf: QBAF, format: str) -> Exported:
    """A framework as a file.

    The formats are "json", "outline" (also "txt" or "md"), "csv", "tsv", "xlsx", "bag", "apx",
    "argdown", "graphml" and "dot" (also "gv").

    Args:
        qbaf: The framework.
        format: One of the names above.

    Returns:
        The file's `data`, with `notes` on what it leaves out.

    Raises:
        FormatError: if the format is unknown, or an id or text cannot be written in it.

    >>> write(QBAF({"a": 0.25}), "bag")
    Exported(data=b'arg(a, 0.25).\\n', notes=())
    """
    notes = losses(qbaf, format)
    data = _writer(format)[0](qbaf)
    if len(data) > MAX_FILE_BYTES:
        notes += (f"The file is over {MAX_FILE_BYTES // MEGABYTE} MB, too large to open again.",)
    return Exported(data, notes)


def losses(qbaf: QBAF, format: str) -> tuple[str, ...]:
    """What a format cannot hold of this framework, found without writing the file.

    Args:
        qbaf: The framework.
        format: As for `write`.

    Returns:
        Sentences on what is left out; none if the format holds everything.

    Raises:
        FormatError: if the format is unknown.

    >>> losses(QBAF({"a": 0.5}, labels={"a": "Approve"}), "bag")
    ('A .bag file cannot hold the labels. Save as JSON to keep everything.',)
    """
    if not isinstance(qbaf, QBAF):
        raise FormatError(f"Only a QBAF can be written, not {quote(qbaf)}.")
    notes = _writer(format)[1](qbaf)
    if len(qbaf.base_scores) > MAX_ARGUMENTS or len(qbaf.attacks) + len(qbaf.supports) > MAX_EDGES:
        notes.append(
            f"With over {MAX_ARGUMENTS:,} arguments or {MAX_EDGES:,} edges, the file is too large "
            "to open again."
        )
    return tuple(notes)


def template(format: str) -> bytes:
    """A small filled "csv" or "xlsx" file, for users to type their own arguments into.

    Args:
        format: "csv" or "xlsx".

    Returns:
        The file's content.

    Raises:
        FormatError: if the format is unknown.

    >>> template("csv").decode("utf-8-sig").splitlines()[:2]
    ['id,label,base_score,attacks,supports', 'move,Move the office out of town,0.5,,']
    """
    return write(_EXAMPLE, format).data


def _writer(name: str) -> tuple[Callable[[QBAF], bytes], Callable[[QBAF], list[str]]]:
    writers = {format.name: (format.write, format.losses) for format in FORMATS if format.write}
    key = name.lower().removeprefix(".") if isinstance(name, str) else ""
    key = _EXTENSIONS.get(key, key)
    if key not in writers:
        choices = listing(list(writers), most=len(writers))
        raise FormatError(f"The format {quote(name)} cannot be written. The choices are {choices}.")
    return writers[key]
