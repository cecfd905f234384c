"""The errors and the warning that the library raises."""

from collections.abc import Callable, Iterable, Sequence


class Mention(str):
    """Text that names an argument and knows where, also after more is added to its end."""

    before: str
    argument: str
    after: str

    def __add__(self, more: str) -> "Mention":
        return mention(self.before, self.argument, self.after + more)


def mention(before: str, argument: str, after: str = "") -> Mention:
    text = Mention(before + quote(argument) + after)
    text.before, text.argument, text.after = before, argument, after
    return text


class QBAFError(ValueError):
    """Bad input. The message says what is wrong, where, and how to mend it."""

    @property
    def argument(self) -> str | None:
        """The id of the argument whose value is at fault, if there is one."""
        return text.argument if isinstance(text := next(iter(self.args), ""), Mention) else None

    def labelled(self, label: Callable[[str], str]) -> str:
        """The message, with `label(argument)` in place of that id."""
        if isinstance(text := next(iter(self.args), ""), Mention):
            return text.before + quote(label(text.argument)) + text.after
        return str(self)


class FrameworkError(QBAFError):
    """The arguments or edges do not make a QBAF."""


class QuestionError(QBAFError):
    """A question or a setting is wrong, or does not fit the framework."""


class FormatError(QBAFError):
    """A file cannot be read or written."""


class NotConvergedError(QBAFError):
    """The strengths on a cycle have no limit. `arguments` names those that keep moving."""

    def __init__(self, arguments: Iterable[str]) -> None:
        self.arguments = tuple(arguments)
        super().__init__(self.arguments)

    def __str__(self) -> str:
        return (
            f"The strengths of {listing(self.arguments)} do not settle: their cycle keeps them "
            "moving. Try another semantics, or change a base score or an edge on the cycle."
        )


class QBAFWarning(UserWarning):
    """Something was assumed while reading a file, or left out while writing one."""


def quote(value: object, width: int = 60) -> str:
    """A user's value for a message, cut so that one long claim cannot bury the rest."""
    try:
        text = value if isinstance(value, str) else repr(value)
    except ValueError:  # Python refuses to print integers of thousands of digits.
        text = "a huge number"
    if len(text) > width:
        text = text[: width - 1] + "…"
    return f"'{text}'" if isinstance(value, str) else text


def listing(values: Sequence[object], most: int = 6) -> str:
    """Quoted values as an English list, the tail counted instead of named."""
    parts = [quote(value) for value in values[:most]]
    if len(values) > most:
        parts.append(f"{len(values) - most:,} more")
    return joined(parts)


def joined(parts: Sequence[str]) -> str:
    """'a, b and c'."""
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def count(number: int, noun: str) -> str:
    """'1 step' or '2 steps'."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
