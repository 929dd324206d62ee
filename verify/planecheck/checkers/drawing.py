"""The exact judge of straight-line drawings."""

from collections.abc import Iterable, Sequence
from typing import Any

from planecheck.checkers.drawing_embedding import check_embedding, faces_tile_a_convex_polygon
from planecheck.checkers.drawing_sweep import check_disjoint
from planecheck.checkers.inputs import read_graph, read_positions
from planecheck.verdict import HOLDS, Verdict
from planemap.graph.plane_graph import Vertex


def check_drawing(
    graph: Any,
    positions: Any,
    *,
    vertices: Iterable[Vertex] = (),
    outer: Sequence[Vertex] | None = None,
) -> Verdict:
    """Whether the positions draw the graph without crossings, and keep its embedding if it has one.

    >>> square = {"a": (0, 0), "b": (0, 2), "c": (2, 2), "d": (2, 0)}
    >>> print(check_drawing(["ab", "bc", "ac"], square))
    holds
    >>> print(check_drawing(["ac", "bd"], square))
    refuted: the edges ('b', 'd') and ('a', 'c') cross at (1, 1)

    `graph` is a `PlaneGraph`, a networkx graph or a list of edges, to which `vertices` adds
    isolated ones. A `PlaneGraph`, a `PlanarEmbedding` and `graph.graph["rotation"]` bring a
    rotation to keep. The clockwise outer face is `outer`, or else the one that the graph was given.

    `positions` maps vertices to pairs of numbers of any size; a float counts as the exact number
    that it is. An array with a row for each vertex, in the graph's order, serves too. The rows of
    an edge list follow `vertices`, or else the vertices are the row numbers.

    A witness has one of the kinds `missing`, `malformed`, `coincident`, `vertex-on-edge`,
    `overlap`, `crossing`, `rotation` and `outer-face`. The check takes O(n log n) operations, and
    O(n) on a sound drawing of an embedded triangulation with a convex outer face.
    """
    given = read_graph(graph, vertices, outer, answer=positions)
    placement = read_positions(given.vertices, positions)
    if isinstance(placement, Verdict):
        return placement
    if given.plane is not None and faces_tile_a_convex_polygon(given.plane, placement.points):
        return HOLDS
    return check_disjoint(given, placement) and check_embedding(given, placement.points)
