"""Compares shapes that fill a convex polygon with a graph, for rectangles and triangles alike.

Two shapes are in *contact* if they share a piece of a side. A common corner is not enough.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from planecheck.checkers.geometry import closed_steps, is_same_walk
from planecheck.checkers.inputs import GivenGraph, read_graph, values_by_vertex
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.arguments import as_mapping_or_rows
from planemap.errors import names
from planemap.exact import Point
from planemap.graph.plane_graph import PlaneGraph, Vertex

# The shapes along one shape's outline, clockwise, with None for a stretch of the border.
Surroundings: TypeAlias = Sequence[int | None]


def read_shapes(
    graph: Any, shapes: Any, outer: Sequence[Vertex] | None, noun: str
) -> tuple[GivenGraph, Any] | Verdict:
    """Return the graph and its vertices' shapes in order, or refute a missing or surplus shape.

    `noun` is what messages call a shape.
    """
    shapes = as_mapping_or_rows(shapes, f"a {noun} for each vertex")
    shape_by_name = shapes if isinstance(shapes, Mapping) else {}
    # An edge list cannot name isolated vertices, so the shapes do. A networkx graph has its own.
    more_vertices = () if hasattr(graph, "nodes") else shape_by_name
    given = read_graph(graph, more_vertices, outer, answer=shapes)
    values = values_by_vertex(given.vertices, shapes, noun)
    if isinstance(values, Verdict):
        return values
    if len(shape_by_name) > len(given.vertices):
        extra = sorted(shape_by_name.keys() - set(given.vertices), key=repr)
        return refuted("extra", f"there are {noun}s for {names(extra)}, which the graph lacks")
    return given, values


def check_contacts(
    graph: GivenGraph,
    around: Sequence[Surroundings],
    noun: str,
    shared_ends: Callable[[int, int], Iterable[Point]],
) -> Verdict:
    """Check that the contacts are the graph's edges, and keep its rotation and outer face.

    `around` has the surroundings of each shape, in the order of the vertices. `shared_ends(u, v)`
    gives the two ends of a contact, for the witness.
    """
    neighbours = [_without_border(surroundings) for surroundings in around]
    contacts = {(v, u) for v, touching in enumerate(neighbours) for u in touching if v < u}
    edges = {(u, v) if u < v else (v, u) for u, v in graph.ends.tolist()}
    if missing := edges - contacts:
        u, v = graph.edge(min(missing))
        message = f"{u!r} and {v!r} are adjacent, but their {noun}s share no piece of a side"
        return refuted("missing-contact", message, vertices=(u, v), edges=[(u, v)])
    if extra := contacts - edges:
        pair = min(extra)
        u, v = graph.edge(pair)
        message = f"the {noun}s {u!r} and {v!r} share a piece of a side, but are not adjacent"
        return refuted("extra-contact", message, vertices=(u, v), points=shared_ends(*pair))
    if graph.plane is not None:
        verdict = _check_rotation(graph.plane, neighbours, noun)
        if not verdict:
            return verdict
    if graph.outer and edges:
        walk = [graph.vertices[v] for v in _outer_face(around, neighbours)]
        if not is_same_walk(walk, graph.outer):
            message = f"the border meets {names(walk)}, but the outer face is {names(graph.outer)}"
            return refuted("outer-face", message, vertices=walk)
    return HOLDS


def _without_border(surroundings: Surroundings) -> list[int]:
    return [shape for shape in surroundings if shape is not None]


def _check_rotation(graph: PlaneGraph, neighbours: list[list[int]], noun: str) -> Verdict:
    """Check that the neighbours of each shape lie around it in the order of the rotation."""
    for (vertex, wanted), touching in zip(graph.rotation.items(), neighbours, strict=True):
        drawn = [graph.vertices[u] for u in touching]
        first = drawn.index(wanted[0]) if wanted else 0
        drawn = drawn[first:] + drawn[:first]
        if drawn != wanted:
            message = (
                f"clockwise around the {noun} {vertex!r} lie {names(drawn)}, "
                f"but the rotation has {names(wanted)}"
            )
            return refuted("rotation", message, vertices=[vertex])
    return HOLDS


def _outer_face(around: Sequence[Surroundings], neighbours: list[list[int]]) -> list[int]:
    """Return the outer face of the graph of contacts, clockwise."""
    start = next(_steps_along_the_border(around))
    neighbour_after: dict[int, dict[int, int]] = {}  # filled only for shapes on the outer face
    walk = []
    v, u = start
    while True:
        walk.append(v)
        if u not in neighbour_after:
            neighbour_after[u] = dict(closed_steps(neighbours[u]))
        v, u = u, neighbour_after[u][v]
        if (v, u) == start:
            return walk


def _steps_along_the_border(around: Sequence[Surroundings]) -> Iterator[tuple[int, int]]:
    """Yield each (v, u) such that shape u follows the border, clockwise around shape v."""
    for v, surroundings in enumerate(around):
        for before, u in closed_steps(surroundings):
            if before is None and u is not None:
                yield v, u
