"""Subjects tilings judges."""
