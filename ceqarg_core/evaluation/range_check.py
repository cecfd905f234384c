"""Refuses a semantics whose strengths could leave [0, 1] on a framework."""

import math

import numpy as np

from ..graph.indexed import Graph
from ..model.arrays import Array
from ..model.errors import QuestionError, quote
from ..model.figures import SLACK
from ..model.semantics import Aggregation, Semantics
from .inputs import Inputs, padded


def extreme_energies(graph: Graph, aggregation: Aggregation) -> Array:
    """For each run of edges, the size of the energy if it is at full strength and unopposed."""
    inputs = Inputs.of(graph, np.arange(2 * len(graph)))
    full = inputs.fold(aggregation, padded(np.ones(len(graph))))
    return np.asarray(np.abs(aggregation.energy(full, aggregation.fold_floats(()))))


def check_range(graph: Graph, semantics: Semantics) -> None:
    """It must be safe for all base scores, because searches move them."""
    aggregation, safe = semantics.aggregation, semantics.influence.extent
    if aggregation.extent <= safe or not len(graph):
        return
    energies = extreme_energies(graph, aggregation)
    run = int(energies.argmax())
    if energies[run] > safe + SLACK:
        needed = math.ceil(100 * (energies[run] - SLACK)) / 100
        raise QuestionError(
            f"The semantics {quote(semantics.title)} can leave [0, 1] on this framework: the "
            f"{'supporters' if run & 1 else 'attackers'} of {quote(graph.names[run >> 1])} can "
            f"give an energy of {energies[run]:g}, and it is safe only up to {safe:g}. Choose "
            f"another influence, or a k of at least {needed:g} (end the name in ':{needed:g}')."
        )
