"""The searches for a counterfactual, and what they share."""
