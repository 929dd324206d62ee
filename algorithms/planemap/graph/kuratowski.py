"""A subdivided K5 or K3,3 in a graph that is not planar."""

from collections.abc import Sequence

import numpy as np

from planemap.errors import NotPlanarError, names
from planemap.graph.half_edges import number_components
from planemap.graph.numbering import distinct_edges, half_edges_by_origin
from planemap.graph.planarity import plane_rotation
from planemap.graph.plane_graph import Vertex
from planemap.kernels import Flags, Ints, Longs, kernel

_FEW_EDGES = 30


def not_planar_error(origin: Ints, vertices: Sequence[Vertex]) -> NotPlanarError:
    """The error for a simple graph that failed the planarity test."""
    ends = origin.reshape(-1, 2)
    ends = ends[_kuratowski_edges(ends)]
    branches = np.flatnonzero(np.bincount(ends.ravel()) > 2).tolist()
    return NotPlanarError(
        f"the graph is not planar: it contains a subdivided "
        f"{'K5' if len(branches) == 5 else 'K3,3'} of {len(ends)} edges, "
        f"with the branch vertices {names(vertices[v] for v in branches)}",
        ((vertices[u], vertices[v]) for u, v in ends.tolist()),
    )


def _kuratowski_edges(ends: Ints) -> Flags:
    """Delete edges while the rest is not planar.

    One test for each edge would take quadratic time. So edges go in batches, and paths shrink to
    single edges. A batch spares a spanning tree, which holds the long paths of the subdivision.
    """
    path_of = np.arange(len(ends))  # the row of `ends` that each original edge is part of, or -1
    batch_count = 2
    while True:
        before = len(ends)
        ends, merged_into = _merge_paths(ends)
        path_of = np.append(merged_into, -1)[path_of]
        one_by_one = len(ends) <= max(_FEW_EDGES, batch_count)
        if one_by_one:
            batches = np.array_split(np.arange(len(ends)), len(ends))
        else:
            origin = ends.ravel()
            tree = _breadth_first_tree(origin, *half_edges_by_origin(origin, origin.max() + 1))
            batches = np.array_split(np.flatnonzero(~tree), batch_count)
        kept = np.ones(len(ends), np.bool_)
        for batch in batches:
            kept[batch] = False
            kept[batch] = plane_rotation(ends[kept].ravel(), int(ends.max()) + 1) is not None
        path_of = np.append(np.where(kept, kept.cumsum() - 1, -1), -1)[path_of]
        ends = ends[kept]
        if one_by_one:
            return path_of >= 0
        if len(ends) > 0.8 * before:
            batch_count *= 2


def _merge_paths(ends: Ints) -> tuple[Ints, Longs]:
    """Make each path one edge, and drop those that dangle or repeat. Also, where each row went."""
    origin = ends.ravel()
    degree = np.bincount(origin)[origin]
    passing = np.flatnonzero(degree == 2)
    passing = passing[np.argsort(origin[passing], kind="stable")]
    path, path_count = number_components((passing // 2).astype(np.int32), len(ends))
    stops = np.flatnonzero(degree != 2)
    stopping = stops[np.argsort(path[stops // 2], kind="stable")].reshape(-1, 2)
    stopping = stopping[(degree[stopping] > 2).all(axis=1)]
    stopping = stopping[distinct_edges(origin[stopping])]
    row = np.full(path_count, -1)
    row[path[stopping[:, 0] // 2]] = np.arange(len(stopping))
    renumbered = np.unique(origin[stopping], return_inverse=True)[1]
    return renumbered.astype(np.int32).reshape(-1, 2), row[path]


@kernel
def _breadth_first_tree(origin: Ints, start: Ints, leaving: Ints) -> Flags:
    in_tree = np.zeros(len(origin) // 2, np.bool_)
    reached = np.zeros(len(start) - 1, np.bool_)
    queue = np.empty(len(start) - 1, np.int32)
    done = end = 0
    for root in range(len(reached)):
        if not reached[root]:
            reached[root], queue[end] = True, root
            end += 1
        while done < end:
            for h in leaving[start[queue[done]] : start[queue[done] + 1]]:
                if not reached[origin[h ^ 1]]:
                    reached[origin[h ^ 1]] = in_tree[h >> 1] = True
                    queue[end] = origin[h ^ 1]
                    end += 1
            done += 1
    return in_tree
