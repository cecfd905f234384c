"""The Cases page in words and bars: the `summary` cards, and the `listing` of the cases."""
