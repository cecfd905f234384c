"""Questions about a strength or an answer, other than how to change it.

Why a strength is what it is: `relations` (polarity, priority), `attribution`, `worked_formulas`.
How it would differ: `what_if`, `firmness`. How exact an answer has to be: `rounding`, `leeway`.
"""
