"""Graphs and their embeddings in the plane: the subject on which all others build.

A *rotation* gives the clockwise order of the neighbours around each vertex. It is *plane* if it
satisfies Euler's formula, and then embeds the graph on the sphere. A *plane graph* is a plane
rotation with one face chosen as the outer one. A *polyhedron* is a 3-connected plane graph.

`families/` lists, samples and reduces graphs. `judges/` decides whether an embedding, or a "not
planar", is right. `models/` defines and counts the same graphs a second time, without `planemap`'s
algorithms. Start reading at `families/plane.py`.
"""
