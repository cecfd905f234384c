"""The survey of an XLSX workbook."""

import re
from collections import Counter
from collections.abc import Mapping

from ..common import xmltext
from ..common.limits import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_EDGES,
    MAX_ROWS,
    MAX_SHEETS,
    MAX_WORKBOOK_BYTES,
    too_large,
    too_many,
)
from ..common.pacing import paced
from .number_formats import built_in, is_plain
from .survey import NOT_CALCULATED, Survey, error_in_cell

_TAG = re.compile(rb"<(?:\w++:)?(row|c)(?=[\s/>])([^<>]*+)>")
_ATTRIBUTE = re.compile(rb"""\b([rst])\s*+=\s*+["']([^"']*+)""")
_ADDRESS = re.compile(rb"([A-Za-z]{0,4})(\d{0,9})")
_CONTENT = re.compile(
    rb"\s*+(<(?:\w++:)?f\b(?:[^<>]*/>|[^<>]*+>[^<]*+</[^<>]*+>))?\s*+(?:<(?:\w++:)?(?:v|(is))\b[^<>]*+>([^<]*+))?"
)


def survey(parts: Mapping[str, bytes]) -> dict[str, Survey]:
    """A survey of each sheet that is not hidden, by name."""
    book = _elements(parts["xl/workbook.xml"])
    links = {
        a["Id"]: a["Target"]
        for t, a in _elements(parts["xl/_rels/workbook.xml.rels"])
        if t == "Relationship"
    }
    sheets = [attributes for tag, attributes in book if tag == "sheet"]
    if len(sheets) > MAX_SHEETS:
        raise too_many("sheets", MAX_SHEETS)
    # Programs that cannot calculate write 0 as each result, and ask for a calculation on opening.
    placeholders = any(a.get("fullCalcOnLoad") in ("1", "true") for t, a in book if t == "calcPr")
    styles = _number_formats(parts.get("xl/styles.xml", b""))
    found, pages = {}, []
    for sheet in sheets:
        if sheet.get("state", "visible") == "visible":
            target = links[next(value for key, value in sheet.items() if key.endswith(":id"))]
            pages.append(parts[f"xl/{target.lstrip('/').removeprefix('xl/')}".lower()])
            found[sheet["name"]] = _measured(pages[-1], styles) or _walked(
                pages[-1], styles, placeholders
            )
    _check_shared_strings(parts.get("xl/sharedstrings.xml", b""), pages)
    return found


def _elements(xml: bytes) -> list[tuple[str, dict[str, str]]]:
    found: list[tuple[str, dict[str, str]]] = []
    xmltext.parse(xml, lambda tag, attributes, _: found.append((tag, attributes)), lambda _: None)
    return found


def _number_formats(xml: bytes) -> dict[bytes, str]:
    """By the number of a style, its number format, unless that is General."""
    codes, used, inside = dict[str, str](), list[str](), False
    for tag, attributes in _elements(xml) if xml else ():
        if tag == "numFmt" and not used:
            codes[attributes["numFmtId"]] = attributes["formatCode"]
        elif tag in ("cellXfs", "cellStyleXfs"):
            inside = tag == "cellXfs"
        elif tag == "xf" and inside:
            number = attributes.get("numFmtId", "0")
            used.append(codes.get(number) or built_in(int(number)))
    return {b"%d" % n: code for n, code in enumerate(used) if not is_plain(code)}


def _measured(xml: bytes, styles: dict[bytes, str]) -> Survey | None:
    """The quick way, for a sheet of ordinary cells that needs no look at each."""
    if xml.count(b"</v></c></row>") + xml.count(b"</is></c></row>") > MAX_EDGES + 1:
        raise too_many("filled rows in one sheet", MAX_EDGES + 1)
    if b"0" in styles or any(b' s="%s"' % style in xml for style in styles):
        return None
    if (
        re.search(rb'<(?:f[\s>/]|\w++:(?:c|row)\b|c(?! r="[A-Z]{1,3}\d{1,7}")[\s>/])', xml)
        or b't="e"' in xml
    ):
        return None
    columns = max(map(_column, set(re.findall(rb' r="([A-Z]++)', xml))), default=0)
    rows = max(map(int, set(re.findall(rb' r="[A-Z]++(\d{1,9})', xml))), default=0)
    fits = rows <= MAX_ROWS and columns <= MAX_COLUMNS and rows * columns <= MAX_CELLS
    return Survey(rows, columns) if fits else None


def _walked(xml: bytes, styles: dict[bytes, str], placeholders: bool) -> Survey:
    found, row, column = Survey(), 0, 0
    for tag in paced(_TAG.finditer(xml)):
        if tag[1] == b"c" and tag[2].endswith(b"/") and b'r="' in tag[2]:
            continue  # Only a style, which a spreadsheet may give to a million empty cells.
        attributes = dict(_ATTRIBUTE.findall(tag[2]))
        if (address := _ADDRESS.fullmatch(attributes.get(b"r", b""))) is None:
            raise ValueError(tag[0])
        if tag[1] == b"row":
            row, column = int(address[2] or row + 1), 0
            continue
        column = _column(address[1].upper()) if address[1] else column + 1
        cell = int(address[2] or row), column - 1
        content = None if tag[2].endswith(b"/") else _CONTENT.match(xml, tag.end())
        if content is None or not content[0].strip():
            continue
        found.reach(cell[0], column)
        kind, value = attributes.get(b"t", b"n"), (content[3] or b"").strip()
        if kind == b"e":
            found.faults[cell] = error_in_cell(value[:20].decode(errors="replace"))
        elif content[1] and ((kind == b"n" and not value) or (placeholders and value == b"0")):
            found.faults[cell] = NOT_CALCULATED
        elif kind == b"n" and (style := styles.get(attributes.get(b"s", b"0"))):
            found.styles[cell] = style
    return found


def _column(letters: bytes) -> int:
    """1 for A, 27 for AA."""
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters[:4])))


def _check_shared_strings(xml: bytes, pages: list[bytes]) -> None:
    """calamine copies a shared text into every cell that has it, and trusts their stated number."""
    stated = re.search(rb"""uniqueCount\s*+=\s*+["'](\d++)""", xml[:5000])
    if stated and (len(stated[1]) > 9 or int(stated[1]) > MAX_CELLS):
        raise too_many("cells", MAX_CELLS)
    sizes = [len(text) for text in re.split(rb"<(?:\w++:)?si\b", xml)[1:]]
    if max(sizes, default=0) * sum(page.count(b"v>") // 2 for page in pages) <= MAX_WORKBOOK_BYTES:
        return
    pointer = re.compile(rb"""t\s*+=\s*+["']s["'][^<>]*+>\s*+<[\w:]++>\s*+(\d{1,9})""")
    uses = Counter(index for page in pages for index in pointer.findall(page))
    if sum(n * sizes[int(i)] for i, n in uses.items() if int(i) < len(sizes)) > MAX_WORKBOOK_BYTES:
        raise too_large("Unpacked, the workbook", MAX_WORKBOOK_BYTES)
