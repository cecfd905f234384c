"""Checks of single values, shared by everything that takes input."""

import math
import sys
from collections.abc import Collection, Iterable, Mapping
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, cast

import numpy as np

from .errors import QBAFError, QuestionError, listing, quote

ErrorType = type[QBAFError]
#: The usual types come first, because a test against an abstract one is slow.
_NUMBERS = float, int, Real, Decimal


def number(value: object, what: str, error: ErrorType = QuestionError) -> float:
    if isinstance(value, _NUMBERS) and not isinstance(value, bool):
        try:
            if math.isfinite(result := float(value)):
                return result + 0.0  # Turns -0.0 into 0.0.
        except (OverflowError, ValueError):
            pass
    raise error(what + f" is {quote(value)}, which is not a number. Give a number such as 0.5.")


def unit(value: object, what: str, error: ErrorType = QuestionError) -> float:
    result = number(value, what, error)
    if not 0 <= result <= 1:
        raise error(what + f" is {result!r}, outside [0, 1]. Give a number from 0 to 1.")
    return result


def positive(value: object, what: str) -> float:
    result = number(value, what)
    if result <= 0:
        raise QuestionError(what + f" is {result:g}, but must be positive.")
    return result


def whole(value: object, what: str, least: int) -> int:
    if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < least:
        raise QuestionError(what + f" is {quote(value)}. Give a whole number of at least {least}.")
    return int(value)


def flag(value: object, what: str) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise QuestionError(what + f" is {quote(value)}, but must be true or false.")
    return bool(value)


def text(value: object, what: str, error: ErrorType = QuestionError) -> str:
    if not isinstance(value, str):
        raise error(what + f" is {quote(value)}, which is not text. Put it in quotes.")
    return str(value)


def choice(value: object, what: str, options: Collection[str]) -> str:
    if not isinstance(value, str) or value not in options:
        known = listing(list(options), most=len(options))
        raise QuestionError(f"Unknown {what} {quote(value)}. The choices are {known}.")
    return str(value)


def pair(value: object, what: str, error: ErrorType = QuestionError) -> tuple[Any, Any]:
    if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | set):
        parts = tuple(value)
        if len(parts) == 2:
            return parts[0], parts[1]
    raise error(what + f" is {quote(value)}, but must be a pair of two values.")


def items(value: object, what: str, error: ErrorType = QuestionError) -> Iterable[Any]:
    if isinstance(value, (list, tuple)):
        return value
    if _is_pandas(value, "DataFrame"):
        return list(cast(Any, value).itertuples(index=False, name=None))
    if not isinstance(value, Iterable) or isinstance(value, str | bytes):
        raise error(what + f" must be a list, not {quote(value)}.")
    return value


def mapping(value: object, what: str, error: ErrorType = QuestionError) -> Mapping[Any, Any]:
    if isinstance(value, dict):
        return value
    value = from_series(value, what, error)
    if not isinstance(value, Mapping):
        raise error(what + f" must be a dictionary, not {quote(value)}.")
    return value


def from_series(value: Any, what: str, error: ErrorType = QuestionError) -> Any:
    """A pandas Series as a dictionary, and anything else as it is."""
    if isinstance(value, dict) or not _is_pandas(value, "Series"):
        return value
    if not value.index.is_unique:
        twice = value.index[value.index.duplicated()][0]
        raise error(f"{what} name {quote(twice)} twice. Keep one of the two.")
    return value.to_dict()


def _is_pandas(value: object, kind: str) -> bool:
    """Without importing pandas, which takes longer than most searches."""
    return isinstance(value, getattr(sys.modules.get("pandas"), kind, ()))


def known(
    name: object, what: str, names: Collection[str], error: ErrorType = QuestionError
) -> None:
    """Refuse a name that is no argument, and suggest the nearest that is."""
    if isinstance(name, str) and name in names:
        return
    from difflib import get_close_matches

    some = [other for other in list(names)[:2000] if len(other) <= 80]
    close = get_close_matches(name[:80], some, n=1) if isinstance(name, str) else []
    if close:
        hint = f"Did you mean {quote(close[0])}?"
    else:
        hint = f"The arguments are {listing(list(names))}." if names else "There are none yet."
    raise error(f"{what} {quote(name)} is not an argument of this framework. {hint}")
