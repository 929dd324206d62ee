"""Triangulates a connected plane graph by adding edges and helper vertices, in linear time.

An *ear* is two successive sides a → b → c of a face. To *cut* it is to add the edge from a to c,
which splits a triangle off the face. An ear is named by its first half-edge. A *hub* is a helper
vertex inside a face, which *spokes* join to all corners of that face.

A graph that is extended here keeps its vertex indices and half-edges, and the new ones come after
them. The result has `range` labels.
"""

import numpy as np

from planemap.graph.numbering import pair_keys, repeated_keys, split_keys
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Ints, Longs, kernel, subroutine

# Two odd multipliers, which scatter the later probes in the hash table of edges.
_SCATTER_LOW = 2654435761
_SCATTER_HIGH = 40503


def triangulated(graph: PlaneGraph) -> PlaneGraph:
    """Add edges until all faces are triangles. The new outer face is a part of the old one.

    The graph must have three vertices or more. Each face that is no triangle then has an ear whose
    ends are not yet joined.
    """
    every_ear = np.arange(len(graph.origin))
    return _with_ears_cut(graph, every_ear, irreducibly=False, in_fans=False)


def irreducibly_filled(graph: PlaneGraph, *, in_fans: bool = False) -> PlaneGraph:
    """Triangulate the inner faces without making a separating triangle.

    Biedl, Kant and Kaufmann, *On Triangulating Planar Graphs Under the Four-Connectivity
    Constraint*. An ear may be cut if its ends have no common neighbour outside the new faces. That
    holds at each cut vertex, beside some end of each chord that passes outside the face, and for
    all ears of a 4-connected graph. So a face that is left without such an ear is a chordless
    cycle, and all triangles that a hub makes in it are faces.

    `in_fans` cuts each ear next to the last, instead of all around the face in rounds.
    """
    outer_face = graph.left_face[graph.outer_half_edge]
    inner_ears = np.flatnonzero(graph.left_face != outer_face)
    return with_hubs(_with_ears_cut(graph, inner_ears, irreducibly=True, in_fans=in_fans))


def framed(graph: PlaneGraph, corners: Longs) -> PlaneGraph:
    """Put a 4-gon of helper vertices around the graph, and join each to a stretch of its border.

    The stretches start at `corners`: four half-edges of the outer face, in clockwise order, whose
    origins differ. If the graph is 4-connected, the ring between it and the frame becomes
    triangulated.
    """
    old_size = len(graph.origin)
    frame = graph.vertex_count + np.arange(4)
    spokes = old_size + 2 * np.arange(4)  # from each corner to its vertex of the frame
    sides = spokes + 8  # from each vertex of the frame to the next

    origin = np.concatenate((graph.origin, np.zeros(16, np.int32)))
    origin[spokes] = graph.origin[corners]
    origin[spokes ^ 1] = frame
    origin[sides] = frame
    origin[sides ^ 1] = frame[[1, 2, 3, 0]]

    # Clockwise at a vertex of the frame come the side ahead, the spoke and the side behind.
    following = _rotation_with_inserted(graph, corners, spokes, len(origin))
    sides_behind = sides[[3, 0, 1, 2]] ^ 1
    following[sides] = spokes ^ 1
    following[spokes ^ 1] = sides_behind
    following[sides_behind] = sides

    ring = PlaneGraph(range(graph.vertex_count + 4), origin, following, int(sides[0]))
    return _with_ears_cut(ring, spokes ^ 1, irreducibly=True, in_fans=True)


def without_outer_edge(graph: PlaneGraph) -> PlaneGraph:
    """Open the outer triangle of a triangulation to a 4-gon, by deleting its second side.

    In the names of a transversal structure, the triangle is S_r, S_b, N_b, and loses the edge from
    S_b to N_b. The half-edges after the deleted two move down by two.
    """
    outer = graph.outer_half_edge
    h = int(graph.next_at_vertex[outer ^ 1])
    deleted = [h, h ^ 1]
    following = graph.next_at_vertex.copy()
    following[graph.previous_at_vertex[deleted]] = following[deleted]
    following[following > h] -= 2
    if outer > h:
        outer -= 2
    origin = np.delete(graph.origin, deleted)
    return PlaneGraph(graph.vertices, origin, np.delete(following, deleted), outer)


def with_diagonals(graph: PlaneGraph, corners: Longs) -> PlaneGraph:
    """Add an edge for each row of two half-edges, between the corners on their left."""
    origin = np.append(graph.origin, graph.origin[corners])
    diagonals = np.arange(len(graph.origin), len(origin))
    following = _rotation_with_inserted(graph, corners.ravel(), diagonals, len(origin))
    return PlaneGraph(range(graph.vertex_count), origin, following, graph.outer_half_edge)


def with_hubs(graph: PlaneGraph) -> PlaneGraph:
    """Put a hub into each inner face that is a cycle of more than three edges."""
    face = graph.left_face
    gets_hub = np.bincount(face) > 3
    gets_hub[face[graph.outer_half_edge]] = False
    # A face that passes a vertex twice is no cycle.
    corners = np.flatnonzero(gets_hub[face])
    repeated = repeated_keys(pair_keys(face[corners], graph.origin[corners]))
    faces_with_repeats, _ = split_keys(repeated)
    gets_hub[faces_with_repeats] = False
    corners = corners[gets_hub[face[corners]]]
    if len(corners) == 0:
        return graph

    hub_of_face = graph.vertex_count - 1 + gets_hub.cumsum()
    hubs = hub_of_face[face[corners]]
    origin = np.append(graph.origin, np.column_stack((graph.origin[corners], hubs)))
    spokes = np.arange(len(graph.origin), len(origin), 2)  # from each corner to its hub
    following = _rotation_with_inserted(graph, corners, spokes, len(origin))
    # An inner face is walked counterclockwise, so the rotation at its hub runs against the walk.
    next_corner = np.searchsorted(corners, graph.next_at_vertex[corners ^ 1])
    following[spokes[next_corner] ^ 1] = spokes ^ 1
    return PlaneGraph(range(hubs.max() + 1), origin, following, graph.outer_half_edge)


def _rotation_with_inserted(graph: PlaneGraph, corners: Longs, new: Longs, size: int) -> Ints:
    """Lengthen `next_at_vertex` to `size`, and put each `new[i]` just before `corners[i]`."""
    following = np.zeros(size, np.int32)
    following[: len(graph.origin)] = graph.next_at_vertex
    following[graph.previous_at_vertex[corners]] = new
    following[new] = corners
    return following


def _with_ears_cut(
    graph: PlaneGraph, ears: Longs, *, irreducibly: bool, in_fans: bool
) -> PlaneGraph:
    """Cut those of the ears that can be cut, and then the new ears that this makes."""
    origin = graph.origin
    following = graph.next_at_vertex
    second = following[ears ^ 1]
    third = following[second ^ 1]
    is_in_triangle = following[third ^ 1] == ears
    ears = ears[~is_in_triangle]
    if len(ears):
        origin, following = _cut_ears(
            origin, following, graph.first_half_edge, ears, irreducibly, in_fans
        )
    return PlaneGraph(range(graph.vertex_count), origin, following, graph.outer_half_edge)


@kernel
def _cut_ears(
    old_origin: Ints,
    old_following: Ints,
    first_half_edge: Ints,
    ears: Longs,
    irreducibly: bool,
    in_fans: bool,
) -> tuple[Ints, Ints]:
    """Try each of the ears, and the two beside each new edge. Return `origin` and `next_at_vertex`.

    An ear is left if its ends are joined already or, with `irreducibly`, if cutting it would make a
    separating triangle. That stays so until one of its own sides changes, so one try is enough.
    """
    vertex_count = len(first_half_edge)
    capacity = 6 * vertex_count  # a plane graph has fewer half-edges
    used = len(old_origin)
    origin = np.empty(capacity, np.int32)
    following = np.empty(capacity, np.int32)
    previous = np.empty(capacity, np.int32)
    degree = np.zeros(vertex_count, np.int32)
    for h in range(used):
        origin[h] = old_origin[h]
        following[h] = old_following[h]
        previous[old_following[h]] = h
        degree[origin[h]] += 1

    table_size = 1
    while table_size < 8 * vertex_count:
        table_size *= 2
    edge_table = np.zeros(table_size, np.int64)
    for h in range(0, used, 2):
        _look_up_edge(edge_table, origin[h], origin[h + 1], insert=True)

    # The ears `waiting[start:end]` are a stack for fans, and a queue for rounds.
    waiting = np.empty(len(ears) + capacity - used, np.int32)
    start = 0
    end = len(ears)
    for i in range(end):
        waiting[i] = ears[i]
    while start < end:
        if in_fans:
            end -= 1
            h = waiting[end]
        else:
            h = waiting[start]
            start += 1
        second = following[h ^ 1]
        third = following[second ^ 1]
        a = origin[h]
        c = origin[third]
        if a == c or _look_up_edge(edge_table, a, c, insert=False):
            continue
        if irreducibly:
            # Scanning the end of lower degree takes linear time in all, as in any planar graph.
            if degree[a] < degree[c]:
                common = _count_common_neighbours(origin, following, edge_table, h, c)
            else:
                common = _count_common_neighbours(origin, following, edge_table, third, a)
            # Each common neighbour makes a triangle with the new edge, and that must be a face.
            fourth = following[third ^ 1]
            new_triangular_faces = 2 if following[fourth ^ 1] == h else 1
            if common > new_triangular_faces:
                continue

        # Put the new edge just before h at a, and just before `third` at c.
        a_to_c = used
        c_to_a = used + 1
        used += 2
        origin[a_to_c] = a
        origin[c_to_a] = c
        before = previous[h]
        following[before], following[a_to_c] = a_to_c, h
        previous[h], previous[a_to_c] = a_to_c, before
        following[second ^ 1], following[c_to_a] = c_to_a, third
        previous[third], previous[c_to_a] = c_to_a, second ^ 1
        _look_up_edge(edge_table, a, c, insert=True)
        degree[a] += 1
        degree[c] += 1

        waiting[end] = before ^ 1
        waiting[end + 1] = a_to_c
        end += 2
    return origin[:used], following[:used]


@subroutine
def _count_common_neighbours(
    origin: Ints, following: Ints, edge_table: Longs, start: int, v: int
) -> int:
    """Count the neighbours that v shares with the origin of the half-edge `start`."""
    common = 0
    h = start
    while True:
        if _look_up_edge(edge_table, origin[h ^ 1], v, insert=False):
            common += 1
        h = following[h]
        if h == start:
            return common


@subroutine
def _look_up_edge(table: Longs, u: int, v: int, insert: bool) -> bool:
    """Whether a hash table holds the edge uv. With `insert`, a missing edge is then added.

    The table's size is a power of two, and 0 marks an empty slot. Edges between nearby indices have
    their first probes in nearby slots. So, unlike a set, the table mostly hits the processor's
    cache.
    """
    low = int(min(u, v))
    high = int(max(u, v))
    key = (low << 32 | high) + 1
    mask = len(table) - 1
    slot = (4 * (low + high) + (low & 3)) & mask
    while table[slot] != key:
        if table[slot] == 0:
            if insert:
                table[slot] = key
            return False
        step = (low * _SCATTER_LOW + high * _SCATTER_HIGH) >> 7 | 1  # odd, so it visits every slot
        slot = (slot + step) & mask
    return True
