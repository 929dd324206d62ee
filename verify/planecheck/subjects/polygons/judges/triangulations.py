"""Judges of a polygon's triangulation, and of the test whether rings are a polygon at all.

A polygon is a list of rings, the outer one first. Indices count on through them.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, combinations, permutations
from typing import Any, TypeAlias

from planecheck.checkers.geometry import closed_steps, cross
from planecheck.checkers.polygons import check_diagonals
from planecheck.checkers.rings import Rings
from planecheck.checkers.triangles import check_triangles
from planecheck.subjects.polygons.models.holes import misplaced_holes
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.exact import Point, brief

Outlines: TypeAlias = Sequence[Sequence[Point]]


def judge_diagonals(rings: Outlines, diagonals: Sequence[tuple[int, int]]) -> Verdict:
    return check_diagonals(rings[0], diagonals, holes=rings[1:]).showing(diagonals=diagonals)


def judge_triangles(rings: Outlines, triangles: Any, *, conforming: bool = True) -> Verdict:
    verdict = check_triangles(rings[0], triangles, holes=rings[1:], conforming=conforming)
    return verdict.showing(triangles=triangles)


def judge_triangulation(
    rings: Outlines, diagonals: Sequence[tuple[int, int]], triangles: Iterable[Sequence[int]]
) -> Verdict:
    """The diagonals triangulate the polygon, and these are the triangles that they leave."""
    listed = list(triangles)
    if not (verdict := judge_diagonals(rings, diagonals) and judge_triangles(rings, listed)):
        return verdict
    sides = {frozenset(side) for triangle in listed for side in combinations(triangle, 2)}
    if sides.issuperset(map(frozenset, diagonals)):
        return HOLDS
    verdict = refuted("triangles", "the triangles are not those that the diagonals leave")
    return verdict.showing(diagonals=diagonals)


def judge_simplicity(rings: Outlines, refusal: str | None) -> Verdict:
    """Just the rings that are no polygon are refused, for a true reason. None is an acceptance."""
    if refusal is None:
        contact = next(_contacts(rings), None)
        verdict = HOLDS if contact is None else refuted("accepted", f"accepted, though {contact}")
    elif any(refusal.endswith(contact) for contact in _contacts(rings)):
        verdict = HOLDS
    else:
        verdict = refuted("refused", f"it is refused for a reason that is not true: {refusal}")
    return verdict.showing(polygon=rings[0], **{"holes": rings[1:]} if rings[1:] else {})


def _contacts(rings: Outlines) -> Iterator[str]:
    """Each way in which rings fail to be a polygon, pair by pair, in the words of the refusals."""
    points = list(chain.from_iterable(rings))
    cycles = list(map(sorted, Rings(rings[0], rings[1:]).cycles))
    corners = list(chain.from_iterable(cycles))
    for number, cycle in enumerate(cycles):
        if len(cycle) < 3:
            owner = f"hole {number - 1}" if number else "this one"
            yield f"needs three points, and {owner} has {len(cycle)}"

    def point(i: int) -> str:
        return f"point {i} {brief(points[i])}"

    def edge(i: int, j: int) -> str:
        return f"the edge from {point(i)} to {point(j)}"

    for i, j in combinations(corners, 2):
        if points[i] == points[j]:
            yield f"{point(j)} repeats point {i}"
    edges = [side for cycle in cycles for side in closed_steps(cycle)]
    for i, j in edges:
        a, b = sorted((points[i], points[j]))
        inside = (k for k in corners if a < points[k] < b and cross(a, b, points[k]) == 0)
        yield from (f"{point(k)} lies on {edge(i, j)}" for k in inside)
    for one, other in permutations(edges, 2):
        a, b, c, d = (points[i] for i in (*one, *other))
        if cross(a, b, c) * cross(a, b, d) < 0 and cross(c, d, a) * cross(c, d, b) < 0:
            yield f"{edge(*one)} crosses {edge(*other)}"
    for number in misplaced_holes([[points[i] for i in cycle] for cycle in cycles]):
        for i in cycles[number]:
            yield f"the hole with {point(i)} lies outside it, or in another hole"
