import re
from pathlib import Path

from .examples import lines, told

MANUAL = (Path(__file__).parents[3] / "docs" / "formats.md").read_text(encoding="utf-8")


def test_the_three_easy_ways_give_one_framework():
    examples = re.findall(r"```\w+\n(.*?)```", MANUAL.split("\n## ")[1], re.DOTALL)
    picnic = lines("The sky is clear 0.75 + Have a picnic; It may rain 0.25 - Have a picnic")
    assert [told(example) for example in examples] == [picnic] * 3


def test_the_matrix_weighs_two_options():
    example = re.findall(r"```csv\n(Criterion.*?)```", MANUAL, re.DOTALL)[0]
    assert told(example) == lines(
        "Rent 0.8 + Flat A; Rent 0.8 - Flat B; Commute 0.3 - Flat A; Commute 0.3 + Flat B"
    )
