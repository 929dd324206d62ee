"""Formats tables."""
