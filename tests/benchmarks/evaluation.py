"""Speed with weights, and beside a release: `python -m tests.benchmarks.evaluation`.

Each side of a ratio is a process of its own, and they take turns. Times are CPU time, the least of
several rounds, and include building the QBAF. A worker imports the library from its own folder.
"""

import argparse
import json
import subprocess
import sys
from functools import cache
from pathlib import Path
from random import Random
from time import process_time

import ceqarg_core as cq

ROOT = Path(__file__).parents[2]
#: For each row: how its frameworks are drawn, how many there are, and the self-priority.
ROWS = {
    "CE-QArg, the paper's trees": (lambda random: cq.random_tree(2, 7, random), 100, 2),
    "CE-QArg, its cyclic frameworks": (lambda random: cq.random_cyclic(100, random), 30, 3),
    "CE-QArg, trees of 5,461": (lambda random: cq.random_tree(4, 7, random), 5, 2),
    "all strengths, trees of 5,461": (lambda random: cq.random_tree(4, 7, random), 5, None),
}
SLOW = "all strengths, the slow cycles under DF-QuAD"


@cache
def frameworks(row, weighted, tiny):
    if row == SLOW:
        cases = json.loads((ROOT / "tests" / "cases" / "slow_cycles.json").read_text())
        given = [c["framework"] for c in cases if c["question"]["semantics"] == "dfquad"]
        return given[:1] if tiny else given
    draw, number, _ = ROWS[row]
    random, given = Random(1), []
    for qbaf in [draw(random) for _ in range(1 if tiny else number)]:
        edges = {"attacks": list(qbaf.attacks), "supports": list(qbaf.supports)}
        given.append({"base_scores": dict(qbaf.base_scores), **edges})
        if weighted:  # Close to 1, so that a search takes the same steps.
            weights = {e: 1 - random.random() / 1e6 for e in qbaf.attacks + qbaf.supports}
            given[-1]["weights"] = weights
    return given


def seconds(row, weighted, tiny):
    """The mean per framework."""
    given = frameworks(row, weighted, tiny)
    semantics, priority = ("dfquad", None) if row == SLOW else ("qe", ROWS[row][2])
    question, start = cq.Question("0", 0.5, semantics), process_time()
    for fields in given:
        if priority:
            cq.ceqarg(cq.QBAF(**fields), question, self_priority=priority, time_limit=None)
        else:
            cq.strengths(cq.QBAF(**fields), semantics)
    return (process_time() - start) / len(given)


def serve():
    for line in sys.stdin:
        print(seconds(*json.loads(line)), flush=True)


def worker(checkout):
    code = f"import runpy; runpy.run_path({__file__!r})['serve']()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    return subprocess.Popen([sys.executable, "-c", code], cwd=checkout, **pipes)


def ask(process, *task):
    print(json.dumps(task), file=process.stdin, flush=True)
    return 1000 * float(process.stdout.readline())


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--release", type=Path, help="a checkout to compare with")
    parser.add_argument("--tiny", action="store_true", help="only check that it runs")
    options = parser.parse_args()
    today, release = worker(ROOT), options.release and worker(options.release)
    print(
        "| mean per framework | ms | weighted | ratio | the release | ratio |\n" + "|---" * 6 + "|"
    )
    for row in (*ROWS, SLOW):
        sides = [(today, False), (row != SLOW and today, True), (release, False)]
        rounds = [
            [
                ask(process, row, weighted, options.tiny) if process else 0
                for process, weighted in sides
            ]
            for _ in range(2 if options.tiny else 9)
        ]
        plain, *others = map(min, zip(*rounds, strict=True))
        cells = [f"{ms:.2f} | {ms / plain:.2f}" if ms else " | " for ms in others]
        print(f"| {row} | {plain:.2f} | {' | '.join(cells)} |", flush=True)
    for process in filter(None, (today, release)):
        process.communicate()


if __name__ == "__main__":
    main()
