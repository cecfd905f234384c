"""The searches beside those of an earlier release: `python -m tests.benchmarks.against_release`.

The release runs in a process of its own, and the two take turns. Times are CPU time.
"""

import argparse
import json
import math
import subprocess
import sys
from functools import partial
from pathlib import Path
from random import Random

import ceqarg_core as cq
from tests.benchmarks import shapes
from tests.benchmarks.speed import timed

CASES = Path(__file__).parents[1] / "cases"
WORKER = """
import json, sys, time
import scipy.integrate, scipy.optimize, scipy.sparse.csgraph
import ceqarg_core as cq
for line in sys.stdin:
    search, framework, question = json.loads(line)
    given, start = (cq.QBAF(**framework), cq.Question(**question)), time.process_time()
    result = getattr(cq, search)(*given, time_limit=None)
    figures = time.process_time() - start, result.valid, len(result.changes), result.cost
    print(json.dumps(figures), flush=True)
"""


def today(search, framework, question):
    """The seconds that a search takes; whether it is valid, its changes and its cost."""
    given = cq.QBAF(**framework), cq.Question(**question)
    seconds, result = timed(partial(getattr(cq, search), *given, time_limit=None), 1)
    return seconds, result.valid, len(result.changes), result.cost


class Release:
    """The same from a checkout of the release."""

    def __init__(self, checkout):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        self.worker = subprocess.Popen([sys.executable, "-c", WORKER], cwd=checkout, **pipes)

    def __call__(self, *asked):
        self.worker.stdin.write(json.dumps(asked).encode() + b"\n")
        self.worker.stdin.flush()
        return tuple(json.loads(self.worker.stdout.readline()))


def compare(title, cases, ours, theirs, release, repeats=1):
    other = f"the release's {theirs}" if release else f"today's {theirs}"
    print(f"\n{title}: {ours} beside {other}\n")
    print("| case | s | theirs | ratio | changes | theirs | cost | theirs |\n" + "|---" * 8 + "|")
    totals = [0.0, 0.0]
    for name, *asked in cases:
        runs = [(today(ours, *asked), (release or today)(theirs, *asked)) for _ in range(repeats)]
        best = [min(side) for side in zip(*runs, strict=True)]
        totals = [total + side[0] for total, side in zip(totals, best, strict=True)]
        seconds = f"{best[0][0]:.3f} | {best[1][0]:.3f} | {best[0][0] / best[1][0]:.3f}"
        changes = " | ".join(str(side[2]) if side[1] else "none" for side in best)
        costs = " | ".join(f"{side[3] if side[1] else math.inf:.4g}" for side in best)
        print(f"| {name} | {seconds} | {changes} | {costs} |", flush=True)
    print(f"| all | {totals[0]:.3f} | {totals[1]:.3f} | {totals[0] / totals[1]:.3f} | | | | |")


def debates(folder, tiny):
    """Real debates, or trees with a few claims that stand in two places. The smallest is first."""
    if folder:
        found = [cq.read(path.read_bytes(), path.name).qbaf for path in sorted(folder.iterdir())]
        return sorted(found, key=lambda qbaf: len(qbaf.base_scores))
    made = []
    for size in (30,) if tiny else (30, 90, 280, 600):
        random = Random(size)
        edges = {(n, random.randrange(n // 3 + 1)) for n in range(1, size)}
        edges |= {(n, random.randrange(n)) for n in random.sample(range(1, size), size // 20)}
        made.append(shapes.wired(size, sorted(edges), random))
    return made


def plain(qbaf):
    return {
        "base_scores": dict(qbaf.base_scores),
        "attacks": qbaf.attacks,
        "supports": qbaf.supports,
    }


def overturning(frameworks):
    for qbaf in frameworks:
        for semantics, target in (("qe", 0.4), ("dfquad", 0.7)):
            question = {"topic": cq.likely_topic(qbaf), "target": target, "semantics": semantics}
            question |= {"problem": "weak", "topic_locked": True, "margin": 0.01}
            yield f"{len(qbaf.base_scores)}, {cq.SEMANTICS[semantics]}", plain(qbaf), question


def among_options(qbaf):
    """Of the first three claims under the thesis, each that does not lead is to win."""
    thesis = cq.likely_topic(qbaf)
    under = {source for source, target in qbaf.attacks + qbaf.supports if target == thesis}
    options = [name for name in qbaf.base_scores if name in under][:3]
    print(f"\nAdvice among three options, in the debate of {len(qbaf.base_scores)} arguments\n")
    for semantics, title in cq.SEMANTICS.items():
        for topic in sorted(options, key=cq.strengths(qbaf, semantics).get)[:2]:
            question = cq.Question(topic, semantics=semantics, beats=set(options) - {topic})
            seconds, result = timed(partial(cq.advice, qbaf, question), 3)
            print(f"{title}: {seconds:.3f} s, {result.status}, {len(result.changes)} changes")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--release", type=Path, help="a checkout to compare with")
    parser.add_argument("--debates", type=Path, help="a folder of Kialo exports")
    parser.add_argument("--tiny", action="store_true")
    options = parser.parse_args()
    release = options.release and Release(options.release)
    frameworks = debates(options.debates, options.tiny)
    slow = json.loads((CASES / "slow_cycles.json").read_text())[: 1 if options.tiny else None]
    cycles = [(n, case["framework"], case["question"]) for n, case in enumerate(slow, 1)]
    today("cheapest", *cycles[0][1:])  # Loads SciPy.
    compare(
        "Debates", overturning(frameworks), "advice", "fewest", release, 1 + 2 * (not options.tiny)
    )
    among_options(frameworks[-1])
    for search in ("cheapest", "ceqarg"):
        compare("Slow cycles", cycles, search, search, None if options.tiny else release)
    if release:
        release.worker.communicate()


if __name__ == "__main__":
    main()
