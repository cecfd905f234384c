import csv
import io
import pickle

import pytest

from ceqarg_core.formats import ColumnsError, read, spreadsheet_csv, template
from tests.core.formats.examples import ARGUMENT_ROWS, EDGE_ROWS, PICNIC, graph_of, noted, refusal

UNSCORED = dict.fromkeys(PICNIC[0], 0.5), *PICNIC[1:]


@pytest.mark.parametrize(
    "text",
    [
        ARGUMENT_ROWS,
        ARGUMENT_ROWS.replace(",", "\t"),
        ARGUMENT_ROWS.replace(",", ";").replace(".", ","),
        "sep=;\n" + ARGUMENT_ROWS.replace(",", ";"),
        ARGUMENT_ROWS.replace(",", " , ").replace("go", ' "go" '),
        ARGUMENT_ROWS.replace("\n", ",,\n\n,,,\n"),
        "Our picnic, draft 2\nArguments\n\n" + ARGUMENT_ROWS + "# checked on Monday\n",
        ARGUMENT_ROWS.replace("0.25", "25 %").replace("0.75", '"0,75"'),
        "Supports,Base Score (%),ARGUMENT,Attacks\n-,50,go,none\n,25,rain,Go\ngo,75,sun\n",
        "name,initial weight,attacked by,supported by\ngo,.5,rain,sun\nrain,.25\nsun,.75\n",
        "id,score,parent,stance\ngo,0.5,,thesis\nrain,0.25,go,Con\nsun,0.75,go,Pro\n",
        "id,score,source,parent,type\ngo,.5,me,,\nrain,.25,radio,go,-\nsun,.75,sky,go,+\n",
        "child,parent,relation,base score\ngo,,,0.5\nrain,go,con,0.25\nsun,go,pro,0.75\n",
        "id,score\ngo,0.5\nrain,0.25\nsun,0.75\n\n" + EDGE_ROWS,
        "id,score,attacks,supports\ngo,0.5,[],[]\nrain,0.25,['go'],[]\nsun,0.75,[],['go']\n",
        "| id | score | attacks | supports |\n|---|---|---|---|\n| go | 0.5 | | |\n"
        "| rain | 0.25 | go | |\n| sun | 0.75 | | go |\n",
    ],
)
def test_a_row_per_argument(text):
    assert graph_of(text) == PICNIC


@pytest.mark.parametrize(
    "text",
    [
        EDGE_ROWS,
        EDGE_ROWS + "sun,rain,neither\n",
        EDGE_ROWS + EDGE_ROWS,
        "Parent,Child,Relation\ngo,rain,Con\ngo,sun,PRO\n",
        "relationType,argTrg,argSrc\n-,go,rain\n+,go,sun\n",
        "id,from,to,type,label,weight\n1,rain,go,directed,attacks,1\n2,sun,go,directed,supports,\n",
        "source,target,weight\nrain,go,-1\nsun,go,1\n",
        ",source,target,relation\n0,rain,go,attack\n1,sun,go,support\n",
        "Argument,Responds to,Stance\nrain,go,against\nsun,go,for\n",
        "source,target,relation,\nrain,go,attack,says the radio\nsun,go,support,\n",
        "rain,go,attack\nsun,go,support\n",
        "rain\tattacks\tgo\nsun\tsupports\tgo\n",
    ],
)
def test_a_row_per_edge(text):
    assert graph_of(text) == UNSCORED


def test_ids_stay_as_typed():
    scores, attacks, _ = graph_of('id,attacks\n007,NA\nNA,1.10 1.1\n1.10,\n1.1,"007, 7"\n7,\n')
    assert list(scores) == ["007", "NA", "1.10", "1.1", "7"]
    assert attacks == {("007", "NA"), ("NA", "1.10"), ("NA", "1.1"), ("1.1", "007"), ("1.1", "7")}


def test_a_list_may_name_claims_that_have_commas():
    text = 'claim,attacks\n"Yes, go",\n"No, stay",\nRain,"Yes, go; No, stay"\n'
    assert graph_of(text)[1] == {("Rain", "Yes, go"), ("Rain", "No, stay")}


def test_a_cell_may_be_long_or_look_like_another_format():
    label = "x" * 200_000 + "\narg(a).\n1.1. Pro: b"
    assert read(f'id,label\na,"{label}"\n').qbaf.labels == {"a": label}


def test_invisible_differences_make_no_new_argument():
    text = "source,target,relation\na,caf\u00e9 noir,+\nb,cafe\u0301\xa0noir,-\n"
    assert list(graph_of(text)[0]) == ["a", "caf\u00e9 noir", "b"]


def test_all_that_is_left_out_is_noted():
    imported = read("Picnic\nsource,target,relation,author\na,b,neither,me\na,c,+,me\na,c,+,me\n")
    assert list(imported.qbaf.base_scores) == ["a", "b", "c"]
    for words in (["above", "line 1"], ["'author'"], ["neither", "line 3"], ["repeated", "line 5"]):
        assert noted(imported, *words)
    assert imported.headers == ("source", "target", "relation", "author")
    assert imported.columns == {"source": "source", "target": "target", "relation": "relation"}


def test_unclear_columns_can_be_chosen():
    text = "My list\none,one,,how\nrain,go,x,attack\nsun,go,y,support\n"
    with pytest.raises(ColumnsError, match="rename the headers") as caught:
        read(text, "list.csv")
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.headers == ("one", "one (B)", "Column C", "how")
    assert error.columns["relation"] == "how"
    columns = {"source": "one", "target": "one (B)", "relation": "how"}
    assert graph_of(text, columns=columns) == UNSCORED
    assert graph_of(text, columns={"source": "ONE", "target": "one (B)"}) == UNSCORED


def test_a_complete_choice_is_followed_exactly():
    swapped = {"source": "target", "target": "source", "relation": "relation"}
    assert graph_of(EDGE_ROWS, columns=swapped)[1] == {("go", "rain")}
    imported = read(ARGUMENT_ROWS, columns={"id": "id", "supports": "attacks"})
    assert (imported.qbaf.attacks, imported.qbaf.supports) == ((), (("rain", "go"),))
    assert noted(imported, "Left out", "'base_score'", "'supports'")


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("source,target\na,b\n", None),
        ("id,parent\na,\nb,a\n", None),
        ("id,score,undermines\na,1,\nb,1,a\n", None),
        ("id,score,score\na,1,0\n", None),
        ("id,foo,bar\na,1,0\n", None),
        (EDGE_ROWS, {"source": "nowhere"}),
        (EDGE_ROWS, {"source": "source", "target": "source", "relation": "relation"}),
    ],
)
def test_unclear_columns_are_not_guessed(text, columns):
    with pytest.raises(ColumnsError):
        read(text, columns=columns)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (ARGUMENT_ROWS + "snow,lots,,", ["Line 5, column 2", "'lots'"]),
        (ARGUMENT_ROWS + "snow,50,,", ["Line 5, column 2", "50%"]),
        (ARGUMENT_ROWS + "snow,1,og,", ["Line 5, column 3", "'og'"]),
        (ARGUMENT_ROWS + "snow,1,go,go", ["Line 5", "both attacks and supports"]),
        (ARGUMENT_ROWS + "rain,1,,", ["Line 5", "already used (line 3"]),
        (ARGUMENT_ROWS + ",1,go,", ["Line 5", "no id"]),
        (ARGUMENT_ROWS + "snow,0,5,,go", ["Line 5", "5 cells, but 4 headers"]),
        (ARGUMENT_ROWS + '"snow,1,,\nhail,1,"go",', ["Line 5", "not closed"]),
        ('id,label,score\na,"two\nlines",1\nb,,2', ["Line 4, column 3"]),
        (EDGE_ROWS + "sun,rain,perhaps", ["Line 4, column 3", "'perhaps'"]),
        (EDGE_ROWS + "sun,rain,", ["Line 4", "relation is empty"]),
        (EDGE_ROWS + "sun,,attack", ["Line 4, column 2", "nothing under 'target'"]),
        ("source,target,relation\na,b,0\nc,b,1", ["Line 2", "relation is '0'"]),
        ("source,target,relation,weight\na,b,attack,1.4", ["Line 2, column 4", "weight '1.4'"]),
    ],
)
def test_errors_name_the_cell_and_the_cause(text, words):
    message = refusal(text)
    assert all(word in message for word in words), message


def test_a_spreadsheet_gets_no_formula_and_numbers_as_numbers():
    data = spreadsheet_csv([["=1+1", "+a", "-b", "@c", " =d", "e;=1", 'f"\ng', -0.1, 1e-7, 3]])
    assert data.startswith(b"\xef\xbb\xbf")
    assert b'"e;=1"' in data
    assert list(csv.reader(io.StringIO(data.decode("utf-8-sig")))) == [
        ["'=1+1", "'+a", "'-b", "'@c", "' =d", "e;=1", 'f"\ng', "-0.1", "1e-07", "3"]
    ]


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_a_template_opens_with_nothing_assumed_but_the_topic(format):
    imported = read(template(format))
    assert imported.qbaf.attacks
    assert imported.qbaf.supports
    assert len(imported.notes) == 1


def test_a_loosely_named_score_is_an_assumption():
    assert noted(read("id,strength\na,0.2\n"), "'strength' as the base score")


def test_the_columns_that_were_used_give_the_same_result_again():
    text = "id,score\na,0.1\n\nid,base score\nb,0.2\n"
    assert graph_of(text, columns=read(text).columns)[0] == {"a": 0.1, "b": 0.2}


def test_a_row_of_totals_is_pointed_out():
    assert noted(read("id,score\na,0.1\nb,0.2\nTotal,0.3\n"), "'Total'", "Remove it")


def test_a_onele_number_written_as_a_float_finds_its_argument():
    imported = read("Support (ids),id\n,1\n1.0,2\n")
    assert imported.qbaf.supports == (("2", "1"),)
    assert noted(imported, "'1.0' was taken to mean '1'")
