"""The formats. To add one, write its module and list it here."""

from .bag import APX, BAG
from .native import JSON

#: A file goes to the first that recognises it, so the surest signs come first.
FORMATS = (JSON, BAG, APX)
