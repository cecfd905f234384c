"""From a file that was read to a version on screen."""

from pathlib import PurePath

import ceqarg_core as cq

from .history import Version
from .notices import Notice

#: More outermost arguments than this are a collection of claims, and no choice between options.
_MOST_OPTIONS = 30


def opened(imported: cq.Imported, name: str) -> tuple[Version, Notice]:
    """The framework, titled by its file if it has no title, and what was read and assumed."""
    qbaf = with_question(imported)
    if not qbaf.title and name:
        qbaf = qbaf.replace(title=PurePath(name).stem)
    version = Version(qbaf, "opening a file", keep=True, assumed=imported.notes)
    return version, Notice(imported.tally, details=imported.notes)


def with_question(imported: cq.Imported) -> cq.QBAF:
    """Several final claims without a question are options, and are ranked."""
    qbaf = imported.qbaf
    if qbaf.question is not None or not 2 <= len(imported.topics) <= _MOST_OPTIONS:
        return qbaf
    likely = cq.likely_topic(qbaf)
    topic = likely if likely in imported.topics else imported.topics[0]
    rivals = [name for name in imported.topics if name != topic]
    return qbaf.replace(question=cq.Question(topic, beats=rivals))
