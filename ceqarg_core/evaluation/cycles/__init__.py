"""Strengths on cycles: `components` defines them, and `flow` follows them to their limit."""
