"""Subjects tilings engines."""
