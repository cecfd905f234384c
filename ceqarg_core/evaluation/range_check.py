"""Refuses a semantics whose strengths could leave [0, 1] on a framework."""

import math

import numpy as np

from ..graph.indexed import Graph
from ..model.errors import QuestionError, quote
from ..model.figures import SLACK
from ..model.semantics import Semantics
from .inputs import Inputs, padded


def check_range(graph: Graph, semantics: Semantics) -> None:
    """It must be safe for all base scores, because searches move them."""
    aggregation, safe = semantics.aggregation, semantics.influence.extent
    if aggregation.extent <= safe or not len(graph):
        return
    # The energy is furthest from 0 with one side at full strength and the other at none.
    full = Inputs.of(graph, np.arange(2 * len(graph))).fold(
        aggregation, padded(np.ones(len(graph)))
    )
    energies = np.abs(aggregation.energy(full, aggregation.fold_floats(())))
    run = int(energies.argmax())
    if energies[run] > safe + SLACK:
        needed = math.ceil(100 * (energies[run] - SLACK)) / 100
        raise QuestionError(
            f"The semantics {quote(semantics.title)} can leave [0, 1] on this framework: the "
            f"{'supporters' if run & 1 else 'attackers'} of {quote(graph.names[run >> 1])} can "
            f"give an energy of {energies[run]:g}, and it is safe only up to {safe:g}. Choose "
            f"another influence, or a k of at least {needed:g} (end the name in ':{needed:g}')."
        )
