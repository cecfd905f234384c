"""Keeps a download from being deleted before its browser has fetched it.

A file that is made at a click belongs to no session. Streamlit sweeps such files whenever anyone's
page has been drawn, and deletes them at the second sweep. With many visitors, that can be sooner
than the browser asks for the file.
"""

import time
from typing import Any

from streamlit.runtime.media_file_manager import MediaFileManager


def spare_new_files(manager: MediaFileManager, seconds: float) -> None:
    """From now on, sweeps pass over a file for this long after it was made."""
    storage = manager._storage
    store, unused = storage.load_and_get_id, manager._get_inactive_file_ids
    # The manager holds its lock when it calls either function, so no sweep can come between the
    # making of a file and its entry here.
    spared_until: dict[str, float] = {}

    def store_and_spare(*arguments: Any, **options: Any) -> str:
        file_id = store(*arguments, **options)
        spared_until[file_id] = time.monotonic() + seconds
        return file_id

    def unused_and_old() -> set[str]:
        now = time.monotonic()
        for file_id in [file_id for file_id, end in spared_until.items() if end < now]:
            del spared_until[file_id]
        return unused() - spared_until.keys()

    vars(storage)["load_and_get_id"] = store_and_spare
    vars(manager)["_get_inactive_file_ids"] = unused_and_old
