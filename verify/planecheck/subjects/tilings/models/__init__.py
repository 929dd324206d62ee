"""Tilings worked out from the definitions, without the algorithms of `planemap`.

Start with `markings`, the CP-SAT model of a graph's corner markings. `skeleton` holds the data
types, `stretchability` tests one marking, `search` decides a graph with those two models, and
`obstacles` puts a no into words. `least_grid` finds small integer coordinates.

The rest serve the claims. `brute_force` and `grid_tilings` list markings and tilings by trying
everything, `from_coordinates` reads a marking off a tiling, and `equivalence` compares tilings.
"""
