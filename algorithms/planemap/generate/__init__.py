"""Exhaustive and random families."""
