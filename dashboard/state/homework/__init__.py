"""Homework: what a teacher sets, the exercises that it gives a student, and their marks.

A hand-in holds only a name and answers, and its exercises are drawn again for marking. So what a
homework gives for a name is part of the file format, and may change only with its version.
"""
