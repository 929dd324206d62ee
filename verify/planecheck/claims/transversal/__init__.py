"""Claims about transversal structures, their lattice, and the bijection with ternary trees.

An *irreducible triangulation* has an outer 4-cycle, whose vertices are the *poles* S_r, S_b, N_r
and N_b, triangles as inner faces, and no separating triangle. A *structure* colours its inner edges
red or blue and directs them. Around each inner vertex they form four *bunches*, clockwise: outgoing
red, outgoing blue, ingoing red and ingoing blue. An *edge code* is the colour and direction of one
half-edge, and a *partition* is a structure without its directions.

Most claims compare planemap, which reaches the structures by *flips* from the minimum, with a
solver, which finds them from the definition. `facts.py` has both lists. Start with `lattice.py`.
"""
