"""A cached property for values that may take long to work out."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

Value = TypeVar("Value")


class cached(Generic[Value]):
    """Before Python 3.12, `functools.cached_property` has one lock for all instances.

    With that, a slow cycle in one thread would hold up the searches of all others.
    """

    def __init__(self, compute: Callable[[Any], Value]) -> None:
        self._compute, self.__doc__ = compute, compute.__doc__

    def __get__(self, holder: object, _: type | None = None) -> Value:
        if holder is None:
            return self  # type: ignore[return-value]
        value = vars(holder)[self._compute.__name__] = self._compute(holder)
        return value
