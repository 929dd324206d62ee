"""Exact tests of one answer: a drawing, a structure, a tiling, a triangulation or a proof.

A *checker* is a function `check_...` that returns a `Verdict`. If the answer is wrong, the verdict
has a *witness*, which names the kind of fault and the vertices, edges or points that show it. Input
that is no question or no answer at all raises `InputError`. Checkers compute with exact numbers,
and call neither a solver nor an algorithm of `planemap`.

Start reading at `drawing.py`. The other public checkers are in `structure.py`, `rectangles.py`,
`tiling.py`, `kuratowski.py`, `polygons.py` and `triangles.py`. They share `inputs.py`, which reads
what users pass, and `geometry.py`. `cnf.py` and `drat.py` serve the replay of stored proofs.

Half-edges are numbered as in `PlaneGraph`: h belongs to the edge `h // 2`, its twin is `h ^ 1`, and
`next_at_vertex[h ^ 1]` follows it around the face on its left.
"""
