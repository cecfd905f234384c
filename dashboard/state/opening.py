"""From a file that was read to a version on screen."""

from pathlib import PurePath

import ceqarg_core as cq

from .history import Version
from .visit import Notice


def opened(imported: cq.Imported, name: str) -> tuple[Version, Notice]:
    """The framework, titled by its file if it has no title, and what was read and assumed."""
    qbaf = imported.qbaf
    if not qbaf.title and name:
        qbaf = qbaf.replace(title=PurePath(name).stem)
    return Version(qbaf, "opening a file", keep=True), Notice(
        imported.tally, details=imported.notes
    )
