"""The two families that only drawing methods need: quadrangulations and 4-connected plane graphs.

The other methods are tried on the families of `subjects.graphs` and `subjects.transversal`.
Start with `quadrangulations.py`.
"""
