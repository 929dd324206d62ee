"""A second generator of irreducible triangulations, which knows nothing of trees."""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

import numpy as np

from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Ints, kernel

Cycle: TypeAlias = tuple[int, ...]


class _Patch(NamedTuple):
    """The 4-gon, partly filled with triangles. A hole is an area that is still to be filled.

    Faces and holes lie on the left of their cycles.
    """

    neighbours: tuple[int, ...]  # for each vertex, an integer with bit u set for each neighbour u
    faces: tuple[Cycle, ...]
    holes: tuple[Cycle, ...]


_EMPTY_4_GON = _Patch(
    neighbours=(0b1010, 0b0101, 0b1010, 0b0101), faces=((0, 1, 2, 3),), holes=((0, 3, 2, 1),)
)


def grown_triangulations(n: int, part: int = 0, parts: int = 1) -> Iterator[PlaneGraph]:
    """Yield each rooted irreducible triangulation with n inner vertices once, in disjoint parts.

    >>> sum(1 for _ in grown_triangulations(5))
    91

    The 4-gon is filled triangle by triangle, always on the first edge of the last hole. The third
    vertex of that triangle, its *apex*, is new or is another vertex of the hole. A triangulation
    decides each such choice, so it is reached exactly once.
    """
    if n < 1 or not 0 <= part < parts:
        raise InputError(f"need n ≥ 1 and 0 ≤ part < parts; got {n}, {part} and {parts}")
    # The parts take turns at the branches that add a vertex to a patch with so many inner ones.
    branching_size = max(n - 4, 0)
    branches = 0
    stack = [_EMPTY_4_GON]
    while stack:
        patch = stack.pop()
        inner_count = len(patch.neighbours) - 4
        if not patch.holes:
            if inner_count == n:
                yield _plane_graph(patch)
            continue
        stack += _with_old_apex(patch)
        if inner_count == branching_size:
            branches += 1
            if branches % parts != part:
                continue
        if inner_count < n:
            stack.append(_with_new_apex(patch))


def _with_new_apex(patch: _Patch) -> _Patch:
    hole = patch.holes[-1]
    apex = len(patch.neighbours)
    a, b = hole[:2]
    neighbours = [*patch.neighbours, 1 << a | 1 << b]
    neighbours[a] |= 1 << apex
    neighbours[b] |= 1 << apex
    holes = (*patch.holes[:-1], (a, apex, *hole[1:]))
    return _Patch(tuple(neighbours), (*patch.faces, (a, b, apex)), holes)


def _with_old_apex(patch: _Patch) -> Iterator[_Patch]:
    """Yield the patch with each triangle whose apex is on the hole, if it stays irreducible."""
    hole = patch.holes[-1]
    a, b = hole[:2]
    for k in range(2, len(hole)):
        apex = hole[k]
        neighbours = list(patch.neighbours)
        faces: list[Cycle] = [(a, b, apex)]
        holes: list[Cycle] = []
        # The triangle cuts the hole into two pieces, from b to the apex and from the apex to a.
        # Each is closed by a new edge uv, across which lies the triangle's third vertex.
        for piece, across in (hole[1 : k + 1], a), ((*hole[k:], a), b):
            if len(piece) == 2:
                continue  # The edge is there already, and the piece is empty.
            u, v = piece[0], piece[-1]
            tips = 1 << across  # the vertices that make a face with u and v
            if len(piece) == 3:
                tips |= 1 << piece[1]
            # The edge may not be a second one, and may close no 3-cycle that is not a face.
            if neighbours[u] & (1 << v) or neighbours[u] & neighbours[v] & ~tips:
                break
            neighbours[u] |= 1 << v
            neighbours[v] |= 1 << u
            if len(piece) == 3:
                faces.append((v, *piece[:-1]))
            else:
                holes.append((v, *piece[:-1]))
        else:  # Both pieces could be closed.
            yield _Patch(tuple(neighbours), (*patch.faces, *faces), (*patch.holes[:-1], *holes))


def _plane_graph(patch: _Patch) -> PlaneGraph:
    """Return a filled patch as a graph. An edge is numbered when a face first walks along it."""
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
    """Return a code that two connected plane graphs share exactly if they differ only in labels.

    The relabelling must keep the root, which is the first edge of the outer face.
    """
    if graph.vertex_count < 2:
        return bytes(graph.vertex_count)
    if graph.edge_count:
        count = graph.vertex_count
        code = _breadth_first_lists(
            graph.origin, graph.next_at_vertex, graph.outer_half_edge, count
        )
        is_connected = len(code) == 2 * graph.edge_count + count
        if is_connected:
            return code.astype(np.uint8 if count < 256 else "<u4").tobytes()
    raise InputError("only a connected graph has a rooted code")


@kernel
def _breadth_first_lists(origin: Ints, next_at_vertex: Ints, root: int, vertex_count: int) -> Ints:
    """List the neighbours of each vertex that a breadth-first search from the root finds.

    Vertices are numbered from 1, as they are found. A vertex's list starts at the edge by which it
    was found, goes on clockwise, and ends with a 0.
    """
    code = np.zeros(len(origin) + vertex_count, np.int32)
    number = np.zeros(vertex_count, np.int32)
    first_half_edge = np.empty(vertex_count, np.int32)  # of each vertex, in the order of finding
    first_half_edge[0] = root
    number[origin[root]] = 1
    found_count = 1
    listed_count = 0
    length = 0
    while listed_count < found_count:
        h = first_half_edge[listed_count]
        while True:
            neighbour = origin[h ^ 1]
            if number[neighbour] == 0:
                first_half_edge[found_count] = h ^ 1
                found_count += 1
                number[neighbour] = found_count
            code[length] = number[neighbour]
            length += 1
            h = next_at_vertex[h]
            if h == first_half_edge[listed_count]:
                break
        listed_count += 1
        length += 1  # This leaves the closing 0.
    return code[:length]
