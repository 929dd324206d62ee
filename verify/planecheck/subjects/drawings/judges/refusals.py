"""The judge of an algorithm that takes only one kind of graph.

Each kind is defined by what can be wrong with a graph: its function gives every true reason to
refuse, in the words of the refusals. A graph is of the kind if there is none.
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
    """Just the graphs of another kind are refused, for a true reason. None is an acceptance."""
    if message is None:
        reason = next(reasons(graph), None)
        return HOLDS if reason is None else refuted("accepted", f"it is accepted, though {reason}")
    if any(reason in message for reason in reasons(graph)):
        return HOLDS
    return refuted("refused", f"it is refused for a reason that is not true: {message}")


def any_graph(graph: PlaneGraph) -> Iterator[str]:
    return iter(())


def no_separating_triangle(graph: PlaneGraph) -> Iterator[str]:
    for triangle in separating_triangles(graph.rotation):
        for corners in permutations(sorted(triangle, key=graph.index_of)):
            yield f"the triangle {names(corners)} is separating"


def forest(graph: PlaneGraph) -> Iterator[str]:
    for face in faces_of(graph.rotation):
        # Only a bridge has one face on both sides.
        steps = dict.fromkeys(closed_steps(face))
        yield from (f"the edge {names(e)} is on a cycle" for e in steps if e[::-1] not in steps)


def quadrangulation(graph: PlaneGraph) -> Iterator[str]:
    yield from _connected(graph)
    if graph.vertex_count < 4:
        yield f"it has only the vertices [{names(graph.vertices)}]"
    for face in faces_of(graph.rotation):
        if len(face) != 4:
            yield from (f"the face {names(walk)} has {len(face)} sides" for walk in _turns(face))


def irreducible_triangulation(graph: PlaneGraph) -> Iterator[str]:
    yield from _connected(graph)
    if len(graph.outer) != 4 or len(set(graph.outer)) != 4:
        yield f"the outer face [{names(graph.outer)}] is not a 4-gon"
    elif graph.vertex_count == 4:
        yield f"there is no vertex inside {names(graph.outer)}"
    yield from _inner_triangles(graph)
    yield from no_separating_triangle(graph)


def floor_plan(graph: PlaneGraph) -> Iterator[str]:
    """Without the first three faults, the embedding plays no part: any flip keeps a floor plan."""
    from planecheck.subjects.drawings.models.floor_plans import has_floor_plan

    yield from _connected(graph)
    yield from _inner_triangles(graph)
    around = {frozenset(graph.outer)} if len(graph.outer) == 3 < graph.vertex_count else set()
    for triangle in (*separating_triangles(graph.rotation), *around):
        yield from (f"the triangle {names(t)} has vertices inside" for t in permutations(triangle))
    for vertex in (vertex for vertex in graph.vertices if graph.outer.count(vertex) > 2):
        yield f"{vertex!r} alone joins three parts"
    if not has_floor_plan(graph.edges, graph.vertex_count):
        yield "a rectangle has four corners, but"


def _inner_triangles(graph: PlaneGraph) -> Iterator[str]:
    for face in faces_of(graph.rotation):
        if len(face) != 3 and not is_same_walk(face, graph.outer):
            yield from (f"the inner face {names(w)} has {len(face)} sides" for w in _turns(face))


def _connected(graph: PlaneGraph) -> Iterator[str]:
    for one, other in permutations(components_of(graph.rotation), 2):
        yield from (f"no path joins {u!r} and {v!r}" for u, v in product(one, other))


def _turns(walk: Sequence[Vertex]) -> Iterator[list[Vertex]]:
    return ([*walk[i:], *walk[:i]] for i in range(len(walk)))
