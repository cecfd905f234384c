"""Private names that the library shares with its own dashboard.

Nothing here is public: any name may change or go in the next version. The dashboard imports
private names from this module alone, so this is the whole list of what it relies on.
"""

from .analysis.cases.assess import BAD_INPUT, assess_with_ties, one_case, with_columns
from .analysis.cases.judged import Judged, judged
from .analysis.doubt.firmness import FIRM, is_plainly_firm
from .analysis.fitting import wording as agreement_words
from .analysis.fitting.agreement import Checked
from .analysis.fitting.fit import MOST_FACTS, Fitted, Fitting
from .analysis.fitting.outcomes import outcomes_of
from .analysis.leverage import Leverage, leverage
from .analysis.matrices.advice import Way as MatrixWay
from .analysis.matrices.advice import ways_to_win
from .analysis.matrices.asked import Obstacle, counted_points, figure_ranges, limits_of
from .analysis.matrices.committee import deciding, disagreements, tally
from .analysis.matrices.doubt import TippingPoint, spreads, tipping_points
from .analysis.matrices.doubt import firmness as matrix_firmness
from .analysis.matrices.moves import Move, whole_steps
from .analysis.matrices.points import Effect, Points
from .analysis.recommendation import (
    Recommendation,
    advised_question,
    in_users_terms,
    recommendation,
    short_of_margin,
    with_room,
)
from .analysis.rules import rule_arguments, with_rule, with_value_scored, without_rule
from .analysis.verdict import Judge, verdict_from
from .analysis.versions.compare import question_changes
from .analysis.versions.edits import aligned, edits_between
from .analysis.versions.restoring import undone, with_argument
from .analysis.versions.wording import edit_text, score_texts
from .cli import run as run_command
from .cli.output import show, warn
from .evaluation.clock import Clock, reporting_every
from .evaluation.strengths import strengths_of_many
from .formats.building.lines import in_order
from .formats.cases.figures import loose_figure
from .formats.cases.grid import MAX_CASES
from .formats.cases.own_columns import own_columns
from .formats.cases.reading import find_cases, frame_of, plain_frame, without_column
from .formats.cases.results import results_file, template_of
from .formats.cases.summary import (
    ColumnSummary,
    Review,
    describe_column,
    measure_for,
    review_column,
)
from .formats.common.answers import Answers
from .formats.common.marks import (
    AXES,
    CELL_MARKS,
    HEADS,
    REASONS,
    UNNAMED,
    Mark,
    Place,
    address,
    detail_of,
    kind_of,
    line_of,
    sheet_and_place,
)
from .formats.common.marks import checked as checked_marks
from .formats.common.marks import written as written_place
from .formats.common.pacing import pausing
from .formats.common.scores import parse_number, parse_rating, range_ends
from .formats.common.source import Source
from .formats.files import save_bytes
from .formats.lists.one_line import read_line
from .formats.marking import Marking, ShownLine, ShownSheet
from .formats.outcome import Outcome
from .formats.reading import examine, marking_of, with_likely_topic
from .model.caching import cached
from .model.case_columns import TIE, Column, fed_by, match_columns
from .model.errors import count, joined, quote
from .model.matrices.building import (
    framework_of,
    k_of_weighted_sum,
    matrix_question,
    weighted_sum,
    with_matrix,
    with_room_in_sum,
)
from .model.matrices.editing import Entry, figure_at, with_entries, with_lines
from .model.matrices.layout import MatrixLayout
from .model.matrices.matrix import Figures, Matrix
from .model.matrices.reading import MatrixReader, layout_of, matrix_of
from .model.matrices.scales import PUGH_MARKS, Scale, importance_scale, rating_scale
from .model.measures import Fact, runs_one_way
from .model.qbaf import with_record
from .model.quantities import is_currency_sign, readings, same_unit, written
from .model.question import named_by_goals
from .model.rule_words import rule_fact, rule_text
from .model.semantics.names import Description
from .searches.margins import LEAST_MARGIN
from .searches.structural.removals import quick_removals

__all__ = [
    "AXES",
    "BAD_INPUT",
    "CELL_MARKS",
    "FIRM",
    "HEADS",
    "LEAST_MARGIN",
    "MAX_CASES",
    "MOST_FACTS",
    "PUGH_MARKS",
    "REASONS",
    "TIE",
    "UNNAMED",
    "Answers",
    "Checked",
    "Clock",
    "Column",
    "ColumnSummary",
    "Description",
    "Effect",
    "Entry",
    "Fact",
    "Figures",
    "Fitted",
    "Fitting",
    "Judge",
    "Judged",
    "Leverage",
    "Mark",
    "Marking",
    "Matrix",
    "MatrixLayout",
    "MatrixReader",
    "MatrixWay",
    "Move",
    "Obstacle",
    "Outcome",
    "Place",
    "Points",
    "Recommendation",
    "Review",
    "Scale",
    "ShownLine",
    "ShownSheet",
    "Source",
    "TippingPoint",
    "address",
    "advised_question",
    "agreement_words",
    "aligned",
    "assess_with_ties",
    "cached",
    "checked_marks",
    "count",
    "counted_points",
    "deciding",
    "describe_column",
    "detail_of",
    "disagreements",
    "edit_text",
    "edits_between",
    "examine",
    "fed_by",
    "figure_at",
    "figure_ranges",
    "find_cases",
    "frame_of",
    "framework_of",
    "importance_scale",
    "in_order",
    "in_users_terms",
    "is_currency_sign",
    "is_plainly_firm",
    "joined",
    "judged",
    "k_of_weighted_sum",
    "kind_of",
    "layout_of",
    "leverage",
    "limits_of",
    "line_of",
    "loose_figure",
    "marking_of",
    "match_columns",
    "matrix_firmness",
    "matrix_of",
    "matrix_question",
    "measure_for",
    "named_by_goals",
    "one_case",
    "outcomes_of",
    "own_columns",
    "parse_number",
    "parse_rating",
    "pausing",
    "plain_frame",
    "question_changes",
    "quick_removals",
    "quote",
    "range_ends",
    "rating_scale",
    "read_line",
    "readings",
    "recommendation",
    "reporting_every",
    "results_file",
    "review_column",
    "rule_arguments",
    "rule_fact",
    "rule_text",
    "run_command",
    "runs_one_way",
    "same_unit",
    "save_bytes",
    "score_texts",
    "sheet_and_place",
    "short_of_margin",
    "show",
    "spreads",
    "strengths_of_many",
    "tally",
    "template_of",
    "tipping_points",
    "undone",
    "verdict_from",
    "warn",
    "ways_to_win",
    "weighted_sum",
    "whole_steps",
    "with_argument",
    "with_columns",
    "with_entries",
    "with_likely_topic",
    "with_lines",
    "with_matrix",
    "with_record",
    "with_room",
    "with_room_in_sum",
    "with_rule",
    "with_value_scored",
    "without_column",
    "without_rule",
    "written",
    "written_place",
]
