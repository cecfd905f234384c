"""Changes to the arguments themselves: `removals` strikes some, and `additions` brings a new one.

`strikes` evaluates sets of removals, which `enumeration` tries in full and `shortcuts` guesses.
`thresholds` finds how strong a new argument has to be at each place.
"""
