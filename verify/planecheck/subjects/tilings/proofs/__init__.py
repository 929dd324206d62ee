"""What a stored proof that there is no tiling rests on. Nothing here searches.

A proof is a short *witness*, which `obstacles` checks, or has a *case* for each embedding that
`embeddings` lists. Most cases refute the clauses of `markings`. `stored` and `reading` read a proof
from JSON. Start with `replay`, which puts these together.

A proof names variables by number, so the order in which the encodings make them is part of the
format. It depends on the vertices' names alone, and not on the order of a document's lists.
"""
