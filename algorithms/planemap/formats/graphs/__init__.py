"""Formats graphs."""
