"""Straight-line drawings and rectangular duals of plane graphs.

A *drawing* puts each vertex at a point, so that the edges are segments that meet only at common
ends. It keeps as much of an embedding as the question states. A *layout* is a drawing that is free
to choose its embedding. The *grid* of a drawing with integer points is the box around them, and
its area is width × height.

The *tight drawing* of a transversal structure has the least coordinates with which red edges go up
and weakly right, and blue edges right and weakly down. A *rectangular dual*, or *floor plan*, cuts
a rectangle into smaller ones, the *rooms*. There is a room for each vertex, two rooms share a piece
of wall exactly if their vertices are neighbours, and no four rooms meet at a point.

A *quadrangulation* is a connected plane graph in which each face has four sides. A *bipolar
orientation* directs a graph's edges without a cycle, and with only one source and one sink.

Start with `judges/answers.py`. `engines.py` searches for a smaller grid with the solver.
"""
