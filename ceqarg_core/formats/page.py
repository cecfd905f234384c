"""The dashboard's page that plays without a server. It carries its framework as our JSON."""

import re

from ..model.errors import FormatError
from . import native
from .common.plan import Plan
from .common.source import Format, Source

_OPENING = re.compile(r'<script id="ceqarg-framework"[^<>]*>')


def _recognises(source: Source) -> bool:
    return source.head.startswith("<") and _OPENING.search(source.head) is not None


def _read(source: Source) -> Plan:
    _, rest = _OPENING.split(source.text, maxsplit=1)
    document, closed, _ = rest.partition("</script>")
    inner = Source(document, notes=source.notes)
    if not closed or not inner.documents:
        raise FormatError("This page is cut off or damaged. Ask for the file again.")
    return native.read(inner)


PAGE = Format(name="", title="a ceqarg page", recognises=_recognises, read=_read)
