"""Subjects polygons families."""
