"""Embeddings with a wanted outer face, found by testing the graph with a scaffold around it."""

from contextlib import suppress

import numpy as np

from planemap.errors import InputError, names
from planemap.graph.kuratowski import distinct_edges
from planemap.graph.planarity import plane_rotation
from planemap.graph.plane_graph import PlaneGraph, Vertex
from planemap.kernels import Ints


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
    boundary = [half_edge[step] for step in steps]
    if len(set(boundary)) == len(boundary):
        following = _rotation_inside_scaffold(graph, boundary)
        if following is not None:
            with suppress(InputError):
                return PlaneGraph(graph.vertices, graph.origin, following).with_outer(walk)
    raise InputError(f"the graph is planar, but no embedding of it has the face {names(walk)}")


def _rotation_inside_scaffold(graph: PlaneGraph, boundary: list[int]) -> Ints | None:
    """Fill the wanted face with a rigid mesh of triangles, embed, and take the mesh out again.

    The mesh is a hub, a ring with a vertex for each corner, and a midpoint on each boundary edge.
    """
    own = len(graph.origin)
    origin = graph.origin.copy()
    hub, length = graph.vertex_count, len(boundary)
    ring = [hub + 1 + i for i in range(length)]
    scaffold = [(hub, corner) for corner in ring]
    midpoint = {h >> 1: hub + 1 + length + i for i, h in enumerate(boundary)}
    stands_for = {}
    for edge, middle in midpoint.items():
        stands_for[own + 2 * len(scaffold)] = 2 * edge + 1
        scaffold.append((origin[2 * edge + 1], middle))
        origin[2 * edge + 1] = middle
    for h, corner, after in zip(boundary, ring, ring[1:] + ring[:1], strict=True):
        middle = midpoint[h >> 1]
        scaffold += (corner, graph.origin[h]), (corner, middle), (middle, after), (corner, after)
    ends = np.array(scaffold, np.int32)
    following = plane_rotation(np.append(origin, ends[distinct_edges(ends)]), hub + 1 + 2 * length)
    if following is None:
        return None
    if following[own + 2] != own:
        following = np.argsort(following).astype(np.int32)  # the mirror image

    standing_in = {real: h for h, real in stands_for.items()}
    on_boundary = set(boundary)
    next_at_vertex = following[:own].copy()
    for h in {graph.origin[h]: h for h in boundary}.values():
        around = [standing_in.get(h, h)]
        while following[around[-1]] != around[0]:
            around.append(int(following[around[-1]]))
        real = [stands_for.get(g, g) for g in around if g < own or g in stands_for]
        real = _clear_outer_corners(real, on_boundary)
        next_at_vertex[real] = real[1:] + real[:1]
    return next_at_vertex


def _clear_outer_corners(around: list[int], boundary: set[int]) -> list[int]:
    """Move inward what hangs on this vertex alone, which the mesh cannot keep out of the face.

    `around` lists the vertex's half-edges clockwise, from one of the boundary.
    """
    staying: list[int] = []
    hanging: list[int] = []
    outside = False
    for h in around:
        outside &= h not in boundary
        (hanging if outside else staying).append(h)
        outside |= h ^ 1 in boundary
    inward = next((i for i, h in enumerate(staying) if h ^ 1 not in boundary), 0)
    return staying[: inward + 1] + hanging + staying[inward + 1 :]
