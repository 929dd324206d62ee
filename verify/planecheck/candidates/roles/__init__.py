"""The roles that a candidate can fill. `candidates/claims.py` has the table of their names.

`plane_graphs.py` has the roles that construct something for a plane graph, and is the place to
start reading. Each other role has a file of its own, and `floats.py` serves those whose questions
have coordinates.

Those other roles sort their instances into *kinds*, such as rings with a spike, and make a demand
for each. So a library's convention on one kind of degeneracy hides no fault on another.
"""
