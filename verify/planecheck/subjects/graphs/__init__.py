"""Subjects graphs."""
