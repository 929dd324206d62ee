"""Independent definitions and counts, against which the families of graphs are checked.

`membership.py` says what a member of a family is. `isomorphism.py` gives each object a *code* that
only isomorphic objects share. `second_generator.py` lists the members again by another method, and
`counts.py` and `series.py` say how many there must be. Start reading at `membership.py`.
"""
