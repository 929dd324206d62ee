"""Claims about drawings: each method draws without crossings, on as small a grid as it promises.

A drawing is *plane* if its edges meet only at common ends, and it must also show the graph's own
embedding. Its *grid* is its bounding box, W wide and H high. The *transversal* drawing places each
vertex by counting faces in a structure. The *compact* drawing deletes the unused rows and columns
of that, and the *tight* one moves each vertex as far left and down as its edges allow. Such a
drawing is *monotone* if each edge runs in the direction that its colour prescribes.

Start with `methods.py`, which is about `planemap.draw`. `transversal.py` follows Fusy's analysis.
"""
