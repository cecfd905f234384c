"""The report, one HTML file to print or hand on. `document` puts it together."""
