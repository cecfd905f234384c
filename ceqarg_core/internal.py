"""Private names that the library shares with its own dashboard.

Nothing here is public: any name may change or go in the next version. The dashboard imports
private names from this module alone, so this is the whole list of what it relies on.
"""

from .cli import run as run_command
from .cli.output import show, warn
from .formats.common.scores import parse_number, parse_rating
from .formats.files import save_bytes
from .model.argument_fields import ARGUMENT_FIELDS
from .model.caching import cached
from .model.case_columns import match_columns
from .model.errors import count, joined, listing, quote
from .model.measures import Fact
from .model.qbaf import record_of, with_record
from .model.quantities import readings

__all__ = [
    "ARGUMENT_FIELDS",
    "Fact",
    "cached",
    "count",
    "joined",
    "listing",
    "match_columns",
    "parse_number",
    "parse_rating",
    "quote",
    "readings",
    "record_of",
    "run_command",
    "save_bytes",
    "show",
    "warn",
    "with_record",
]
