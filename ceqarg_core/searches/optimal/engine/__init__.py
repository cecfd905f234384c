"""The optimiser behind `advice`, `cheapest`, `fewest` and `alternatives`.

`search` holds the state of one run. Passes add answers to it: those in `multistart` and `jumps`
look for the least cost, and those in `subsets` for the fewest changes. Each picks starts in a
`subproblem` and hands them to `refinement`, which runs `local_descent` (a `linear_step` at a time)
and has `polish` turn the best points into answers. `tree_dp` supplies starts, and `grid` rounds.

A *point* holds base scores for a subproblem's rows, and *scores* hold them for all rows of a task.
A point *reaches* if it takes the measure past the goal. An *answer* is checked and valid.
"""
