"""Polygons, rings and segments: their triangulations, and the ways in which they meet.

A *ring* is a closed sequence of points. It is *simple* if its sides meet only where two neighbours
share their corner. A *polygon* is a simple outer ring with any number of simple *holes* inside it,
where no two rings meet. Integer points form the *grid*.

`families/` lists, samples and reduces these objects. `judges/` decides whether an answer about them
is right. `models/` answers the same questions by brute force, without `planemap`'s algorithms.
Start reading at `families/polygons.py` and `judges/triangulations.py`.
"""
