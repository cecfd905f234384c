"""Strengths on cycles: the limit of ds/dt = update(s) - s, started from the base scores.

Begin with `components`. It tries `squeeze` first, and where that proves nothing it has `flow`
follow the `equations` to their limit, with the methods in `steps` and the ties that `symmetry`
finds. `contraction` takes a shorter way for cycles that are too weak to have several resting
points. `sketch` is a quick approximation for steering searches.
"""
