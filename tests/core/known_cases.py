"""The questions in `tests/cases` whose least L1 cost is known from other solvers."""

import json
import math
from pathlib import Path
from typing import NamedTuple

import ceqarg_core as cq

FOLDER = Path(__file__).parents[1] / "cases"


class Case(NamedTuple):
    qbaf: cq.QBAF
    question: cq.Question
    #: None where no answer is known.
    least: float | None
    #: The cost of the peer's answer, if it has a valid one.
    peer: float | None


def read(kind):
    """The cases of "options", "rankings" or "reweighing"."""
    cases = []
    for case in json.loads((FOLDER / f"{kind}.json").read_text()):
        qbaf, peer = cq.QBAF(**case["framework"]), case.get("peer")
        cost = peer["l1"] if peer and peer["valid"] else None
        cases.append(Case(qbaf, _question(qbaf, case), case["least_l1"], cost))
    return cases


def _question(qbaf, case):
    fields = {key: case[key] for key in ("semantics", "locked", "margin", "beats") if key in case}
    if "order" in case:
        return cq.ranking(case["order"], **fields)
    if "target" in case:
        # Within 0.01 of the target is the same as reaching the nearer end of that range.
        start = cq.strengths(qbaf, case["semantics"])[case["topic"]]
        target = case["target"] - math.copysign(0.01, case["target"] - start)
        fields |= {"target": target, "delta": 0.02, "change": "weights"}
    return cq.Question(case["topic"], **fields)
