"""From base scores to strengths: `strengths` for one framework, `evaluator` for many vectors.

`cycles/` settles cycles, and `derivatives/` gives gradients. `inputs` lays edges out for NumPy,
`narrowing` cuts a graph down to what varies, and `range_check` refuses a semantics that could
leave [0, 1]. `clock` and `effort` limit time and work.
"""
