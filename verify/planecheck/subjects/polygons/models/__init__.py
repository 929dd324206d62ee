"""Slow and plain answers to questions about polygons, which follow the definitions directly.

Claims compare the fast algorithms and checkers with these models. `visibility.py` finds what a
point sees, `meetings.py` how segments meet, and `holes.py` whether triangles cover a polygon.
`second_generator.py` lists the members of the families again. Start reading at `visibility.py`.
"""
