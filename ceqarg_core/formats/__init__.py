"""Frameworks from and to files, links and samples. Imports only the model."""

from .cases.reading import load_cases
from .common.limits import MAX_FILE_BYTES
from .common.results import ColumnsError, Exported, Imported
from .files import load, save
from .links import from_link, to_link
from .reading import read
from .samples import SAMPLES, sample
from .tables.spreadsheet import spreadsheet_csv
from .writing import losses, template, write

__all__ = [
    "MAX_FILE_BYTES",
    "SAMPLES",
    "ColumnsError",
    "Exported",
    "Imported",
    "from_link",
    "load",
    "load_cases",
    "losses",
    "read",
    "sample",
    "save",
    "spreadsheet_csv",
    "template",
    "to_link",
    "write",
]
