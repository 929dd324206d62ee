"""Judges of embeddings and of planarity tests.

A *judge* takes a question and an answer as plain data, and returns a verdict. It serves for our own
answers and for a candidate's alike. Start reading at `embeddings.py`.
"""
