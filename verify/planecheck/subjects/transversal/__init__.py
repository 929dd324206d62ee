"""Subjects transversal."""
