"""An experiment's plots as one HTML file that works offline."""

import json
from importlib.util import find_spec
from pathlib import Path

import ceqarg_core as cq


def plots_page(findings: cq.Findings) -> str:
    """Embeds the script from plotly's package, which the library itself never imports."""
    spec = find_spec("plotly")
    if spec is None or spec.origin is None:
        raise cq.FormatError("Plots need the plotly package. Install it, or leave out --plot.")
    script = (Path(spec.origin).parent / "package_data" / "plotly.min.js").read_text("utf-8")
    plots = "".join(
        f"<h2>{title}</h2><div id='plot{number}'></div>"
        f"<script>Plotly.newPlot('plot{number}', {json.dumps(figure)})</script>"
        for number, (title, figure) in enumerate(findings.plots().items())
    )
    return (
        f"<!doctype html><html lang='en'><meta charset='utf-8'><title>{findings.name}</title>"
        f"<body style='font-family: sans-serif; max-width: 60rem; margin: auto'>"
        f"<script>{script}</script><h1>{cq.EXPERIMENTS[findings.name]}</h1>{plots}"
        f"<p>{findings.note}</p></body></html>"
    )
