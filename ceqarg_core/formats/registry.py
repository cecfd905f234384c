"""The formats. To add one, write its module and list it here."""

from dataclasses import replace

from .argllm import ARGLLM
from .bag import APX, BAG
from .kialo import KIALO
from .lists.outline import OUTLINE
from .native import JSON
from .tables.delimited import CSV, TSV, has_header
from .tables.workbook import XLSX

#: A file goes to the first that recognises it, so the surest signs come first.
FORMATS = (
    XLSX,
    ARGLLM,
    JSON,
    KIALO,
    BAG,
    APX,
    replace(CSV, recognises=has_header),
    OUTLINE,
    CSV,
    TSV,
)
