"""The rootings of a plane graph that keep its outer face: its rotations and reflections."""

import numpy as np

from planemap.graph.canonical import least_code
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Ints, kernel


def is_least_rooting(graph: PlaneGraph) -> bool:
    """True of exactly one among the rotations and reflections of a connected 4-gon's rootings."""
    return _is_least(graph.origin, graph.next_at_vertex, graph.vertex_count, graph.outer_half_edge)


@kernel
def _is_least(origin: Ints, following: Ints, count: int, root: int) -> bool:
    roots = np.full(4, root, np.int32)
    for i in range(1, 4):
        roots[i] = following[roots[i - 1] ^ 1]
    own = least_code(origin, following, count, roots[:1], False)
    least = least_code(origin, following, count, roots, True)
    differences = 0
    for place in range(len(own)):
        differences += own[place] != least[place]
    return differences == 0
