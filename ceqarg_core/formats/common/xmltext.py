"""XML as a stream of events, without entities and with a bound on its depth."""

from collections.abc import Callable
from xml.parsers import expat

from ...model.errors import FormatError
from .limits import MAX_NESTING, too_many

#: Takes a tag without its prefix, its attributes and its line.
Start = Callable[[str, dict[str, str], int], None]


def parse(
    content: str | bytes,
    start: Start,
    end: Callable[[str], None],
    text: Callable[[str], None] | None = None,
) -> None:
    parser = expat.ParserCreate()
    parser.buffer_text = True
    depth = 0

    def opened(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        if (depth := depth + 1) > MAX_NESTING:
            raise too_many("levels of nesting", MAX_NESTING)
        start(tag.rpartition(":")[2], attributes, parser.CurrentLineNumber)

    def closed(tag: str) -> None:
        nonlocal depth
        depth -= 1
        end(tag.rpartition(":")[2])

    def refuse(*_: object) -> None:
        raise FormatError(
            f"Line {parser.CurrentLineNumber}: this XML declares an entity, which could make it "
            "grow without bound. Remove the DOCTYPE."
        )

    parser.StartElementHandler, parser.EndElementHandler = opened, closed
    parser.CharacterDataHandler, parser.EntityDeclHandler = text, refuse
    try:
        parser.Parse(content, True)
    except expat.ExpatError as error:
        raise FormatError(
            f"Line {error.lineno}: this is not valid XML ({expat.ErrorString(error.code)}). Check "
            "that the file is not cut off."
        ) from None
