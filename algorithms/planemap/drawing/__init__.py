"""Straight-line drawings of planar graphs on small grids, and rectangular duals.

The package's terms, besides those that `planemap.transversal` defines, are these:

grid
    The integer points from (0, 0) to (W, H), with y upward. Of two drawings, the smaller is the one
    with less area W · H, and then with less half-perimeter W + H. The number of vertices is n.
tight drawing
    The drawing of a transversal structure with the least coordinates for which red edges go up and
    never left, and blue edges go right and never up.
blend
    A structure that lies a given share of the way from the minimal to the maximal one.
completion
    A triangulation of the 4-gon that contains a given graph. The vertices that had to be added are
    its *helper vertices*.
pocket
    The inside of a separating triangle of a completion. What remains when all pockets are emptied
    is the *core*, which is irreducible.
rectangular dual
    A tiling of a rectangle by a rectangle, or *room*, for each vertex, in which two rooms share a
    piece of wall just if their vertices are adjacent. It is also called a *floor plan*.

Start reading at `methods.py`, which has `draw` and chooses among the methods, and at `result.py`.
`transversal.py` draws an irreducible triangulation from a structure, and `augmented.py` extends
that to other graphs. `blend.py` and `flip_search.py` look for a structure with a smaller grid.
`quadrangulation.py`, `schnyder.py`, `fary.py` and `tree.py` hold one method each, and
`rectangular.py` and `floor_plan.py` make rectangular duals.
"""
