"""Small files written after public ones. `expected.json` gives each one's result by label."""

import json
import shlex
from pathlib import Path

import pytest

import ceqarg_core as cq

FOLDER = Path(__file__).with_name("as_people_have_them")
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))


def with_the_guess(content, name, error):
    return cq.read(
        content, name, columns=error.columns or None, scale=error.scale, sides=error.sides or None
    )


@pytest.mark.parametrize("name", [name for name, right in EXPECTED.items() if right != "ask"])
def test_it_gives_its_right_result(name):
    content, right = (FOLDER / name).read_bytes(), EXPECTED[name]
    try:
        imported = cq.read(content, name)
    except cq.ColumnsError as error:
        if not right.get("may_ask"):
            raise
        imported = with_the_guess(content, name, error)
    qbaf = imported.qbaf
    label = qbaf.label
    edges = [[label(s), "attack", label(t)] for s, t in qbaf.attacks]
    edges += [[label(s), "support", label(t)] for s, t in qbaf.supports]
    assert sorted(edges) == sorted(right["edges"])
    acting = {source for source, _, _ in edges}
    finals = {label(n) for n in imported.topics or qbaf.base_scores} - acting
    assert finals == set(right["claims"])
    scores = {label(n): score for n, score in qbaf.base_scores.items()}
    assert scores | right.get("scores", {}) == pytest.approx(scores)
    weights = {(label(s), label(t)): weight for (s, t), weight in qbaf.weights.items()}
    for source, target, weight in right.get("weights", ()):
        assert weights.get((source, target), 1) == pytest.approx(weight)


@pytest.mark.parametrize("name", [name for name, right in EXPECTED.items() if right == "ask"])
def test_it_is_asked_about_with_a_guess_that_opens_it(name):
    content = (FOLDER / name).read_bytes()
    with pytest.raises(cq.ColumnsError) as asked:
        cq.read(content, name)
    assert with_the_guess(content, name, asked.value).qbaf.base_scores
    hints = [line.partition("add: ")[2] for line in str(asked.value).split("\n") if "add: " in line]
    assert hints
    assert all(shlex.split(hint)[0] in ("--side", "--column") for hint in hints)
