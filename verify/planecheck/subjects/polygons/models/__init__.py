"""Subjects polygons models."""
