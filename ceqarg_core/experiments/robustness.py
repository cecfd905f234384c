"""The paper's third experiment: every base score is raised by e, before or after the search."""

from collections.abc import Iterator, Mapping
from itertools import product
from statistics import fmean

import numpy as np

from ..evaluation.clock import Clock
from ..model.qbaf import QBAF
from ..model.question import Question
from ..model.semantics import semantics_named
from ..searches.task import Task
from .setting import STANDARD, TOPIC, Row, Setting, mean

_PERTURBATIONS = 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1


def robustness(setting: Setting) -> Iterator[Row]:
    """Metric 1 is the L1 distance per argument, as in the paper's plots.

    A framework is left out of a row if one of the strengths that the row needs does not settle.
    """
    for semantics, family in product(setting.semantics, STANDARD):
        search, share = family.ceqarg(), 1 / len(STANDARD) / (1 + len(_PERTURBATIONS))
        answers = [setting.answer(search, q, semantics) for q in setting.frameworks(family, share)]
        for e in _PERTURBATIONS:
            explanations, strengths = [], []
            for qbaf, answer in zip(setting.frameworks(family, share), answers, strict=True):
                other = setting.answer(search, _raised(qbaf, qbaf.base_scores, e), semantics)
                if answer is None or other is None:
                    continue
                task = Task(_raised(qbaf, answer.base_scores, e), Question(TOPIC, 0.5, semantics))
                strength = task.measure(task.base, Clock(progress=setting.report))
                if not np.isnan(strength):
                    pairs = zip(
                        answer.base_scores.values(), other.base_scores.values(), strict=True
                    )
                    explanations.append(fmean(abs(one - two) for one, two in pairs))
                    strengths.append(abs(float(strength) - answer.strength))
            yield {
                "semantics": semantics_named(semantics).title,
                "shape": family.shape,
                "e": e,
                "frameworks": len(strengths),
                "explanation_change": mean(explanations),
                "strength_change": mean(strengths),
            }


def _raised(qbaf: QBAF, base_scores: Mapping[str, float], e: float) -> QBAF:
    return qbaf.replace(base_scores={name: min(s + e, 1.0) for name, s in base_scores.items()})
