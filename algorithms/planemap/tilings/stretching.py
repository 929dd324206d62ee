"""Straightening a marked skeleton by a barycentric system over the rationals.

See de Fraysseix and Ossona de Mendez, "Barycentric Systems and Stretchability", and Aerts and
Felsner, "Straight Line Triangle Representations": if any coordinates straighten the marking, then
those of each barycentric system with positive weights do.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, TypeAlias

from planemap.exact import Number, Point
from planemap.graph.plane_graph import PlaneGraph
from planemap.tilings.skeleton import Frame, Marking, frame_of
from planemap.tilings.tiling import Tiling

if TYPE_CHECKING:
    from flint import fmpq

# For each point that is not pinned, the weight of each neighbour that pulls it.
Weights: TypeAlias = Mapping[int, Mapping[int, int]]
Places: TypeAlias = "dict[int, tuple[fmpq, fmpq]]"

# Clockwise, and nearly equilateral.
OUTLINE = ((0, 0), (4, 7), (8, 0))
_FEW_UNKNOWNS = 100


def stretch(graph: PlaneGraph, marking: Marking, method: str = "stretching") -> Tiling | None:
    """The tiling with this marking, or None if there is none: the test of Lemma 6.

    A flat point goes midway between its neighbours on its line, and any other point but the
    three corners to the mean of its neighbours.
    """
    frame = frame_of(graph, marking)
    places = barycentric_places(frame)
    if places is None or collapsed_tiles(frame, places):
        return None
    return tiling_at(graph, marking, frame, places, method)


def path_covering(frame: Frame) -> list[tuple[int, ...]] | None:
    """The skeleton's edges joined at flat angles into paths, or None if they close a cycle."""
    onward = {}
    for point, (one, other) in frame.between.items():
        onward[one, point], onward[other, point] = other, one
    paths = []
    for u, v in frame.edges:
        for path in [u, v], [v, u]:
            if (path[1], path[0]) not in onward:
                while (path[-2], path[-1]) in onward:
                    path.append(onward[path[-2], path[-1]])
                if path < path[::-1]:
                    paths.append(tuple(path))
    return paths if sum(len(path) - 1 for path in paths) == len(frame.edges) else None


def equal_weights(frame: Frame) -> Weights:
    weights: dict[int, dict[int, int]] = defaultdict(dict)
    for u, v in frame.edges:
        weights[u][v] = weights[v][u] = 1
    weights.update((point, dict.fromkeys(ends, 1)) for point, ends in frame.between.items())
    return {point: pulls for point, pulls in weights.items() if point not in frame.corners}


def barycentric_places(frame: Frame) -> Places | None:
    return solve(equal_weights(frame), dict(zip(frame.corners, OUTLINE, strict=True)))


def solve(weights: Weights, pinned: Mapping[int, tuple[int, int]]) -> Places | None:
    """Put each point at the weighted mean of those that pull it. None if that fixes no place."""
    from flint import fmpq, fmpq_mat

    places = {point: (fmpq(x), fmpq(y)) for point, (x, y) in pinned.items()}
    for block in _blocks(weights):
        row_of = {point: row for row, point in enumerate(block)}
        matrix, known = fmpq_mat(len(block), len(block)), fmpq_mat(len(block), 2)
        for point, row in row_of.items():
            matrix[row, row] = sum(weights[point].values())
            for other, weight in weights[point].items():
                if other in row_of:
                    matrix[row, row_of[other]] -= weight
                else:
                    known[row, 0] += weight * places[other][0]
                    known[row, 1] += weight * places[other][1]
        try:
            solution = matrix.solve(known)
        except ZeroDivisionError:
            return None
        places.update(
            (point, (solution[row, 0], solution[row, 1])) for point, row in row_of.items()
        )
    return places


def doubled_areas(frame: Frame, places: Places) -> list[fmpq]:
    """Twice the area of each tile, negative if it is turned over."""
    corners = ((places[a], places[b], places[c]) for a, b, c in frame.tiles)
    return [
        (cx - ax) * (by - ay) - (bx - ax) * (cy - ay) for (ax, ay), (bx, by), (cx, cy) in corners
    ]


def collapsed_tiles(frame: Frame, places: Places) -> list[int]:
    """The tiles without positive area. If there are none, the tiles fill the triangle once."""
    return [tile for tile, area in enumerate(doubled_areas(frame, places)) if area <= 0]


def tiling_at(
    graph: PlaneGraph, marking: Marking, frame: Frame, places: Places, method: str
) -> Tiling:
    points: dict[int, Point] = {p: (_number(x), _number(y)) for p, (x, y) in places.items()}
    tiles = tuple((points[a], points[b], points[c]) for a, b, c in frame.tiles)
    return Tiling(
        graph.with_outer_half_edge(graph.outer_half_edge), method, Marking(*marking), tiles
    )


def _blocks(weights: Weights) -> list[list[int]]:
    """The unknown points in groups, none of which a later group pulls."""
    if len(weights) < _FEW_UNKNOWNS:
        return [list(weights)] if weights else []
    import networkx as nx

    pulls: nx.DiGraph[int] = nx.DiGraph()
    pulls.add_nodes_from(weights)
    pulls.add_edges_from((p, point) for point, by in weights.items() for p in by if p in weights)
    groups = nx.condensation(pulls)
    return [sorted(groups.nodes[group]["members"]) for group in nx.topological_sort(groups)]


def _number(value: fmpq) -> Number:
    return int(value.p) if value.q == 1 else Fraction(int(value.p), int(value.q))
