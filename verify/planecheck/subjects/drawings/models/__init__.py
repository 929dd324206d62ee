"""Subjects drawings models."""
