"""Simple polygons: exhaustive on a small lattice, and sampled beyond it."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from random import Random

from planecheck.checkers.geometry import closed_steps
from planecheck.core.family import Family
from planecheck.core.reducing import without_a_run
from planecheck.core.registry import declared
from planemap.errors import InputError
from planemap.exact import Point
from planemap.formats.document import Document
from planemap.formats.polygons.geojson_wkt import ring_fields
from planemap.generate.polygons import (
    comb_polygon,
    lattice_polygons,
    lattice_rings,
    pierced_squares,
    random_pierced_polygon,
    random_polygon,
    random_sieve,
    random_star,
    spiral_polygon,
)
from planemap.polygons.polygon import Polygon


def _sample(n: int, random: Random) -> Polygon:
    shape, seed = random.choice(("star", "aligned", "shaken")), random.getrandbits(32)
    if shape == "star":
        return random_star(n, seed=seed)
    return random_polygon(n, seed=seed, aligned=shape == "aligned")


def _hard_shapes(n: int) -> Iterator[Polygon]:
    yield spiral_polygon(n)
    yield comb_polygon(n)
    yield Polygon((x, x * x) for x in range(n))  # convex
    yield Polygon([*((0, y) for y in range(n - 1)), (1, 0)])  # a triangle with flat angles


def _smaller(polygon: Polygon) -> Iterator[Polygon]:
    """The polygon without a run of consecutive points, long runs first."""
    for points in without_a_run(polygon.points, 3):
        with suppress(InputError):
            yield Polygon(points)


def _images(points: Collection[Point]) -> list[list[Point]]:
    """The points, their mirror images and their quarter turns, each moved to touch the axes."""

    def moved_home(image: list[Point]) -> list[Point]:
        left, bottom = map(min, zip(*image, strict=True))
        return [(x - left, y - bottom) for x, y in image]

    images = [[(a * x, b * y) for x, y in points] for a in (1, -1) for b in (1, -1)]
    images += [[(y, x) for x, y in image] for image in images]
    return list(map(moved_home, images))


@cache
def _is_least_image(points: frozenset[Point]) -> bool:
    return sorted(points) == min(map(sorted, _images(points)))


def _unlike_polygons(n: int, part: int, parts: int) -> Iterator[Polygon]:
    for points in lattice_rings(n, part, parts):
        if _is_least_image(frozenset(points)):
            # Symmetric corners are the least in several images, among which the edges decide.
            forms = [(sorted(p), sorted(map(sorted, closed_steps(p)))) for p in _images(points)]
            if forms[0] == min(forms):
                yield Polygon(points)


def _polygon_in(document: Document, *, has_holes: bool) -> list[Polygon]:
    given = Polygon(document.rings()[0], document.rings()[1:])
    if bool(given.hole_starts) != has_holes:
        raise InputError(f"the polygon has {'no ' * has_holes}holes")
    return [Polygon([[given.points[i] for i in ring] for ring in given.rings])]


def _with_fewer_corners(polygon: Polygon) -> Iterator[Polygon]:
    """Without some holes, or without some corners of a ring."""
    rings = polygon.outlines
    for holes in without_a_run(rings[1:], 1):
        yield Polygon(rings[0], holes)
    for i, ring in enumerate(rings):
        for rest in without_a_run(ring, 3):
            with suppress(InputError):
                yield Polygon([*rings[:i], rest, *rings[i + 1 :]])


def _pierced_sample(n: int, random: Random) -> Polygon:
    make = (
        random.choice((random_pierced_polygon, random_sieve)) if n > 6 else random_pierced_polygon
    )
    return make(n, seed=random.getrandbits(32))


POLYGONS = Family[Polygon](
    **declared("polygons"),
    instances=lattice_polygons,
    estimate=lambda n: min(192 * 6 ** (n - 3), 250_000) if 3 <= n <= 16 else 0,
    size_of=len,
    to_fields=lambda polygon: ring_fields(polygon.outlines),
    from_document=partial(_polygon_in, has_holes=False),
    sample=_sample,
    hard_shapes=_hard_shapes,
    smaller=_smaller,
)

# Few enough to take at every size, for claims that try each triangulation of each polygon.
TINY_POLYGONS = replace(
    POLYGONS,
    size_means="corners (3×3)",
    default_size=9,
    ceiling=9,
    instances=partial(lattice_polygons, side=3),
    estimate=lambda n: 200 if 3 <= n <= 9 else 0,
    sample_sizes=(10,),
    hard_shapes=None,
)

UP_TO_PENTAGONS = replace(
    POLYGONS,
    default_size=5,
    ceiling=5,
    instances=_unlike_polygons,
    sample_sizes=(),
)

POLYGONS_WITH_HOLES = replace(
    POLYGONS,
    **declared("polygons-with-holes"),
    instances=pierced_squares,
    estimate=lambda n: 300 if 7 <= n <= 13 else 0,
    from_document=partial(_polygon_in, has_holes=True),
    sample=_pierced_sample,
    hard_shapes=None,
    smaller=_with_fewer_corners,
)
