"""Transversal structures, and the irreducible triangulations that have them.

An *irreducible triangulation* is a plane graph with four outer vertices and at least one inner
vertex, in which the inner faces are triangles and every 3-cycle bounds a face. The outer vertices
are the *poles*. Clockwise they are S_r, S_b, N_r and N_b, which lie south, west, north and east.

A *transversal structure* gives each inner edge a direction and a colour, red or blue, so that:

- C1′. Clockwise around an inner vertex, the edges fall into four *bunches*, none of them empty:
  outgoing red, outgoing blue, ingoing red and ingoing blue.
- C2′. The inner edges at S_r, S_b, N_r and N_b are all of the first, second, third and fourth of
  these sorts. So red runs from south to north, and blue from west to east.

The *edge code* of a half-edge is the number of its bunch, from 0 to 3. Its low bit is thus set for
blue and its high bit for ingoing, and its twin has the code `^ 2`. A *partition* is a structure
without its directions. The conditions on the colours alone are called C1 and C2.

A *flip* switches the colours inside a 4-cycle whose own edges alternate in colour. Flips order the
structures of one graph into a distributive *lattice*, with a minimal and a maximal structure.

The source is Fusy, *Transversal structures on triangulations, with application to straight-line
drawing*. Start with `models/formulas.py`, which states the conditions for a solver.
"""
