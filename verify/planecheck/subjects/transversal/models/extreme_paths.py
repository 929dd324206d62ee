"""The leftmost outgoing and the rightmost ingoing paths of a structure, and how two of them meet.

Fusy, *Transversal structures on triangulations, with application to straight-line drawing*,
Section 3. The leftmost outgoing path of a vertex leaves it, and each later vertex, by the leftmost
outgoing edge of one colour. The rightmost ingoing path reaches it likewise. Here a path lists its
vertices in the direction of its edges.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import TypeAlias

from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex

Path: TypeAlias = tuple[Vertex, ...]


def leftmost_outgoing_paths(
    graph: PlaneGraph, edge_codes: bytes, outgoing: int
) -> dict[Vertex, Path]:
    """Return the path from each inner vertex: red if `outgoing` is RED_OUT, blue if BLUE_OUT."""
    return _paths_along_first_edges(graph, edge_codes, outgoing)


def rightmost_ingoing_paths(
    graph: PlaneGraph, edge_codes: bytes, outgoing: int
) -> dict[Vertex, Path]:
    """Return the path to each inner vertex: red if `outgoing` is RED_OUT, blue if BLUE_OUT."""
    ingoing = outgoing ^ 2
    backwards = _paths_along_first_edges(graph, edge_codes, ingoing)
    return {v: path[::-1] for v, path in backwards.items()}


def _paths_along_first_edges(
    graph: PlaneGraph, edge_codes: bytes, edge_code: int
) -> dict[Vertex, Path]:
    """From each inner vertex, keep following the first edge, clockwise, that has this code.

    That is the leftmost edge of an outgoing bunch, and the rightmost edge of an ingoing one.
    """
    vertex_at = [graph.vertices[v] for v in graph.origin.tolist()]
    step = {}
    for before, h in enumerate(graph.next_at_vertex.tolist()):
        starts_bunch = edge_codes[h] == edge_code and edge_codes[before] != edge_code
        if starts_bunch and vertex_at[h] not in graph.outer:
            step[vertex_at[h]] = vertex_at[h ^ 1]
    paths = {}
    for v in step:
        path = [v]
        # The bound cuts short a cycle, which then shows as a path that reaches no pole.
        while path[-1] in step and len(path) <= len(step):
            path.append(step[path[-1]])
        paths[v] = tuple(path)
    return paths


def merge_for_good(one: Path, other: Path, end: Vertex) -> bool:
    """Whether the paths share a last stretch up to `end` and nothing else, and so do not cross."""
    common = len(set(one) & set(other))
    return one[-1] == other[-1] == end and one[-common:] == other[-common:]


def edges_on_the_left(
    rotation: Mapping[Vertex, Sequence[Vertex]], path: Path, other: Path
) -> Iterator[Edge]:
    """Yield the edges of `other` that touch `path` from the left, between its ends.

    If the paths cross, there is such an edge.
    """
    for before, v, after in zip(path, path[1:], path[2:], strict=False):
        if v not in other:
            continue
        place = other.index(v)
        next_on_other = other[max(place - 1, 0) : place + 2]
        around = rotation[v]
        start = around.index(before)
        clockwise = [*around[start:], *around[:start]]
        for w in clockwise[1 : clockwise.index(after)]:
            if w in next_on_other:
                yield v, w
