import re
from pathlib import Path

import ceqarg_core

POSSESSIVE_GROUP = re.compile(r"(?<!\\)\)(?:[*+?]|\{+\d*,\d*\}+)\+")


def test_no_pattern_repeats_a_group_possessively():
    """Python 3.11.0 to 3.11.4 match `(?:…)*+` wrongly (CPython gh-106052). Write `(?>(?:…)*)`."""
    found = [
        f"{path.name}:{number}"
        for path in Path(ceqarg_core.__file__).parent.rglob("*.py")
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
        if POSSESSIVE_GROUP.search(line)
    ]
    assert not found
