"""Judges of triangulations, of tests for simplicity, and of lists of segments that meet.

A *judge* takes a question and an answer as plain data, and returns a verdict. Start reading at
`triangulations.py`.
"""
