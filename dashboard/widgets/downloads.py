"""Keeps a download from being deleted before its browser has fetched it.

A file that is made at a click belongs to no session. Streamlit sweeps such files whenever anyone's
page has been drawn, and deletes them at the second sweep. With many visitors, that can be sooner
than the browser asks for the file. So the deletion of a new file is put off.
"""

import threading
import time
from typing import Any

from streamlit.runtime.memory_media_file_storage import MemoryMediaFileStorage as Storage

_store, _delete = Storage.load_and_get_id, Storage.delete_file
_lock = threading.Lock()
#: By the id of each new file, until when it is spared, by `time.monotonic`.
_spared_until: dict[str, float] = {}
#: By the id of each file whose deletion was put off, where it is stored.
_put_off: dict[str, Storage] = {}


def spare_new_files(seconds: float) -> None:
    """From now on each file lasts at least this long. Call `delete_overdue` now and then."""

    def store(self: Storage, *arguments: Any, **options: Any) -> str:
        with _lock:
            file_id = _store(self, *arguments, **options)
            _spared_until[file_id] = time.monotonic() + seconds
            _put_off.pop(file_id, None)  # The same content has the same id, and is wanted again.
        return file_id

    def delete(self: Storage, file_id: str) -> None:
        with _lock:
            _put_off[file_id] = self
        delete_overdue()

    # Streamlit makes its storage itself, and takes no other.
    Storage.load_and_get_id = store  # type: ignore[method-assign]
    Storage.delete_file = delete  # type: ignore[method-assign]


def delete_overdue() -> None:
    """Carry out the deletions that were put off, for the files that are no longer new."""
    with _lock:
        now = time.monotonic()
        for file_id in [file_id for file_id, end in _spared_until.items() if end <= now]:
            del _spared_until[file_id]
        for file_id in _put_off.keys() - _spared_until.keys():
            _delete(_put_off.pop(file_id), file_id)
