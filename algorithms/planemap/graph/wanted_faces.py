"""Embeddings with wanted faces, found by testing the graph with a scaffold in each of them."""

from contextlib import suppress

import numpy as np

from planemap.errors import InputError, names
from planemap.graph.half_edges import number_faces
from planemap.graph.planarity import number_blocks, plane_rotation
from planemap.graph.plane_graph import PlaneGraph, Vertex
from planemap.graph.triangles import separating_triangles
from planemap.kernels import Ints, Longs


def outerplanar_rotation(origin: Ints, vertex_count: int) -> Ints | None:
    """A rotation with all vertices of each component on one face, if there is one."""
    if len(origin) // 2 > 2 * vertex_count - 3:
        return None
    spokes = np.column_stack((np.arange(vertex_count), np.full(vertex_count, vertex_count)))
    following = plane_rotation(np.append(origin, spokes).astype(np.int32), vertex_count + 1)
    if following is None:
        return None
    own = following[: len(origin)]
    return np.where(own < len(origin), own, following[own])


def embed_with_outer(graph: PlaneGraph, walk: tuple[Vertex, ...]) -> PlaneGraph:
    """An embedding of the same edges in which this clockwise walk is the outer face."""
    corners = [graph.index_of(vertex, "the outer face") for vertex in walk]
    if len(walk) < 2:
        return graph.with_outer(walk)
    for candidate in (graph, graph.mirrored()):
        with suppress(InputError):
            return candidate.with_outer(walk)
    tails = graph.origin.tolist()
    at_corners = np.flatnonzero(np.isin(graph.origin, corners)).tolist()
    half_edge = {(tails[h], tails[h ^ 1]): h for h in at_corners}
    steps = list(zip(corners, corners[1:] + corners[:1], strict=True))
    for step in steps:
        if step not in half_edge:
            ends = names(graph.vertices[v] for v in step)
            raise InputError(f"the outer face passes {ends}, which is no edge")
    boundary = np.array([half_edge[step] for step in steps])
    if len(set(steps)) == len(steps):
        following = _rotation_with_faces(graph, boundary, np.empty((0, 3), np.int64))
        if following is not None:
            with suppress(InputError):
                return PlaneGraph(graph.vertices, graph.origin, following).with_outer(walk)
    raise InputError(f"the graph is planar, but no embedding of it has the face {names(walk)}")


def with_triangles_as_faces(graph: PlaneGraph) -> PlaneGraph:
    """An embedding of the same edges without a separating triangle, or else the graph itself.

    A fixed outer face is kept.
    """
    if not len(separating := separating_triangles(graph)):
        return graph
    face = graph.left_face
    sides = np.flatnonzero(np.bincount(face)[face] == 3)
    if np.bincount(np.append(separating >> 1, sides >> 1)).max() > 2:
        return graph  # an edge has only two sides
    triangles: Longs = np.vstack((separating, sides[np.argsort(face[sides])].reshape(-1, 3)))
    outer = graph.outer_half_edge if graph.outer_is_fixed else None
    boundary = np.array([] if outer is None else graph.face_walk(outer), np.int64)
    triangles = triangles[~np.isin(triangles >> 1, boundary >> 1).all(axis=1)]
    if (following := _rotation_with_faces(graph, boundary, triangles)) is None:
        return graph
    other = PlaneGraph(graph.vertices, graph.origin, following, outer)
    return graph if len(separating_triangles(other)) else other


def _rotation_with_faces(graph: PlaneGraph, boundary: Longs, triangles: Longs) -> Ints | None:
    """Embed each block apart, with its triangles and its cycle of the boundary as faces.

    A hub that is joined to the midpoints of a cycle's edges leaves no two of the cycle's vertices
    on one face beside it, so the rest of the block stays on the other side. A boundary that is no
    face of any embedding may also give an array that is no plane rotation.
    """
    size = len(graph.origin)
    block = np.repeat(number_blocks(graph.origin, graph.vertex_count), 2).astype(np.int64)
    copy = np.unique(block << 32 | graph.origin, return_inverse=True)[1]  # of a vertex in a block
    midpoint = copy.max() + 1 + np.arange(size) // 2
    on_cycles = boundary[~np.isin(boundary ^ 1, boundary)]
    sides = np.append(on_cycles, triangles)
    hub = np.append(block[on_cycles], block.max() + 1 + np.arange(triangles.size) // 3)
    origin = np.column_stack(
        (np.append(copy, midpoint[sides]), np.append(midpoint, midpoint[-1] + 1 + hub))
    ).ravel()
    if (scaffolded := plane_rotation(origin.astype(np.int32), int(origin.max()) + 1)) is None:
        return None

    following = scaffolded[: 2 * size : 2] // 2
    hub_is_on_the_right = scaffolded[2 * on_cycles + 1] != 2 * (size + np.arange(len(on_cycles)))
    mirrored = np.flatnonzero(np.isin(block, block[on_cycles[hub_is_on_the_right]]))
    following[following[mirrored]] = mirrored
    _join_blocks(graph.origin, following, copy, boundary)
    return following


def _join_blocks(origin: Ints, following: Ints, copy: Longs, boundary: Longs) -> None:
    """Make one vertex of its copies: along the boundary, and else in their longest inner faces."""
    face = number_faces(following)[0][following]  # in the angle after each half-edge
    length = np.bincount(face)[face]
    length[boundary ^ 1] = 0
    following[boundary ^ 1] = np.roll(boundary, -1)
    copy = np.where(np.isin(copy, copy[boundary]), -1 - origin, copy)
    angles = np.lexsort((face, -length, copy, origin))
    angles = angles[np.append(True, np.diff(copy[angles]) != 0)]
    following[angles] = following[angles[cyclic_successors(origin[angles])]]


def cyclic_successors(owner: Ints) -> Longs:
    """For each place of a sorted array, the next with the same owner, or else the first."""
    firsts = np.flatnonzero(np.diff(owner, prepend=-1))
    successor = np.arange(1, len(owner) + 1)
    successor[np.append(firsts[1:], len(owner)) - 1] = firsts
    return successor
