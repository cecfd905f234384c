"""An experiment's plots as one HTML file that works offline."""

import json

import ceqarg_core as cq

#: Without plotly's button that uploads the chart.
_CONFIG = {"config": {"showSendToCloud": False, "displaylogo": False}}


def plots_page(findings: cq.Findings) -> str:
    from plotly.offline import get_plotlyjs

    script = get_plotlyjs()
    plots = "".join(
        f"<h2>{title}</h2><div id='plot{number}'></div>"
        f"<script>Plotly.newPlot('plot{number}', {json.dumps(figure | _CONFIG)})</script>"
        for number, (title, figure) in enumerate(findings.plots().items())
    )
    return (
        f"<!doctype html><html lang='en'><meta charset='utf-8'><title>{findings.name}</title>"
        f"<body style='font-family: sans-serif; max-width: 60rem; margin: auto'>"
        f"<script>{script}</script><h1>{cq.EXPERIMENTS[findings.name]}</h1>{plots}"
        f"<p>{findings.note}</p></body></html>"
    )
