"""Which argument a framework is probably about."""

from collections import defaultdict

from .errors import QuestionError
from .qbaf import QBAF


def likely_topic(qbaf: QBAF) -> str:
    """The saved topic, or else the conclusion that gathers the most arguments.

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
    for source, target in qbaf.attacks + qbaf.supports:
        sources[target].append(source)
        if source != target:
            acting.add(source)
    # Conclusions first, and each argument is counted once, which keeps this linear.
    ranked = sorted(qbaf.base_scores, key=lambda name: (name in acting, -len(sources[name])))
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
