"""The separating paths of a structure, and the faces on their left, from the definitions.

Fusy, *Transversal structures on triangulations, with application to straight-line drawing*,
Sections 3 and C.1. The *red map* consists of the red edges and the four outer ones, and the *blue
map* likewise. In either map, the *separating path* of a vertex or an edge runs from pole to pole:
it arrives by rightmost ingoing edges, and goes on by leftmost outgoing ones.

Here a path is known by the set of faces on its left, which is an integer with a bit for each face.
To find that set, a *route* is led from the left border to each face, across the edges of the map.
A face lies right of a path exactly if its route crosses the path an odd number of times.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import numpy.typing as npt

from planecheck.checkers.edge_colours import BORDER
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Flags, Ints, Longs, kernel, subroutine

FaceSets: TypeAlias = npt.NDArray[Any]

# A map has fewer faces than vertices, so up to here an int64 holds a set of them.
_MOST_VERTICES_FOR_INT64 = 62

# The kinds of an edge in one map.
ABSENT = 0  # It is an outer edge, or has the other colour.
LEFTMOST = 1  # It is the leftmost edge out of its tail.
RIGHTMOST = 2  # It is not that, but the rightmost edge into its head.
INTERNAL = 3  # It is neither.


class ColourMaps(NamedTuple):
    """The red and blue maps of many structures of one graph.

    The first index of each array is the structure. The second is 0 for its red map, and 1 for its
    blue one. A path that does not exist is 0.
    """

    face_counts: Longs
    vertex_paths: FaceSets  # for each inner vertex
    edge_paths: FaceSets  # for each inner edge of the map
    kinds: Bytes  # for each edge


def colour_maps(graph: PlaneGraph, table: Bytes) -> ColourMaps:
    """Find the separating paths of many structures. Each is a row of edge codes in the table."""
    if graph.vertex_count <= _MOST_VERTICES_FOR_INT64:
        set_type: type = np.int64
        fill: Callable[..., None] = _fill_maps
    else:
        # Python's integers have no bound, but compiled code cannot use them.
        set_type = object
        fill = _fill_maps.interpreted
    maps = ColourMaps(
        face_counts=np.zeros((len(table), 2), np.int64),
        vertex_paths=np.zeros((len(table), 2, graph.vertex_count), set_type),
        edge_paths=np.zeros((len(table), 2, graph.edge_count), set_type),
        kinds=np.zeros((len(table), 2, graph.edge_count), np.int8),
    )
    fill(graph.origin, graph.next_at_vertex, table, graph.outer_half_edge, *maps)
    return maps


def face_counts_of(sets: FaceSets) -> Longs:
    """Return the number of faces in each set."""
    sizes: Longs = np.bitwise_count(sets).astype(np.int64)
    return sizes


def none_cross(paths: FaceSets) -> Flags:
    """Sort the paths along the last axis, and say of each that it does not cross the next.

    Two paths do not cross if the faces left of one are all left of the other.
    """
    ordered = np.sort(paths)
    smaller, larger = ordered[..., :-1], ordered[..., 1:]
    are_nested: Flags = (smaller & larger) == smaller
    return are_nested


@kernel
def _fill_maps(
    origin: Ints,
    clockwise: Ints,
    table: Bytes,
    outer: int,
    face_counts: Longs,
    vertex_paths: FaceSets,
    edge_paths: FaceSets,
    kinds: Bytes,
) -> None:
    for i in range(len(table)):
        for colour in range(2):
            face_counts[i, colour] = _fill_map(
                origin,
                clockwise,
                table[i],
                outer,
                colour,
                vertex_paths[i, colour],
                edge_paths[i, colour],
                kinds[i, colour],
            )


@subroutine
def _fill_map(
    origin: Ints,
    clockwise: Ints,
    edge_codes: Bytes,
    outer: int,
    colour: int,
    vertex_paths: FaceSets,
    edge_paths: FaceSets,
    kinds: Bytes,
) -> int:
    """Fill the last three arrays for one map of one structure, and return its number of faces."""
    outgoing = colour  # RED_OUT is 0, and BLUE_OUT is 1.
    ingoing = colour ^ 2
    # Each inner vertex's leftmost outgoing and rightmost ingoing half-edge. Both are the first of
    # their bunch, clockwise.
    up = np.full(len(vertex_paths), -1, np.int32)
    down = np.full(len(vertex_paths), -1, np.int32)
    for before in range(len(origin)):
        h = clockwise[before]
        if edge_codes[before] != BORDER and edge_codes[before] != edge_codes[h]:
            if edge_codes[h] == outgoing:
                up[origin[h]] = h
            elif edge_codes[h] == ingoing:
                down[origin[h]] = h

    # The red map has the edge from S_r to S_b on its left, and the blue map the next outer edge.
    left_border = outer if colour == 0 else int(clockwise[outer ^ 1])
    crossed_by = np.zeros_like(edge_paths)
    face_count = _lead_routes(clockwise, edge_codes, colour, left_border ^ 1, crossed_by)
    all_faces = (1 << face_count) - 1

    for h in range(len(origin)):
        if edge_codes[h] != outgoing:
            continue
        edge = h >> 1
        tail, head = origin[h], origin[h ^ 1]
        below = _crossings(origin, down, crossed_by, tail)
        above = _crossings(origin, up, crossed_by, head)
        edge_paths[edge] = all_faces ^ below ^ crossed_by[edge] ^ above
        if up[tail] == h:
            kinds[edge] = LEFTMOST
        elif down[head] == h ^ 1:
            kinds[edge] = RIGHTMOST
        else:
            kinds[edge] = INTERNAL
    for v in range(len(vertex_paths)):
        if up[v] >= 0:
            below = _crossings(origin, down, crossed_by, v)
            above = _crossings(origin, up, crossed_by, v)
            vertex_paths[v] = all_faces ^ below ^ above
    return face_count


@subroutine
def _lead_routes(
    clockwise: Ints, edge_codes: Bytes, colour: int, start: int, crossed_by: FaceSets
) -> int:
    """Lead a route to each face of one map, and return the number of faces.

    The routes form a tree, whose root is the face left of the half-edge `start`. For each edge,
    `crossed_by` gets the set of the faces whose routes cross it.
    """
    face = np.full(len(edge_codes), -1, np.int32)  # on the left of each half-edge
    entrances = np.empty(len(edge_codes), np.int32)  # the half-edge by which each face is entered
    stack = np.empty(len(edge_codes), np.int32)
    stack[0] = start
    stack_size = 1
    face_count = 0
    while stack_size:
        stack_size -= 1
        h = stack[stack_size]
        if face[h] >= 0:
            continue
        entrances[face_count] = h
        while face[h] < 0:
            face[h] = face_count
            if edge_codes[h] != BORDER:
                stack[stack_size] = h ^ 1
                stack_size += 1
            # Go on around the face, past the edges of the other colour.
            h = clockwise[h ^ 1]
            while edge_codes[h] != BORDER and (edge_codes[h] & 1) != colour:
                h = clockwise[h]
        face_count += 1
    # A route that enters a face has crossed the entrance of its parent, which was found earlier.
    for child in range(face_count - 1, 0, -1):
        h = entrances[child]
        parent = face[h ^ 1]
        crossed_by[h >> 1] |= 1 << child
        crossed_by[entrances[parent] >> 1] |= crossed_by[h >> 1]
    return face_count


@subroutine
def _crossings(origin: Ints, step: Ints, crossed_by: FaceSets, v: int) -> Any:
    """Return the faces whose routes cross the path of steps from v an odd number of times."""
    faces = 0
    for _ in range(len(step)):  # The bound cuts short a cycle.
        if step[v] < 0:
            break
        faces ^= crossed_by[step[v] >> 1]
        v = origin[step[v] ^ 1]
    return faces
