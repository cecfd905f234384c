"""JSON of other shapes, and the formats of other tools."""

import json

import networkx as nx
import pytest

import ceqarg_core as cq
from tests.shared import SHARED

from . import examples
from .examples import PICNIC, asked, graph, graph_of, lines, noted, refusal, told

BOTH = "a + Go; b - Go"
WEIGHTED = cq.QBAF(*PICNIC, {"go": 'A "picnic" <outside>'}, weights={("rain", "go"): 0.25})
FINAL_WEIGHTS = SHARED / "real_files/kialo_votes/17593_final_weights.json"


@pytest.mark.parametrize("name", ["NODE_LINK", "ARGDOWN", "DOT", "GRAPHML"])
def test_the_picnic(name):
    assert graph_of(getattr(examples, name)) == PICNIC


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ({"decisión": "Go", "a_favor": {"a": 0.8}, "en_contra": {"b": 0}}, "a 0.8 + Go; b 0 - Go"),
        (
            {
                "question": "Go",
                "arguments": [
                    {"text": "a", "side": "for", "children": [{"text": "b", "side": "against"}]}
                ],
            },
            "a + Go; b - a",
        ),
        (json.loads(examples.NESTED), "sun 0.75 + go 0.5; rain - go 0.5"),
        ({"decision": "Go", "pros": ["a"], "cons": [{"text": "b"}]}, BOTH),
        (
            {
                "claim": "Go",
                "children": [{"claim": "a", "type": "pro"}, {"claim": "b", "type": "-"}],
            },
            BOTH,
        ),
        (
            {
                "topic": "Go",
                "arguments": [{"text": "a", "side": "pro"}, {"text": "b", "side": "con"}],
            },
            BOTH,
        ),
        (
            [
                {"from": "a", "to": "Go", "type": "support"},
                {"from": "b", "to": "Go", "type": "con"},
            ],
            BOTH,
        ),
        (
            {"arguments": [{"id": "Go", "attackers": ["b"]}, {"id": "a", "supports": ["Go"]}, "b"]},
            BOTH,
        ),
        (
            {"arguments": ["Go", "a", "b"], "attacks": {"b": ["Go"]}, "supports": {"a": ["Go"]}},
            BOTH,
        ),
        (
            {
                "nodes": [{"name": "Go"}, {"name": "b"}],
                "links": [{"source": 1, "target": 0, "value": -1}],
            },
            "b - Go",
        ),
        ({"options": [{"name": "X", "pros": ["a"]}, {"name": "Y", "cons": ["a"]}]}, "a + X; a - Y"),
        (
            {"arguments": ["Go", "b"], "scores": [0.1, 0.2], "edges": [["b", "attacks", "Go"]]},
            "b 0.2 - Go 0.1",
        ),
    ],
)
def test_json_as_people_write_it(value, expected):
    assert told(json.dumps(value)) == lines(expected)


@pytest.mark.parametrize(
    ("text", "guessed"),
    [
        ('{"arguments": [{"id": "Go"}, {"id": "b", "kritisoi": ["Go"]}]}', "b - Go"),
        ('{"arguments": ["Go", "b"], "hyökkäykset": [["b", "Go"]]}', "b - Go"),
        ('{"arguments": [{"id": "Go", "painotus": 0.3}]}', "Go 0.3"),
        ('{"arguments": {"Go": 30, "b": 90}}', "Go 0.3; b 0.9"),
        ("digraph { b -> Go }", "b - Go"),
        ("digraph { b -> Go [color=red]; a -> Go [color=green] }", BOTH),
        ('digraph { b [label="b\\n0.9"]; g [label="Go\\n0.5"]; b -> g }', "b 0.9 - Go 0.5"),
        ("Go\nb\n#\nb Go kumoaa", "b - Go"),
        ("arg(Go). arg(b). defeats(b, Go).", "b - Go"),
    ],
)
def test_asks_and_guesses(text, guessed):
    assert asked(text) == lines(guessed)


@pytest.mark.parametrize(
    "write",
    [
        lambda graph: "\n".join(nx.generate_graphml(graph)),
        lambda graph: json.dumps(nx.node_link_data(graph)),
        lambda graph: json.dumps(nx.adjacency_data(graph)),
        lambda graph: json.dumps(nx.cytoscape_data(graph)),
        lambda graph: nx.nx_agraph.to_agraph(graph).string(),
    ],
)
def test_what_networkx_writes(write):
    theirs = WEIGHTED.to_networkx()
    theirs.graph.clear()
    qbaf = cq.read(write(theirs)).qbaf
    assert (graph(qbaf), qbaf.weights) == (PICNIC, WEIGHTED.weights)
    assert qbaf.label("go") == WEIGHTED.label("go")


def test_networkx_and_graphviz_read_what_is_written():
    import pygraphviz

    graphml, dot = (cq.write(WEIGHTED, format).data.decode() for format in ("graphml", "dot"))
    assert cq.QBAF.from_networkx(nx.parse_graphml(graphml)) == WEIGHTED
    drawn = pygraphviz.AGraph(string=dot)
    assert drawn.get_node("go").attr["label"] == WEIGHTED.label("go")
    assert drawn.get_edge("rain", "go").attr["relation"] == "attack"


def test_argdowns_relations():
    text = "[a]\n  -> [b]\n  +> [c]\n    <- [d]\n  >< [e]\n  _ <f>\n<!-- \n  - [g]\n-->"
    assert told(text) == lines("a - b; a + c; d - c; a - e; e - a; f - a")


@pytest.mark.parametrize("rest", ["now {score: 0.2} #plan", '{"score": 0.2} now'])
def test_argdowns_data_need_not_stand_last(rest):
    assert told(f"[a]: Go {rest}\n  - [b]: Rain {{score: 0.9}}") == lines("Rain 0.9 - Go now 0.2")


def test_an_argdown_argument_supports_one_that_uses_its_conclusion():
    text = (
        "<A>\n\n(1) p\n  - [x]\n--\nrule\n--\n(2) [c]: c\n\n<B>\n\n(1) [c]\n----\n(2) q\n  -> [y]"
    )
    assert told(text) == lines("x - A; A + B; B - y")


@pytest.mark.parametrize("wrap", ["{}", '{{"AIF": {}}}'])
def test_aif_has_an_edge_for_each_premise(wrap):
    assert told(wrap.format(examples.AIF)) == lines("rain - go; sun + go; dry + go")
    assert noted(cq.read(examples.AIF), "1 dialogue node")


def test_votes_give_scores_and_theses_are_topics():
    assert told(examples.VOTES) == lines("7.0; 7.1 0.75; 7.2 0.25 - 7.10")
    assert cq.read(examples.VOTES).topics == ("7.1", "7.10")


@pytest.mark.skipif(not FINAL_WEIGHTS.is_file(), reason="the real debate is not here")
def test_votes_give_a_real_debates_final_weights():
    nodes = json.loads(FINAL_WEIGHTS.read_bytes())["nodes"]
    found = cq.strengths(cq.read(FINAL_WEIGHTS.read_bytes()).qbaf, "qe")
    assert found == pytest.approx({name: node["final_weight"] for name, node in nodes.items()})


def test_the_solvers_formats():
    assert told(examples.TGF) == lines("rain - Picnic; sun + Picnic")
    assert told(examples.ICCMA) == lines("2 - 1; 3 - 2")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{"arguments": ["a"], "relations": [{"to": "a", "type": "attack"}]}', "no column is"),
        ("p af 2\n1 3", "Line 2: '1 3' is no attack"),
        ("p af 99999999999", "more than 200,000 arguments"),
        ("graph { a -- b }", "no direction"),
        ("digraph {\na -> }", "Line 2: this is not valid DOT"),
        ("digraph " + "{" * 500, "levels of nesting"),
        ("digraph {{%s} -> {%s}}" % ((" ".join(map(str, range(1001))),) * 2), "1,000,000 edges"),
        (examples.GRAPHML.replace('"directed"', '"undirected"'), "Line 8: this edge has no dir"),
        ('<!DOCTYPE g [<!ENTITY e "x">]><graphml/>', "entity"),
        ('{"directed": false, "nodes": [{"id": "a"}]}', "no direction"),
        ('{"name": "package", "private": true}', "no 'arguments'"),
        ("flowchart LR\n a --> b", "Mermaid"),
        ("arguments:\n  - id: a\n    score: 1", "YAML"),
        ('<?xml version="1.0"?>\n<gexf></gexf>', "GEXF"),
        ("graph [\n node [ id 1 ]\n]", "GML"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals_name_the_cause(text, words):
    assert words in refusal(text)
