"""Subjects graphs judges."""
