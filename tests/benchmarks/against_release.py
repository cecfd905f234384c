"""The searches beside those of an earlier release: `python -m tests.benchmarks.against_release`.

The release runs in a process of its own, and the two take turns. Times are CPU time. The release
is stopped after 30 s of it, its default limit.
"""

import argparse
import json
import math
import subprocess
import sys
from functools import partial
from itertools import cycle, islice
from pathlib import Path
from random import Random

import ceqarg_core as cq
from tests.benchmarks import shapes
from tests.benchmarks.speed import timed

CASES = Path(__file__).parents[1] / "cases"
WORKER = """
import json, sys, time
time.monotonic = time.process_time
import scipy.integrate, scipy.optimize, scipy.sparse.csgraph
import ceqarg_core as cq
for line in sys.stdin:
    search, framework, question = json.loads(line)
    given, start = (cq.QBAF(**framework), cq.Question(**question)), time.process_time()
    result = getattr(cq, search)(*given, time_limit=30)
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
    for size in (12,) if tiny else (30, 90, 280, 600):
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


def on_the_largest(qbaf, repeats):
    """Of the first three claims under the thesis, each that does not lead is to win."""
    thesis = cq.likely_topic(qbaf)
    under = {source for source, target in qbaf.attacks + qbaf.supports if target == thesis}
    options = [name for name in qbaf.base_scores if name in under][:3]
    print(f"\nSeconds in the debate of {len(qbaf.base_scores)} arguments\n")
    print(
        "| semantics | question | advice | removals | of edges | additions |\n" + "|---" * 6 + "|"
    )
    searches = cq.advice, cq.removals, partial(cq.removals, of="edges"), cq.additions
    for semantics, title in cq.SEMANTICS.items():
        asked = partial(cq.Question, semantics=semantics, problem="weak")
        questions = {f"thesis to {goal}": asked(thesis, goal, margin=0.01) for goal in (0.4, 0.7)}
        losers = sorted(options, key=cq.strengths(qbaf, semantics).get)[:2]
        for place, topic in zip(("third", "second"), losers, strict=True):
            questions[f"the {place} wins"] = asked(topic, beats=set(options) - {topic})
        for name, question in questions.items():
            runs = [timed(partial(search, qbaf, question), repeats) for search in searches]
            cells = " | ".join(f"{seconds:.3f}, {outcome(result)}" for seconds, result in runs)
            print(f"| {title} | {name} | {cells} |", flush=True)


def outcome(result):
    if isinstance(result, list):
        return f"{len(result)} places"
    return f"{len(result.changes or result.removed)} changes" if result.valid else result.status


def with_one_topic(number):
    """The paper's trees, multi-path frameworks and its cyclic ones, the semantics by turns."""
    draws = {
        "tree": partial(cq.random_tree, 2, 7),
        "multi-path": partial(shapes.multipath, 25),
        "cyclic": partial(cq.random_cyclic, 100),
    }
    for shape, draw in draws.items():
        for seed, semantics in zip(range(number), cycle(cq.SEMANTICS)):
            question = {"topic": "0", "target": 0.5, "semantics": semantics}
            yield f"{shape} {seed}", plain(draw(seed)), question


def slow_cycles(tiny):
    """The kept cases, and seeded ones of their kind."""
    kept = json.loads((CASES / "slow_cycles.json").read_text())[: 1 if tiny else None]
    for number, case in enumerate(kept, 1):
        yield number, case["framework"], case["question"]
    for seed in range(0 if tiny else 6):
        question = {"topic": "0", "semantics": ("dfquad", "dfquad", "qe")[seed % 3]}
        framework = plain(shapes.rival_claims(3 + seed % 4, seed))
        yield f"seed {seed}", framework, question | {"problem": "weak"}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--release", type=Path, help="a checkout to compare with")
    parser.add_argument("--debates", type=Path, help="a folder of Kialo exports")
    parser.add_argument("--only", choices=("debates", "one-topic", "cycles"))
    parser.add_argument("--tiny", action="store_true", help="only check that it runs")
    options = parser.parse_args()
    tiny, repeats = options.tiny, 1 if options.tiny else 3
    release = options.release and Release(options.release)
    cycles = list(slow_cycles(tiny))
    today("cheapest", *cycles[0][1:])  # Loads SciPy.
    if options.only in (None, "debates"):
        frameworks = debates(options.debates, tiny)
        compare("Debates", overturning(frameworks), "advice", "fewest", release, repeats)
        on_the_largest(frameworks[-1], repeats)
    if options.only in (None, "one-topic"):
        for search in ("cheapest", "fewest"):
            cases = islice(with_one_topic(9), 1 if tiny else None)
            compare("One topic", cases, search, search, release)
    if options.only in (None, "cycles"):
        for search in ("cheapest", "ceqarg"):
            compare("Slow cycles", cycles, search, search, release)
    if release:
        release.worker.communicate()


if __name__ == "__main__":
    main()
