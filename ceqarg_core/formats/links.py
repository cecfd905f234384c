"""A framework as a token that fits into a URL."""

import base64
import re
import zlib

from ..model.errors import FormatError, quote
from ..model.qbaf import QBAF
from . import native
from .common.limits import MAX_LINK_BYTES, MEGABYTE
from .common.source import Source

_TOKEN = re.compile(r"([0-9]{1,6})\.([A-Za-z0-9_-]*+)=*")
_DAMAGED = "This link is cut off or damaged. Copy the whole link again, or ask for the file."
_TOO_LARGE = f"A link holds at most {MAX_LINK_BYTES // MEGABYTE} MB. Share the file instead."


def to_link(qbaf: QBAF) -> str:
    """The framework and its question, in characters that need no escaping in a URL.

    Args:
        qbaf: The framework.

    Returns:
        The text to put after `?link=` in a dashboard's address.

    Raises:
        FormatError: if the framework is too large for a link.

    >>> to_link(QBAF({"a": 0.5}))[:2]
    '1.'
    """
    data = native.write(qbaf)
    if len(data) > MAX_LINK_BYTES:
        raise FormatError(_TOO_LARGE)
    packed = base64.urlsafe_b64encode(zlib.compress(data)).decode().rstrip("=")
    return f"{native.version(qbaf)}.{packed}"


def from_link(token: str) -> QBAF:
    """The inverse of `to_link`.

    Args:
        token: The text that follows `?link=` in the address.

    Returns:
        The framework, with its question.

    Raises:
        FormatError: if the token is cut off, damaged, too large or of a later version.

    >>> from_link(to_link(QBAF({"a": 0.25}))).base_scores
    {'a': 0.25}
    """
    if not isinstance(token, str):
        raise FormatError(f"The link is {quote(token)}, which is not text.")
    if len(token) > 2 * MAX_LINK_BYTES:
        raise FormatError(_TOO_LARGE)
    # Mail programs wrap long links, and a sentence may end right after one.
    match = _TOKEN.fullmatch("".join(token.split()).rstrip(".,;)>"))
    if match is None:
        raise FormatError(_DAMAGED)
    if match[1] not in map(str, native.VERSIONS):
        raise FormatError(
            f"This link has version {match[1]}, and only versions 1 to {native.VERSIONS[-1]} can "
            "be read. If a later ceqarg made it, upgrade ceqarg."
        )
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.urlsafe_b64decode(match[2] + "=="), MAX_LINK_BYTES + 1)
    except (ValueError, zlib.error):
        raise FormatError(_DAMAGED) from None
    if len(data) > MAX_LINK_BYTES:
        raise FormatError(_TOO_LARGE)
    if not unpacker.eof:
        raise FormatError(_DAMAGED)
    source = Source(data, encoding="utf-8")
    try:
        if source.documents:
            plan = native.read(source)
            if doubts := plan.doubts():
                raise FormatError(doubts[0].problem)
            return plan.build().qbaf
    except FormatError as error:
        raise FormatError(f"The framework in this link cannot be read. {error}") from None
    raise FormatError(_DAMAGED)
