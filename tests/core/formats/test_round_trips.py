import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from ceqarg_core.formats import from_link, read, to_link, write
from ceqarg_core.model.qbaf import QBAF
from ceqarg_core.model.question import Question, Settings

from .examples import graph

PIECES = [
    *" \t\n\r,;|()[]{}\"'\\%#=+-@.ab\0\x1a\x85\xa0\u2028\ufeff\uffff",
    *["007", "1.10", "NA", "none", "=1+1", "#N/A", "id", "label", "source", "target", "attack"],
    *[
        "; ",
        "# ",
        '" a"',
        '["a"]',
        "_x000D_",
        "x005F_",
        "arg(a).",
        "1. Pro: ",
        "/*",
        "é",
        "e\u0301",
    ],
]
TEXT = st.text(min_size=1) | st.lists(st.sampled_from(PIECES), min_size=1, max_size=4).map("".join)
UNIT = st.floats(0, 1)
POSITIVE = st.floats(1e-9, 1)
FINITE = st.floats(allow_nan=False, allow_infinity=False)


@st.composite
def graphs(draw):
    scores = draw(st.dictionaries(TEXT, UNIT, max_size=6))
    if not scores:
        return QBAF({})
    names = st.sampled_from(list(scores))
    edges = draw(st.dictionaries(st.tuples(names, names), st.booleans(), max_size=10))
    return QBAF(
        scores,
        [edge for edge, attacks in edges.items() if attacks],
        [edge for edge, attacks in edges.items() if not attacks],
        draw(st.dictionaries(names, TEXT)),
        weights=draw(st.dictionaries(st.sampled_from(list(edges)), UNIT)) if edges else {},
    )


@st.composite
def frameworks(draw):
    qbaf = draw(graphs().filter(lambda qbaf: qbaf.base_scores))
    names = st.sampled_from(list(qbaf.base_scores))
    question = st.builds(
        Question,
        names,
        UNIT,
        st.sampled_from(["dfquad", "qe", "reb"]),
        st.sampled_from(["strong", "delta", "weak"]),
        POSITIVE,
        st.lists(names),
        st.dictionaries(names, st.tuples(UNIT, UNIT).map(sorted)),
        st.dictionaries(names, POSITIVE),
        topic_locked=st.booleans(),
        leaves_only=st.booleans(),
        margin=UNIT,
    )
    numbers = dict.fromkeys(["step", "self_priority", "h", "time_limit"], POSITIVE)
    return qbaf.replace(
        switched_off=draw(st.lists(names)),
        title=draw(TEXT),
        description=draw(TEXT),
        question=draw(st.none() | question),
        outcomes=draw(st.dictionaries(st.sampled_from(["above", "below"]), TEXT)),
        positions=draw(st.dictionaries(names, st.tuples(FINITE, FINITE))),
        settings=draw(
            st.builds(Settings, polarity=st.booleans(), priority=st.booleans(), **numbers)
        ),
    )


def all_attacking(*names):
    return QBAF(dict.fromkeys(names, 0.1 + 0.2), [(a, b) for a in names for b in names[:2]])


@given(frameworks())
@example(QBAF({}))
def test_json_and_links_lose_nothing(qbaf):
    assert read(write(qbaf, "json").data).qbaf == qbaf
    assert from_link(to_link(qbaf)) == qbaf


@pytest.mark.parametrize("format", ["csv", "tsv", "xlsx", "graphml", "dot"])
@given(graphs())
@settings(max_examples=25)
@example(QBAF({}))
@example(all_attacking(*PIECES))
@example(all_attacking("a", "b", "a; b", "a, b", "a b", "A"))
@example(all_attacking("a, b", "b a", "a", "b"))
@example(QBAF({"id": 0.5, "label": 1}, labels={"id": "score", "label": "a;id;label;score"}))
def test_tables_and_graphs_keep_the_graph_and_its_labels(format, qbaf):
    exported = write(qbaf, format)
    imported = read(exported.data)
    assert imported.qbaf == qbaf
    assert list(imported.qbaf.base_scores) == list(qbaf.base_scores)
    assert all("save as XLSX" in note for note in exported.notes)
    assert all("topic" in note or "no arguments" in note for note in imported.notes)


@given(graphs())
@example(QBAF({}))
@example(all_attacking(*PIECES))
def test_facts_keep_the_graph(qbaf):
    assert graph(read(write(qbaf, "bag").data).qbaf) == graph(qbaf)
    assert read(write(qbaf, "bag").data).qbaf.weights == qbaf.weights
    halves = qbaf.with_base_scores(dict.fromkeys(qbaf.base_scores, 0.5))
    assert graph(read(write(qbaf, "apx").data).qbaf) == graph(halves)


@given(graphs().filter(lambda qbaf: qbaf.base_scores))
@example(all_attacking(*PIECES, "Argument 1:", "a // b", "<!--", "#tag", "a_b", "a  b"))
@example(QBAF(dict.fromkeys("abcd", 0.5), labels={"a": "a", "b": "B (0.3)", "c": "**", "d": "d!"}))
def test_argdown_keeps_all_but_weights(qbaf):
    assert read(write(qbaf, "argdown").data).qbaf == qbaf.replace(weights={})


def by_label(qbaf):
    """What is left of a framework without its ids."""
    told = {name: (qbaf.label(name), score) for name, score in qbaf.base_scores.items()}
    edges = (sorted((told[a], told[b]) for a, b in side) for side in (qbaf.attacks, qbaf.supports))
    return sorted(told.values()), *edges


@given(graphs().filter(lambda qbaf: qbaf.base_scores))
@example(all_attacking(*PIECES))
@example(all_attacking("Pros", "Con: a", "a (0.3)", "→ a", "**b**", "1. c", "d (pro)", "Notes"))
@example(QBAF({str(n): 0.1 for n in range(200)}, [(str(n + 1), str(n)) for n in range(199)]))
def test_an_outline_keeps_labels_scores_and_edges(qbaf):
    assert by_label(read(write(qbaf, "outline").data, format="outline").qbaf) == by_label(qbaf)
