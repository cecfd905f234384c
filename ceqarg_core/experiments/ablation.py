"""The paper's first experiment: CE-QArg with polarity and priority switched off in turn."""

from collections.abc import Iterator
from itertools import product

from ..model.semantics import semantics_named
from ..searches.optimal.cheapest import cheapest
from .published import ABLATION
from .setting import STANDARD, Row, Setting, mean

_OURS = "validity", "l1", "l2", "changed", "seconds"
_PAPERS = "paper_validity", "paper_l1", "paper_l2", "paper_seconds"


def ablation(setting: Setting) -> Iterator[Row]:
    """As in the paper, a search that fails counts in the means, with its closest attempt."""
    for semantics, family in product(setting.semantics, STANDARD):
        methods = {
            "BL": family.ceqarg(polarity=False, priority=False),
            "BL+pri": family.ceqarg(polarity=False),
            "BL+pol": family.ceqarg(priority=False),
            "CE-QArg": family.ceqarg(),
            "cheapest": cheapest,
        }
        for method, search in methods.items():
            qbafs = setting.frameworks(family, 1 / len(STANDARD) / len(methods))
            runs = [
                (result.valid, result.l1, result.l2, len(result.changes), seconds)
                for result, seconds in setting.timed(search, qbafs, semantics)
            ]
            papers = ABLATION.get((semantics, family.shape, method), (None,) * len(_PAPERS))
            yield {
                "semantics": semantics_named(semantics).title,
                "shape": family.shape,
                "method": method,
                "frameworks": len(runs),
                **{key: mean([run[at] for run in runs]) for at, key in enumerate(_OURS)},
                **dict(zip(_PAPERS, papers, strict=True)),
            }
