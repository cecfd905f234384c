"""Tables as people make them, and the rule that no column that matters is only noted."""

import pytest

from ceqarg_core.formats import read
from tests.core.formats.examples import MATRIX, PICNIC, asked, graph_of, lines, noted, refusal, told

BOTH = "a + Go; b - Go"
SCORED = "a 0.8 + Go; b 0.3 - Go"
CROSSED = "a + X; a - Y; b - X; b + Y"
OPTIONS = "a + X; b - X; c + Y; d - Y"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Go\nVentajas;Desventajas\na;b", BOTH),
        ("Decision:,Go\n\nNo,Against,For,Owner\n1,b,a,Ann", BOTH),
        ("Benefits,Costs\nCost,Support", "Cost + Go; Support - Go"),
        ("Pros;Gewicht (0-10);Cons;Gewicht (0-10)\na;8;b;3\nSumme;8;;3", SCORED),
        ("Pros,Cons,Con score,Pro score\na,b,0.3,0.8", SCORED),
        ("Pros,Cons\na (0.8),b (30%)", SCORED),
        ("Pros,Score\na,0.8\n\nCons,Score\nb,0.3", SCORED),
        ("Reason,Weight\nPros,\na,0.8\nCons,\nb,0.3", SCORED),
        ("Reason,Pro,Con\na,x,\nb,,x", BOTH),
        ("Reason,For,Against\na,0.8,\nb,,0.3", SCORED),
        ("Factor,Impact (-10 to 10)\na,+8\nb,-3", SCORED),
        ("Go\nRate from 0 (minor) to 10 (major)\nReason,Side,Score\na,pro,8\nb,con,3", SCORED),
        ('Reason,Side,"Priority (1-3, 1 = most urgent)"\na,pro,1\nb,con,TBD', "a 1 + Go; b - Go"),
        ("Gerekçe;Taraf;Puan (10 üzerinden)\na;Artı;8\nb;Eksi;3", SCORED),
        ('Go\nScale:,"0 = irrelevant, 10 = decisive"\nReason,+/-,Rating\na,+,8\nb,-,3', SCORED),
        ("Exported: 3 May\nPros,Cons\na,b", BOTH),
        ("a,Pro,0.8\nb,Con,0.3", SCORED),
        ("Syy;Puoli;Painotus\na;Puolesta;0,8\nb;Vastaan;0,3", SCORED),
        ("Side,Reason\nPros,a\n,c\nCons,b", f"{BOTH}; c + Go"),
        ("Option,Reason,Side\nX,a,+\n,b,-\nY,c,+\nY,d,-", OPTIONS),
        ("X,,Y,\nPros,Cons,Pros,Cons\na,b,c,d", OPTIONS),
        ("X pros,X cons,Y pros,Y cons\na,b,c,d", OPTIONS),
        (",X,Y\nPros,a,c\nCons,b,d", OPTIONS),
        ("X\nPros,Cons\na,b\n\nY\nPros,Cons\nc,d", OPTIONS),
        ('Option,Pros,Cons\nGo,"a; c, d","- b\n- e"', f"{BOTH}; c, d + Go; e - Go"),
        ("Argument,Score,Parent,Stance\na,0.8,Go,pro\nb,0.3,Go,con", SCORED),
        ("Reason,Side,Replies to\na,pro,\nb,con,\nc,con,b", f"{BOTH}; c - b"),
        ("Pros,Score,Cons,Score\na,0.8,b,0.3\nc,0.1,,\n,0.9,,0.3", f"{SCORED}; c 0.1 + Go"),
        ("Factor,Impact\na,+0.8\nb,-0.3\nNet score,0.5", SCORED),
        ("Factor,Impact\na,+0.8\nb,-0.3\nNet income,0.5", f"{SCORED}; Net income 0.5 + Go"),
        ("Reason,Side,Kuka\na,pro,Ann\nb,con,Ann\nc,pro,Bo", f"{BOTH}; c + Go"),
        ("Reason,Side,Importance\na,pro,Crucial\nb,con,Not important", "a 0.9 + Go; b 0.1 - Go"),
        (",Weight,X,Y\na,0.8,+,-\nb,0.3,,+", "a 0.8 + X; a 0.8 - Y; b 0.3 + Y"),
        ("Criterion,X,Y\na,pro,con\nb,con,pro", CROSSED),
        ("Option,a,b\nX,+,-\nY,-,+", CROSSED),
        (
            "Go (-2 to 2)\nCriterion,X,Y\na,+2,-1\nb,-2,+2\nTotal,0,1",
            CROSSED.replace("a -", "a -0.5"),
        ),
        ("Venue,Pros,Cons\nX,a,\n,,b\nY,c,d", OPTIONS),
        ("Mikä koti?\nKoti,Reason,Side\nX,a,+\nX,b,-\nY,c,+\nY,d,-", OPTIONS),
        ("Aspect,Pros,Cons\nX,a,b\nY,c,d", f"{BOTH}; c + Go; d - Go"),
        ("Which?\n\nX\nPros,Cons\na,b\n\nY\nBy the sea\nPros,Cons\nc,d", OPTIONS),
        ("Claim,Effect,On\na,supports,Go\nb,attacks,Go\nc,attacks,b", f"{BOTH}; c - b"),
        ("From,To,Relation\na,Go,agrees with\nb,Go.,speaks against\nc,Ｇｏ,+", f"{BOTH}; c + Go"),
        ("Pros;Note sur 10;Cons;Note sur 10\na;8;b;3", SCORED),
        ("Pros;Vikt 1-5;Cons;Vikt 1-5\na;5;b;1", "a 1 + Go; b 0 - Go"),
        ("Go\nScale: 1 to 5\nPros,Score,Cons,Score\na,5,b,1", "a 1 + Go; b 0 - Go"),
        ("Pros,Value (0-10),Cons,Severity (0-10)\na,8,b,3", SCORED),
        ("#,Pros,Score,#,Cons,Score\n1,a,0.8,1,b,0.3", SCORED),
        ("Pros,Weight,Cons,Weight\na,8,b,3\n,,,\nWeights are out of 10,,,", SCORED),
        ("Pros,Cons\na,b\nConclusion: do it,", BOTH),
        ("Pros,Cons\na,b\n\nc,", f"{BOTH}; c + Go"),
        ("+,-\na,b", BOTH),
        ("For going,Against going\na,b", BOTH),
        ("Reasons for,Reasons for not going\na,b", BOTH),
        ("From,To,Relation\nGo,a,is supported by\nGo,b,attacked_by", BOTH),
        ("Reason,Side,Score (0-10)\na,pro,8 - high\nb,con,3 (low)", SCORED),
        ("Pros,,Cons,\nReason,Weight (0-10),Reason,Weight (0-10)\na,8,b,3", SCORED),
        ("Pros,Score,Cons,Score\na,0.8,b,0.3\nAverage,0.8,Average,0.3", SCORED),
        ("Pros,Score,Cons,Score\na,0.8,b,0.3\nTotal pros,0.8,Total cons,0.3\nMean,0.5", SCORED),
        ("Pros,Cons\na,b\nAverage,Total cost", f"{BOTH}; Average + Go; Total cost - Go"),
        ("Why not,Why\nb,a", BOTH),
        ("Reason,Side\na,Strongly for\nb,Minor con", "a 0.75 + Go; b 0.25 - Go"),
        ("id,score,attacks\nGo,0.8,\nb,0.3,Go\nTotal,1.1,", "b 0.3 - Go 0.8"),
        ("Argument,For,Against\nGo,,\nb,,Go\na,Go,", BOTH),
        ("id,attacks,supports,owner,year,type\nGo,,,Ann,1,\na,,Go,Bo,2,pro\nb,Go,,Bo,3,con", BOTH),
    ],
)
def test_opens(text, expected):
    assert told(text, "Go.csv") == lines(expected)


@pytest.mark.parametrize(
    ("text", "guessed"),
    [
        ("Hyvää,Huonoa\na,b", BOTH),
        ("Reason,Puoli\na,Hyvä\nb,Huono", BOTH),
        ("Reason,Side\na,yes\nb,no", BOTH),
        ("Koti,Reason,Side\nX,a,+\nX,b,-\nY,c,+\nY,d,-", OPTIONS),
        ("Stakeholder,Pros,Cons\nX,a,b\nY,c,d", OPTIONS),
        ("Zone,Pros,Cons\nTime,a,b\nY,c,d", OPTIONS.replace("X", "Time")),
        ("id,supports,Kritisoi\nGo,,\na,Go,\nb,,Go", BOTH),
        ("id,supports,Notes\nGo,,\na,Go,\nb,,Go", BOTH),
        ("id,attacks,Painotus\nGo,,\nb,Go,0.3", "b 0.3 - Go"),
        ("Nr,Argument,Bezug,Seite\n1,Go,,\n2,a,1,Pro\n3,b,1,Contra", BOTH),
        ("Factor,Impact\na,+4\nb,-1\nTotal,3", "a 0.8 + Go; b 0.2 - Go"),
        (",X,Y\na,+,-\nb,-,+", CROSSED),
        ("Criterion,Weight,X,Y\na,0.8,5,2", "a 0.8 + X; a 0.8 +0.4 Y"),
        ("Reason,Side,Size\na,pro,0.8\nb,con,0.3", SCORED),
        ("Pros,Cons\na (noin 0.8),b (noin 0.3)", SCORED),
        ("Pros,Cons,Rebuttal\na,b,c", BOTH),
        ("Reason,Side\nb,attacked\na,supported", BOTH),
        ("source,target,attack\nb,Go,true\na,Go,false", BOTH),
        ('{"decision": "Go", "pros": ["a"], "ongelmat": ["b"]}', BOTH),
        ("Reason,Side,Priority (1 = highest)\na,pro,1\nb,con,3", "a 1 + Go; b 0 - Go"),
        ("source,target\nb,Go", "b - Go"),
        ("source,target,relation,Varmuus\nb,Go,attack,0.3", "b -0.3 Go"),
        (",Go,b\nGo,0,0\nb,1,0", "b - Go"),
        ("Reason,Side,Importance\na,pro,8\nb,con,3", SCORED),
    ],
)
def test_asks_and_guesses(text, guessed):
    assert asked(text, "Go.csv") == lines(guessed)


@pytest.mark.parametrize(
    "column", ["Priority Must Could Must", "Paljonko paljon vähän paljon", "Luokka I K L"]
)
def test_scores_that_are_not_understood_are_never_just_dropped(column):
    text = "Reason,Side,{}\na,pro,{}\nb,con,{}\nc,pro,{}".format(*column.split())
    assert "may hold scores" in refusal(text)
    assert asked(text, "Go.csv") == lines(f"{BOTH}; c + Go")


@pytest.mark.parametrize("header", ["Size", "Amount", "Level", "Cost"])
def test_small_numbers_beside_unscored_reasons_are_asked_about(header):
    assert f"'{header}' holds scores" in refusal(f"Reason,Side,{header}\na,pro,3\nb,con,5")


def test_pasted_cells_may_begin_with_an_empty_one():
    assert asked("Hyvää\tHuonoa\na\tb\n\tc\n", "Go.txt") == lines(f"{BOTH}; c - Go")


def test_signed_numbers_beside_plain_ones_are_no_options():
    assert "Olasılık" in refusal("Faktör,Etki,Olasılık,Güven\na,+3,0.5,1\nb,-4,0.5,0.2")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('{"Go": {"pros": ["a (0.8)"], "cons": ["b (0.3)"]}}', SCORED),
        ('{"pregunta": "Go", "pros": ["a"], "contras": ["b"]}', BOTH),
        ('{"decision": "Go", "pros": [["a", 0.8]], "cons": [{"b": 0.3}]}', SCORED),
        ('{"decision": {"text": "Go"}, "pros": [{"text": "a"}], "cons": ["b"]}', BOTH),
        ('{"decision": "Go", "arguments": {"pro": ["a"], "con": ["b"]}}', BOTH),
        ('[{"subject": "b", "predicate": "attacks", "object": "Go"}]', "b - Go"),
        ('{"title": "Go", "scale": [0, 10], "pros": {"a": 8}, "cons": {"b": 3}}', SCORED),
        ('{"decision": "Go", "cons": [{"text": "b", "counter": "c"}]}', "b - Go; c - b"),
        ('{"decision": "Go", "cons": [{"text": "b", "rebuttals": ["c"]}]}', "b - Go; c - b"),
    ],
)
def test_reasons_in_json(text, expected):
    assert told(text) == lines(expected)


def test_one_of_two_columns_of_scores_is_chosen_or_ignored():
    text = "Reason,Side,Likelihood,Impact\na,pro,0.1,0.8\nb,con,0.2,0.3"
    assert "'Impact' holds scores" in refusal(text)
    for columns in ({"base_score": "Impact"}, {"ignore": "Likelihood"}, {"ignore": ["likelihood"]}):
        assert told(text, "Go.csv", columns=columns) == lines(SCORED)


def test_a_given_scale_beats_the_stated_one_and_may_run_downward():
    text = "id,score (1-5)\na,1\nb,2"
    assert told(text, scale=(5, 1)) == lines("a 1; b 0.75")
    assert "outside [1, 5]" in refusal(f"{text}\nc,6")


def test_a_scale_for_the_scores_leaves_weights_below_1_alone():
    text = "id,score\nGo,5\nb,3\n\nsource,target,relation,weight\nb,Go,attack,{}"
    for weight in ("0.7", "7"):
        assert told(text.format(weight), scale=(0, 10)) == {"b 0.3 -0.7 Go 0.5"}


def test_a_matrix_says_which_way_it_was_read():
    assert graph_of(MATRIX) == PICNIC
    assert "'go' heads a column of the matrix" in refusal(MATRIX.replace("\ngo", "\nstay"))
    assert noted(read(MATRIX), "each row attacks or supports the columns")


def test_the_first_rows_and_a_guessed_encoding_are_given():
    imported = read("Pros,Cons,Owner\ncafé,b,Ann".encode("cp1252"))
    assert (imported.rows, imported.unused) == ((("café", "b", "Ann"),), ("Owner",))
    assert (imported.encoding, read("Pros,Cons\ncafé,b".encode()).encoding) == ("cp1252", "")
