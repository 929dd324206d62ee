"""Subjects transversal models."""
