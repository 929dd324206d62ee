"""Formats polygons."""
