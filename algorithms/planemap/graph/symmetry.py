"""Picks one representative among the turned and mirrored copies of a graph with an outer 4-gon.

A *rooting* is a choice of the half-edge that starts the outer walk. The graph has four rootings,
and so has its mirror image.
"""

import numpy as np

from planemap.graph.canonical import least_code
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Ints, kernel


def is_least_rooting(graph: PlaneGraph) -> bool:
    """Whether the graph's root has the least code of the eight rootings.

    The graph must be connected. Up to isomorphism, exactly one of its rootings passes.
    """
    return _is_least(graph.origin, graph.next_at_vertex, graph.vertex_count, graph.outer_half_edge)


@kernel
def _is_least(origin: Ints, following: Ints, count: int, root: int) -> bool:
    roots = np.full(4, root, np.int32)
    for i in range(1, 4):
        roots[i] = following[roots[i - 1] ^ 1]
    code = least_code(origin, following, count, roots[:1], False)
    least = least_code(origin, following, count, roots, True)  # with the mirror image
    place = 0
    while place < len(code) and code[place] == least[place]:
        place += 1
    return place == len(code)
