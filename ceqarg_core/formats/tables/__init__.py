"""CSV, TSV and workbooks: from a grid of cells to a framework, and back."""
