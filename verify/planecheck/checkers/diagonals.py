"""Exact judges of simple polygons and of their diagonals, in O(n log n)."""

from collections.abc import Iterable, Sequence, Set
from numbers import Integral
from typing import Any

from planecheck.checkers.drawing import check_drawing
from planecheck.checkers.geometry import closed_steps, cross
from planecheck.checkers.inputs import is_listing
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import InputError
from planemap.exact import Point, brief, exact_point


def check_polygon(polygon: Iterable[Any]) -> Verdict:
    """Whether the corners bound a simple polygon. It may run either way and have flat corners."""
    corners = _corners(polygon)
    if len(corners) < 3:
        return refuted("too-few-corners", f"a polygon needs 3 corners; got {len(corners)}")
    return check_drawing(closed_steps(range(len(corners))), corners)


def check_diagonal(polygon: Iterable[Any], i: int, j: int) -> Verdict:
    """Whether the open segment between corners i and j lies in the open polygon."""
    return _check_chords(_corners(polygon), [(i, j)])


def check_diagonals(polygon: Iterable[Any], diagonals: Any) -> Verdict:
    """Whether these pairs of corner numbers triangulate the polygon, without flat triangles.

    >>> dart = [(0, 0), (2, 1), (4, 0), (2, 4)]
    >>> print(check_diagonals(dart, [(1, 3)]))
    holds
    >>> print(check_diagonals(dart, [(0, 2)]))
    refuted: the segment (0, 2) lies outside the polygon

    Raises `InputError` if the polygon is not simple.
    """
    corners = _corners(polygon)
    if not is_listing(diagonals):
        return refuted("malformed", f"expected a list of diagonals; got {type(diagonals).__name__}")
    chords = list(diagonals)
    verdict = _check_chords(corners, chords)
    # k disjoint diagonals leave k + 1 pieces with n + 2k sides, so n − 3 leave only triangles.
    if verdict and len(chords) != len(corners) - 3:
        message = f"{len(corners)} corners need {len(corners) - 3} diagonals; got {len(chords)}"
        return refuted("missing", message)
    return verdict


def _corners(polygon: Iterable[Any]) -> list[Point]:
    if not is_listing(polygon) or isinstance(polygon, Set):
        raise InputError(f"a polygon lists its corners in order; got {type(polygon).__name__}")
    corners = []
    for number, corner in enumerate(polygon):
        try:
            corners.append(exact_point(corner))
        except InputError as error:
            raise InputError(f"corner {number} of the polygon: {error}") from None
    # Many formats close a ring by repeating its first corner.
    return corners[:-1] if len(corners) > 3 and corners[0] == corners[-1] else corners


def _check_chords(corners: Sequence[Point], chords: Iterable[Any]) -> Verdict:
    verdict = _check_inside_and_disjoint(corners, chords)
    if not verdict and not (simple := check_polygon(corners)):
        raise InputError(f"the polygon is not simple: {simple.witness}")
    return verdict


def _check_inside_and_disjoint(corners: Sequence[Point], chords: Iterable[Any]) -> Verdict:
    count = len(corners)
    if count < 3:
        return check_polygon(corners)
    pairs: dict[tuple[int, int], None] = {}
    for chord in chords:
        if (ends := _corner_numbers(chord, count)) is None:
            return refuted("malformed", f"{brief(chord)} is not two corners from 0 to {count - 1}")
        i, j = ends
        if j - i in (0, 1, count - 1):
            return refuted("side", f"({i}, {j}) is a corner or a side", edges=[(i, j)])
        if (i, j) in pairs:
            return refuted("repeated-edge", f"({i}, {j}) is listed twice", edges=[(i, j)])
        pairs[i, j] = None
    if not (verdict := check_drawing([*closed_steps(range(count)), *pairs], corners)):
        return verdict
    # A segment that touches no side is inside or outside as a whole, so one end decides.
    lowest = corners.index(min(corners))
    step = (
        1 if cross(corners[lowest - 1], corners[lowest], corners[(lowest + 1) % count]) > 0 else -1
    )
    for i, j in pairs:
        before, here, after = (corners[k % count] for k in (i - step, i, i + step))
        left_of = cross(before, here, corners[j]) > 0, cross(here, after, corners[j]) > 0
        if not (all if cross(before, here, after) > 0 else any)(left_of):
            message = f"the segment ({i}, {j}) lies outside the polygon"
            return refuted("outside", message, edges=[(i, j)])
    return HOLDS


def _corner_numbers(chord: Any, count: int) -> list[int] | None:
    try:
        i, j = chord
    except (TypeError, ValueError):
        return None
    ends = [int(k) for k in (i, j) if isinstance(k, Integral) and not isinstance(k, bool)]
    return sorted(ends) if len(ends) == 2 and 0 <= min(ends) <= max(ends) < count else None
