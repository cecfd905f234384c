"""Other people's files, which may lie beside the checkout. Tests that need them skip without."""

from pathlib import Path

SHARED = Path(__file__).parents[2] / "shared"
