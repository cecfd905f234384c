"""Numbers as text, rounded without contradicting a verdict."""

#: Strengths closer than this are equal: the difference is rounding error.
SLACK = 1e-12


def side(strength: float, target: float) -> int:
    """-1 if a strength is below the target, 1 if above it, 0 if on it.

    >>> side(0.1 + 0.2, 0.3), side(0.4996, 0.5)
    (0, -1)
    """
    return int(strength > target + SLACK) - int(strength < target - SLACK)


def figure(strength: float, *thresholds: float) -> str:
    """Three decimals, or as many more as keep the text on the right side of each threshold.

    >>> figure(0.165, 0.5), figure(0.4996, 0.5), figure(0.5, 0.5)
    ('0.165', '0.4996', '0.500')
    """
    for digits in range(3, 14):
        text = f"{strength:.{digits}f}"
        if all(side(float(text), limit) == side(strength, limit) for limit in thresholds):
            break
    return text
