import pytest

from ceqarg_core.formats import read, sample, write

from .examples import asked, lines, noted, refusal, told

BOTH = "a + Go; b - Go"
SCORED = "a 0.8 + Go; b 0.3 - Go"
FORMS = [
    *("{} (%{}0)", "{} ({}0 percent)", "{} (~0.{})", "{} *(0.{})*", "{} `0.{}`", "{} <0.{}>"),
    *("{} -> 0.{}", "{} ..... 0.{}", "{}, weight 0.{}", "0.{1} {0}", "{}\n    weight: 0.{}"),
]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *((f"Go\n\t+ a\n\t{dash} b", BOTH) for dash in "-–—−"),
        ("Go\n+a\n-b", BOTH),
        ("# Go\n_From our meeting_\n\n**Pros**\n* a\n**Cons**\n* b\n\nTODO: call", BOTH),
        ("a supports Go.\nb attacks go", BOTH),
        (
            "Thesis: Go\nA: a (0.8)\nB: b\n\nA supports the thesis\nB attacks A",
            "a 0.8 + Go; b - a 0.8",
        ),
        ("Go\n+ Dad supports it\n- Mum attacks it", "Dad supports it + Go; Mum attacks it - Go"),
        ("Go\nPros\n* a\n  * but c", "a + Go; but c - a"),
        ("Go\nCons\n1) b\n   - Because: c\n   - But: d", "b - Go; c + b; d - b"),
        ("Go\n✅ a\n❌ b", BOTH),
        ("- Go\n  - Pro: a\n  - **Con:** b", BOTH),
        ("Go\n  * (+) a\n  * (-) b", BOTH),
        ("Go\n  a (pro)\n  b [con]", BOTH),
        ("Go\nPros\na\nCons\nb", BOTH),
        ("Go\n==\n\nReasons for:\n• a\n\nReasons against:\n• b", BOTH),
        ("## Go\n## Avantages\n- a\n## Inconvénients\n- b", BOTH),
        ("Decision: Go\n\n**Плюсы**\n1. a\n\n**Минусы:**\n1. b", BOTH),
        ("Go\n优点：\n1、a\n缺点：\n1、b", BOTH),
        ("1. Go\n   a) For: a\n   b) Against: b", BOTH),
        ("1. Go\n1.1 + a\n1.2 - b", BOTH),
        ("Go\n  + a\n   - b", BOTH),
        ("Go?\nWe met on Monday.\n+ a\n- b\n\nNotes:\n* call Bo", "a + Go?; b - Go?"),
        ("Go\nPros: a, c\nCon: b, then d", "a + Go; c + Go; b, then d - Go"),
        (
            "Go\nPros\n- Cost: low\n- Risk\nCons\n- Support",
            "Cost: low + Go; Risk + Go; Support - Go",
        ),
        ("Go\n+ Cost: low\n- Support: slow", "Cost: low + Go; Support: slow - Go"),
        ("Go\n+ a, which is\n  wrapped\n- b", "a, which is wrapped + Go; b - Go"),
        ("Go\nPros\n+ a\n  - c\nCons\n- b\n  + d", f"{BOTH}; c - a; d + b"),
        ("Go\n+ a (0,7)\n- b [70%]\n- c (2019)", "a 0.7 + Go; b 0.7 - Go; c (2019) - Go"),
        ("Go\n+ a: 0.7\n- b (weight 8/10)", "a 0.7 + Go; b 0.8 - Go"),
        ("Go\n+ up 10%\n+ rooms (3)\n- b", "up 10% + Go; rooms (3) + Go; b - Go"),
        ("Go\nRated from 1 to 5\n+ a (5)\n- b (2)", "a 1 + Go; b 0.25 - Go"),
        ("Discussion Title: T\n1. Go\n1.1. Pro: a (0.8)", "a (0.8) + Go"),
        ("# Which?\n## Go\n### Pros\n- a\n## Stay\n**Cons**\n- a", "a + Go; a - Stay"),
        ("Go\nPros\na\nCons\nb\nStay\nPros\nc", f"{BOTH}; c + Stay"),
        ("Go (scores out of 10)\n+ a 8\n- b 3", SCORED.replace("Go", "Go (scores out of 10)")),
        ("Go\nPros\n- a (0.8)\nTotal: 0.8\nCons\n- b (0.3)\nNeutral\n- c", SCORED),
        ("Go\nPros\n- a\nCons\n- none", "a + Go"),
        ("Pro Go\n- a\nContra Go\n- b", BOTH),
        ("Go\nYes, because\n- a\nNo, because\n- b", BOTH),
        ("Go\nReasons for not going\n- b\nReasons for going\n- a", BOTH),
        ("Go\na - pro (0.8)\nb -> con (0.3)", SCORED),
        ("# Go\n> Still thinking\n## Pros\n- a\n## Cons\n- b", BOTH),
        ("Go\nPros\na.\nCons\nb.\n\nWe will see.", "a. + Go; b. - Go"),
        ("Go\nPro - a\nCON – b", BOTH),
        ("Go\nPro 1: a\nCON b", BOTH),
        ("Go\nWhy I should\n* a\nWhy I shouldn't\n* b", BOTH),
        ("Go\nPros\na\nCons\nb\n\nVerdict: no", BOTH),
        ("Go\n+ [a](https://example.org)\n+/- c\n+ ~~d~~\n- b", BOTH),
        ("Go\nCons\n- b\n  - But: c", "b - Go; c - b"),
        *((f"Go\n+ {form.format('a', 8)}\n- {form.format('b', 3)}", SCORED) for form in FORMS),
        ("Go\n+ a (0.8), c (0.5)\n- b (0.3)", f"{SCORED}; c 0.5 + Go"),
        ("Go\n+ a (0.8) in May\n- b (0.3 - a guess)", "a in May 0.8 + Go; b (a guess) 0.3 - Go"),
        ("Go\n+ a (very important)\n- b (minor)", "a 0.9 + Go; b 0.25 - Go"),
        ("Go\n+ a (5 min)\n- b (£8)", "a (5 min) + Go; b (£8) - Go"),
        ("Go\n+ a (0.8)\n- b (+20%)\n- c (24/7)", "a 0.8 + Go; b (+20%) - Go; c (24/7) - Go"),
        ("Go\n+ Point 1\n- Point 2", "Point 1 + Go; Point 2 - Go"),
        ("Pros of X\n- a\nCons of X\n- b\nPros of Y\n- c", "a + X; b - X; c + Y"),
    ],
)
def test_opens(text, expected):
    assert told(text) == lines(expected)


@pytest.mark.parametrize(
    ("text", "guessed"),
    [
        ("Go\n- a\n- b", "a - Go; b - Go"),
        ("Go\n  + a\n  * b", "a + Go; b + Go"),
        ("# Go\n## Hyvää\n- a\n## Huonoa\n- b", BOTH),
        ("Go\nPros\n- a\n\nHuonoa\n- b", BOTH),
        ("Go\n- Hyvää: a\n- Huonoa: b", BOTH),
        ("Go\nPros\n- a\n  - c\nCons\n- b", f"{BOTH}; c + a"),
        ("Go\n+ a (8)\n- b (3)", SCORED),
        ("Go\nPros\n- a\nCons\n- b\nRebuttals\n- c", BOTH),
        ("# Go\n## Pros\n### a\n- c\n## Cons\n### b\n- d", f"{BOTH}; c + a; d + b"),
        ("Go\n+8 a\n-3 b", SCORED),
        ("Go\n+ a 8\n- b 3", SCORED),
        ("Go\n+ a (80% sure)\n- b (30% sure)", SCORED),
        ("Go\n+ a (8 pistettä)\n- b (3 pistettä)", SCORED),
        ("Go\n+ a (0.8)\n+ c (0.5)\n- b (noin 0,3)", f"{SCORED}; c 0.5 + Go"),
    ],
)
def test_asks_where_the_marks_do_not_tell(text, guessed):
    assert asked(text) == lines(guessed)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Go\n+ a (0.8)\n- b (0..3)", "Line 3: the base score of 'b' is '0..3'"),
        ("Go\n++ a\n- b", "Line 2: '++' could mean"),
        ("Go\nPros\n+ a\nCons\n+ b\n- c", "Line 5: this support stands under"),
        ("Go\n+ a\n- → c", "Line 3: in this attack, 'c' is not an argument"),
    ],
)
def test_errors_name_the_line(text, words):
    assert words in refusal(text)


def test_a_decision_is_made_from_the_files_name():
    imported = read("Pros\n- a\nCons\n- b", "new_flat.md")
    assert imported.qbaf.question.topic == "new flat"
    assert noted(imported, "No decision is named")
    assert imported.tally == "3 arguments, 1 attack, 1 support; 3 scores missing, set to 0.5"


def test_several_options_are_topics():
    assert read("Go\n + a\nStay\n + b").topics == ("Go", "Stay")


def test_a_first_line_above_options_is_the_title():
    imported = read("Which flat?\n\nX\nPros:\n- a\n\nY\nCons:\n- b")
    assert (imported.qbaf.title, imported.topics) == ("Which flat?", ("X", "Y"))


def test_pasted_text_can_be_forced_to_be_a_list():
    sides = {"-": "attack", "": "support"}
    assert told("id, score\n  - c\n  b", format="outline", sides=sides) == lines(
        "b + id, score; c - id, score"
    )


@pytest.mark.parametrize("name", ["loan", "hiring", "polarity"])
def test_a_saved_outline_is_recognised(name):
    assert told(write(sample(name), "txt").data) == told(write(sample(name), "json").data)
