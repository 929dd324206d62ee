"""Subjects drawings families."""
