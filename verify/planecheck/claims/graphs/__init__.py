"""Claims about `PlaneGraph` itself: making one, and saving and reading files.

A *rotation* lists each vertex's neighbours in clockwise order. An *embedding* is a rotation and an
outer face. A question may give all of an embedding, a part of it, or only edges, and the answer
must keep what was given. A graph that is not planar must be refused with a subdivided K5 or K3,3.

Start with `embeddings.py`.
"""
