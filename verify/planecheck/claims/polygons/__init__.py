"""Claims about polygons: their triangulations, their visibility kernels, and their judges.

A *ring* is a closed list of points, and a polygon is an outer ring with any number of holes. It is
*simple* if no two sides meet, but for neighbours at their common corner. A *diagonal* joins two
corners through the inside. The *visibility kernel* is the set of points that see the whole polygon.

Start with `notes.py`, which follows the notes' statements about triangulations.
"""
