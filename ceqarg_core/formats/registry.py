"""The formats. To add one, write its module and list it here."""

from .argllm import ARGLLM
from .bag import APX, BAG
from .kialo import KIALO
from .native import JSON
from .tables.delimited import CSV, TSV
from .tables.workbook import XLSX

#: A file goes to the first that recognises it, so the surest signs come first.
FORMATS = (XLSX, ARGLLM, JSON, KIALO, BAG, APX, CSV, TSV)
