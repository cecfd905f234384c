"""The optimiser that the searches one folder up share. `multistart` is the way in."""
