"""Subjects polygons."""
