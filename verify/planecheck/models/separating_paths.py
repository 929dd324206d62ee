"""The separating paths of a structure, and the faces on their left, from the definitions.

Fusy, *Transversal structures on triangulations, with application to straight-line drawing*,
Sections 3 and C.1. A path is known by the set of faces on its left, an integer with a bit for each.
"""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import numpy.typing as npt

from planecheck.checkers.roles import BORDER
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Ints, kernel, subroutine

Sets: TypeAlias = npt.NDArray[Any]

# A map has fewer faces than vertices, so up to here an int64 holds a set of them.
_MOST_VERTICES_FOR_INT64 = 62
# What a half-edge is: not an outgoing edge of the map; the leftmost out of its tail; else the
# rightmost into its head; or else internal.
_ABSENT, LEFTMOST, RIGHTMOST, INTERNAL = range(4)


class ColourMap(NamedTuple):
    """The red map or the blue one, with the four outer edges, and its separating paths."""

    face_count: int
    vertex_paths: dict[int, int]  # for each inner vertex
    edge_paths: list[tuple[int, int, int]]  # for each inner edge: half-edge, kind and path

    def face_paths(self) -> list[int]:
        """The path of each face's bottom right edge. The last face's is an outer edge."""
        inner = [path for _, kind, path in self.edge_paths if kind != LEFTMOST]
        return [*inner, (1 << self.face_count) - 1]


def colour_map(graph: PlaneGraph, roles: Bytes, outgoing: int) -> ColourMap:
    """The red map if `outgoing` is RED_OUT, and the blue one if it is BLUE_OUT."""
    is_small = graph.vertex_count <= _MOST_VERTICES_FOR_INT64
    sets = np.zeros(graph.vertex_count + len(roles), np.int64 if is_small else object)
    of_vertex, of_edge = sets[: graph.vertex_count], sets[graph.vertex_count :]
    find = _find_paths if is_small else _find_paths.interpreted
    arrays = graph.origin, graph.next_at_vertex, roles
    faces, kinds = find(*arrays, graph.outer_half_edge, outgoing, of_vertex, of_edge)
    edges = zip(range(len(roles)), kinds.tolist(), of_edge.tolist(), strict=True)
    return ColourMap(
        faces,
        {v: path for v, path in enumerate(of_vertex.tolist()) if path},
        [edge for edge in edges if edge[1] != _ABSENT],
    )


def none_cross(paths: Iterable[int]) -> bool:
    """Two paths do not cross if the faces left of one are all left of the other."""
    return all(less & ~more == 0 for less, more in pairwise(sorted(set(paths))))


@kernel
def _find_paths(
    origin: Ints,
    clockwise: Ints,
    roles: Bytes,
    outer: int,
    out: int,
    of_vertex: Sets,
    of_edge: Sets,
) -> tuple[int, Bytes]:
    # Leftmost outgoing and rightmost ingoing edges are the first of their bunch, clockwise.
    up, down = np.full(len(of_vertex), -1, np.int32), np.full(len(of_vertex), -1, np.int32)
    for before in range(len(origin)):
        h = clockwise[before]
        if roles[before] != BORDER and roles[before] != roles[h]:
            if roles[h] == out:
                up[origin[h]] = h
            elif roles[h] == out ^ 2:
                down[origin[h]] = h
    crossed_by = np.zeros_like(of_edge)
    left_border = int(clockwise[outer ^ 1] if out else outer) ^ 1
    faces = _dual_tree(clockwise, roles, out, left_border, crossed_by)
    kinds = np.full(len(origin), _ABSENT, np.int8)
    for h in range(len(origin)):
        if roles[h] != out:
            continue
        tail, head = origin[h], origin[h ^ 1]
        right = _crossings(origin, down, crossed_by, tail) ^ _crossings(
            origin, up, crossed_by, head
        )
        of_edge[h] = ((1 << faces) - 1) ^ right ^ crossed_by[h]
        kinds[h] = LEFTMOST if up[tail] == h else RIGHTMOST if down[head] == h ^ 1 else INTERNAL
    for v in range(len(of_vertex)):
        if up[v] >= 0:
            right = _crossings(origin, down, crossed_by, v) ^ _crossings(origin, up, crossed_by, v)
            of_vertex[v] = ((1 << faces) - 1) ^ right
    return faces, kinds


@subroutine
def _dual_tree(clockwise: Ints, roles: Bytes, out: int, left_border: int, crossed_by: Sets) -> int:
    """Lead a way from the left border to each face, and note for each edge whose ways cross it.

    A face lies right of a path between the poles if its way crosses that path an odd number of
    times. Returns the number of faces.
    """
    face = np.full(len(roles), -1, np.int32)
    entrances, waiting = np.empty(len(roles), np.int32), np.empty(len(roles), np.int32)
    waiting[0], count, faces = left_border, 1, 0
    while count:
        count -= 1
        h = entrances[faces] = waiting[count]
        is_new = face[h] < 0
        while face[h] < 0:
            face[h] = faces
            if roles[h] != BORDER:
                waiting[count] = h ^ 1
                count += 1
            h = clockwise[h ^ 1]
            while roles[h] != BORDER and roles[h] & 1 != out:
                h = clockwise[h]
        faces += int(is_new)
    for i in range(faces - 1, 0, -1):
        h = entrances[i]
        crossed_by[h] = crossed_by[h ^ 1] = crossed_by[h] | (1 << i)
        crossed_by[entrances[face[h ^ 1]]] |= crossed_by[h]
    return faces


@subroutine
def _crossings(origin: Ints, step: Ints, crossed_by: Sets, v: int) -> Any:
    """The faces whose ways cross the path of steps from v an odd number of times."""
    faces = 0
    for _ in range(len(step)):
        if step[v] < 0:
            break
        faces ^= crossed_by[step[v]]
        v = origin[step[v] ^ 1]
    return faces
