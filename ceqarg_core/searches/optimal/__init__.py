"""The best counterfactuals that can be found: `cheapest`, `fewest` and `alternatives`."""
