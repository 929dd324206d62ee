"""The exact judge of triangles in a polygon, as triangulators return them, in O(n log n).

Turn each triangle counterclockwise. A point is then covered as often as all their sides wind around
it. So the polygon is covered once, and nothing else is, just if the sides cancel but for its own.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from numbers import Number
from typing import Any, TypeAlias

from planecheck.checkers.geometry import cross, line_through, shown, shown_number
from planecheck.checkers.inputs import is_listing
from planecheck.checkers.polygons import corner_numbers
from planecheck.checkers.rings import Rings, scaled_copy
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.arguments import is_shape, listed, rings_of
from planemap.errors import InputError
from planemap.exact import Point, brief

_Corners: TypeAlias = Sequence[int]
_Side: TypeAlias = tuple[int, int]


def check_triangles(
    polygon: Any, triangles: Any, *, holes: Iterable[Any] = (), conforming: bool = True
) -> Verdict:
    """Whether the triangles cover the polygon exactly, and unless told otherwise are conforming.

    >>> square, halves = [(0, 0), (2, 0), (2, 2), (0, 2)], [(0, 1, 2), (0, 2, 3)]
    >>> print(check_triangles(square, halves))
    holds
    >>> uneven = [halves[0], [(0, 0), (1, 1), (0, 2)], [(1, 1), (2, 2), (0, 2)]]
    >>> check_triangles(square, uneven).witness.kind
    'corner-on-side'
    >>> print(check_triangles(square, uneven, conforming=False))
    holds

    A triangle is three indices, which count on through the holes, or three points, or a shapely
    polygon. One flat list of indices serves too. Conforming triangles are not flat, and have no
    corner inside a side. Raises `InputError` if the polygon is not simple.
    """
    rings = Rings(polygon, holes)
    items = listed(getattr(triangles, "geoms", triangles), "a list of triangles")
    if items and not any(map(_may_be_triangle, items)):
        raise InputError(f"expected triangles, as indices or as points; got {brief(items[0])}")
    rings.require_simple()
    mesh = _Mesh(rings)
    if not (verdict := mesh.read(items, is_shape(polygon))):
        return verdict
    lines = mesh.lines()
    if not (verdict := mesh.check_cover(lines)) or not conforming:
        return verdict
    return mesh.check_conforming(lines)


class _Mesh:
    """Each distinct point has one number. The polygon's corners keep theirs."""

    def __init__(self, rings: Rings) -> None:
        self.rings, self.given = rings, list(rings.points)
        self.triangles: list[_Corners] = []

    def read(self, items: list[Any], may_count_closing_points: bool) -> Verdict:
        if items and all(isinstance(item, Number) for item in items):
            items = [items[i : i + 3] for i in range(0, len(items), 3)]
        corner_at = self.rings.corner_at
        if may_count_closing_points:
            corner_at = _numbering(self.rings, items)
        number: dict[Point, int] = {}
        for item in items:
            if (indices := corner_numbers(item, 3, len(corner_at))) is not None:
                self.triangles.append([corner_at[i] for i in indices])
                continue
            if (points := _three_points(item)) is None:
                wanted = f"three corners from 0 to {len(corner_at) - 1}, nor three points"
                return refuted("malformed", f"{brief(item)} is not {wanted}")
            number = number or dict(zip(self.rings.points, self.rings.corner_at, strict=True))
            for point in points:
                if number.setdefault(point, len(self.given)) == len(self.given):
                    self.given.append(point)
            self.triangles.append([number[point] for point in points])
        has_more = len(self.given) > len(self.rings.points)
        self.points = scaled_copy(self.given) if has_more else self.rings.scaled
        self.areas = [cross(*map(self.points.__getitem__, each)) for each in self.triangles]
        return HOLDS

    def lines(self) -> list[Counter[_Side]]:
        """For each line, the sides on it that no other side cancels whole, and how many each are.

        The polygon's sides run backward.
        """
        listing = [(head, tail) for tail, head in self.rings.sides]
        for (a, b, c), area in zip(self.triangles, self.areas, strict=True):
            if area:
                listing += ((a, b), (b, c), (c, a)) if area > 0 else ((b, a), (c, b), (a, c))
        sides = Counter(listing)
        lines: defaultdict[object, Counter[_Side]] = defaultdict(Counter)
        for (tail, head), count in sides.items():
            if (surplus := count - sides.get((head, tail), 0)) > 0:
                line = line_through(*sorted((self.points[tail], self.points[head])))
                lines[line][tail, head] = surplus
        return list(lines.values())

    def check_cover(self, lines: list[Counter[_Side]]) -> Verdict:
        for sides in lines:
            change: Counter[int] = Counter()
            for (tail, head), count in sides.items():
                change.update({tail: count, head: -count})
            if ends := sorted((v for v in change if change[v]), key=self.points.__getitem__):
                return self._uneven(*ends[:2])
        return HOLDS

    def check_conforming(self, lines: list[Counter[_Side]]) -> Verdict:
        but = "the triangles cover the polygon exactly, but are not conforming"
        for corners, area in zip(self.triangles, self.areas, strict=True):
            if not area:
                points = [self.given[v] for v in corners]
                message = f"{but}: the one with {', '.join(map(shown, points))} is flat"
                return refuted("flat", message, points=points)
        border = {(head, tail) for tail, head in self.rings.sides}
        for sides in lines:
            stops = sorted({v for side in sides for v in side}, key=self.points.__getitem__)
            following = dict(pairwise(stops))
            for side in (side for side in sides if side not in border):
                first, last = sorted(side, key=self.points.__getitem__)
                if following[first] != last:
                    corner, start, end = (self.given[v] for v in (following[first], first, last))
                    fault = f"{shown(corner)} lies on the side from {shown(start)} to {shown(end)}"
                    found = {"edges": self._edges(first, last), "points": [corner]}
                    return refuted("corner-on-side", f"{but}: {fault}", **found)
        return HOLDS

    def _uneven(self, start: int, end: int) -> Verdict:
        at = self.given
        due = sum(cross((0, 0), at[u], at[v]) for u, v in self.rings.sides)
        areas = (cross(*map(at.__getitem__, corners)) for corners in self.triangles)
        surplus = sum(max(area, -area) for area in areas) - due
        # With no more area than is due, whatever is covered twice is missing elsewhere.
        is_gap = surplus <= 0
        fault = "leave a gap in the polygon" if is_gap else "overlap, or reach outside the polygon"
        points = at[start], at[end]
        message = f"the triangles {fault}; see the line from {' to '.join(map(shown, points))}"
        if surplus:
            whole, odd = (
                shown_number(Fraction(twice, 2)) for twice in (due, max(surplus, -surplus))
            )
            than = "less" if is_gap else "more"
            message += f". The polygon's area is {whole}, and theirs is {odd} {than}"
        kind = "gap" if is_gap else "overlap"
        return refuted(kind, message, edges=self._edges(start, end), points=points)

    def _edges(self, *ends: int) -> list[Any]:
        return [ends] * (max(ends) < len(self.rings.points))


def _numbering(rings: Rings, items: list[Any]) -> list[int]:
    """earcut counts a shape's closing points. Only that gives indices past the last corner."""
    count = len(rings.points)
    triples = (corner_numbers(item, 3, count + len(rings.cycles)) for item in items)
    if all(max(triple) < count for triple in triples if triple):
        return rings.corner_at
    spans = pairwise([*map(min, rings.cycles), count])
    return [corner for start, end in spans for corner in (*rings.corner_at[start:end], start)]


def _may_be_triangle(item: Any) -> bool:
    """Or an index in a flat list."""
    if isinstance(item, Number) or is_shape(item):
        return True
    parts = list(item) if is_listing(item) and hasattr(item, "__len__") else []
    return len(parts) in (3, 4) and not any(isinstance(part, str) for part in parts)


def _three_points(item: Any) -> list[Point] | None:
    try:
        (ring,) = rings_of(item)
    except (InputError, ValueError):
        return None
    return ring[:3] if len(ring) == 3 or (len(ring) == 4 and ring[0] == ring[3]) else None
