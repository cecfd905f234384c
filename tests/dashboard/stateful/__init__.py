"""Drives a visit as a person would, without a browser, and checks it after every step.

`visitor.py` has what all steps share. Each module in `features/` defines a subclass of `Visitor`
with rules and invariants of its own, and `test_visit.py` finds them all and mixes their steps.
To add a feature, add a module there. It may also add frameworks to `visitor.STARTS`.

A short run is part of the tests. Cycles slow every later step, so it closes them only in a few set
steps. A long run mixes them with all the others, and takes about a quarter of an hour:

    CEQARG_VISITS=80 CEQARG_SEED=1 pytest tests/dashboard/stateful

A failure lists its steps. With `CEQARG_SHRINK=1` they are first cut down to the few that matter.
"""
