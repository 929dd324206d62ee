"""The checker of a proof that a graph is not planar."""

from collections import defaultdict
from itertools import combinations
from typing import Any

from planecheck.checkers.inputs import read_graph
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import names
from planemap.graph.plane_graph import Vertex


def check_kuratowski(graph: Any, edges: Any) -> Verdict:
    """Check that the edges are some of the graph's, and form a subdivided K5 or K3,3.

    A *subdivision* of a graph replaces its edges by paths that share no inner vertex. The vertices
    of the original are its *branch vertices*. By Kuratowski's theorem, a graph is not planar
    exactly if it contains a subdivision of K5 or of K3,3.

    >>> from planecheck import check_kuratowski
    >>> k33 = [(house, well) for house in "abc" for well in "xyz"]
    >>> graph = [*k33, ("a", "b")]
    >>> print(check_kuratowski(graph, k33))
    holds
    >>> print(check_kuratowski(graph, [*k33, ("x", "y")]))
    refuted: 'x', 'y' is no edge of the graph

    Each argument is a list of edges, a networkx graph or a `PlaneGraph`. A witness has the kind
    `no-edge` or `not-kuratowski`.
    """
    graph_edges = {frozenset(edge) for edge in read_graph(graph).edges}
    around: dict[Vertex, set[Vertex]] = defaultdict(set)
    for u, v in read_graph(edges).edges:
        if frozenset((u, v)) not in graph_edges:
            return refuted("no-edge", f"{names((u, v))} is no edge of the graph", vertices=(u, v))
        around[u].add(v)
        around[v].add(u)
    _undo_subdivisions(around)
    if _is_k5_or_k33(around):
        return HOLDS
    message = f"the branch vertices {names(around)} form neither K5 nor K3,3"
    return refuted("not-kuratowski", message, vertices=around)


def _undo_subdivisions(around: dict[Vertex, set[Vertex]]) -> None:
    """Replace each vertex of degree two by an edge, unless its neighbours have one already."""
    of_degree_two = [v for v in around if len(around[v]) == 2]
    for v in of_degree_two:
        a, b = around[v]
        if b not in around[a]:
            del around[v]
            around[a] = (around[a] - {v}) | {b}
            around[b] = (around[b] - {v}) | {a}


def _is_k5_or_k33(around: dict[Vertex, set[Vertex]]) -> bool:
    degrees = [len(neighbours) for neighbours in around.values()]
    if degrees == [4] * 5:
        return True
    # The only other cubic graph on six vertices, the prism, has triangles.
    has_triangle = any(b in around[a] for v in around for a, b in combinations(around[v], 2))
    return degrees == [3] * 6 and not has_triangle
