"""Text in table cells, written so that it comes back exactly although cells are trimmed."""

import json
import re
from collections.abc import Callable, Collection, Sequence

# Control characters do not survive XML or a change of line ends, and Excel rewrites _x0041_.
_FRAGILE = re.compile(r"[\x00-\x08\x0b-\x1f\ufeff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)|(?<=x005F)_")
_SEPARATORS = (re.compile(r"[;\n]"), re.compile(r"[,|]"), re.compile(r"\s+"))


def escape(text: str) -> str:
    """The text itself or, if a cell would change it, the text as a JSON string.

    >>> escape("a, b"), escape(" a"), unescape('" a"'), unescape('"a quotation"')
    ('a, b', '" a"', ' a', '"a quotation"')
    """
    if text.isalnum():
        return text
    return _json(text) if _is_fragile(text) or unescape(text) != text else text


def unescape(cell: str) -> str:
    """The inverse of `escape`. Quotes that `escape` would not have added are the user's."""
    if cell.startswith('"') and cell.endswith('"'):
        text = _parse(cell)
        if isinstance(text, str) and (_is_fragile(text) or unescape(text) != text):
            return text if _json(text) == cell else cell
    return cell


def join_names(names: Sequence[str], known: Collection[str]) -> str:
    """Ids in one cell: 'a; b', or a JSON list where that could be read in another way."""
    joined = "; ".join(names)
    clear = not any(escape(name) != name or _SEPARATORS[0].search(name) for name in names)
    if clear and not joined.startswith("[") and (len(names) < 2 or joined not in known):
        return joined
    return _json(list(names))


def split_names(cell: str, find: Callable[[str], str | None]) -> list[str]:
    """The ids in a cell. A comma or space divides them only if the whole is no argument."""
    if cell.startswith("[") and cell.endswith("]"):
        if (names := listed(cell)) is not None:
            return names
        if find(cell) is None:  # As Python prints a list.
            return [name.strip("'\"") for name in _split(cell[1:-1], find, 0)]
    return _split(cell, find, 0)


def listed(cell: str) -> list[str] | None:
    """The texts of a cell that is a JSON list."""
    plausible = cell.startswith('["') or (cell.startswith("[") and cell.count("[") < 50)
    names = _parse(cell) if plausible else None
    return names if isinstance(names, list) and all(isinstance(n, str) for n in names) else None


def _split(text: str, find: Callable[[str], str | None], level: int) -> list[str]:
    if not text or level == len(_SEPARATORS) or find(text) == text:
        return [text] if text else []
    # A list that was exported means its parts, even if the whole resembles a label.
    parts = [part for part in map(str.strip, _SEPARATORS[level].split(text)) if part]
    if all(find(part) == part for part in parts):
        return parts
    if find(text) is not None:
        return [text]
    if level == len(_SEPARATORS) - 1:
        return parts if all(map(find, parts)) else [text]
    return [name for part in parts for name in _split(part, find, level + 1)]


def _is_fragile(text: str) -> bool:
    return text != text.strip() or _FRAGILE.search(text) is not None


def _json(value: object) -> str:
    text = json.dumps(value, ensure_ascii=False)
    return _FRAGILE.sub(lambda match: f"\\u{ord(match[0]):04x}", text)


def _parse(text: str) -> object:
    try:
        value = json.loads(text)
        json.dumps(value, ensure_ascii=False).encode()  # Fails for half a character.
    except (ValueError, RecursionError):
        return None
    return value
