"""Private names that the library shares with its own dashboard.

Nothing here is public: any name may change or go in the next version. The dashboard imports
private names from this module alone, so this is the whole list of what it relies on.
"""

from .analysis.recommendation import (
    Recommendation,
    advised_question,
    recommendation,
    with_room,
)
from .analysis.verdict import verdict_from
from .analysis.versions.edits import aligned, undone
from .analysis.versions.wording import edit_text
from .cli import run as run_command
from .cli.output import show, warn
from .evaluation.strengths import strengths_of_many
from .formats.common.scores import parse_number, parse_rating
from .formats.files import save_bytes
from .model.argument_fields import ARGUMENT_FIELDS
from .model.caching import cached
from .model.case_columns import match_columns
from .model.errors import count, joined, listing, quote
from .model.measures import Fact
from .model.qbaf import record_of, with_record
from .model.quantities import readings, same_unit
from .searches.task import LEAST_MARGIN

__all__ = [
    "ARGUMENT_FIELDS",
    "LEAST_MARGIN",
    "Fact",
    "Recommendation",
    "advised_question",
    "aligned",
    "cached",
    "count",
    "edit_text",
    "joined",
    "listing",
    "match_columns",
    "parse_number",
    "parse_rating",
    "quote",
    "readings",
    "recommendation",
    "record_of",
    "run_command",
    "same_unit",
    "save_bytes",
    "show",
    "strengths_of_many",
    "undone",
    "verdict_from",
    "warn",
    "with_record",
    "with_room",
]
