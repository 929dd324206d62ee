"""Transversal structures, their lattice, and the bijection with ternary trees."""
