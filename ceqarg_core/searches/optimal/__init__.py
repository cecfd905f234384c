"""The best counterfactuals that can be found, each search in the file of its name.

`advice` is the one to act on, and `obstacles` says why there is none. `cheapest` has the least
cost, `fewest` the fewest changes, and `alternatives` several that differ. All run on `engine`.
"""
