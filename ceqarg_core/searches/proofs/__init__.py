"""What no counterfactual can do: `reach`, from the bounds in `interval_bounds`."""
