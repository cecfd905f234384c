import os
import pkgutil
from importlib import import_module

import pytest
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis.stateful import run_state_machine_as_test

from tests.dashboard.stateful import features
from tests.dashboard.stateful.visitor import STARTS, Visitor

#: Number of visits in which advice is sought after every step.
VISITS = int(os.environ.get("CEQARG_VISITS", "8"))
#: Number of visits without advice for each one with it. Without advice a step is far quicker.
_QUICKER = 4
_STEPS = 30

for module in pkgutil.iter_modules(features.__path__):
    import_module(f"{features.__name__}.{module.name}")


def _person(searching):
    traits = {"searching": searching, "patient": "CEQARG_VISITS" in os.environ}
    return type("Person", tuple(Visitor.__subclasses__()), traits)


@pytest.mark.parametrize("searching", [True, False], ids=["with advice", "without advice"])
def test_a_visit_stays_true_whatever_a_person_does(searching):
    person = _person(searching)
    limits = settings(
        max_examples=VISITS if searching else _QUICKER * VISITS,
        stateful_step_count=_STEPS,
        # Shortening a failure takes minutes, so it is done only on request.
        phases=[Phase.generate, *([Phase.shrink] if os.environ.get("CEQARG_SHRINK") else [])],
        suppress_health_check=list(HealthCheck),
        report_multiple_bugs=False,
    )
    run_state_machine_as_test(
        seed(int(os.environ.get("CEQARG_SEED", "2")))(person), settings=limits
    )


@pytest.mark.parametrize(
    ("start", "step", "choices"),
    [
        ("loan", "win_by_a_margin_and_then_ask_for_more", (0, 0.1, -0.2)),
        ("suppliers", "win_by_a_margin_and_then_ask_for_more", (5, 0.05, 0.2)),
        ("loan", "object_to_a_drop", (0, False)),
        ("loan", "close_a_cycle", (0, 0, "attack")),
        ("committee", "close_a_cycle", (0, 1, "support")),
        ("loan", "give_points_for_years", ("25", "for", (0, 100, 7.5, 60))),
    ],
)
def test_the_steps_that_a_short_run_may_miss_keep_the_page_true(start, step, choices):
    person = _person(searching=True)()
    person.begin(list(STARTS).index(start))
    getattr(person, step)(*choices)
    assert person.qbaf != STARTS[start]
    assert person.ways(move_topic=False)
    person.all_parts_tell_one_verdict_and_one_answer()
    person.compare_lists_the_edits_and_taking_all_back_gives_the_old_framework()
    person.each_way_keeps_what_it_promises_and_what_the_user_set()
    if person.visit.cases.table:
        person.each_case_shows_the_sum_of_its_points_and_passes_from_the_mark_on()
