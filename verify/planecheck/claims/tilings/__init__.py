"""Claims about tilings by touching triangles, after Kobourov, Mondal and Nishat.

A *tiling* of a graph, which the paper calls a proper TTG, cuts a triangle into triangular *tiles*,
one for each vertex. Two tiles share a piece of a side exactly if their vertices are adjacent. A
*corner marking* is a tiling without coordinates: it says which angles are flat, and how the tiles
meet the border. Its *skeleton* is the plane graph of the tiles' sides. To *stretch* a marking is to
give it coordinates, which is not always possible.

The claims compare two routes: the paper's algorithm in planemap, and a solver's model. Start with
`decision.py`. `engines.py` is about the command and the function that users call.
"""
