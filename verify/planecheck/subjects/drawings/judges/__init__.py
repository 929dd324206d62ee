"""Subjects drawings judges."""
