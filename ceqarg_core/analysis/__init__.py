"""Questions about a strength or an answer, other than how to change it."""
