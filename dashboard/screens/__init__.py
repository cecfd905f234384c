"""The three pages: `explore`, `learn` and `experiments`."""
