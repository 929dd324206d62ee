"""Subjects tilings models."""
