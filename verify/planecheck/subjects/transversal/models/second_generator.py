"""A second generator of irreducible triangulations, which knows nothing of trees."""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

import numpy as np

from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Ints, kernel

Cycle: TypeAlias = tuple[int, ...]


class _Patch(NamedTuple):
    """The 4-gon, partly filled. Faces and holes lie on the left of their cycles."""

    neighbours: tuple[int, ...]  # a set of bits for each vertex
    faces: tuple[Cycle, ...]
    holes: tuple[Cycle, ...]


def grown_triangulations(n: int, part: int = 0, parts: int = 1) -> Iterator[PlaneGraph]:
    """Each rooted irreducible triangulation with n inner vertices once, in disjoint parts.

    >>> sum(1 for _ in grown_triangulations(5))
    91

    The triangle on the first edge of the last hole has a new third vertex, or another vertex of
    that hole. A triangulation decides each such choice, so it is reached exactly once.
    """
    if n < 1 or not 0 <= part < parts:
        raise InputError(f"need n ≥ 1 and 0 ≤ part < parts; got {n}, {part} and {parts}")
    stack = [_Patch((0b1010, 0b0101, 0b1010, 0b0101), ((0, 1, 2, 3),), ((0, 3, 2, 1),))]
    dealt = 0
    while stack:
        patch = stack.pop()
        inner = len(patch.neighbours) - 4
        if not patch.holes:
            if inner == n:
                yield _plane_graph(patch)
            continue
        stack += _with_old_apex(patch)
        if inner == max(n - 4, 0):
            dealt += 1
            if dealt % parts != part:
                continue
        if inner < n:
            stack.append(_with_new_apex(patch))


def _with_new_apex(patch: _Patch) -> _Patch:
    hole, apex = patch.holes[-1], len(patch.neighbours)
    a, b = hole[:2]
    neighbours = [*patch.neighbours, 1 << a | 1 << b]
    neighbours[a] |= 1 << apex
    neighbours[b] |= 1 << apex
    holes = (*patch.holes[:-1], (a, apex, *hole[1:]))
    return _Patch(tuple(neighbours), (*patch.faces, (a, b, apex)), holes)


def _with_old_apex(patch: _Patch) -> Iterator[_Patch]:
    hole = patch.holes[-1]
    a, b = hole[:2]
    for k in range(2, len(hole)):
        neighbours = list(patch.neighbours)
        faces: list[Cycle] = [(a, b, hole[k])]
        holes: list[Cycle] = []
        # Each piece of the hole is closed by a new edge from its last vertex to its first.
        for piece, across in (hole[1 : k + 1], a), ((*hole[k:], a), b):
            if len(piece) == 2:
                continue
            u, v = piece[0], piece[-1]
            # The edge may not be a second one, and may close no 3-cycle that is not a face.
            tips = 1 << across | (1 << piece[1] if len(piece) == 3 else 0)
            if neighbours[u] >> v & 1 or neighbours[u] & neighbours[v] & ~tips:
                break
            neighbours[u] |= 1 << v
            neighbours[v] |= 1 << u
            (faces if len(piece) == 3 else holes).append((v, *piece[:-1]))
        else:
            yield _Patch(tuple(neighbours), (*patch.faces, *faces), (*patch.holes[:-1], *holes))


def _plane_graph(patch: _Patch) -> PlaneGraph:
    half_edge: dict[tuple[int, int], int] = {}
    origin: list[int] = []
    next_at_vertex = [0] * sum(map(len, patch.faces))
    for face in patch.faces:
        walk = []
        for u, v in zip(face, (*face[1:], face[0]), strict=True):
            h = half_edge.get((u, v))
            if h is None:
                h = len(origin)
                half_edge[v, u] = h + 1
                origin += u, v
            walk.append(h)
        for i, h in enumerate(walk):
            next_at_vertex[walk[i - 1] ^ 1] = h
    return PlaneGraph(range(len(patch.neighbours)), origin, next_at_vertex, 0)


def rooted_code(graph: PlaneGraph) -> bytes:
    """Equal for two connected plane graphs exactly when relabelling one gives the other.

    The root is the first edge of the outer face.
    """
    if graph.vertex_count < 2:
        return bytes(graph.vertex_count)
    if graph.edge_count:
        count = graph.vertex_count
        code = _breadth_first_lists(
            graph.origin, graph.next_at_vertex, graph.outer_half_edge, count
        )
        if len(code) == 2 * graph.edge_count + count:
            return code.astype(np.uint8 if count < 256 else "<u4").tobytes()
    raise InputError("only a connected graph has a rooted code")


@kernel
def _breadth_first_lists(origin: Ints, next_at_vertex: Ints, root: int, vertex_count: int) -> Ints:
    """Each vertex's neighbours from the edge that found it, numbered from 1 as found, then a 0."""
    code = np.zeros(len(origin) + vertex_count, np.int32)
    number = np.zeros(vertex_count, np.int32)
    entry = np.empty(vertex_count, np.int32)
    entry[0] = root
    number[origin[root]] = found = 1
    done = length = 0
    while done < found:
        h = entry[done]
        while True:
            if number[origin[h ^ 1]] == 0:
                entry[found] = h ^ 1
                found += 1
                number[origin[h ^ 1]] = found
            code[length] = number[origin[h ^ 1]]
            length += 1
            h = next_at_vertex[h]
            if h == entry[done]:
                break
        done += 1
        length += 1
    return code[:length]
