"""Subjects drawings."""
