"""The paper's searches: `ceqarg` (Algorithm 3) and `trivial` (Definition 5).

`as_printed` holds the paper's update rule. The rest is ours: `overshoot` shortens the last step,
and `lookahead` and `quotients/` make the difference quotients quick without changing them.
"""
