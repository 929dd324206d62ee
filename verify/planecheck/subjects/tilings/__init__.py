"""Subjects tilings."""
