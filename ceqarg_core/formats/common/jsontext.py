"""JSON and JSON Lines, with the line of whatever is wrong."""

import json
import re
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

from ...model.errors import FormatError, quote
from .decoding import line_at
from .limits import MAX_CELLS, MAX_CONTAINERS, MAX_NESTING, MAX_ROWS, too_many

#: The keys and indexes that lead to a value, starting with the number of its document.
Path = tuple[str | int, ...]

_STRING = r'"(?>(?:[^"\\]++|\\.)*)"?'
_STRINGS = re.compile(_STRING, re.DOTALL)
_TOKEN = re.compile(_STRING + r'|[\[\]{}]|[^\s,:\[\]{}"]++', re.DOTALL)
_NOT_BRACKETS = re.compile(r"[^\[\]{}]++")
_COMMENT = r"//[^\n]*+|/\*(?>(?:[^*]++|\*(?!/))*)(?:\*/)?"
_SLIP = re.compile(rf"{_COMMENT}|,(?=(?>(?:\s++|{_COMMENT})*)[\]}}])")
_ESCAPE = re.compile(r"\\(?:ud[89ab]..\\ud[c-f]..|(ud[89a-f]..)|.)", re.IGNORECASE)
_BEGINNING = re.compile(r'(?>(?:(?://|#).*+\s*+)*)(?:\{(?![%{:#])|\[\s*+(?:[\[\]{"]|[\d.]++,|$))')
_SPACE = re.compile(r"\s*")
_DEPTH = {"[": 1, "{": 1, "]": -1, "}": -1}


class _RepeatedKeyError(Exception):
    pass


def begins(text: str) -> bool:
    """Whether the text is meant as JSON, even if it opens with a comment."""
    return _BEGINNING.match(text) is not None


def parse(text: str, notes: list[str]) -> list[Any]:
    """Every top-level value of the text. Comments and a comma too many are passed over."""
    bare = _STRINGS.sub("0", text) if text.count('"') <= 2 * MAX_CELLS else None
    if bare is None or bare.count(",") > MAX_CELLS:
        raise too_many("values", MAX_CELLS)
    if bare.count("[") + bare.count("{") > MAX_CONTAINERS:
        raise too_many("lists and objects", MAX_CONTAINERS)
    if _SLIP.search(bare):
        text = _without_slips(text, notes)
        bare = _STRINGS.sub("0", text)
    # Python's parser recurses, so the depth is measured first.
    depths = accumulate(map(_DEPTH.__getitem__, _NOT_BRACKETS.sub("", bare)))
    if any(map(MAX_NESTING.__lt__, depths)):
        raise FormatError(
            f"The JSON is nested more than {MAX_NESTING} levels deep, which is the limit. "
            "A framework needs four; check that this is the right file."
        )
    decoder = json.JSONDecoder(object_pairs_hook=_object, strict=False)
    documents = []
    position = _skip(text, 0)
    while position < len(text):
        try:
            document, position = decoder.raw_decode(text, position)
        except json.JSONDecodeError as error:
            raise _syntax_error(error) from None
        except _RepeatedKeyError:
            raise _repeated_key(text) from None
        except ValueError:  # Python refuses integers of thousands of digits.
            start = max(_TOKEN.finditer(text), key=lambda t: len(t[0]) * t[0][-1].isdigit()).start()
            raise FormatError(
                f"Line {line_at(text, start)}: a number has thousands of digits. Shorten it."
            ) from None
        documents.append(document)
        if len(documents) > MAX_ROWS:
            raise too_many("records", MAX_ROWS)
        position = _skip(text, position)
    for escape in _ESCAPE.finditer(text):
        if escape[1]:
            raise FormatError(
                f"Line {line_at(text, escape.start())}: {escape[0]} is half a character (a lone "
                "surrogate). Delete it, or type the character again."
            )
    return documents


def place(text: str, path: Path) -> str:
    """'line 3' for the value at `path`, or for the nearest one around it. Slow: for errors only."""
    wanted, position = list(path), 0
    text = _without_slips(text, []) if "//" in text or "/*" in text else text
    for found, start, _ in _walk(text):
        if found == wanted[: len(found)]:
            position = start
            if found == wanted:
                break
    return f"line {line_at(text, position)}"


def _without_slips(text: str, notes: list[str]) -> str:
    """Blanks in place of comments and of commas before a closing bracket."""
    first: dict[str, int] = {}

    def blank(match: re.Match[str]) -> str:
        if match[0][0] == '"':
            return match[0]
        comma = match[0] == ","
        first.setdefault("a comma before a closing bracket" if comma else "comments", match.start())
        return " " + "\n" * match[0].count("\n")

    mended = re.sub(f"{_STRING}|{_SLIP.pattern}", blank, text, flags=re.DOTALL)
    notes += (f"Passed over {what} (line {line_at(text, at)})." for what, at in first.items())
    return mended


def _skip(text: str, position: int) -> int:
    space = _SPACE.match(text, position)
    return space.end() if space else position


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) < len(pairs):
        raise _RepeatedKeyError
    return result


def _walk(text: str) -> Iterator[tuple[list[Any], int, bool]]:
    """The path and position of each value, and whether its object had that key before."""
    path: list[Any] = [-1]
    keys: list[set[str] | None] = [None]  # None stands for a list.
    key_is_next = repeated = False
    for match in _TOKEN.finditer(text):
        token, seen = match[0], keys[-1]
        if token in ("]", "}"):
            del path[-1], keys[-1]
            key_is_next = keys[-1] is not None
        elif key_is_next and seen is not None:
            path[-1] = json.loads(token, strict=False)
            repeated, key_is_next = path[-1] in seen, False
            seen.add(path[-1])
        else:
            if seen is None:
                path[-1] += 1
            yield path, match.start(), repeated
            if token in ("[", "{"):
                path.append(-1)
                keys.append(set() if token == "{" else None)
            key_is_next = keys[-1] is not None


def _repeated_key(text: str) -> FormatError:
    path, start, _ = next(step for step in _walk(text) if step[2])
    return FormatError(
        f"Line {line_at(text, start)}: the key {quote(path[-1])} appears twice in one object, so "
        "one value would be lost. Keep one of the two."
    )


def _syntax_error(error: json.JSONDecodeError) -> FormatError:
    after = error.doc[error.pos :]
    if not after.strip() or error.msg.startswith("Unterminated"):
        advice = "It ends too early; the file may have been cut off."
    elif after[0] in "'“”‘’":
        advice = 'Use straight double quotes (").'
    elif after[0] in "/#":
        advice = "Remove the comment; JSON has none."
    else:
        advice = f"Check the commas, quotes and brackets before {quote(after.split()[0], 30)}."
    return FormatError(
        f"Line {error.lineno}, column {error.colno}: this is not valid JSON. {advice}"
    )
