import json

import pytest
from plotly.graph_objects import Figure

import ceqarg_core as cq
from dashboard.screens.learn import puzzles
from dashboard.state import edits
from dashboard.state.focus import Focus
from dashboard.state.study import Study
from dashboard.views import markup, sentences
from dashboard.views.playback import scene
from tests import reference

FRAMEWORKS = {name: cq.sample(name) for name in cq.SAMPLES} | {
    f"{shape} {seed}": edits.ask(
        edits.asked(reference.framework(shape, seed, 12)), topic="0", target=0.55
    )
    for shape in reference.SHAPES
    for seed in range(3)
}
each_framework = pytest.mark.parametrize("qbaf", FRAMEWORKS.values(), ids=FRAMEWORKS)


@each_framework
def test_every_frame_holds_the_strengths_of_its_base_scores(qbaf):
    picture = scene.search(Study(qbaf), Focus(), "CE-QArg")
    film = json.loads(json.dumps(picture, allow_nan=False))["film"]
    assert list(Figure(film["figure"]).data[0].y) == film["y"]
    for frame in {0, len(film["x"]) // 2, -1}:
        scores = dict(zip(film["names"], film["scores"][frame], strict=True))
        expected = reference.strengths(qbaf, qbaf.question.semantics, scores)
        assert film["strengths"][frame] == pytest.approx([expected[n] for n in scores], abs=2e-6)


@pytest.mark.parametrize(
    ("strength", "start"),
    [
        (0.4996, "Rejected: 0.4996"),
        (0.49999996, "Rejected: 0.49999996"),
        (0.5, "Approved: 0.500"),
        (0.50004, "Approved: 0.50004"),
    ],
)
def test_rounding_never_contradicts_the_verdict(strength, start):
    assert sentences.standing(cq.sample("loan"), strength).startswith(start)


def test_the_room_for_error_is_rounded_down():
    assert "0.002." in sentences.room_for_error(0.0029)


def test_text_is_escaped_in_content_and_attributes():
    assert markup.tag("p", "<b>", title='"><i>') == '<p title="&quot;&gt;&lt;i&gt;">&lt;b&gt;</p>'


def test_equal_labels_are_told_apart():
    qbaf = cq.QBAF({"a": 0.1, "b": 0.1}, labels={"a": "Same", "b": "Same"})
    assert sentences.choices(qbaf, "ab") == {"a": "Same (a)", "b": "Same (b)"}


def test_exercises_vary_with_the_seed_alone():
    drawn = [puzzles.polarity_puzzle(seed) for seed in range(30)]
    assert drawn == [puzzles.polarity_puzzle(seed) for seed in range(30)]
    assert {reference.polarities(qbaf, "A")[name] for qbaf, name in drawn} == set(cq.Polarity)


@pytest.mark.parametrize("seed", range(8))
def test_the_worked_solution_of_a_flip_gets_full_marks(seed):
    study = Study(puzzles.flip_puzzle(seed))
    mark = puzzles.mark_flip(study, {})
    assert not mark.right
    scores = {words[1]: float(words[-1]) for words in map(str.split, mark.solution[:-1])}
    assert reference.strengths(study.qbaf, "dfquad", scores)["A"] >= 0.5 - 1e-12
    assert "100 of 100" in puzzles.mark_flip(study, scores).sentence


def test_a_strong_answer_reads_as_the_target():
    study = Study(edits.ask(cq.sample("loan"), problem="strong"))
    assert scene.search(study, Focus(), "CE-QArg")["film"]["topicTexts"][-1] == "0.500"
    assert sentences.arrival(study.qbaf, study.ceqarg()) == "0.500 (approved)"
