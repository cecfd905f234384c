"""Markdown, parsed once into plain lines and tables, which the readers of lists and tables take.

`document` sorts the blocks, `inline` takes the markup out of a line, and `html` reads HTML blocks.
"""
