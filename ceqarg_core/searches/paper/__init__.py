"""The paper's searches: `ceqarg` (Algorithm 3) and `trivial` (Definition 5)."""
