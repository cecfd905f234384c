"""The paper's second experiment: CE-QArg on ever larger frameworks."""

from collections.abc import Iterator
from itertools import product
from statistics import median

from ..model.semantics import semantics_named
from .published import SECONDS
from .setting import Family, Row, Setting, mean

_FAMILIES = [
    *(Family.trees(width, depth) for width in (2, 3, 4) for depth in range(1, 9)),
    *(Family(size) for size in range(100, 1001, 100)),
]


def scalability(setting: Setting) -> Iterator[Row]:
    total = sum(map(_work, _FAMILIES))
    for semantics, family in product(setting.semantics, _FAMILIES):
        qbafs = setting.frameworks(family, _work(family) / total)
        runs = [
            (result.valid, seconds)
            for result, seconds in setting.timed(family.ceqarg(), qbafs, semantics)
        ]
        times = [seconds for _, seconds in runs]
        papers = SECONDS.get((semantics, family.width))
        place = (family.depth or family.arguments // 100) - 1
        yield {
            "semantics": semantics_named(semantics).title,
            "shape": family.shape,
            "width": family.width,
            "depth": family.depth,
            "arguments": family.arguments,
            "frameworks": len(runs),
            "validity": mean([valid for valid, _ in runs]),
            "seconds": mean(times),
            "median_seconds": median(times) if times else None,
            "paper_seconds": papers[place] if papers else None,
        }


def _work(family: Family) -> int:
    """A rough share of the time, so that progress is even. Cycles are slower to draw and solve."""
    return 100 + family.arguments * (1 if family.shape == "tree" else 10)
