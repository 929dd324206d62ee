"""The leftmost outgoing and the rightmost ingoing paths of a structure, and how two of them meet.

Fusy, *Transversal structures on triangulations, with application to straight-line drawing*,
Section 3. A path lists its vertices in the direction of its edges.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import TypeAlias

from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex

Path: TypeAlias = tuple[Vertex, ...]


def leftmost_outgoing_paths(
    graph: PlaneGraph, edge_codes: bytes, outgoing: int
) -> dict[Vertex, Path]:
    """The path from each inner vertex: red if `outgoing` is RED_OUT, blue if it is BLUE_OUT."""
    return _along_first_edges(graph, edge_codes, outgoing)


def rightmost_ingoing_paths(
    graph: PlaneGraph, edge_codes: bytes, outgoing: int
) -> dict[Vertex, Path]:
    """The path to each inner vertex, in the same colour."""
    return {
        v: path[::-1] for v, path in _along_first_edges(graph, edge_codes, outgoing ^ 2).items()
    }


def _along_first_edges(graph: PlaneGraph, edge_codes: bytes, edge_code: int) -> dict[Vertex, Path]:
    """Leftmost outgoing and rightmost ingoing edges are the first of their bunch, clockwise."""
    ends = [graph.vertices[v] for v in graph.origin.tolist()]
    step = {
        ends[h]: ends[h ^ 1]
        for before, h in enumerate(graph.next_at_vertex.tolist())
        if edge_codes[h] == edge_code != edge_codes[before] and ends[h] not in graph.outer
    }
    paths = {}
    for v in step:
        path = [v]
        # The bound cuts short a cycle, which then shows as a path that reaches no pole.
        while path[-1] in step and len(path) <= len(step):
            path.append(step[path[-1]])
        paths[v] = tuple(path)
    return paths


def merge_for_good(one: Path, other: Path, end: Vertex) -> bool:
    """Whether the paths share a last stretch up to `end`, and nothing else. They cannot cross."""
    common = len(set(one) & set(other))
    return one[-1] == other[-1] == end and one[-common:] == other[-common:]


def edges_on_the_left(
    rotation: Mapping[Vertex, Sequence[Vertex]], path: Path, other: Path
) -> Iterator[Edge]:
    """The edges of `other` that touch `path` from the left between its ends, as crossing does."""
    for before, v, after in zip(path, path[1:], path[2:], strict=False):
        if v in other:
            around, place = rotation[v], other.index(v)
            start = around.index(before)
            clockwise = [*around[start:], *around[:start]]
            beside = other[max(place - 1, 0) : place + 2]
            yield from ((v, w) for w in clockwise[1 : clockwise.index(after)] if w in beside)
