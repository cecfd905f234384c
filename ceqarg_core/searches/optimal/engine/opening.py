"""The passes with which every search begins. They find a first answer, or prove there is none."""

from ...proofs.reach import Limit
from .jumps import by_trying_points
from .search import Search


def begin(search: Search) -> None:
    for run_pass in (at_the_corner, by_trying_points, by_branch_and_bound):
        if not search.settled:
            run_pass(search)


def at_the_corner(search: Search) -> None:
    """Put every row of known polarity at its helpful bound, which no other scores can beat."""
    search.attempt(search.corner)
    search.ruled_out = not search.hopeful(search.task.free)


def by_branch_and_bound(search: Search) -> None:
    """Split the ranges of the rows of unknown polarity, until the goal is reached or ruled out."""
    task = search.task
    if not (search.answers or search.jump) and (task.unknown & task.free).any():
        limit = Limit(task, task.direction, task.clock)
        search.ruled_out = limit.rules_out_goal()
        search.attempt(limit.scores)
