"""What the notes state about convexity and the visibility kernel.

The model finds the points that see the whole polygon, among those where the lines of two edges
meet. Their convex hull is the visibility kernel.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations

from planecheck.checkers.geometry import closed_steps, convex_hull, cross, point_text
from planecheck.claims.sources import NOTES
from planecheck.core.claim import claim
from planecheck.core.context import shared
from planecheck.subjects.polygons.families.polygons import TINY_POLYGONS, UP_TO_PENTAGONS
from planecheck.subjects.polygons.models import visibility
from planecheck.verdict import HOLDS, Verdict, assume, first_failure, refuted
from planemap.exact import Point
from planemap.generate.polygons import grid_polygons
from planemap.polygons.polygon import Polygon
from planemap.polygons.visibility_kernel import kernel_point, polygon_kernel

_SOURCE = f"{NOTES}, Convexity and star-convexity"


@shared
def _visibility_kernel(polygon: Polygon) -> tuple[Point, ...]:
    return polygon.kernel


def _sees_everything(polygon: Polygon, eye: Point) -> Verdict:
    """Whether a point that is said to be in the visibility kernel sees every corner."""
    if (corner := visibility.unseen_corner(polygon.points, eye)) is None:
        return HOLDS
    message = f"{point_text(eye)} is said to be in the kernel, but does not see corner {corner}"
    return refuted("hidden", message, vertices=[corner], points=[eye])


@claim("polygon.kernel", family="polygons", sample_sizes=(6, 8, 12), source=_SOURCE)
def kernel(polygon: Polygon) -> Verdict:
    """The points that see the whole polygon are the intersection of the edges' closed half-planes,
    and form a convex polygon."""
    corners = _visibility_kernel(polygon)
    points_that_see_all = visibility.points_that_see_all(polygon.points)
    for point in points_that_see_all:
        if not _is_in_convex_polygon(point, corners):
            message = f"{point_text(point)} sees the whole polygon, but is not in the kernel"
            return refuted("left-out", message, points=[point])
    # A single point has no hull, and stands for itself.
    in_order = convex_hull(set(corners)) or list(corners[:1])
    if list(corners) != in_order:
        return refuted("order", "these are not the corners of a convex polygon, counterclockwise")
    return first_failure(
        _sees_everything(polygon, eye) for eye in corners if eye not in points_that_see_all
    )


def _is_in_convex_polygon(point: Point, corners: Sequence[Point]) -> bool:
    """Whether the point is in the hull of these counterclockwise corners, however few they are."""
    # The half-planes alone would admit the whole line through a segment.
    if not corners or not min(corners) <= point <= max(corners):
        return False
    return all(cross(a, b, point) >= 0 for a, b in closed_steps(corners))


@claim(
    "polygon.erratum.open-half-planes",
    family="polygons",
    source=f"{_SOURCE}: a convention, open or closed half-planes",
    expected="refuted",
    sample_sizes=(),
    examples=lambda: [Polygon([(0, 0), (2, 0), (1, 1), (1, 2)])],
)
def printed_kernel(polygon: Polygon) -> Verdict:
    """The edges' open half-planes give the whole kernel, its border included."""
    points = polygon.points
    for one, other in combinations(visibility.points_that_see_all(points), 2):
        # From an inner point that sees the closed polygon, the inside is seen through the inside.
        eye = Fraction(one[0] + other[0], 2), Fraction(one[1] + other[1], 2)
        for i, j in closed_steps(range(len(points))):
            if cross(points[i], points[j], eye) == 0 and not visibility.on_border(points, eye):
                message = (
                    f"{point_text(eye)} sees the whole inside, but is on the line of edge {i}–{j}"
                )
                return refuted("left-out", message, edges=[(i, j)], points=[eye])
    return HOLDS


@claim("polygon.convex", family=TINY_POLYGONS, source=_SOURCE)
def convex(polygon: Polygon) -> Verdict:
    """A polygon holds the segment between any two of its points just if its edges all turn one
    way, and then it is its own kernel."""
    blind_pair = visibility.blind_pair(polygon.points)
    if blind_pair is not None:
        if polygon.is_convex:
            message = f"the segment {blind_pair} leaves a 'convex' polygon"
            return refuted("concave", message, edges=[blind_pair])
        return HOLDS
    if not polygon.is_convex:
        return refuted("convex", "the polygon is convex, but is said not to be")
    corners = _visibility_kernel(polygon)
    if set(corners) != _corners_that_turn(polygon.points):
        return refuted("kernel", "this is not its own kernel", points=corners)
    return HOLDS


def _corners_that_turn(points: Sequence[Point]) -> set[Point]:
    n = len(points)
    return {
        points[i] for i in range(n) if cross(points[i - 1], points[i], points[(i + 1) % n]) != 0
    }


@claim("polygon.pentagon", family=UP_TO_PENTAGONS, source=f"{NOTES}, Lemma B")
def pentagon(polygon: Polygon) -> Verdict:
    """Every polygon with at most five corners has a point from which all of it is visible, and
    which is on the line of no edge. One of each set of rotated and mirrored polygons is tried."""
    assume(len(polygon) <= 5)
    if (eye := kernel_point(polygon)) is None:
        return refuted("empty", "the kernel has no inner point")
    if any(cross(a, b, eye) == 0 for a, b in closed_steps(polygon.points)):
        return refuted("flat", f"{point_text(eye)} is on the line of an edge", points=[eye])
    return _sees_everything(polygon, eye)


@claim(
    "polygon.empty-kernel",
    family="sizes",
    source=_SOURCE,
    max_size=6,
    ceiling=6,
    examples=lambda: [6],
)
def empty_kernel(n: int) -> Verdict:
    """Six corners are enough for an empty kernel."""
    assume(n == 6)
    for polygon in grid_polygons(n):
        if polygon_kernel(polygon):
            continue
        if points_that_see_all := visibility.points_that_see_all(polygon.points):
            verdict = refuted("left-out", "this kernel is not empty", points=points_that_see_all)
            return verdict.showing(polygon=polygon.points)
        return HOLDS
    return refuted("star-convex", "every hexagon on the lattice has a kernel")
