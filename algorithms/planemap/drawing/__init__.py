"""Straight-line drawings and rectangular duals."""
