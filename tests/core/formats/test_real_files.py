"""Other people's files, which are not ours to ship. Left out where they are not at hand."""

import csv

import pytest

from ceqarg_core.formats import read
from tests.shared import SHARED

FOLDER = SHARED / "real_files"


@pytest.mark.skipif(not FOLDER.is_dir(), reason="the collection of real files is not here")
def test_each_file_gives_its_counts():
    lines = (FOLDER / "SOURCES.tsv").read_text(encoding="utf-8").splitlines()
    for row in csv.DictReader(lines, delimiter="\t"):
        content = (FOLDER / row["file"]).read_bytes()
        qbaf = read(content).qbaf
        found = [len(qbaf.base_scores), len(qbaf.attacks), len(qbaf.supports)]
        counts = [int(row[key]) for key in ("arguments", "attacks", "supports")]
        # Argdown's own map leaves some statements out, so its counts are only a guide.
        leeway = 1 if row["file"].startswith("argdown/") else 0
        assert found == pytest.approx(counts, abs=leeway), row["file"]
