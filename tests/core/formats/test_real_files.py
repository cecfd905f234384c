"""Other people's files, which are not ours to ship. Left out where they are not at hand."""

import csv

import pytest

from ceqarg_core.formats import read
from tests.shared import SHARED

FOLDER = SHARED / "real_files"
READ = ("apx/", "argllm/", "bag/", "csv/", "kialo/")


@pytest.mark.skipif(not FOLDER.is_dir(), reason="the collection of real files is not here")
def test_each_file_gives_its_counts():
    lines = (FOLDER / "SOURCES.tsv").read_text(encoding="utf-8").splitlines()
    for row in csv.DictReader(lines, delimiter="\t"):
        if not row["file"].startswith(READ):
            continue
        content = (FOLDER / row["file"]).read_bytes()
        qbaf = read(content).qbaf
        found = [len(qbaf.base_scores), len(qbaf.attacks), len(qbaf.supports)]
        assert found == [int(row[key]) for key in ("arguments", "attacks", "supports")], row["file"]
