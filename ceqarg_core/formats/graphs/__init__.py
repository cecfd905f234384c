"""Formats for graphs in general: GraphML and DOT, and the solvers' TGF and ICCMA."""
