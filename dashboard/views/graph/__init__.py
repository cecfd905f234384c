"""The framework as a picture.

`folding` chooses the arguments that fit, and `layout` places them with Graphviz (`dot`). One
layout is drawn both as a pyvis `network` and as an SVG `drawing`.
"""
