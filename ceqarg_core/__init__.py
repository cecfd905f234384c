"""Counterfactual explanations for quantitative bipolar argumentation frameworks.

Only the names in `__all__` are public; the modules that hold them may move.
"""

from .evaluation.strengths import strengths
from .experiments.generators import random_cyclic, random_tree
from .model.errors import (
    FormatError,
    FrameworkError,
    NotConvergedError,
    QBAFError,
    QBAFWarning,
    QuestionError,
)
from .model.figures import figure, side
from .model.qbaf import QBAF
from .model.question import Question, Settings
from .model.semantics import SEMANTICS
from .model.topics import likely_topic
from .searches.ceqarg import ceqarg
from .searches.reach import Reach, reach
from .searches.result import Counterfactual, Iteration, Status
from .searches.task import locked_arguments
from .searches.trivial import trivial
from .structure.polarity import Polarity, polarities, priorities, witness_paths

__all__ = [
    "QBAF",
    "SEMANTICS",
    "Counterfactual",
    "FormatError",
    "FrameworkError",
    "Iteration",
    "NotConvergedError",
    "Polarity",
    "QBAFError",
    "QBAFWarning",
    "Question",
    "QuestionError",
    "Reach",
    "Settings",
    "Status",
    "ceqarg",
    "figure",
    "likely_topic",
    "locked_arguments",
    "polarities",
    "priorities",
    "random_cyclic",
    "random_tree",
    "reach",
    "side",
    "strengths",
    "trivial",
    "witness_paths",
]
