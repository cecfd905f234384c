"""Homework in words and pictures."""
