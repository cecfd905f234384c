"""The entry file: `streamlit run dashboard/app.py`.

Streamlit imports it once to find the server, then runs it as a script for each page it draws.
It reads the private settings in `.streamlit/` beside this file, from whichever folder it is
started, and the look from the project's own `.streamlit/` if it is started there.
"""

import sys
from pathlib import Path

import streamlit as st

# Lets a checkout run without being installed.
if (root := str(Path(__file__).resolve().parents[1])) not in sys.path:
    sys.path.append(root)

if __name__ == "__main__":
    from ceqarg_dashboard.frame import run

    run()
else:
    from ceqarg_dashboard.server import MIDDLEWARE, ROUTES, lifespan

    # `streamlit run` looks for this very assignment in the file's text.
    app = st.App(Path(__file__).resolve(), routes=ROUTES, middleware=MIDDLEWARE, lifespan=lifespan)
