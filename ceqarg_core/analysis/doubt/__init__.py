"""How sure a verdict is when the base scores are only guesses.

`draws` makes the other guesses. `firmness` counts how many of them keep the verdict, and
`uncertainty` adds each score's `swings`, the `worth` of knowing it, and the proof in `certainty`.
"""
