"""Cost, changes and time of each search beside CE-QArg's: `python -m tests.benchmarks.answers`."""

import argparse
import math
from functools import partial
from operator import truediv
from random import Random
from statistics import mean, median

import ceqarg_core as cq
from ceqarg_core.searches.optimal.cheapest import cheapest
from ceqarg_core.searches.optimal.fewest import fewest
from tests import reference
from tests.benchmarks.speed import timed
from tests.core import known_cases, optimum

SEARCHES = {
    "CE-QArg": cq.ceqarg,
    "cheapest": cheapest,
    "cheapest, L2": lambda qbaf, question: cheapest(qbaf, question, norm=2),
    "fewest": fewest,
}


def on_trees(title, trees, names, **asked):
    print(f"\n{title}\n\n| semantics | search | valid | L1 | L2 | changes | median s |")
    print("|---" * 7 + "|")
    for semantics, label in cq.SEMANTICS.items():
        question = cq.Question("0", semantics=semantics, **asked)
        for name in names:
            runs = [timed(partial(SEARCHES[name], tree, question), 1) for tree in trees]
            valid = [(r.l1, r.l2, len(r.changes)) for _, r in runs if r.valid]
            l1, l2, changes = map(mean, zip(*valid or [(math.nan,) * 3], strict=True))
            seconds = median(seconds for seconds, _ in runs)
            figures = f"{len(valid)} | {l1:.3f} | {l2:.3f} | {changes:.1f} | {seconds:.3f}"
            print(f"| {label} | {name} | {figures} |", flush=True)


def on_known_cases(some):
    print("\nTotal L1 cost on the cases with a known answer\n")
    heads = "cases | ours | least known | worst ratio | the peer solves | its cost | ours on those"
    print(f"| kind | {heads} | median s |\n" + "|---" * 9 + "|")
    for kind in ("options", "rankings", "reweighing"):
        cases = [case for case in known_cases.read(kind) if case.least is not None][some]
        runs = [timed(partial(cheapest, case.qbaf, case.question), 1) for case in cases]
        ours = [result.l1 if result.valid else math.inf for _, result in runs]
        least = [case.least for case in cases]
        both = [(case.peer, cost) for case, cost in zip(cases, ours, strict=True) if case.peer]
        peer = " | ".join(f"{sum(costs):.3f}" for costs in zip(*both, strict=True)) or " | "
        print(
            f"| {kind} | {len(cases)} | {sum(ours):.3f} | {sum(least):.3f} | "
            f"{max(map(truediv, ours, least)):.4f} | {len(both)} | {peer} | "
            f"{median(seconds for seconds, _ in runs):.3f} |"
        )


def against_many_starts(cases, starts):
    print(f"\nCost over that of SLSQP from {starts} starts, with random locks, bounds and costs\n")
    print(
        "| frameworks | solved by SLSQP | missed | mean | worst | median s |\n" + "|---" * 6 + "|"
    )
    shapes = {
        "wide trees": lambda seed: cq.random_tree(6, 3, seed),
        "multi-path": lambda seed: reference.framework("multipath", seed, 15),
        "cyclic": lambda seed: reference.framework("cyclic", seed, 10),
    }
    for shape, make in shapes.items():
        runs = []
        for seed in range(cases):
            qbaf, norm = make(seed), 1 + seed % 2
            question = optimum.question(qbaf, seed)
            seconds, result = timed(partial(cheapest, qbaf, question, norm), 1)
            if result.status != "already_met":
                least = optimum.least_cost(qbaf, question, norm, starts, seconds_per_start=0.3)
                if least < math.inf:
                    runs.append((result.cost / least if result.valid else math.inf, seconds))
        ratios = [ratio for ratio, _ in runs if ratio < math.inf]
        if ratios:
            figures = f"{mean(ratios):.4f} | {max(ratios):.4f} | {median(s for _, s in runs):.3f}"
            print(f"| {shape} | {len(runs)} | {len(runs) - len(ratios)} | {figures} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trees", type=int, default=100, help="how many of the paper's trees")
    parser.add_argument("--cases", type=int, default=12, help="frameworks of each other shape")
    parser.add_argument("--tiny", action="store_true", help="only check that it runs")
    options, random = parser.parse_args(), Random(1)
    if tiny := options.tiny:
        options.trees = options.cases = 1
    trees = [cq.random_tree(2, 3 if tiny else 7, random) for _ in range(options.trees)]
    on_trees(f"The paper's trees of {len(trees[0].base_scores)} arguments", trees, SEARCHES)
    on_trees("The same with the topic locked", trees, ["cheapest"], topic_locked=True)
    large = [cq.random_tree(4, 2 if tiny else 7, seed) for seed in range(1 if tiny else 3)]
    title = f"Wider trees of {len(large[0].base_scores):,} arguments"
    on_trees(title, large, ["CE-QArg", "cheapest", "fewest"])
    on_known_cases(slice(1, 2) if tiny else slice(None))
    against_many_starts(options.cases, 2 if tiny else 10)


if __name__ == "__main__":
    main()
