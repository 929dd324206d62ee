"""Kernels that build and inspect the half-edge arrays of a `PlaneGraph`."""

import numpy as np

from planemap.kernels import Ints, kernel

# The answers of `find_defect`.
SOUND, BROKEN_ROTATION, LOOP, PARALLEL_EDGES = range(4)

# The states of a vertex in `link_half_edges`. They are negative, unlike any half-edge.
_DONE, _QUEUED, _UNSEEN = -1, -2, -3


@kernel
def link_half_edges(start: Ints, neighbour: Ints) -> tuple[Ints, Ints, Ints, bool]:
    """Turn neighbour lists into `origin`, `next_at_vertex` and `first_half_edge`.

    Vertex v lists `neighbour[start[v]:start[v + 1]]`. The last result says whether each edge joins
    two different vertices, and is listed once at each. If it is false, the arrays are useless.

    Vertices take their turns breadth first, so that edges near in the plane are near in memory. The
    end of an edge whose turn comes first creates both half-edges, and the other end must list it.
    """
    count = len(start) - 1
    origin = np.empty(len(neighbour), np.int32)
    # Until a vertex has its turn, these two chain the half-edges that others have created for it.
    following = np.empty(len(neighbour), np.int32)
    first = np.full(count, -1, np.int32)
    # In the turn of v, `state[u]` may also be a half-edge from v to u that v has yet to list.
    state = np.full(count, _UNSEEN, np.int32)
    queue = np.empty(count, np.int32)
    created = done = queued = 0
    for root in range(count):
        if state[root] == _UNSEEN:
            queue[queued] = root
            queued += 1
        while done < queued:
            v = queue[done]
            done += 1
            state[v] = _DONE

            unlisted = 0
            h = int(first[v])
            while h >= 0:
                state[origin[h ^ 1]] = h
                unlisted += 1
                h = int(following[h])

            last = -1
            for entry in range(start[v], start[v + 1]):
                u = neighbour[entry]
                h = int(state[u])
                if h >= 0:
                    state[u] = _DONE
                    unlisted -= 1
                elif h == _DONE or created + 2 > len(origin):
                    return origin, following, first, False
                else:
                    if h == _UNSEEN:
                        state[u] = _QUEUED
                        queue[queued] = u
                        queued += 1
                    h = created
                    created += 2
                    origin[h] = v
                    origin[h + 1] = u
                    following[h + 1] = first[u]
                    first[u] = h + 1
                # Put h at the end of the cycle around v.
                if last < 0:
                    first[v] = h
                else:
                    following[last] = h
                following[h] = first[v]
                last = h
            if unlisted:
                return origin, following, first, False
    return origin, following, first, True


@kernel
def list_neighbours(origin: Ints, next_at_vertex: Ints, first_half_edge: Ints) -> tuple[Ints, Ints]:
    """Turn half-edge arrays back into the `start` and `neighbour` of `link_half_edges`."""
    start = np.zeros(len(first_half_edge) + 1, np.int32)
    neighbour = np.empty(len(origin), np.int32)
    listed = 0
    for v in range(len(first_half_edge)):
        h = first = first_half_edge[v]
        if first >= 0:
            while True:
                neighbour[listed] = origin[h ^ 1]
                listed += 1
                h = next_at_vertex[h]
                if h == first:
                    break
        start[v + 1] = listed
    return start, neighbour


@kernel
def first_half_edges(origin: Ints, vertex_count: int) -> Ints:
    """The least half-edge that leaves each vertex, or -1 if the vertex is isolated."""
    first = np.full(vertex_count, -1, np.int32)
    for h in range(len(origin) - 1, -1, -1):
        if 0 <= origin[h] < vertex_count:  # `find_defect` reports the others
            first[origin[h]] = h
    return first


@kernel
def find_defect(origin: Ints, next_at_vertex: Ints, first_half_edge: Ints) -> tuple[int, int]:
    """Test whether the arrays are a rotation of a simple graph.

    Returns SOUND or the kind of defect, and the half-edge at which the defect was found, or -1.
    """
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
    if visited != len(origin):
        return BROKEN_ROTATION, -1
    return SOUND, -1


@kernel
def number_faces(next_at_vertex: Ints) -> tuple[Ints, int]:
    """Return the face on the left of each half-edge, and the number of faces.

    Faces are numbered in the order of their least half-edges.
    """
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
    """Return the component of each vertex, and the number of components.

    Components are numbered in the order of their least vertices.
    """
    # Union-find with path halving. A parent is never greater than its child.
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
    """By how much vertices - edges + faces falls short of 2 for each component.

    This is twice the genus, so by Euler's formula it is zero exactly when the rotation is plane.
    """
    vertices = len(first_half_edge)
    edges = len(origin) // 2
    _, faces = number_faces(next_at_vertex)
    for h in first_half_edge:
        if h < 0:  # an isolated vertex has a face, but no half-edge on it
            faces += 1
    _, components = number_components(origin, vertices)
    return 2 * components - (vertices - edges + faces)
