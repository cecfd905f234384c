"""How long a file lasts in Streamlit's own manager, by a made-up clock."""

from unittest import mock

import pytest
from streamlit.runtime.media_file_manager import MediaFileManager
from streamlit.runtime.memory_media_file_storage import MemoryMediaFileStorage as Storage

from dashboard.widgets import downloads


class Shelf:
    """One download button, on a server that spares each file for 30 seconds."""

    def __init__(self) -> None:
        self.now, self.storage = 0.0, Storage("/media")
        self.manager = MediaFileManager(self.storage)
        self.button = self.manager.add_deferred(lambda: b"results", "text/csv", "1.0")

    def click(self) -> None:
        self.manager.execute_deferred(self.button)

    def sweep_twice(self) -> None:
        self.manager.remove_orphaned_files()
        self.manager.remove_orphaned_files()

    def files_at(self, seconds: float) -> list[bytes]:
        self.now = seconds
        downloads.delete_overdue()
        return [file.content for file in self.storage._files_by_id.values()]


@pytest.fixture
def shelf(monkeypatch: pytest.MonkeyPatch) -> Shelf:
    shelf = Shelf()
    for name in ("load_and_get_id", "delete_file"):  # So that they are put back afterwards.
        monkeypatch.setattr(Storage, name, getattr(Storage, name))
    monkeypatch.setattr(downloads, "time", mock.Mock(monotonic=lambda: shelf.now))
    monkeypatch.setattr(downloads, "_spared_until", {})
    monkeypatch.setattr(downloads, "_put_off", {})
    downloads.spare_new_files(30)
    return shelf


def test_a_swept_file_goes_when_its_time_is_up_without_another_sweep(shelf: Shelf) -> None:
    shelf.click()
    shelf.sweep_twice()
    assert [shelf.files_at(29), shelf.files_at(31)] == [[b"results"], []]


def test_a_file_that_is_made_again_stays_until_it_is_swept_again(shelf: Shelf) -> None:
    shelf.click()
    shelf.sweep_twice()
    shelf.click()
    assert shelf.files_at(31) == [b"results"]
    shelf.sweep_twice()
    assert not shelf.storage._files_by_id
