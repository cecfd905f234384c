"""The entry file: `streamlit run dashboard/app.py`."""

import sys
from pathlib import Path

# Lets a checkout run without being installed.
if (root := str(Path(__file__).resolve().parents[1])) not in sys.path:
    sys.path.append(root)

from dashboard.frame import run

run()
