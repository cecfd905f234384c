"""The Cases page: the `page` itself, its `side` controls, and the dialog for `matching` columns."""
