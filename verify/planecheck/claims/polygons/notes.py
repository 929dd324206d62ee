"""The statements about polygons in the notes *Triangulating polygons and drawing graphs*."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import combinations, product
from typing import NamedTuple

import planemap
from planecheck.checkers.geometry import closed_steps, convex_hull, cross, shown
from planecheck.checkers.polygons import check_diagonal
from planecheck.claims.helpers import NOTES, at_least_one, attempt, equal, refusal_in
from planecheck.core.claim import claim
from planecheck.core.context import shared
from planecheck.core.sampling import all_or_some
from planecheck.subjects.polygons.families.polygons import TINY_POLYGONS, UP_TO_PENTAGONS
from planecheck.subjects.polygons.judges.triangulations import judge_simplicity, judge_triangulation
from planecheck.subjects.polygons.models import visibility as definitions
from planecheck.verdict import HOLDS, Verdict, assume, first_failure, refuted
from planemap.exact import Point
from planemap.generate.polygons import lattice_polygons
from planemap.polygons.diagonal_rule import one_diagonal
from planemap.polygons.polygon import Polygon
from planemap.polygons.triangulation import PolygonTriangulation
from planemap.polygons.visibility_kernel import kernel_point, polygon_kernel

_MOST_SWAPS = 12
_KERNELS = f"{NOTES}, Convexity and star-convexity"


def _three_by_three() -> list[Polygon]:
    """Few enough for every audit, and with more corners than that reaches on the larger lattice."""
    return [polygon for n in range(5, 10) for polygon in lattice_polygons(n, side=3)]


def _is_taken_if_simple(ring: Sequence[Point]) -> Verdict:
    try:
        refusal = refusal_in(attempt(planemap.triangulate_polygon, ring))
    except (LookupError, ValueError) as error:
        # A sweep that loses its order ends so, and the report must show on which ring.
        refusal = type(error).__name__
    return judge_simplicity([ring], refusal)


@claim("polygon.simple", family=TINY_POLYGONS, source=f"{NOTES}, Polygons and triangulations")
def simple(polygon: Polygon) -> Verdict:
    """With any two neighbours swapped, a polygon is accepted just if it is still simple. The reason
    for a refusal is true."""
    for i, j in all_or_some(closed_steps(range(len(polygon))), _MOST_SWAPS, "swaps"):
        ring = list(polygon.points)
        ring[i], ring[j] = ring[j], ring[i]
        if (fault := _is_taken_if_simple(ring).witness) is not None:
            return refuted(fault.kind, f"with the corners {i} and {j} swapped, {fault}")
    return HOLDS


@claim(
    "polygon.rings",
    family="sizes",
    source=f"{NOTES}, Polygons and triangulations",
    max_size=3,
    ceiling=6,
)
def rings(n: int) -> Verdict:
    """Any n points of the 3 × 3 lattice, in any order and with repeats, are accepted just if they
    are a simple polygon once repeats in a row are dropped. The reason for a refusal is true."""
    lattice: list[Point] = list(product(range(3), range(3)))
    return first_failure(map(_is_taken_if_simple, product(lattice, repeat=n)))


def _triangulates(polygon: Polygon, method: str) -> Verdict:
    cut = planemap.triangulate_polygon(polygon.points, method=method)
    return judge_triangulation([polygon.points], cut.diagonals, cut.triangles) and equal(
        cut.polygon.points, "the answer's polygon", polygon.points, "the question"
    )


@claim(
    "polygon.sweep",
    family="polygons",
    source=f"{NOTES}, after Theorem 4.1",
    examples=_three_by_three,
)
def sweep(polygon: Polygon) -> Verdict:
    """The plane sweep triangulates every polygon, without flat triangles."""
    return _triangulates(polygon, "sweep")


def _misleading_pentagon() -> list[Polygon]:
    return [Polygon([(1, 3), (11, 0), (8, 6), (9, 3), (6, 11)])]


@claim(
    "polygon.diagonal-rule",
    family="polygons",
    source=f"{NOTES}, proof of Theorem 4.1, with its faulty step corrected",
    examples=_misleading_pentagon,
)
def diagonal_rule(polygon: Polygon) -> Verdict:
    """The leftmost vertex b sees the vertex in triangle abc that is farthest from ac; with none
    there, ac is a diagonal. Repeating this triangulates every polygon."""
    points, n = polygon.points, len(polygon)
    b = points.index(min(points))
    a, c = (b - 1) % n, (b + 1) % n
    sides, side = (
        closed_steps([points[a], points[b], points[c]]),
        cross(points[a], points[b], points[c]),
    )
    depth = {
        v: side * cross(points[c], points[a], point)
        for v, point in enumerate(points)
        if v not in (a, b, c) and all(side * cross(p, q, point) >= 0 for p, q in sides)
    }
    due = [{b, v} for v in depth if depth[v] == max(depth.values())] or [{a, c}]
    diagonals = planemap.triangulate_polygon(points, method="notes").diagonals
    if (
        (verdict := _triangulates(polygon, "notes"))
        and n > 3
        and not any(set(d) in due for d in diagonals)
    ):
        return refuted("rule", f"the rule gives the diagonal {sorted(due[0])}").showing(
            diagonals=diagonals
        )
    return verdict


@claim(
    "polygon.erratum.leftmost-vertex",
    family="polygons",
    source=f"{NOTES}, proof of Theorem 4.1 as printed: a faulty proof step",
    expected="refuted",
    sample_sizes=(),
    examples=_misleading_pentagon,
)
def printed_diagonal_rule(polygon: Polygon) -> Verdict:
    """The leftmost vertex b sees the leftmost vertex in triangle abc."""
    # Where "leftmost" is ambiguous, the notes get the benefit of the doubt.
    assume(3 < len(polygon) == len({x for x, _ in polygon.points}))
    diagonal = one_diagonal(polygon.points, as_printed=True)
    return check_diagonal(polygon.points, *diagonal).showing(diagonals=[diagonal])


class _Cut(NamedTuple):
    """One triangulation: what planemap makes of its diagonals, and its triangles by definition."""

    answer: PolygonTriangulation
    triangles: list[tuple[int, int, int]]

    def sides(self, triangle: tuple[int, int, int]) -> set[tuple[int, int]]:
        """Those of a triangle's sides that are diagonals."""
        return set(combinations(triangle, 2)).intersection(self.answer.diagonals)

    def smaller_part(self, diagonal: tuple[int, int]) -> int:
        """The number of triangles on the side of a diagonal that has fewer."""
        i, j = diagonal
        within = sum(i <= min(triangle) and max(triangle) <= j for triangle in self.triangles)
        return min(within, len(self.triangles) - within)


@shared
def _cuts(polygon: Polygon) -> list[_Cut]:
    border = [(min(edge), max(edge)) for edge in closed_steps(range(len(polygon)))]
    cuts = []
    for diagonals in at_least_one(definitions.all_triangulations(polygon.points), "triangulation"):
        joined = {*border, *diagonals}
        triples = combinations(range(len(polygon)), 3)
        triangles = [triple for triple in triples if joined.issuperset(combinations(triple, 2))]
        cuts.append(_Cut(PolygonTriangulation(polygon, diagonals), triangles))
    return cuts


def _for_every_cut(polygon: Polygon, fault_of: Callable[[_Cut], str | None]) -> Verdict:
    return first_failure(
        refuted("triangulation", fault).showing(diagonals=cut.answer.diagonals)
        for cut in _cuts(polygon)
        if (fault := fault_of(cut))
    )


@claim("polygon.counts", family=TINY_POLYGONS, source=f"{NOTES}, Theorem 4.1")
def counts(polygon: Polygon) -> Verdict:
    """Every maximal set of non-crossing diagonals has n − 3 of them, and cuts the n-gon into
    n − 2 triangles."""
    n, points = len(polygon), polygon.points
    area = sum(cross(points[0], a, b) for a, b in closed_steps(points))

    def fault_of(cut: _Cut) -> str | None:
        areas = [cross(*(points[i] for i in triangle)) for triangle in cut.triangles]
        if (len(cut.answer.diagonals), len(areas)) != (n - 3, n - 2):
            return f"{len(cut.answer.diagonals)} diagonals make {len(areas)} triangles"
        if sum(areas) != area or any(part * area <= 0 for part in areas):
            return "the triangles do not fill the polygon, or one is flat or turned over"
        if list(cut.answer.triangles) != cut.triangles:
            return f"the triangles are {cut.triangles}, not {cut.answer.triangles}"
        return None

    return _for_every_cut(polygon, fault_of)


@claim("polygon.dual-tree", family=TINY_POLYGONS, source=f"{NOTES}, Dual tree")
def dual_tree(polygon: Polygon) -> Verdict:
    """Joining the triangles that share a diagonal gives a tree of degree at most 3."""

    def fault_of(cut: _Cut) -> str | None:
        sides = list(map(cut.sides, cut.triangles))
        arcs = [(a, b) for a, b in combinations(range(len(sides)), 2) if sides[a] & sides[b]]
        reached = {0}
        for _ in arcs:
            reached.update(*(arc for arc in arcs if reached.intersection(arc)))
        degree = max(sum(node in arc for arc in arcs) for node in reached)
        if not len(sides) == len(reached) == len(arcs) + 1 or degree > 3:
            return f"the arcs {arcs} are no tree of degree at most 3"
        if sorted((min(arc), max(arc)) for arc in cut.answer.dual_tree) != arcs:
            return f"the arcs are {arcs}, not {cut.answer.dual_tree}"
        return None

    return _for_every_cut(polygon, fault_of)


@claim("polygon.ears", family=TINY_POLYGONS, source=f"{NOTES}, Lemma A")
def ears(polygon: Polygon) -> Verdict:
    """Every triangulation of a polygon with four or more corners has at least two ears."""
    assume(len(polygon) >= 4)

    def fault_of(cut: _Cut) -> str | None:
        leaves = tuple(triangle for triangle in cut.triangles if len(cut.sides(triangle)) == 1)
        if len(leaves) < 2 or cut.answer.ears != leaves:
            return f"the ears are {leaves}; planemap finds {cut.answer.ears}"
        return None

    return _for_every_cut(polygon, fault_of)


@claim("polygon.balanced-diagonal", family=TINY_POLYGONS, source=f"{NOTES}, Exercise 4.2")
def balanced_diagonal(polygon: Polygon) -> Verdict:
    """Of t triangles, the best diagonal leaves at least (t − 1)/3 on each side, and with them a
    third of the polygon's edges."""
    assume(len(polygon) >= 4)

    def fault_of(cut: _Cut) -> str | None:
        best, chosen = (
            max(map(cut.smaller_part, cut.answer.diagonals)),
            cut.answer.balanced_diagonal,
        )
        # A side with k triangles has k + 1 of the t + 2 edges, so the two bounds are one.
        if 3 * best < len(cut.triangles) - 1:
            return f"no diagonal cuts off more than {best} triangles"
        if chosen is None or chosen not in cut.answer.diagonals or cut.smaller_part(chosen) < best:
            return f"a diagonal cuts off {best} triangles, and {chosen} does not"
        return None

    return _for_every_cut(polygon, fault_of)


@claim(
    "polygon.erratum.balance",
    family=TINY_POLYGONS,
    source=f"{NOTES}, remark on Exercise 4.2 as printed: a slip for (t − 1)/3",
    expected="refuted",
    max_size=5,
    sample_sizes=(),
    examples=lambda: [Polygon([(0, 0), (2, 0), (3, 2), (1, 3), (0, 2)])],
)
def printed_balanced_diagonal(polygon: Polygon) -> Verdict:
    """Of t triangles, some diagonal leaves at least (t + 1)/3 on each side."""
    assume(len(polygon) >= 4)

    def fault_of(cut: _Cut) -> str | None:
        best, total = max(map(cut.smaller_part, cut.answer.diagonals)), len(cut.triangles)
        if 3 * best < total + 1:
            return f"the best diagonal cuts off {best} of {total} triangles, below {total + 1}/3"
        return None

    return _for_every_cut(polygon, fault_of)


@shared
def _kernel(polygon: Polygon) -> tuple[Point, ...]:
    return polygon.kernel


def _sees_everything(polygon: Polygon, eye: Point) -> Verdict:
    if (corner := definitions.unseen_corner(polygon.points, eye)) is None:
        return HOLDS
    message = f"{shown(eye)} is said to be in the kernel, but does not see corner {corner}"
    return refuted("hidden", message, vertices=[corner], points=[eye])


@claim("polygon.kernel", family="polygons", sample_sizes=(6, 8, 12), source=_KERNELS)
def kernel(polygon: Polygon) -> Verdict:
    """The points that see the whole polygon are the intersection of the edges' closed half-planes,
    and form a convex polygon."""
    corners, lookouts = _kernel(polygon), definitions.lookouts(polygon.points)
    for point in lookouts:
        is_between = bool(corners) and min(corners) <= point <= max(corners)
        if not is_between or any(cross(a, b, point) < 0 for a, b in closed_steps(corners)):
            message = f"{shown(point)} sees the whole polygon, but is not in the kernel"
            return refuted("left-out", message, points=[point])
    if list(corners) != (convex_hull(set(corners)) or list(corners[:1])):
        return refuted("order", "these are not the corners of a convex polygon, counterclockwise")
    return first_failure(_sees_everything(polygon, eye) for eye in corners if eye not in lookouts)


@claim(
    "polygon.erratum.open-half-planes",
    family="polygons",
    source=f"{_KERNELS}: a convention, open or closed half-planes",
    expected="refuted",
    sample_sizes=(),
    examples=lambda: [Polygon([(0, 0), (2, 0), (1, 1), (1, 2)])],
)
def printed_kernel(polygon: Polygon) -> Verdict:
    """The edges' open half-planes give the whole kernel, its border included."""
    points = polygon.points
    for one, other in combinations(definitions.lookouts(points), 2):
        # From an inner point that sees the closed polygon, the inside is seen through the inside.
        eye = Fraction(one[0] + other[0], 2), Fraction(one[1] + other[1], 2)
        for i, j in closed_steps(range(len(points))):
            if cross(points[i], points[j], eye) == 0 and not definitions.on_border(points, eye):
                message = f"{shown(eye)} sees the whole inside, but is on the line of edge {i}–{j}"
                return refuted("left-out", message, edges=[(i, j)], points=[eye])
    return HOLDS


@claim("polygon.convex", family=TINY_POLYGONS, source=_KERNELS)
def convex(polygon: Polygon) -> Verdict:
    """A polygon holds the segment between any two of its points just if its edges all turn one
    way, and then it is its own kernel."""
    pair = definitions.blind_pair(polygon.points)
    if polygon.is_convex != (pair is None):
        if pair is None:
            return refuted("convex", "the polygon is convex, but is said not to be")
        return refuted("concave", f"the segment {pair} leaves a 'convex' polygon", edges=[pair])
    if pair is None:
        angles = zip(
            polygon.points[-1:] + polygon.points, closed_steps(polygon.points), strict=False
        )
        if set(_kernel(polygon)) != {b for a, (b, c) in angles if cross(a, b, c)}:
            return refuted("kernel", "this is not its own kernel", points=_kernel(polygon))
    return HOLDS


@claim("polygon.pentagon", family=UP_TO_PENTAGONS, source=f"{NOTES}, Lemma B")
def pentagon(polygon: Polygon) -> Verdict:
    """Every polygon with at most five corners has a point from which all of it is visible, and
    which is on the line of no edge. One of each set of rotated and mirrored polygons is tried."""
    assume(len(polygon) <= 5)
    if (eye := kernel_point(polygon)) is None:
        return refuted("empty", "the kernel has no inner point")
    if any(cross(a, b, eye) == 0 for a, b in closed_steps(polygon.points)):
        return refuted("flat", f"{shown(eye)} is on the line of an edge", points=[eye])
    return _sees_everything(polygon, eye)


@claim(
    "polygon.empty-kernel",
    family="sizes",
    source=_KERNELS,
    max_size=6,
    ceiling=6,
    examples=lambda: [6],
)
def empty_kernel(n: int) -> Verdict:
    """Six corners are enough for an empty kernel."""
    assume(n == 6)
    for polygon in lattice_polygons(n):
        if not polygon_kernel(polygon):
            if not (lookouts := definitions.lookouts(polygon.points)):
                return HOLDS
            verdict = refuted("left-out", "this kernel is not empty", points=lookouts)
            return verdict.showing(polygon=polygon.points)
    return refuted("star-convex", "every hexagon on the lattice has a kernel")
