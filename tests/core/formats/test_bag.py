import pytest

from ceqarg_core.formats import read, write
from ceqarg_core.model.qbaf import QBAF

from .examples import BAG, PICNIC, graph_of, noted, refusal


@pytest.mark.parametrize(
    "text",
    [
        BAG,
        BAG.replace(").", ")"),
        BAG.replace("\n", " "),
        "\n".join(reversed(BAG.splitlines())),
        BAG.replace("sup(", "support (").replace("att", "ATT"),
        BAG.replace("0.25", "0,25").replace("0.75", "75%").replace("0.5", "5e-1"),
        BAG.replace("go)", "go, 1.0)"),
        BAG.replace("rain", '"rain"').replace("sun", "'sun'"),
        "% one\n# two, three\n// att(go, go)\n/* att(go,\ngo) */ %* a\nb *%\n" + BAG,
        "%*****\n" + BAG.replace("\n", " % why (not)\n"),
        BAG + BAG,
    ],
)
def test_spellings_of_one_framework(text):
    assert graph_of(text) == PICNIC


@pytest.mark.parametrize("name", ["a:b-1", "two words", "f(x, g(y))", "it's", "5%", "#1", "猫"])
def test_odd_names(name):
    assert graph_of(f"arg({name}, 1).\natt({name},{name}).") == ({name: 1}, {(name, name)}, set())


def test_missing_scores_become_one_half():
    imported = read("arg(a).\narg(b, 0).\natt(a,b).")
    assert imported.qbaf.base_scores == {"a": 0.5, "b": 0}
    assert noted(imported, "'a'", "0.5")


def test_edges_alone_bring_their_arguments():
    assert graph_of("att(a,b).") == ({"a": 0.5, "b": 0.5}, {("a", "b")}, set())


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("att(go, sun, 2).", "'go' to 'sun' has the weight '2'"),
        ("att(rain, go, 0,2).", "another weight (line 4)"),
        ("att(go, snow).", "'snow' is not an argument"),
        ("att(sun, go).", "both attacks and supports"),
        ("att(go).", "two names"),
        ("arg(go, 0.6).", "another base score (line 1)"),
        ("arg(snow, 2).", "outside [0, 1]"),
        ("arg(snow, nan).", "not a number"),
        ("arg(snow, hail, 1).", "too many"),
        ("arg(, 1).", "no id"),
        ("arg(snow, 1\narg(hail).", "not closed"),
        ("pref(go, sun).", "not understood"),
        ("/* never closed\narg(snow).", "never ends"),
    ],
)
def test_errors_name_the_line_and_the_cause(line, words):
    message = refusal(BAG + line)
    assert message.startswith("Line 6:")
    assert words in message


def test_a_wrong_first_line_is_named():
    assert refusal("My picnic\n" + BAG).startswith("Line 1: 'My picnic' is not understood")


def test_ordinary_names_are_written_in_the_fields_plain_form():
    assert write(QBAF(*PICNIC), "bag").data.decode() == BAG


def test_aspartix_quotes_what_is_no_constant_and_reports_the_scores():
    exported = write(QBAF({"a": 0.5, "Buy": 0.1}, supports=[("a", "Buy")]), "apx")
    assert exported.data == b'arg(a).\narg("Buy").\nsupport(a,"Buy").\n'
    assert noted(exported, "base scores")
