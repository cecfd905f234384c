"""Which argument a framework is probably about."""

from collections import defaultdict
from itertools import chain

from .errors import QuestionError
from .qbaf import QBAF, counted_edges


def likely_topic(qbaf: QBAF) -> str:
    """The saved topic, or else the conclusion that gathers the most arguments.

    Args:
        qbaf: The framework.

    Returns:
        That argument's id.

    Raises:
        QuestionError: if the framework has no arguments.

    >>> likely_topic(QBAF({"reason": 0.5, "claim": 0.5}, supports=[("reason", "claim")]))
    'claim'
    """
    if qbaf.question is not None:
        return qbaf.question.topic
    if not qbaf.base_scores:
        raise QuestionError("The framework has no arguments, so it has no topic. Add one.")
    sources = defaultdict(list)
    acting = set()
    for source, target in chain(*counted_edges(qbaf)):
        sources[target].append(source)
        if source != target:
            acting.add(source)
    # Conclusions first, and each argument is counted once, which keeps this linear.
    off = set(qbaf.switched_off)
    ranked = sorted(qbaf.base_scores, key=lambda n: (n in off, n in acting, -len(sources[n])))
    seen: set[str] = set()
    gathered = {}
    for root in ranked:
        if root not in seen:
            seen.add(root)
            found = [root]
            for name in found:
                fresh = [source for source in sources[name] if source not in seen]
                seen.update(fresh)
                found += fresh
            gathered[root] = len(found)
    return max(gathered, key=gathered.__getitem__)
