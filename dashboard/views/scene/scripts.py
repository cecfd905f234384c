"""The files that a browser loads: our scripts and styles, vis-network and plotly.js."""

import hashlib
from collections.abc import Callable
from functools import cache, partial
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

_STATIC = Path(__file__).parents[2] / "static"
#: The server offers each file at `FOLDER/version/name`.
FOLDER = "ceqarg-scripts"
#: The style sheets that every page needs. They are served as one.
_SHEETS = "page", "stage", "advice", "explore", "outline", "matrix", "marking", "inspector"


def static(name: str) -> str:
    """One of our scripts or style sheets."""
    return (_STATIC / name).read_text(encoding="utf-8")


def _styles() -> str:
    return "".join(static(f"{name}.css") for name in _SHEETS)


def plotly_js() -> str:
    from plotly.offline import get_plotlyjs

    return str(get_plotlyjs())


def vis_js() -> str:
    spec = find_spec("pyvis")
    assert spec is not None
    script = Path(str(spec.origin)).parent / "lib" / "vis-9.1.2" / "vis-network.min.js"
    return script.read_text(encoding="utf-8")


@cache
def readers() -> dict[str, Callable[[], str]]:
    """For each file's name, a function that gives its text."""
    ours: dict[str, Callable[[], str]] = {name: partial(static, name) for name in _ours()}
    return ours | {"styles.css": _styles, "vis-network.min.js": vis_js, "plotly.min.js": plotly_js}


@cache
def version() -> str:
    """Changes with any of the files, so that a browser may keep each version for good."""
    digest = hashlib.sha256(f"{metadata.version('plotly')} {metadata.version('pyvis')}".encode())
    for name in _ours():
        digest.update((name + static(name)).encode())
    digest.update(_styles().encode())
    return digest.hexdigest()[:12]


def _ours() -> list[str]:
    return sorted(file.relative_to(_STATIC).as_posix() for file in _STATIC.rglob("*.js"))
