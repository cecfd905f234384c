"""The Learn page: lessons and exercises."""
