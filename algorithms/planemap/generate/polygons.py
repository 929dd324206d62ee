"""Simple polygons: all small ones on a lattice, seeded large ones, and awkward shapes."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import cache
from itertools import accumulate, islice, pairwise, permutations, product
from math import gcd, isqrt
from random import Random

from planemap.errors import InputError
from planemap.exact import Point
from planemap.graph.sweep_line import turn
from planemap.polygons.polygon import Polygon
from planemap.polygons.triangulation import triangulate_polygon


def lattice_polygons(n: int, part: int = 0, parts: int = 1, *, side: int = 4) -> Iterator[Polygon]:
    """The simple polygons with n of the `side` × `side` lattice points, flat angles included.

    Each comes once up to translation, counterclockwise from its least point.

    >>> [polygon.points for polygon in lattice_polygons(4, side=2)]
    [((0, 0), (1, 0), (1, 1), (0, 1))]
    """
    return map(Polygon, lattice_rings(n, part, parts, side=side))


def lattice_rings(n: int, part: int, parts: int, *, side: int = 4) -> Iterator[list[Point]]:
    """The corners of `lattice_polygons`, for a caller who wants only a few of those built."""
    lattice: list[Point] = list(product(range(side), range(side)))
    # The least point is a convex corner: choose it with its neighbours, then join those.
    corners = (
        [last, least, second]
        for rank, least in enumerate(lattice[:side])
        for last, second in permutations(lattice[rank + 1 :], 2)
        if turn(last, least, second) > 0
    )
    paths = list(islice(corners, part, None, parts))[::-1] if 3 <= n <= len(lattice) else []
    while paths:
        path = paths.pop()
        if len(path) < n:
            onward = (point for point in reversed(lattice) if point > path[1] and point not in path)
            paths += [[*path, point] for point in onward if _is_clear(path, point, side)]
        elif any(y == 0 for _, y in path) and _is_clear(path, path[0], side):
            yield path[1:] + path[:1]


def _is_clear(path: list[Point], end: Point, side: int) -> bool:
    """Whether an edge from the path's last point to `end` meets the path only at vertices."""
    return _edges_in_the_way(path[-1], end, side).isdisjoint(pairwise(path))


@cache
def _edges_in_the_way(start: Point, end: Point, side: int) -> frozenset[tuple[Point, Point]]:
    sides = {point: turn(start, end, point) for point in product(range(side), range(side))}
    low, high = sorted((start, end))
    return frozenset(
        (a, b)
        for a, b in permutations(sides, 2)
        if (sides[a] == 0 and low < a < high)
        or (min(a, b) < end < max(a, b) and turn(a, b, end) == 0)
        or (sides[a] * sides[b] < 0 and turn(a, b, start) * turn(a, b, end) < 0)
    )


def random_polygon(n: int, *, seed: int, aligned: bool = False) -> Polygon:
    """A branching polygon, grown triangle by triangle. It is not uniform.

    With `aligned` its points stay on the lines of an uneven grid, so that many are collinear.
    """
    _require_three(n)
    random = Random(seed)
    following = {(0, 0): (1, 0), (1, 0): (0, 1), (0, 1): (0, 0)}
    growing = list(following)
    while len(following) < n:
        index = random.randrange(len(growing))
        growing[index], growing[-1] = growing[-1], growing[index]
        x, y = tail = growing.pop()
        head = following[tail]
        # The third corner of the triangle right of this edge, in the triangular lattice.
        apex = head[0] + head[1] - y, y + x - head[0]
        if apex not in following:
            following[tail], following[apex] = apex, head
            growing += tail, apex
    ring = list(accumulate(range(n - 1), lambda point, _: following[point], initial=(0, 0)))
    if not aligned:
        # Each point moves by less than half the height of a triangle, so none turns over.
        shifts = range(-7, 8)
        return Polygon(
            (28 * x + 14 * y + random.choice(shifts), 24 * y + random.choice(shifts))
            for x, y in ring
        )
    columns, rows = (_uneven(axis, random) for axis in zip(*ring, strict=True))
    return Polygon((columns[x], rows[y]) for x, y in ring)


def _uneven(values: tuple[int, ...], random: Random) -> dict[int, int]:
    lines = range(min(values), max(values) + 1)
    return dict(zip(lines, accumulate(random.choice((1, 1, 2, 5)) for _ in lines), strict=True))


def random_star(n: int, *, seed: int) -> Polygon:
    """A spiky polygon with the origin in its kernel."""
    _require_three(n)
    random = Random(seed)
    reach = isqrt(n) + 1
    directions = {(1, 0), (0, 1), (-1, -1)}
    while len(directions) < n:
        x, y = random.randint(-reach, reach), random.randint(-reach, reach)
        if gcd(x, y) == 1:
            directions.add((x, y))

    def angle_rank(direction: tuple[int, int]) -> Fraction:
        x, y = direction
        return (1 - Fraction(x, abs(x) + abs(y))) * (1 if y >= 0 else -1)

    rays = [(x, y, random.randint(1, 6)) for x, y in sorted(directions, key=angle_rank)]
    return Polygon((x * length, y * length) for x, y, length in rays)


def spiral_polygon(n: int) -> Polygon:
    """A corridor that winds around itself n/8 times."""
    _require_three(n)
    compass = (1, 0), (0, 1), (-1, 0), (0, -1)

    def wall(count: int, radius: int) -> list[Point]:
        return [
            (compass[i % 4][0] * (radius + i), compass[i % 4][1] * (radius + i))
            for i in range(count)
        ]

    return Polygon(wall(n - n // 2, 3) + wall(n // 2, 1)[::-1])


def comb_polygon(n: int) -> Polygon:
    """Teeth one above another, so that a vertical line meets nearly every edge."""
    _require_three(n)
    teeth = [(n if y % 2 == 0 else 1, y) for y in range(n - 2)]
    return Polygon([(0, -1), *teeth, (0, n - 2)])


def _require_three(n: int) -> None:
    if n < 3:
        raise InputError(f"a polygon needs three points; got {n}")


def pierced_squares(n: int, part: int = 0, parts: int = 1) -> Iterator[Polygon]:
    """The square from (0, 0) to (4, 4), with each set of holes that has n − 4 corners in all.

    The holes' corners are among its 3 × 3 inner lattice points.
    """
    rings = [
        [(x + dx, y + dy) for x, y in ring]
        for size in range(3, min(n - 4, 9) + 1)
        for ring in lattice_rings(size, 0, 1, side=3)
        for dx, dy in product(range(1, 4), repeat=2)
        if all(x + dx < 4 and y + dy < 4 for x, y in ring)
    ]
    stack: list[tuple[list[list[Point]], int]] = [([ring], i) for i, ring in enumerate(rings)]
    stack = stack[part::parts][::-1]
    while stack:
        holes, last = stack.pop()
        left = n - 4 - sum(map(len, holes))
        if left in (1, 2):
            continue
        with suppress(InputError):
            polygon = Polygon([(0, 0), (4, 0), (4, 4), (0, 4)], holes)
            yield from [polygon] * (left == 0)
            taken = set().union(*holes)
            later = range(len(rings) - 1, last, -1) if left else ()
            fitting = (i for i in later if len(rings[i]) <= left and taken.isdisjoint(rings[i]))
            stack += [([*holes, rings[i]], i) for i in fitting]


def random_pierced_polygon(n: int, *, seed: int) -> Polygon:
    """n corners in all. The outer ring is random, and holes lie in some of its triangles."""
    if n < 6:
        raise InputError(f"a polygon with a hole needs six points; got {n}")
    random = Random(seed)
    sizes = [3] * random.randint(1, max(1, n // 8))
    for _ in range(random.randint(0, (n - 3 - sum(sizes)) // 3)):
        sizes[random.randrange(len(sizes))] += 1
    outer = random_polygon(n - sum(sizes), seed=seed, aligned=random.random() < 0.5)
    shapes = [random_polygon(size, seed=random.getrandbits(32)).points for size in sizes]
    scale = 4 * (2 * max(abs(int(value)) for shape in shapes for p in shape for value in p) + 1)
    holes = []
    # Each hole takes an affine image of a box inside its own triangle.
    triangles = random.sample(triangulate_polygon(outer).triangles, len(shapes))
    for shape, triangle in zip(shapes, triangles, strict=True):
        a, b, c = (outer.points[i] for i in triangle)
        shares = [(x + scale // 4, y + scale // 4) for x, y in shape]
        holes.append(
            [
                [scale * a[k] + s * (b[k] - a[k]) + t * (c[k] - a[k]) for k in (0, 1)]
                for s, t in shares
            ]
        )
    return Polygon([(scale * x, scale * y) for x, y in outer.points], holes)


def random_sieve(n: int, *, seed: int) -> Polygon:
    """A rectangle whose small holes stand in rows and columns, so that many corners are in line."""
    if n < 7:
        raise InputError(f"a rectangle with a hole needs seven points; got {n}")
    random = Random(seed)
    count = random.randint(-(-(n - 4) // 5), (n - 4) // 3)
    sizes = [(n - 4 + i) // count for i in range(count)]
    side = isqrt(count - 1) + random.randint(1, 2)
    shapes = {size: list(lattice_rings(size, 0, 1, side=3)) for size in set(sizes)}
    cells = random.sample(list(product(range(1, 3 * side, 3), repeat=2)), count)
    holes = [
        [(left + x, bottom + y) for x, y in random.choice(shapes[size])]
        for size, (left, bottom) in zip(sizes, cells, strict=True)
    ]
    end = 3 * side + 1
    return Polygon([(0, 0), (end, 0), (end, end), (0, end)], holes)
