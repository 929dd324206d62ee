"""Exact judges of one answer, which return a witness."""
