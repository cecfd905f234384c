"""What follows from the edges alone: `polarity` (Algorithm 1) and `priority` (Algorithm 2).

Both are read from `walks`, one backward search from the topic. `indexed` numbers the arguments
and edges for every computation, and `order` finds in which order they can be evaluated.
"""
