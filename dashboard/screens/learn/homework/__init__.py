"""Homework on the Learn page: setting it, answering it and marking it."""
