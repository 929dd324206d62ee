"""Judge a proof that a graph is not planar."""

from collections import defaultdict
from itertools import combinations
from typing import Any

from planecheck.checkers.inputs import read_graph
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import names
from planemap.graph.plane_graph import Vertex


def check_kuratowski(graph: Any, edges: Any) -> Verdict:
    """Whether the edges are some of the graph's, and form a subdivided K5 or K3,3.

    >>> houses = [(house, well) for house in "abc" for well in "xyz"]
    >>> print(check_kuratowski([*houses, "ab"], houses))
    holds

    Either is a list of edges, a networkx graph or a `PlaneGraph`. A witness has the kind `no-edge`
    or `not-kuratowski`.
    """
    known = set(map(frozenset, read_graph(graph).edges))
    around: dict[Vertex, set[Vertex]] = defaultdict(set)
    for u, v in read_graph(edges).edges:
        if frozenset((u, v)) not in known:
            return refuted("no-edge", f"{names((u, v))} is no edge of the graph", vertices=(u, v))
        around[u].add(v)
        around[v].add(u)
    for v in [v for v in around if len(around[v]) == 2]:
        a, b = around[v]
        if b not in around[a]:
            del around[v]
            around[a], around[b] = around[a] - {v} | {b}, around[b] - {v} | {a}
    degrees = [len(neighbours) for neighbours in around.values()]
    # The only other cubic graph on six vertices, the prism, has triangles.
    has_triangle = any(b in around[a] for v in around for a, b in combinations(around[v], 2))
    if degrees == [4] * 5 or (degrees == [3] * 6 and not has_triangle):
        return HOLDS
    message = f"the branch vertices {names(around)} form neither K5 nor K3,3"
    return refuted("not-kuratowski", message, vertices=around)
