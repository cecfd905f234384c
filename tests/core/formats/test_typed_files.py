"""Files as people type them. Each stands for a kind of fault that the first release had."""

from pathlib import Path

import pytest

import ceqarg_core as cq

from .examples import asked, lines, noted, told

FOLDER = Path(__file__).with_name("typed")
RENT = "rent 0.9 - move 0.5"
OPEN = {
    "argllm_qe.json": "A 0.3 - db0 0.5; S 0.8 + db0 0.5",
    "base_scores.json": RENT,
    "choose_columns.csv": "rent - move; park + move",
    "commas.argdown": "Rent, heating and tax are higher. - We should move.; "
    "A park is near, and it is quiet. + We should move.",
    "decimal_ids.json": "1.1 - 1; 1.10 + 1",
    "extra_fact.lp": "rent - move",
    "flat.ods": "Rent, higher 0.9 - Move 0.5; Raise 0.6 - Rent, higher 0.9; "
    "Raise 0.6 - Café nearby 0.4; Café nearby 0.4 + Move 0.5",
    "full_stop.csv": "Rent is high - We should move.; Park is near + We should move.",
    "german_edges.csv": "Miete 0.9 - Umzug 0.5; Park 0.4 + Umzug 0.5",
    "german_score.csv": "Miete 0.9 - Umzug 0.5",
    "graph.dot": "Rent 0.9 - Move 0.5",
    "importance.csv": "rent 1 - move 0.5",
    "kialo_sources.txt": "It costs. - Build the lane.; It is safer. + Build the lane.",
    "matrix.csv": RENT,
    "nested_attacks.json": RENT,
    "node_link.json": RENT,
    "numbered.txt": "Shorter commute 0.8 + Move to the new flat; "
    "Higher rent 0.9 - Move to the new flat; I got a raise 0.6 - Higher rent 0.9",
    "options.csv": "Shorter commute + Move; Higher rent - Move; Cheap + Stay; Long commute - Stay",
    "outline.txt": "Shorter commute + Move to the new flat; Higher rent - Move to the new flat; "
    "I work from home on Fridays - Shorter commute; I got a raise - Higher rent",
    "pro_con_rows.csv": "Short commute 0.8 + pro con rows; High rent 0.9 - pro con rows",
    "pros_cons.csv": "Short commute + pros cons; Big kitchen + pros cons; High rent - pros cons; "
    "Noisy street - pros cons",
    "pros_cons.md": "Shorter commute + Should I move?; Bigger kitchen + Should I move?; "
    "Higher rent - Should I move?",
    "relations.json": RENT,
    "scale_0_10.csv": RENT,
    "signed_weights.csv": "rent -0.7 move; park +0.4 move",
    "topic_stance.csv": "rent 0.9 - move; park 0.4 + move",
    "trailing_comma.json": RENT,
    "words.csv": "rent 0.75 - move 0.5; park 0.25 + move 0.5",
}
ASKED = {
    "for_against.csv": "Rent 0.9 - Move 0.5; Park 0.4 + Move 0.5",
    "support_attack.csv": "Rent 0.9 - Move 0.5; Park 0.4 + Move 0.5",
    "unstated_scale.csv": f"{RENT}; park 0.4 + move 0.5",
}
REFUSED = {
    "error_cell.xlsx": "cell B3: this cell holds the error #N/A",
    "formula_not_calculated.xlsx": "cell B3: this formula was never calculated.*save it again",
    "mermaid.mmd": "Mermaid",
    "unquoted_list.csv": "Line 4: there are 5 cells, but 4 headers",
}
NOTED = {
    "extra_fact.lp": "p(rent, 8)",
    "full_stop.csv": "'We should move' was taken to mean",
    "header_only.csv": "holds no arguments",
    "pros_cons.csv": "from the file's name",
    "trailing_comma.json": "a comma",
    "words.csv": "'low' as 0.25",
}


def file(name):
    return (FOLDER / name).read_bytes(), name


@pytest.mark.parametrize("name", OPEN)
def test_opens(name):
    assert told(*file(name)) == lines(OPEN[name])


@pytest.mark.parametrize("name", ASKED)
def test_asks_and_guesses_right(name):
    assert asked(*file(name)) == lines(ASKED[name])


@pytest.mark.parametrize("name", REFUSED)
def test_is_refused_with_the_cause(name):
    with pytest.raises(cq.FormatError, match=REFUSED[name]):
        cq.read(*file(name))


@pytest.mark.parametrize("name", NOTED)
def test_says_what_was_assumed(name):
    assert noted(cq.read(*file(name)), NOTED[name])


def test_an_argllm_file_brings_its_semantics():
    content = file("argllm_qe.json")[0]
    qbaf = cq.read(content).qbaf
    assert cq.strengths(qbaf, qbaf.question.semantics)["db0"] == pytest.approx(0.6)
    assert cq.read(content.replace(b'"qe"', b'"eb"')).qbaf.question.semantics == "reb"


def test_saving_warns_of_ids_that_a_spreadsheet_would_change():
    qbaf = cq.read(*file("decimal_ids.json")).qbaf
    assert noted(cq.write(qbaf, "csv"), "'1.10'", "XLSX")
    assert cq.write(qbaf, "xlsx").notes == ()
