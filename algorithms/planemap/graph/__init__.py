r"""Plane graphs: the data type, and the general algorithms that the other packages build on.

**Rotation.** A drawing without crossings puts the edges at each vertex in a clockwise order. These
orders together are the *rotation*. They determine the *faces*, the regions into which the drawing
cuts the plane, but not which face is the unbounded one. A *plane graph* is therefore a simple graph
with a rotation and a chosen *outer face*. To *embed* a graph is to find a rotation that some
drawing without crossings has.

**Half-edges.** Users name vertices by *labels*. Algorithms use their *indices* 0, 1, 2, ..., and
split each edge into two *half-edges*, one for each direction. Edge e has the half-edges 2e and
2e + 1, which differ only in their last bit. Two arrays then hold the whole rotation:

    origin[h]              the vertex that h leaves, also called its tail
    next_at_vertex[h]      the half-edge that comes after h, clockwise around that vertex

Everything else follows from them:

    h ^ 1                  the *twin* of h: the same edge in the other direction
    h >> 1                 the edge of h
    origin[h ^ 1]          the vertex that h points to, its *head*
    next_at_vertex[h ^ 1]  the half-edge that comes after h, around the face on the left of h

A *corner* is the angle between two successive edges at a vertex. The corner of h is the one at its
origin and on its left, so it comes just before h in the rotation.

**The outer face.** A walk that keeps a face on its left runs counterclockwise around an inner face,
and clockwise around the outer one. A graph marks its outer face by `outer_half_edge`, which has
that face on its left, and where the outer walk starts. That half-edge is also called the *root*.

      b        This triangle has the outer face a, b, c, and one inner face.
     / \       Half-edge 0 runs from a to b, and has the outer face on its left.
    a---c      Its twin, half-edge 1, runs from b to a, and has the inner face on its left.

>>> import planemap
>>> graph = planemap.PlaneGraph.from_edges(["ab", "bc", "ca"], outer="abc")
>>> graph.origin.tolist(), graph.outer_half_edge
([0, 1, 1, 2, 2, 0], 0)
>>> graph.face_walk(0), graph.face_vertices(0)
([0, 2, 4], ('a', 'b', 'c'))
>>> graph.face_walk(1), graph.face_vertices(1)
([1, 5, 3], ('b', 'a', 'c'))

A *separating triangle* is a cycle of three edges that bounds no face. A triangulation of the 4-gon
is *irreducible* if it has none.

Start reading at `plane_graph`. The other modules fall into these groups:

- Its arrays: `half_edges`, `rotations`, `numbering`.
- Embedding a list of edges: `embedding`, `edge_lists`, `planarity`, `kuratowski`, `wanted_faces`.
- Reading the rotation from a drawing or a mesh: `drawn`, `directions`, `crossings`, `sweep_line`,
  `faces`.
- Questions about a graph: `connectivity`, `triangles`, `canonical`, `symmetry`.
- New graphs: `augmentation`, `core`, `neighbour_lists`, `grids`.
"""
