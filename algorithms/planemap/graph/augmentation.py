"""Triangulating a connected plane graph, in linear time.

New edges cut ears off the faces. Each extension keeps the vertex indices and half-edges of the
graph that it extends, and has `range` labels.
"""

import numpy as np

from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Ints, Longs, kernel, subroutine


def triangulated(graph: PlaneGraph) -> PlaneGraph:
    """Add edges until all faces are triangles. The outer face becomes a part of the old one.

    The graph has three vertices or more. Each longer face has an ear whose ends are not yet joined.
    """
    return _without_ears(graph, np.arange(len(graph.origin)), False, False)


def irreducibly_filled(graph: PlaneGraph, *, in_fans: bool = False) -> PlaneGraph:
    """Triangulate the inner faces without making a separating triangle.

    Biedl, Kant and Kaufmann, *On Triangulating Planar Graphs Under the Four-Connectivity
    Constraint*. An ear may be cut if its ends have no common neighbour outside the new faces. That
    holds at each cut vertex, beside some end of each chord that passes outside the face, and for
    all ears of a 4-connected graph. So a face that is left without such an ear is a chordless
    cycle, and a helper vertex joined to all of it makes no triangles but faces.

    `in_fans` cuts each ear next to the last, instead of all around the face in rounds.
    """
    inner = np.flatnonzero(graph.left_face != graph.left_face[graph.outer_half_edge])
    return with_hubs(_without_ears(graph, inner, True, in_fans))


def framed(graph: PlaneGraph, corners: Longs) -> PlaneGraph:
    """Put a 4-gon of helper vertices around the graph, and join each to a stretch of its border.

    The stretches start at four half-edges of the outer face, in clockwise order, whose origins
    differ. If the graph is 4-connected, the ring between it and the frame becomes triangulated.
    """
    own, count = len(graph.origin), graph.vertex_count
    side = np.arange(4)
    spokes, sides = own + 2 * side, own + 8 + 2 * side
    origin = np.concatenate((graph.origin, np.zeros(16, np.int32)))
    origin[spokes], origin[spokes + 1] = graph.origin[corners], count + side
    origin[sides], origin[sides + 1] = count + side, count + (side + 1) % 4
    following = _spliced(graph, corners, spokes, len(origin))
    following[sides], following[spokes + 1] = spokes + 1, np.roll(sides, 1) + 1
    following[sides + 1] = np.roll(sides, -1)
    ring = PlaneGraph(range(count + 4), origin, following, int(sides[0]))
    return _without_ears(ring, spokes + 1, True, True)


def without_outer_edge(graph: PlaneGraph) -> PlaneGraph:
    """Open the outer triangle S_r, S_b, N_b to a 4-gon, by deleting the edge from S_b to N_b."""
    outer = graph.outer_half_edge
    h = int(graph.next_at_vertex[outer ^ 1])
    following = graph.next_at_vertex.copy()
    following[graph.previous_at_vertex[[h, h ^ 1]]] = following[[h, h ^ 1]]
    following[following > h] -= 2
    origin, following = (np.delete(array, [h, h ^ 1]) for array in (graph.origin, following))
    return PlaneGraph(graph.vertices, origin, following, outer - 2 * (outer > h))


def with_diagonals(graph: PlaneGraph, corners: Longs) -> PlaneGraph:
    """Add an edge for each row, between the corners on the left of the row's two half-edges."""
    own = len(graph.origin)
    origin = np.append(graph.origin, graph.origin[corners])
    following = _spliced(graph, corners.ravel(), np.arange(own, len(origin)), len(origin))
    return PlaneGraph(range(graph.vertex_count), origin, following, graph.outer_half_edge)


def _spliced(graph: PlaneGraph, corners: Longs, new: Longs, size: int) -> Ints:
    """A longer `next_at_vertex`, with a new half-edge just before each of these old ones."""
    following = np.zeros(size, np.int32)
    following[: len(graph.origin)] = graph.next_at_vertex
    following[graph.previous_at_vertex[corners]], following[new] = new, corners
    return following


def with_hubs(graph: PlaneGraph) -> PlaneGraph:
    """Join each inner face that is a cycle, but no triangle, to a helper vertex inside it."""
    face = graph.left_face
    gets_hub = np.bincount(face) > 3
    gets_hub[face[graph.outer_half_edge]] = False
    rim = np.flatnonzero(gets_hub[face])
    corners = np.sort(face[rim].astype(np.int64) << 32 | graph.origin[rim])
    gets_hub[corners[1:][corners[1:] == corners[:-1]] >> 32] = False
    if not len(rim := rim[gets_hub[face[rim]]]):
        return graph
    hub = graph.vertex_count - 1 + gets_hub.cumsum()[face[rim]]
    origin = np.append(graph.origin, np.column_stack((graph.origin[rim], hub)))
    spokes = np.arange(len(graph.origin), len(origin), 2)
    following = _spliced(graph, rim, spokes, len(origin))
    following[spokes[np.searchsorted(rim, graph.next_at_vertex[rim ^ 1])] + 1] = spokes + 1
    return PlaneGraph(range(hub.max() + 1), origin, following, graph.outer_half_edge)


def _without_ears(graph: PlaneGraph, ears: Longs, irreducibly: bool, in_fans: bool) -> PlaneGraph:
    origin, following = graph.origin, graph.next_at_vertex
    if len(ears := ears[following[following[following[ears ^ 1] ^ 1] ^ 1] != ears]):
        origin, following = _cut_ears(
            origin, following, graph.first_half_edge, ears, irreducibly, in_fans
        )
    return PlaneGraph(range(graph.vertex_count), origin, following, graph.outer_half_edge)


@kernel
def _cut_ears(
    old_origin: Ints, old_following: Ints, first: Ints, ears: Longs, irreducibly: bool, fans: bool
) -> tuple[Ints, Ints]:
    """Try the ear at the head of each of these half-edges, and the two beside each new edge.

    An ear that cannot be cut stays so until one of its own edges changes.
    """
    count, used = len(first), len(old_origin)
    origin = np.empty(6 * count, np.int32)
    following = np.empty(6 * count, np.int32)
    previous = np.empty(6 * count, np.int32)
    degree = np.zeros(count, np.int32)
    size = 1
    while size < 8 * count:
        size *= 2
    joined = np.zeros(size, np.int64)
    for h in range(used):
        origin[h], following[h], previous[old_following[h]] = old_origin[h], old_following[h], h
        degree[origin[h]] += 1
    for h in range(0, used, 2):
        _look_up(joined, origin[h], origin[h + 1], True)
    waiting = np.empty(len(ears) + 6 * count - used, np.int32)
    start, end = 0, len(ears)
    for i in range(end):
        waiting[i] = ears[i]
    while start < end:
        h = waiting[end - 1 if fans else start]
        start, end = (start, end - 1) if fans else (start + 1, end)
        second = following[h ^ 1]
        third = following[second ^ 1]
        a, c = origin[h], origin[third]
        if a == c or _look_up(joined, a, c, False):
            continue
        if irreducibly:
            # Scanning the end of lower degree takes linear time in all, as in any planar graph.
            spoke, other = (h, c) if degree[a] < degree[c] else (third, a)
            if _common_neighbours(origin, following, joined, spoke, other) > (
                2 if following[following[third ^ 1] ^ 1] == h else 1
            ):
                continue
        before = previous[h]
        origin[used], origin[used + 1] = a, c
        following[before], following[used] = used, h
        previous[h], previous[used] = used, before
        following[second ^ 1], following[used + 1] = used + 1, third
        previous[third], previous[used + 1] = used + 1, second ^ 1
        _look_up(joined, a, c, True)
        degree[a] += 1
        degree[c] += 1
        waiting[end], waiting[end + 1] = before ^ 1, used
        used, end = used + 2, end + 2
    return origin[:used], following[:used]


@subroutine
def _common_neighbours(origin: Ints, following: Ints, joined: Longs, spoke: int, v: int) -> int:
    """How many neighbours v shares with the origin of a half-edge."""
    h, common = spoke, 0
    while True:
        common += _look_up(joined, origin[h ^ 1], v, False)
        h = following[h]
        if h == spoke:
            return common


@subroutine
def _look_up(table: Longs, u: int, v: int, insert: bool) -> bool:
    """Whether a hash table of edges holds this one, before inserting it if that is asked.

    Unlike a set's, the first probe is near that of nearby vertices, so it mostly hits the cache.
    """
    low, high = int(min(u, v)), int(max(u, v))
    key, mask = (low << 32 | high) + 1, len(table) - 1
    slot = (4 * (low + high) + (low & 3)) & mask
    while table[slot] != key:
        if table[slot] == 0:
            if insert:
                table[slot] = key
            return False
        slot = (slot + ((low * 2654435761 + high * 40503) >> 7 | 1)) & mask
    return True
