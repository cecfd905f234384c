"""Files and links of the release open whole, and such work is still written as it was then."""

import io
import zipfile

import pytest

import ceqarg_core as cq

from .work import WORK, WRITTEN

GRAPH = WORK.base_scores, WORK.attacks, WORK.supports
HELD = {
    "json": WORK,
    "bag": cq.QBAF(*GRAPH),
    "apx": cq.QBAF(dict.fromkeys(WORK.base_scores, 0.5), WORK.attacks, WORK.supports),
    **dict.fromkeys(("csv", "tsv", "xlsx"), cq.QBAF(*GRAPH, WORK.labels)),
}


def released(format):
    return (WRITTEN / f"picnic.{format}").read_bytes()


def sheets(data):
    """A workbook also holds the time at which it was saved, so only its cells can be compared."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = [name for name in archive.namelist() if "sheet" in name or "Strings" in name]
        return {name: archive.read(name) for name in names}


@pytest.mark.parametrize("format", HELD)
def test_a_file_opens_whole(format):
    assert cq.read(released(format)).qbaf == HELD[format]


@pytest.mark.parametrize("format", HELD)
def test_a_file_is_written_as_before(format):
    content = sheets if format == "xlsx" else bytes
    assert content(cq.write(WORK, format).data) == content(released(format))


def test_a_link_opens_whole_and_is_written_as_before():
    link = (WRITTEN / "link.txt").read_text(encoding="ascii").strip()
    assert cq.from_link(link) == WORK
    assert cq.to_link(WORK) == link
