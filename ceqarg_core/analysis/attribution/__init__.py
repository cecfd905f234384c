"""How much of the topic's strength each argument or edge accounts for: see `contributions`.

`coalitions` gives the strength with only some of them present, and `shapley` averages over those.
"""
