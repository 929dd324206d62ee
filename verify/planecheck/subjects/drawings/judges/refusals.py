"""The judge of an algorithm that takes only one kind of graph, and refuses the others.

Each kind has a function here that is named after it. The function yields every true reason why a
graph is not of that kind, in each wording that a refusal may use: a face, for example, may be
named from any of its vertices. A graph is of the kind if the function yields nothing.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import permutations, product
from typing import TypeAlias

from planecheck.checkers.geometry import closed_steps, is_same_walk
from planecheck.checkers.rotations import components_of, faces_of, separating_triangles
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import names
from planemap.graph.plane_graph import PlaneGraph, Vertex

Reasons: TypeAlias = Callable[[PlaneGraph], Iterator[str]]


def judge_refusal(graph: PlaneGraph, reasons: Reasons, message: str | None) -> Verdict:
    """Judge that a graph is refused exactly if it is of another kind, and for a true reason.

    `message` is that of the refusal, or None if the graph was accepted.
    """
    if message is None:
        reason = next(reasons(graph), None)
        if reason is None:
            return HOLDS
        return refuted("accepted", f"it is accepted, though {reason}")
    if any(reason in message for reason in reasons(graph)):
        return HOLDS
    return refuted("refused", f"it is refused for a reason that is not true: {message}")


def any_graph(graph: PlaneGraph) -> Iterator[str]:
    return iter(())


def no_separating_triangle(graph: PlaneGraph) -> Iterator[str]:
    for triangle in separating_triangles(graph.rotation):
        for corners in permutations(sorted(triangle, key=graph.index_of)):
            yield f"the triangle {names(corners)} is separating"


def why_no_forest(graph: PlaneGraph) -> Iterator[str]:
    for face in faces_of(graph.rotation):
        steps = dict.fromkeys(closed_steps(face))
        for u, v in steps:
            if (v, u) not in steps:  # Only a bridge has one face on both sides.
                yield f"the edge {names((u, v))} is on a cycle"


def why_no_quadrangulation(graph: PlaneGraph) -> Iterator[str]:
    yield from _connected(graph)
    if graph.vertex_count < 4:
        yield f"it has only the vertices [{names(graph.vertices)}]"
    for face in faces_of(graph.rotation):
        if len(face) != 4:
            for walk in _from_each_start(face):
                yield f"the face {names(walk)} has {len(face)} sides"


def why_no_irreducible_triangulation(graph: PlaneGraph) -> Iterator[str]:
    yield from _connected(graph)
    if len(graph.outer) != 4 or len(set(graph.outer)) != 4:
        yield f"the outer face [{names(graph.outer)}] is not a 4-gon"
    elif graph.vertex_count == 4:
        yield f"there is no vertex inside {names(graph.outer)}"
    yield from _inner_faces_are_triangles(graph)
    yield from no_separating_triangle(graph)


def why_no_floor_plan(graph: PlaneGraph) -> Iterator[str]:
    """Yield the reasons why the graph has no floor plan with its embedding.

    The last reason comes from brute force, which knows no embedding. That is enough: if the graph
    is connected, its inner faces are triangles and no triangle has vertices inside, then any two
    such embeddings differ by mirroring some parts, which keeps a floor plan.
    """
    from planecheck.subjects.drawings.models.floor_plans import has_floor_plan

    yield from _connected(graph)
    yield from _inner_faces_are_triangles(graph)
    filled_triangles = list(separating_triangles(graph.rotation))
    if len(graph.outer) == 3 and graph.vertex_count > 3:
        filled_triangles.append(frozenset(graph.outer))
    for triangle in filled_triangles:
        for corners in permutations(triangle):
            yield f"the triangle {names(corners)} has vertices inside"
    for vertex in graph.vertices:
        if graph.outer.count(vertex) > 2:
            yield f"{vertex!r} alone joins three parts"
    if not has_floor_plan(graph.edges, graph.vertex_count):
        yield "a rectangle has four corners, but"


def _inner_faces_are_triangles(graph: PlaneGraph) -> Iterator[str]:
    for face in faces_of(graph.rotation):
        if len(face) != 3 and not is_same_walk(face, graph.outer):
            for walk in _from_each_start(face):
                yield f"the inner face {names(walk)} has {len(face)} sides"


def _connected(graph: PlaneGraph) -> Iterator[str]:
    for one, other in permutations(components_of(graph.rotation), 2):
        for u, v in product(one, other):
            yield f"no path joins {u!r} and {v!r}"


def _from_each_start(walk: Sequence[Vertex]) -> Iterator[list[Vertex]]:
    """Yield the closed walk once from each of its places."""
    return ([*walk[i:], *walk[:i]] for i in range(len(walk)))
