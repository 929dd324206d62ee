"""Every 3-connected cubic plane graph has a proper touching-triangle representation.

This is Theorem 2 of Kobourov, Mondal and Nishat, "Touching Triangle Representation for 3-Connected
Planar Graphs". The work is done in the dual triangulation, whose triangles are the tiles and whose
vertex `pole` is the outer face. There, growth operation k puts a point in the place of a fan of k
triangles. Three triangles at the pole are the quads: the pole opens into the three corners between
them, which gives each a fourth side, on the border.

A quad is held as its inner side (p, q), clockwise around the pole. Its stick runs from the corner
at p through p to q. As all sticks turn the same way, no two share an edge, and the paper's cases
come down to one rule, in `_regrown`.
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np

from planemap.graph import neighbour_lists as edit
from planemap.graph.connectivity import is_k_connected
from planemap.graph.neighbour_lists import Lists
from planemap.graph.plane_graph import PlaneGraph
from planemap.tilings.skeleton import Marking, outer_angles


class Growth(NamedTuple):
    """A new point, and its neighbours clockwise. The fan that it replaces has the first as apex."""

    point: int
    ring: list[int]


def cubic_marking(graph: PlaneGraph) -> Marking | None:
    """A stretchable marking for the graph's outer face. None unless it is cubic and 3-connected."""
    if (np.bincount(graph.origin) != 3).any() or not is_k_connected(graph, 3):
        return None
    face = graph.left_face.tolist()
    pole = face[graph.outer_half_edge]
    dual = [
        [face[h ^ 1] for h in graph.face_walk(start)][::-1] for start in graph.face_half_edges()
    ]
    growths = list(_reduce_to_k4(dual, pole))
    # Of the pole's rotation, only the successor of each neighbour is needed from here on.
    successor = {p: edit.after(dual[pole], p) for p in dual[pole]}
    sticks = list(successor)
    for growth in reversed(growths):
        sticks = _regrown(sticks, successor, pole, growth)
    quads = [h for h in outer_angles(graph) if face[h ^ 1] in sticks]
    return Marking(
        border=frozenset((h, 1) for h in quads),
        corners=frozenset((h, 1) for h in quads),
        flat=frozenset(int(graph.next_at_vertex[h]) for h in quads),
    )


def _reduce_to_k4(dual: Lists, pole: int) -> Iterator[Growth]:
    """Undo growth operations, sparing the pole. Four points or more have degree at most five.

    Three points spread around the pole go last, so that the corners tend to share the outer tiles.
    """
    spread = {dual[pole][third * len(dual[pole]) // 3] for third in range(3)}
    candidates = sorted((point in spread, point) for point in range(len(dual)))
    for _ in range(len(dual) - 4):
        point = pole
        while point == pole or not 3 <= len(dual[point]) <= 5:
            point = heappop(candidates)[1]
        apex = edit.contractible_neighbour(dual, point)
        start = dual[point].index(apex)
        ring = dual[point][start:] + dual[point][:start]
        edit.contract_edge(dual, apex, point)
        for other in ring:
            heappush(candidates, (other in spread, other))
        yield Growth(point, ring)


def _regrown(sticks: list[int], successor: dict[int, int], pole: int, growth: Growth) -> list[int]:
    """The middle points of the sticks after a growth operation. Updates the pole's rotation.

    A quad that the operation removes passes its border side to a new tile at the pole. There are
    two of those. Operation 3 can remove all three quads, which the paper's Lemma 3 rules out; the
    third border side then goes to the next tile along the border.
    """
    if pole not in growth.ring:
        return sticks
    place = growth.ring.index(pole)
    first, last = growth.ring[place + 1 - len(growth.ring)], growth.ring[place - 1]
    removed = [first]
    while successor[removed[-1]] != last:
        removed.append(successor[removed[-1]])
    for point in removed:
        del successor[point]
    successor[first], successor[growth.point] = growth.point, last
    kept = [point for point in sticks if point not in removed]
    return kept + [first, growth.point, last][: 3 - len(kept)]
