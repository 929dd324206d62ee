"""Subjects graphs models."""
