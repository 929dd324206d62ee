"""Exact judges of simple polygons and of their diagonals, in O(n log n)."""

from collections.abc import Iterable
from numbers import Integral
from typing import Any

from planecheck.checkers.geometry import cross
from planecheck.checkers.inputs import require_kind
from planecheck.checkers.rings import Rings
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.arguments import listed
from planemap.exact import brief


def check_polygon(polygon: Iterable[Any]) -> Verdict:
    """Whether the points bound a simple polygon, and all are corners. Some may be flat."""
    rings = Rings(polygon)
    for i, corner in enumerate(rings.corner_at):
        if i != corner:
            return refuted("coincident", f"point {i} repeats point {corner}", vertices=[corner, i])
    return rings.check()


def check_diagonal(polygon: Iterable[Any], i: int, j: int) -> Verdict:
    """Whether the open segment between corners i and j lies in the open polygon."""
    rings = Rings(polygon)
    rings.require_simple()
    return _check_inside_and_disjoint(rings, [(i, j)])


def check_diagonals(polygon: Any, diagonals: Any, *, holes: Iterable[Any] = ()) -> Verdict:
    """Whether these pairs of corner numbers triangulate the polygon, without flat triangles.

    >>> dart = [(0, 0), (2, 1), (4, 0), (2, 4)]
    >>> print(check_diagonals(dart, [(1, 3)]))
    holds
    >>> print(check_diagonals(dart, [(0, 2)]))
    refuted: the segment (0, 2) lies outside the polygon

    The numbers count on through the holes. Raises `InputError` if the polygon is not simple.
    """
    rings, chords = Rings(polygon, holes), listed(diagonals, "a list of diagonals")
    require_kind(chords, "pairs of corner numbers", 2)
    if min(map(len, rings.cycles)) < 3:
        rings.require_simple()
    verdict = _check_inside_and_disjoint(rings, chords)
    # By Euler's formula, so many disjoint diagonals leave only triangles. A misplaced hole would
    # leave room for fewer, so the rings need a check of their own only if this one fails.
    corners, hole_count = sum(map(len, rings.cycles)), len(rings.cycles) - 1
    if verdict and len(chords) != (due := corners + 3 * hole_count - 3):
        owner = f"{corners} corners{f' in {hole_count + 1} rings' * bool(hole_count)}"
        verdict = refuted("missing", f"{owner} need {due} diagonals; got {len(chords)}")
    if not verdict:
        rings.require_simple()
    return verdict


def _check_inside_and_disjoint(rings: Rings, chords: Iterable[Any]) -> Verdict:
    after = dict(rings.sides)
    before = {head: tail for tail, head in after.items()}
    pairs: dict[tuple[int, int], None] = {}
    for chord in chords:
        if (ends := corner_numbers(chord, 2, len(rings.points))) is None:
            message = f"{brief(chord)} is not two corners from 0 to {len(rings.points) - 1}"
            return refuted("malformed", message)
        i, j = sorted((rings.corner_at[ends[0]], rings.corner_at[ends[1]]))
        if j in (i, before[i], after[i]):
            return refuted("side", f"({i}, {j}) is a corner or a side", edges=[(i, j)])
        if (i, j) in pairs:
            return refuted("repeated-edge", f"({i}, {j}) is listed twice", edges=[(i, j)])
        pairs[i, j] = None
    if not (verdict := rings.check(pairs)):
        return verdict
    points = rings.scaled

    def leaves_inward(i: int, j: int) -> bool:
        last, here, following = points[before[i]], points[i], points[after[i]]
        left_of = cross(last, here, points[j]) > 0, cross(here, following, points[j]) > 0
        return all(left_of) if cross(last, here, following) > 0 else any(left_of)

    for i, j in pairs:
        if not (leaves_inward(i, j) and leaves_inward(j, i)):
            message = f"the segment ({i}, {j}) lies outside the polygon"
            return refuted("outside", message, edges=[(i, j)])
    return HOLDS


def corner_numbers(value: Any, length: int, count: int) -> list[int] | None:
    """So many integers below the count, or None if the value is anything else."""
    try:
        numbers = list(value)
    except TypeError:
        return None
    if set(map(type, numbers)) != {int}:
        numbers = list(map(int, numbers)) if all(map(_is_integer, numbers)) else []
    return (
        numbers if len(numbers) == length and min(numbers) >= 0 and max(numbers) < count else None
    )


def _is_integer(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)
