"""Subjects polygons judges."""
