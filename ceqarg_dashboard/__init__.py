"""The modules of `dashboard`, under a name that a user's own `dashboard.py` cannot hide."""

from pathlib import Path

__path__ = [str(Path(__file__).resolve().parents[1] / "dashboard")]
