"""Numbers as people type them."""

import re

_NUMBER = re.compile(r"([+-]?(?:\d++[.,]?\d*+|[.,]\d++))(?:[eE]([+-]?\d{1,4}))?\s*+(%?)")
_SIGNS = str.maketrans("−．，％", "-.,%")
_BLANKS = frozenset({"", "-", "–", "—", "?", "na", "n/a", "#n/a", "none", "null"})


def is_blank(text: str) -> bool:
    """Whether a cell says that it has no value."""
    return text.lower() in _BLANKS


def parse_number(text: str, percent: bool = False) -> float | None:
    """The value of '0.5', '0,5', '5e-1' or '50%', or None for what is not a number.

    >>> parse_number("0,25"), parse_number("7 %"), parse_number("high")
    (0.25, 0.07, None)
    """
    match = _NUMBER.fullmatch(text.strip().translate(_SIGNS))
    if match is None:
        return None
    # Moving the exponent is exact, where dividing by 100 would round twice.
    exponent = int(match[2] or 0) - (2 if percent or match[3] else 0)
    return float(f"{match[1].replace(',', '.')}e{exponent}")
