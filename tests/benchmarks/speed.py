"""Prints the library's speed on seeded inputs: `python -m tests.benchmarks.speed`.

All work is under QE and includes building the QBAF. Times are CPU time of the process.
"""

import argparse
import math
import platform
import sys
import tracemalloc
from collections import deque
from functools import partial
from random import Random
from statistics import fmean
from time import process_time

import numpy as np

import ceqarg_core as cq
from tests.benchmarks import plain, shapes

QUESTION = cq.Question("0", 0.5, "qe")
STEPS = 10


def parts(qbaf):
    return dict(qbaf.base_scores), list(qbaf.attacks), list(qbaf.supports)


def timed(work, repeats):
    """The least seconds of several runs, and the result."""
    least = math.inf
    for _ in range(repeats):
        start = process_time()
        result = work()
        least = min(least, process_time() - start)
    return least, result


def our_search(given, question=QUESTION, **settings):
    return cq.ceqarg(cq.QBAF(*given), question, time_limit=None, **settings)


def huge_tree(size):
    given = parts(shapes.tree(size))
    seconds, result = timed(partial(our_search, given), 3)
    assert result.valid
    print(f"\nCE-QArg, a tree of {size:,} arguments: {result.steps} steps in {seconds:.2f} s")
    if sys.platform != "win32":
        import resource

        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        megabytes = peak / 1e6 * (1 if sys.platform == "darwin" else 1024)
        print(f"Peak memory of the whole process: {megabytes:.0f} MB")


def searches(self_priority):
    """Our search and the plain one, each giving its final base scores."""

    def theirs(given):
        steps = plain.ceqarg(cq.QBAF(*given), QUESTION, self_priority=self_priority)
        return deque(steps, maxlen=1)[0][0]

    return lambda given: our_search(given, self_priority=self_priority).base_scores, theirs


def beside_plain_python(tiny):
    def series(total, draw):
        random = Random(1)
        return [draw(random) for _ in range(1 if tiny else total)]

    large = series(5, partial(cq.random_tree, 4, 7))
    strengths = (
        lambda given: cq.strengths(cq.QBAF(*given), "qe"),
        lambda given: plain.evaluator(cq.QBAF(*given), "qe")(given[0]),
    )
    rows = [
        ("CE-QArg, the paper's trees", series(100, partial(cq.random_tree, 2, 7)), searches(2)),
        ("CE-QArg, its cyclic frameworks", series(20, partial(cq.random_cyclic, 100)), searches(3)),
        ("CE-QArg, trees of 5,461", large, searches(2)),
        ("all strengths, trees of 5,461", large, strengths),
    ]
    print(f"\n{'mean per framework':32}{'ours':>11}{'plain':>13}{'ratio':>8}{'answers differ':>17}")
    for title, qbafs, (ours, theirs) in rows:
        quick, slow, gap = [], [], 0.0
        for given in map(parts, qbafs):
            seconds, one = timed(partial(ours, given), 1 if tiny else 5)
            quick.append(seconds * 1000)
            seconds, other = timed(partial(theirs, given), 1 if tiny or "cyclic" in title else 3)
            slow.append(seconds * 1000)
            gap = max(gap, *(abs(one[name] - other[name]) for name in one))
        ratio = fmean(slow) / fmean(quick)
        print(f"{title:32}{fmean(quick):8.2f} ms{fmean(slow):10.2f} ms{ratio:7.1f}×{gap:17.0e}")


def search_of_fixed_length(qbaf, step):
    """A search of `STEPS` steps, so that setting up weighs the same at every size."""
    given, start = parts(qbaf), cq.strengths(qbaf, "qe")["0"]

    def search(target):
        return partial(our_search, given, cq.Question("0", target, "qe", "weak"), step=step)

    distance = math.copysign(step, 0.5 - start)
    while (trial := search(start + distance)()).steps < STEPS:
        distance *= 1.2 * STEPS / trial.steps
    return search(trial.trace[STEPS])


def peak_bytes(search):
    tracemalloc.start()
    result = search()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (result.valid, result.steps) == (True, STEPS)
    return peak


def ten_times_the_size(all_sizes):
    print(f"\n{'shape':11}{'arguments':>10}{'per step':>13}{'ratio':>8}{'memory':>12}{'ratio':>8}")
    for shape in ("tree", "star", "chain", "multipath", "layered", "cyclic"):
        sizes = all_sizes[:2] if shape == "layered" else all_sizes
        runs = []
        for size in sizes:
            # A star's topic feels every leaf at once, so its step shrinks with its size.
            step = 0.01 / size if shape == "star" else 0.002
            runs.append(search_of_fixed_length(getattr(shapes, shape)(size), step))
        # The sizes take turns, so that a busy moment of the machine does not fall on one alone.
        rounds = 7 if shape in ("tree", "star") else 2
        seconds = np.min([[timed(run, 1)[0] / STEPS for run in runs] for _ in range(rounds)], 0)
        peaks = list(map(peak_bytes, runs))
        for k, size in enumerate(sizes):
            ratios = [f"{row[k] / row[k - 1]:.1f}×" if k else "" for row in (seconds, peaks)]
            print(
                f"{shape:11}{size:10,}{seconds[k] * 1000:10.2f} ms{ratios[0]:>8}"
                f"{peaks[k] / 1e6:9.1f} MB{ratios[1]:>8}",
                flush=True,
            )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tiny", action="store_true", help="only check that it runs")
    tiny = parser.parse_args().tiny
    sizes = [20, 200] if tiny else [1_000, 10_000, 100_000]
    print(f"Python {platform.python_version()}, NumPy {np.__version__}, {platform.machine()}")
    huge_tree(sizes[-1])  # First, while the peak memory of the process is its own.
    beside_plain_python(tiny)
    ten_times_the_size(sizes)


if __name__ == "__main__":
    main()
