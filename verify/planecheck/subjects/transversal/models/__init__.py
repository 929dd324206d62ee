"""Transversal structures and irreducible triangulations, worked out from their definitions.

`formulas` and `brute_force` list the structures of a graph, and `order` builds their lattice.
`second_generator` lists the triangulations. `eligible_paths` and `local_closures` follow every
choice that two of the paper's algorithms leave open. `extreme_paths` and `separating_paths` find
the paths on which the paper's drawing rests. Start with `formulas`.
"""
