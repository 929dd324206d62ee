"""The separating paths of a structure, and the faces on their left, from the definitions.

Fusy, *Transversal structures on triangulations, with application to straight-line drawing*,
Sections 3 and C.1. A path is known by the set of faces on its left, an integer with a bit for each.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
import numpy.typing as npt

from planecheck.checkers.edge_colours import BORDER
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Flags, Ints, Longs, kernel, subroutine

Sets: TypeAlias = npt.NDArray[Any]

# A map has fewer faces than vertices, so up to here an int64 holds a set of them.
_MOST_VERTICES_FOR_INT64 = 62
# What an edge is: no inner edge of the map; the leftmost out of its tail; else the
# rightmost into its head; or else internal.
ABSENT, LEFTMOST, RIGHTMOST, INTERNAL = range(4)


class ColourMaps(NamedTuple):
    """The first index is a structure's. The second is 0 for its red map and 1 for its blue one,
    each with the four outer edges. A path that does not exist is 0."""

    face_counts: Longs
    vertex_paths: Sets  # for each inner vertex
    edge_paths: Sets  # for each inner edge of the map
    kinds: Bytes  # for each edge


def colour_maps(graph: PlaneGraph, table: Bytes) -> ColourMaps:
    """For the structures with these rows of roles."""
    is_small = graph.vertex_count <= _MOST_VERTICES_FOR_INT64
    maps = ColourMaps(
        np.zeros((len(table), 2), np.int64),
        np.zeros((len(table), 2, graph.vertex_count), np.int64 if is_small else object),
        np.zeros((len(table), 2, graph.edge_count), np.int64 if is_small else object),
        np.zeros((len(table), 2, graph.edge_count), np.int8),
    )
    find = _fill_maps if is_small else _fill_maps.interpreted
    find(graph.origin, graph.next_at_vertex, table, graph.outer_half_edge, *maps)
    return maps


def size_of(sets: Sets) -> Longs:
    sizes: Longs = np.bitwise_count(sets).astype(np.int64)
    return sizes


def none_cross(paths: Sets) -> Flags:
    """Along the last axis. Two paths do not cross if the faces left of one are all left of the
    other."""
    ordered = np.sort(paths)
    are_nested: Flags = ordered[..., :-1] & ordered[..., 1:] == ordered[..., :-1]
    return are_nested


@kernel
def _fill_maps(
    origin: Ints,
    clockwise: Ints,
    table: Bytes,
    outer: int,
    faces: Longs,
    of_vertex: Sets,
    of_edge: Sets,
    kinds: Bytes,
) -> None:
    for i in range(len(table)):
        for out in range(2):
            own = of_vertex[i, out], of_edge[i, out], kinds[i, out]
            faces[i, out] = _find_paths(origin, clockwise, table[i], outer, out, *own)


@subroutine
def _find_paths(
    origin: Ints,
    clockwise: Ints,
    edge_codes: Bytes,
    outer: int,
    out: int,
    of_vertex: Sets,
    of_edge: Sets,
    kinds: Bytes,
) -> int:
    # Leftmost outgoing and rightmost ingoing edges are the first of their bunch, clockwise.
    up, down = np.full(len(of_vertex), -1, np.int32), np.full(len(of_vertex), -1, np.int32)
    for before in range(len(origin)):
        h = clockwise[before]
        if edge_codes[before] != BORDER and edge_codes[before] != edge_codes[h]:
            if edge_codes[h] == out:
                up[origin[h]] = h
            elif edge_codes[h] == out ^ 2:
                down[origin[h]] = h
    crossed_by = np.zeros_like(of_edge)
    left_border = int(clockwise[outer ^ 1] if out else outer) ^ 1
    faces = _dual_tree(clockwise, edge_codes, out, left_border, crossed_by)
    for h in range(len(origin)):
        if edge_codes[h] != out:
            continue
        tail, head = origin[h], origin[h ^ 1]
        right = _crossings(origin, down, crossed_by, tail) ^ _crossings(
            origin, up, crossed_by, head
        )
        of_edge[h >> 1] = ((1 << faces) - 1) ^ right ^ crossed_by[h >> 1]
        is_rightmost = down[head] == h ^ 1
        kinds[h >> 1] = LEFTMOST if up[tail] == h else RIGHTMOST if is_rightmost else INTERNAL
    for v in range(len(of_vertex)):
        if up[v] >= 0:
            right = _crossings(origin, down, crossed_by, v) ^ _crossings(origin, up, crossed_by, v)
            of_vertex[v] = ((1 << faces) - 1) ^ right
    return faces


@subroutine
def _dual_tree(
    clockwise: Ints, edge_codes: Bytes, out: int, left_border: int, crossed_by: Sets
) -> int:
    """Lead a way from the left border to each face, and note for each edge whose ways cross it.

    A face lies right of a path between the poles if its way crosses that path an odd number of
    times. Returns the number of faces.
    """
    face = np.full(len(edge_codes), -1, np.int32)
    entrances, waiting = np.empty(len(edge_codes), np.int32), np.empty(len(edge_codes), np.int32)
    waiting[0], count, faces = left_border, 1, 0
    while count:
        count -= 1
        h = entrances[faces] = waiting[count]
        is_new = face[h] < 0
        while face[h] < 0:
            face[h] = faces
            if edge_codes[h] != BORDER:
                waiting[count] = h ^ 1
                count += 1
            h = clockwise[h ^ 1]
            while edge_codes[h] != BORDER and edge_codes[h] & 1 != out:
                h = clockwise[h]
        faces += int(is_new)
    for i in range(faces - 1, 0, -1):
        h = entrances[i]
        crossed_by[h >> 1] |= 1 << i
        crossed_by[entrances[face[h ^ 1]] >> 1] |= crossed_by[h >> 1]
    return faces


@subroutine
def _crossings(origin: Ints, step: Ints, crossed_by: Sets, v: int) -> Any:
    """The faces whose ways cross the path of steps from v an odd number of times."""
    faces = 0
    for _ in range(len(step)):
        if step[v] < 0:
            break
        faces ^= crossed_by[step[v] >> 1]
        v = origin[step[v] ^ 1]
    return faces
