"""Formats json."""
