"""Proper touching-triangle representations."""
