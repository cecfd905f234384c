"""The framework as a picture: its `layout`, as a pyvis `network` or an SVG `drawing`."""
