"""Kernels that build and inspect the arrays of a `PlaneGraph`."""

import numpy as np

from planemap.kernels import Ints, kernel

SOUND, BROKEN_ROTATION, LOOP, PARALLEL_EDGES = range(4)
_DONE, _QUEUED, _UNSEEN = -1, -2, -3


@kernel
def link_half_edges(start: Ints, neighbour: Ints) -> tuple[Ints, Ints, Ints, bool]:
    """Turn neighbour lists into `origin`, `next_at_vertex` and `first_half_edge`.

    Vertex v lists `neighbour[start[v]:start[v + 1]]`. The last result says whether each edge joins
    two vertices, and stands once at each. Edges are numbered breadth first, so that edges near in
    the plane are near in memory.
    """
    count = len(start) - 1
    origin = np.empty(len(neighbour), np.int32)
    following = np.empty(len(neighbour), np.int32)
    # Until a vertex has its turn, `first` and `following` chain its half-edges to earlier ones.
    first = np.full(count, -1, np.int32)
    back_to = np.full(count, _UNSEEN, np.int32)
    queue = np.empty(count, np.int32)
    numbered = done = end = 0
    for root in range(count):
        if back_to[root] == _UNSEEN:
            queue[end], end = root, end + 1
        while done < end:
            v, done = queue[done], done + 1
            h, owed, back_to[v] = int(first[v]), 0, _DONE
            while h >= 0:
                back_to[origin[h ^ 1]], owed = h, owed + 1
                h = int(following[h])
            last = -1
            for entry in range(start[v], start[v + 1]):
                u = neighbour[entry]
                h = int(back_to[u])
                if h >= 0:
                    back_to[u], owed = _DONE, owed - 1
                elif h == _DONE or numbered + 2 > len(origin):
                    return origin, following, first, False
                else:
                    if h == _UNSEEN:
                        back_to[u], queue[end], end = _QUEUED, u, end + 1
                    h, numbered = numbered, numbered + 2
                    origin[h], origin[h + 1] = v, u
                    following[h + 1], first[u] = first[u], h + 1
                if last < 0:
                    first[v] = h
                else:
                    following[last] = h
                following[h], last = first[v], h
            if owed:
                return origin, following, first, False
    return origin, following, first, True


@kernel
def list_neighbours(origin: Ints, next_at_vertex: Ints, first_half_edge: Ints) -> tuple[Ints, Ints]:
    """The reverse: `start` and `neighbour`."""
    start = np.zeros(len(first_half_edge) + 1, np.int32)
    neighbour = np.empty(len(origin), np.int32)
    listed = 0
    for v in range(len(first_half_edge)):
        h = first_half_edge[v]
        while h >= 0 and (h != first_half_edge[v] or listed == start[v]):
            neighbour[listed], listed = origin[h ^ 1], listed + 1
            h = next_at_vertex[h]
        start[v + 1] = listed
    return start, neighbour


@kernel
def first_half_edges(origin: Ints, vertex_count: int) -> Ints:
    """The least half-edge that leaves each vertex, or -1."""
    first = np.full(vertex_count, -1, np.int32)
    for h in range(len(origin) - 1, -1, -1):
        if 0 <= origin[h] < vertex_count:
            first[origin[h]] = h
    return first


@kernel
def find_defect(origin: Ints, next_at_vertex: Ints, first_half_edge: Ints) -> tuple[int, int]:
    """Why the arrays are no rotation system of a simple graph, and at which half-edge."""
    last_seen_from = np.full(len(first_half_edge), -1, np.int32)
    visited = 0
    for v in range(len(first_half_edge)):
        h = int(first_half_edge[v])
        if h < 0:
            continue
        while True:
            if not 0 <= h < len(origin) or origin[h] != v:
                return BROKEN_ROTATION, h
            head = origin[h ^ 1]
            if not 0 <= head < len(first_half_edge):
                return BROKEN_ROTATION, h
            if head == v:
                return LOOP, h
            if last_seen_from[head] == v:
                return PARALLEL_EDGES, h
            last_seen_from[head] = v
            visited += 1
            h = int(next_at_vertex[h])
            if h == first_half_edge[v]:
                break
    return (SOUND if visited == len(origin) else BROKEN_ROTATION), -1


@kernel
def number_faces(next_at_vertex: Ints) -> tuple[Ints, int]:
    """The face on the left of each half-edge, numbered by least half-edge, and their number."""
    face = np.full(len(next_at_vertex), -1, np.int32)
    count = 0
    for start in range(len(face)):
        if face[start] < 0:
            h = start
            while face[h] < 0:
                face[h] = count
                h = next_at_vertex[h ^ 1]
            count += 1
    return face, count


@kernel
def number_components(origin: Ints, vertex_count: int) -> tuple[Ints, int]:
    """The component of each vertex, numbered by least vertex, and their number."""
    parent = np.arange(vertex_count).astype(np.int32)
    for h in range(0, len(origin), 2):
        u, v = origin[h], origin[h + 1]
        while parent[u] != u:
            parent[u] = parent[parent[u]]
            u = parent[u]
        while parent[v] != v:
            parent[v] = parent[parent[v]]
            v = parent[v]
        parent[max(u, v)] = min(u, v)
    component = np.empty(vertex_count, np.int32)
    count = 0
    for vertex in range(vertex_count):
        if parent[vertex] == vertex:
            component[vertex] = count
            count += 1
        else:
            component[vertex] = component[parent[vertex]]
    return component, count


@kernel
def euler_deficit(origin: Ints, next_at_vertex: Ints, first_half_edge: Ints) -> int:
    """Twice the genus: zero exactly when the rotation is plane."""
    isolated = 0
    for h in first_half_edge:
        isolated += int(h < 0)
    faces = number_faces(next_at_vertex)[1] + isolated
    components = number_components(origin, len(first_half_edge))[1]
    return 2 * components - (len(first_half_edge) - len(origin) // 2 + faces)
