"""Judges of transversal structures.

The definitions are those of Fusy, *Transversal structures on triangulations, with application to
straight-line drawing*, Section 2. The outer face is S_r, S_b, N_r, N_b, and S_r's edges are red.
"""

from itertools import groupby
from typing import Any

import numpy as np

from planecheck.checkers.cycles import AlternatingCycle, CycleSearch, Side
from planecheck.checkers.drawing_embedding import tile_convex_polygon
from planecheck.checkers.edge_colours import (
    BLUE_OUT,
    BORDER,
    COLOURS,
    RED_OUT,
    edge_codes_of,
    outer_half_edges,
    partition_of,
    read_edge_codes,
    require_outer_4_cycle,
)
from planecheck.checkers.geometry import SAFE, Points, closed_steps, exactly
from planecheck.checkers.inputs import read_plane_graph, read_positions
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import names
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Ints, kernel

_EDGE_CODES = ("outgoing red", "outgoing blue", "ingoing red", "ingoing blue")
_POLES = ("S_r", "S_b", "N_r", "N_b")
_SOUND, _BAD_EDGE, _BAD_POLE, _BAD_VERTEX = range(4)


def check_structure(graph: Any, triples: Any) -> Verdict:
    """Whether the (tail, head, colour) triples name each inner edge once, and meet C1′ and C2′.

    >>> rotation = {0: [1, 4, 3], 1: [2, 4, 0], 2: [3, 4, 1], 3: [0, 4, 2], 4: [0, 1, 2, 3]}
    >>> wheel = PlaneGraph.from_rotation(rotation, outer=[0, 1, 2, 3])
    >>> print(check_structure(wheel, [(0, 4, "red"), (4, 2, "red"), (1, 4, "blue"), (4, 3, "red")]))
    refuted: the inner edges of N_b = 3 must be ingoing blue, but the one to 4 is ingoing red

    The graph is a `PlaneGraph`, or a networkx graph that holds a rotation and an outer face.
    """
    plane = read_plane_graph(graph)
    edge_codes = read_edge_codes(plane, triples)
    return edge_codes if isinstance(edge_codes, Verdict) else check_edge_codes(plane, edge_codes)


def check_edge_codes(graph: PlaneGraph, edge_codes: Bytes | bytes) -> Verdict:
    """C1′ and C2′ for a structure in the encoding of `checkers.roles`."""
    return _check_bunches(graph, _as_array(edge_codes), _EDGE_CODES)


def check_partition(graph: PlaneGraph, colours: Any) -> Verdict:
    """C1 and C2, for the bytes of a partition or for triples, whose directions do not count."""
    if not isinstance(colours, bytes):
        edge_codes = read_edge_codes(graph, colours)
        if isinstance(edge_codes, Verdict):
            return edge_codes
        colours = partition_of(edge_codes)
    if len(colours) != graph.edge_count or max(colours, default=0) > 1:
        return refuted("malformed", "a partition has a byte 0 or 1 for each edge")
    labels = 1 - np.frombuffer(colours, np.int8)
    outer = [h // 2 for h in outer_half_edges(graph) if not colours[h // 2]]
    labels[outer] = BORDER
    return _check_bunches(graph, _as_array(labels.repeat(2)), COLOURS)


def _as_array(edge_codes: Bytes | bytes) -> Bytes:
    """Always read-only, so that each kernel is compiled once."""
    data = (
        edge_codes if isinstance(edge_codes, bytes) else np.asarray(edge_codes, np.int8).tobytes()
    )
    return np.frombuffer(data, np.int8)


def _check_bunches(graph: PlaneGraph, labels: Bytes, words: tuple[str, ...]) -> Verdict:
    """Labels are roles, or colours, which are roles modulo 2. `words` has a name for each."""
    require_outer_4_cycle(graph)
    if len(labels) != len(graph.origin):
        return refuted("malformed", f"{len(labels)} edge codes for {len(graph.origin)} half-edges")
    arrays = graph.origin, graph.next_at_vertex, graph.first_half_edge
    fault, where = _find_bad_bunch(*arrays, graph.outer_half_edge, labels, len(words))
    if fault == _SOUND:
        return HOLDS
    if fault == _BAD_VERTEX:
        return _bad_vertex(graph, labels, words, where)
    vertex, neighbour = edge = graph.edges[where // 2][:: -1 if where % 2 else 1]
    if fault == _BAD_EDGE:
        edge_codes = f"{labels[where]} and {labels[where ^ 1]}"
        return refuted(
            "malformed", f"the edge ({names(edge)}) has the codes {edge_codes}", edges=[edge]
        )
    pole = graph.outer.index(vertex)
    return refuted(
        "border-vertex",
        f"the inner edges of {_POLES[pole]} = {vertex!r} must be {words[pole % len(words)]}, "
        f"but the one to {neighbour!r} is {words[labels[where]]}",
        vertices=[vertex],
        edges=[edge],
    )


def _bad_vertex(graph: PlaneGraph, labels: Bytes, words: tuple[str, ...], v: int) -> Verdict:
    vertex, around = graph.vertices[v], graph.half_edges_at(v)
    bunches = [words[label] for label, _ in groupby(labels[around].tolist())]
    if len(bunches) > 1 and bunches[0] == bunches[-1]:
        bunches.pop()
    return refuted(
        "inner-vertex",
        f"clockwise around {vertex!r} the bunches of edges are {names(bunches) or 'none'}; "
        f"they must be {names((words * 2)[:4])}",
        vertices=[vertex],
        edges=[(vertex, graph.vertices[graph.origin[h ^ 1]]) for h in around],
    )


@kernel
def _find_bad_bunch(
    origin: Ints, next_at_vertex: Ints, first_half_edge: Ints, outer: int, labels: Bytes, kinds: int
) -> tuple[int, int]:
    """The first fault and its half-edge, or its vertex if that is an inner one."""
    pole = np.full(len(first_half_edge), -1, np.int8)
    is_outer = np.zeros(len(origin) // 2, np.bool_)
    for i in range(4):
        pole[origin[outer]] = i
        is_outer[outer // 2] = True
        outer = int(next_at_vertex[outer ^ 1])
    bunches = np.zeros(len(first_half_edge), np.int32)
    for h in range(len(origin)):
        label = int(labels[h])
        if is_outer[h // 2]:
            if label != BORDER:
                return _BAD_EDGE, h
        elif not 0 <= label < kinds or labels[h ^ 1] != (label ^ 2) & (kinds - 1):
            return _BAD_EDGE, h
        elif pole[origin[h]] >= 0:
            if label != pole[origin[h]] & (kinds - 1):
                return _BAD_POLE, h
        else:
            step = (int(labels[next_at_vertex[h]]) - label) & (kinds - 1)
            # A skipped role spoils the count for good.
            bunches[origin[h]] += step if step < 2 else 5
    for v in range(len(bunches)):
        if pole[v] < 0 and bunches[v] != 4:
            return _BAD_VERTEX, v
    return _SOUND, -1


def alternating_cycles(graph: PlaneGraph, colours: Any) -> list[AlternatingCycle]:
    """All alternating 4-cycles, whatever they enclose, of a partition's bytes or of triples."""
    partition = (
        colours if isinstance(colours, bytes) else partition_of(edge_codes_of(graph, colours))
    )
    return list(CycleSearch(graph).alternating(partition))


def check_minimal(graph: PlaneGraph, triples: Any) -> Verdict:
    """Whether the triples are a structure without a right alternating 4-cycle (Theorem 1)."""
    return _check_extreme(graph, triples, "right", "minimal")


def check_maximal(graph: PlaneGraph, triples: Any) -> Verdict:
    """Whether the triples are a structure without a left alternating 4-cycle."""
    return _check_extreme(graph, triples, "left", "maximal")


def _check_extreme(graph: PlaneGraph, triples: Any, side: Side, extreme: str) -> Verdict:
    edge_codes = read_edge_codes(graph, triples)
    if isinstance(edge_codes, Verdict):
        return edge_codes
    if not (verdict := check_edge_codes(graph, edge_codes)):
        return verdict
    for cycle in CycleSearch(graph).alternating(partition_of(edge_codes)):
        if cycle.side == side:
            return refuted(
                f"{side}-cycle",
                f"the structure is not {extreme}: "
                f"{names(cycle.vertices)} is a {side} alternating 4-cycle",
                vertices=cycle.vertices,
                edges=closed_steps(cycle.vertices),
            )
    return HOLDS


def check_monotone(graph: PlaneGraph, edge_codes: Bytes | bytes, coordinates: Any) -> Verdict:
    """Whether red edges go up and weakly right, and blue ones right and weakly down (Theorem 2)."""
    labels = _as_array(edge_codes)
    if len(labels) != len(graph.origin):
        return refuted("malformed", f"{len(labels)} edge codes for {len(graph.origin)} half-edges")
    points = coordinates
    # Comparisons cannot overflow, so an int64 array needs no reading.
    if not (
        isinstance(points, np.ndarray)
        and points.dtype == np.int64
        and points.shape == (graph.vertex_count, 2)
    ):
        placement = read_positions(graph.vertices, coordinates)
        if isinstance(placement, Verdict):
            return placement
        points = placement.points
    h = exactly(_find_wrong_direction, points)(points, graph.origin, labels)
    if h < 0:
        return HOLDS
    edge = graph.vertices[graph.origin[h]], graph.vertices[graph.origin[h ^ 1]]
    must = "up and weakly right" if labels[h] == RED_OUT else "right and weakly down"
    message = f"the {COLOURS[labels[h]]} edge {edge[0]!r} → {edge[1]!r} does not go {must}"
    return refuted("direction", message, edges=[edge])


def doubtful_drawings(graph: PlaneGraph, table: Bytes, points: Points) -> list[int]:
    """Row i of the table has the roles, and `points[i]` a drawing. These are the rows that a test
    in linear time does not prove plane and monotone, and which need the other checkers."""
    shapes = table.shape[1:], points.shape
    if shapes != (graph.origin.shape, (len(table), graph.vertex_count, 2)) or points.dtype != "i8":
        return list(range(len(table)))
    arrays = graph.origin, graph.next_at_vertex, graph.first_half_edge
    return _doubtful_rows(*arrays, graph.outer_half_edge, table, points).tolist()  # type: ignore[no-any-return]


@kernel
def _doubtful_rows(
    origin: Ints, clockwise: Ints, first: Ints, outer: int, table: Bytes, points: Points
) -> Ints:
    doubtful, count = np.empty(len(table), np.int32), 0
    for row in range(len(table)):
        is_small = True
        for v in range(len(first)):
            is_small &= -SAFE < points[row, v, 0] < SAFE and -SAFE < points[row, v, 1] < SAFE
        if not (
            is_small
            and tile_convex_polygon(points[row], origin, clockwise, first, outer)
            and _find_wrong_direction(points[row], origin, table[row]) < 0
        ):
            doubtful[count], count = row, count + 1
    return doubtful[:count]


@kernel
def _find_wrong_direction(points: Points, origin: Ints, edge_codes: Bytes) -> int:
    for h in range(len(origin)):
        x, y = points[origin[h], 0], points[origin[h], 1]
        head_x, head_y = points[origin[h ^ 1], 0], points[origin[h ^ 1], 1]
        if edge_codes[h] == RED_OUT and not (head_y > y and head_x >= x):
            return h
        if edge_codes[h] == BLUE_OUT and not (head_x > x and head_y <= y):
            return h
    return -1
