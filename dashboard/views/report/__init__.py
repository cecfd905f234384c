"""The report, one HTML file to print or hand on.

`document` puts it together from the `summary`, which is its first page, and the `appendix`.
"""
