"""The families of graphs on which claims are checked.

Each is a `core.family.Family`, which lists all members of a size, samples larger ones, and reduces
a member to smaller ones when a counterexample is shrunk. Names and sizes are in `core/registry.py`.
Start reading at `plane.py`, from whose families most of the others are derived.
"""
