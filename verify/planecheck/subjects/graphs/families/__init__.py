"""Subjects graphs families."""
