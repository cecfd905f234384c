import os
import warnings

import pytest

from ceqarg_core.formats import load, losses, read, save, write
from ceqarg_core.model.errors import FormatError, QBAFWarning
from ceqarg_core.model.qbaf import QBAF

from .examples import ARGLLM, NATIVE, PICNIC


@pytest.mark.parametrize("extension", ["json", "bag", "CSV", "tsv", "xlsx"])
def test_a_complete_file_is_saved_and_loaded_without_a_warning(tmp_path, extension):
    path = tmp_path / f"picnic.{extension}"
    with warnings.catch_warnings():
        warnings.simplefilter("error", QBAFWarning)
        save(QBAF(*PICNIC), path)
        assert load(str(path)) == QBAF(*PICNIC)
    assert list(tmp_path.iterdir()) == [path]


def test_an_assumption_warns_at_the_callers_line(tmp_path):
    (path := tmp_path / "a.jsonl").write_text(ARGLLM)
    with pytest.warns(QBAFWarning, match="'estimated'") as caught:
        assert load(path, record=2).title == "Cats swim"
    assert [warning.filename for warning in caught] == [__file__]


def test_what_a_format_cannot_hold_is_said(tmp_path):
    qbaf = read(NATIVE).qbaf
    with pytest.warns(QBAFWarning, match="labels.*positions.*title.*locks.*outcomes.*settings"):
        save(qbaf, tmp_path / "a.bag")
    assert losses(qbaf, "json") == ()
    assert "labels" not in losses(qbaf, "csv")[0]
    assert write(qbaf, "xlsx").notes == losses(qbaf, "xlsx")


def test_a_failed_save_keeps_the_old_file(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "a.json").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(FormatError, match="No space left"):
        save(QBAF(*PICNIC), path)
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


@pytest.mark.skipif(os.name != "posix", reason="needs links and permission bits")
def test_saving_keeps_links_and_permissions(tmp_path):
    (path := tmp_path / "a.json").touch(0o600)
    (link := tmp_path / "link.json").symlink_to(path)
    save(QBAF(*PICNIC), link)
    assert link.is_symlink()
    assert (load(path), path.stat().st_mode & 0o777) == (QBAF(*PICNIC), 0o600)


@pytest.mark.parametrize("name", ["missing/a.json", "a.docx", "a", "a\0.json", ""])
def test_wrong_paths(tmp_path, name):
    with pytest.raises(FormatError):
        load(tmp_path / name)
    with pytest.raises(FormatError):
        save(QBAF({}), tmp_path / name)


def test_an_error_names_the_file(tmp_path):
    (path := tmp_path / "wrong.bag").write_text("arg(a, 7).")
    with pytest.raises(FormatError, match=r"'wrong\.bag'\. Line 1"):
        load(path)
