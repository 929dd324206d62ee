"""Simple polygons, with and without holes: all small ones on a grid, random ones, hard shapes."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import islice, pairwise, permutations, product
from math import ceil, gcd, isqrt
from random import Random

from planemap.errors import InputError
from planemap.exact import Point
from planemap.graph.grids import GridPoint
from planemap.graph.sweep_line import turn
from planemap.polygons.polygon import Polygon
from planemap.polygons.triangulation import triangulate_polygon

# The size of the nearly equilateral triangles from which a random polygon is grown. Its points are
# then shifted along each axis, by so little that no triangle turns over.
_TRIANGLE_BASE = 28
_TRIANGLE_HEIGHT = 24
_SHIFTS = range(-7, 8)
_GAPS_BETWEEN_LINES = (1, 1, 2, 5)  # of an uneven grid
_LONGEST_SPIKE = 6  # of a star, in multiples of the shortest integer vector in its direction
_COMPASS = ((1, 0), (0, 1), (-1, 0), (0, -1))


def grid_polygons(n: int, part: int = 0, parts: int = 1, *, side: int = 4) -> Iterator[Polygon]:
    """The simple polygons with n corners on a grid of `side` × `side` points, flat angles included.

    Each comes once up to translation, counterclockwise from its least point.

    >>> [polygon.points for polygon in grid_polygons(4, side=2)]
    [((0, 0), (1, 0), (1, 1), (0, 1))]
    """
    return map(Polygon, grid_rings(n, part, parts, side=side))


def grid_rings(n: int, part: int, parts: int, *, side: int = 4) -> Iterator[list[Point]]:
    """The corners of each of `grid_polygons`, for a caller who wants only a few of them built.

    A ring starts as a path through its least point and that point's two neighbours, and grows one
    point at a time. Of the translates of a ring, only the one that touches both axes is kept.
    """
    grid: list[Point] = list(product(range(side), range(side)))
    if not 3 <= n <= len(grid):
        return
    stack = list(islice(_least_corners(grid, side), part, None, parts))
    stack.reverse()
    while stack:
        path = stack.pop()
        least = path[1]
        if len(path) < n:
            for point in reversed(grid):
                if point > least and point not in path and _can_extend(path, point, side):
                    stack.append([*path, point])
        elif any(y == 0 for _, y in path) and _can_extend(path, path[0], side):
            yield path[1:] + path[:1]


def _least_corners(grid: list[Point], side: int) -> Iterator[list[Point]]:
    """Each way for a counterclockwise ring to pass through its least point, as three points.

    That point lies in the first column, and the ring turns left there.
    """
    first_column = grid[:side]
    for rank, least in enumerate(first_column):
        for before, after in permutations(grid[rank + 1 :], 2):
            if turn(before, least, after) > 0:
                yield [before, least, after]


def _can_extend(path: list[Point], end: Point, side: int) -> bool:
    """Whether no edge of the path is in the way of an edge from its last point to `end`."""
    return _edges_in_the_way(path[-1], end, side).isdisjoint(pairwise(path))


@cache
def _edges_in_the_way(start: Point, end: Point, side: int) -> frozenset[tuple[Point, Point]]:
    """The directed edges on the grid that cannot be in a path which goes on from start to end.

    Such an edge begins inside the new one, or has `end` inside it, or crosses the new one.
    """
    turn_to = {point: turn(start, end, point) for point in product(range(side), range(side))}
    low, high = sorted((start, end))
    # Points on one line are ordered along it as tuples are.
    return frozenset(
        (a, b)
        for a, b in permutations(turn_to, 2)
        if (turn_to[a] == 0 and low < a < high)
        or (min(a, b) < end < max(a, b) and turn(a, b, end) == 0)
        or (turn_to[a] * turn_to[b] < 0 and turn(a, b, start) * turn(a, b, end) < 0)
    )


def random_polygon(n: int, *, seed: int, aligned: bool = False) -> Polygon:
    """A branching polygon, grown triangle by triangle. It is not uniform.

    With `aligned` its points stay on the lines of an uneven grid, so that many are collinear.
    """
    _require_three_points(n)
    random = Random(seed)
    ring = _grown_ring(n, random)
    if aligned:
        columns = _uneven_lines([x for x, _ in ring], random)
        rows = _uneven_lines([y for _, y in ring], random)
        return Polygon([(columns[x], rows[y]) for x, y in ring])
    points = []
    for along, up in ring:
        x = _TRIANGLE_BASE * along + _TRIANGLE_BASE // 2 * up
        y = _TRIANGLE_HEIGHT * up
        points.append((x + random.choice(_SHIFTS), y + random.choice(_SHIFTS)))
    return Polygon(points)


def _grown_ring(n: int, random: Random) -> list[GridPoint]:
    """A counterclockwise ring on the triangular grid, whose axes meet at 60°.

    It starts as one triangle. Each step picks an edge at random, and adds the triangle outside it
    unless that triangle's third corner is on the ring already.
    """
    following = {(0, 0): (1, 0), (1, 0): (0, 1), (0, 1): (0, 0)}
    untried = list(following)  # edges, each named by its tail
    while len(following) < n:
        # Taking an edge from the end of the list costs constant time.
        index = random.randrange(len(untried))
        untried[index], untried[-1] = untried[-1], untried[index]
        tail = untried.pop()
        head = following[tail]
        dx, dy = head[0] - tail[0], head[1] - tail[1]
        apex = (tail[0] + dx + dy, tail[1] - dx)  # the edge, turned clockwise by 60°
        if apex not in following:
            following[tail] = apex
            following[apex] = head
            untried += [tail, apex]
    ring = [(0, 0)]
    while len(ring) < n:
        ring.append(following[ring[-1]])
    return ring


def _uneven_lines(coordinates: list[int], random: Random) -> dict[int, int]:
    """A new place for each grid line in the range of these coordinates, with random gaps."""
    places = {}
    place = 0
    for line in range(min(coordinates), max(coordinates) + 1):
        place += random.choice(_GAPS_BETWEEN_LINES)
        places[line] = place
    return places


def random_star(n: int, *, seed: int) -> Polygon:
    """A spiky polygon with the origin in its visibility kernel."""
    _require_three_points(n)
    random = Random(seed)
    reach = isqrt(n) + 1
    directions = {(1, 0), (0, 1), (-1, -1)}  # these three surround the origin
    while len(directions) < n:
        x = random.randint(-reach, reach)
        y = random.randint(-reach, reach)
        if gcd(x, y) == 1:
            directions.add((x, y))
    points = []
    for x, y in sorted(directions, key=_pseudo_angle):
        length = random.randint(1, _LONGEST_SPIKE)
        points.append((x * length, y * length))
    return Polygon(points)


def _pseudo_angle(direction: GridPoint) -> Fraction:
    """An exact number that grows with the direction's angle, from -2 at -180° to 2 at 180°."""
    x, y = direction
    size = 1 - Fraction(x, abs(x) + abs(y))
    return size if y >= 0 else -size


def spiral_polygon(n: int) -> Polygon:
    """A corridor that winds around itself n/8 times."""
    _require_three_points(n)
    outer_wall = _spiral_wall(n - n // 2, first_radius=3)
    inner_wall = _spiral_wall(n // 2, first_radius=1)
    return Polygon(outer_wall + inner_wall[::-1])


def _spiral_wall(count: int, first_radius: int) -> list[Point]:
    """Points on the axes, each a quarter turn on from the last and one step further out."""
    points: list[Point] = []
    for i in range(count):
        dx, dy = _COMPASS[i % 4]
        radius = first_radius + i
        points.append((dx * radius, dy * radius))
    return points


def comb_polygon(n: int) -> Polygon:
    """A comb with its teeth one above another, so that a vertical line meets nearly every edge."""
    _require_three_points(n)
    teeth = [(n if y % 2 == 0 else 1, y) for y in range(n - 2)]
    return Polygon([(0, -1), *teeth, (0, n - 2)])


def _require_three_points(n: int) -> None:
    if n < 3:
        raise InputError(f"a polygon needs three points; got {n}")


def pierced_squares(n: int, part: int = 0, parts: int = 1) -> Iterator[Polygon]:
    """The square from (0, 0) to (4, 4), with each set of holes that has n − 4 corners in all.

    The holes' corners are among its 3 × 3 inner grid points.
    """
    hole_corners = n - 4
    rings = _inner_rings(hole_corners)
    # Each entry holds some holes and the index of the last. Only later rings are added to them, so
    # that each set comes once.
    stack = [([rings[i]], i) for i in range(part, len(rings), parts)]
    stack.reverse()
    while stack:
        holes, last = stack.pop()
        missing = hole_corners - sum(map(len, holes))
        if missing in (1, 2):  # too few for another hole
            continue
        try:
            polygon = Polygon(_square(4), holes)
        except InputError:  # two holes overlap
            continue
        if polygon.rings_touch:
            continue
        if missing == 0:
            yield polygon
            continue
        taken = {point for hole in holes for point in hole}
        for i in reversed(range(last + 1, len(rings))):
            if len(rings[i]) <= missing and taken.isdisjoint(rings[i]):
                stack.append(([*holes, rings[i]], i))


def _inner_rings(most_corners: int) -> list[list[Point]]:
    """Each simple ring with at most so many corners on the nine points from (1, 1) to (3, 3)."""
    rings = []
    for size in range(3, min(most_corners, 9) + 1):
        for ring in grid_rings(size, 0, 1, side=3):
            for dx, dy in product(range(1, 4), repeat=2):
                if all(x + dx < 4 and y + dy < 4 for x, y in ring):
                    rings.append(_translated(ring, dx, dy))
    return rings


def random_pierced_polygon(n: int, *, seed: int) -> Polygon:
    """A random polygon with holes, with n corners in all.

    The outer ring and the holes come from `random_polygon`. Each hole lies in a triangle of its
    own, from a triangulation of the outer ring.
    """
    if n < 6:
        raise InputError(f"a polygon with a hole needs six points; got {n}")
    random = Random(seed)
    sizes = _random_hole_sizes(n, random)
    aligned = random.random() < 0.5
    outer = random_polygon(n - sum(sizes), seed=seed, aligned=aligned)
    shapes = [random_polygon(size, seed=random.getrandbits(32)).points for size in sizes]
    radius = max(_largest_coordinate(shape) for shape in shapes)
    scale = 4 * (2 * radius + 1)
    triangles = random.sample(triangulate_polygon(outer).triangles, len(shapes))
    holes = []
    for shape, triangle in zip(shapes, triangles, strict=True):
        corners = [outer.points[i] for i in triangle]
        holes.append(_fitted_into_triangle(shape, corners, scale))
    return Polygon([(scale * x, scale * y) for x, y in outer.points], holes)


def _random_hole_sizes(n: int, random: Random) -> list[int]:
    """The number of corners of each hole. Three or more of the n are left for the outer ring."""
    count = random.randint(1, max(1, n // 8))
    sizes = [3] * count
    spare_corners = n - 3 - sum(sizes)
    for _ in range(random.randint(0, spare_corners // 3)):
        sizes[random.randrange(count)] += 1
    return sizes


def _largest_coordinate(shape: Sequence[Point]) -> int:
    """The largest absolute value among the integer coordinates of these points."""
    return max(abs(int(value)) for point in shape for value in point)


def _fitted_into_triangle(shape: Sequence[Point], corners: list[Point], scale: int) -> list[Point]:
    """An affine image of the shape, strictly inside the triangle once that is enlarged by `scale`.

    The shape's coordinates must be less than `scale` / 4 in size.
    """
    (ax, ay), (bx, by), (cx, cy) = corners
    image = []
    # Both s and t lie between 0 and scale / 2. They say how far to go from a towards b and c.
    for s, t in _translated(shape, scale // 4, scale // 4):
        x = scale * ax + s * (bx - ax) + t * (cx - ax)
        y = scale * ay + s * (by - ay) + t * (cy - ay)
        image.append((x, y))
    return image


def random_sieve(n: int, *, seed: int) -> Polygon:
    """A rectangle whose small holes stand in rows and columns, so that many corners are in line."""
    if n < 7:
        raise InputError(f"a rectangle with a hole needs seven points; got {n}")
    random = Random(seed)
    # The holes share their corners evenly, and each gets from three to five.
    hole_corners = n - 4
    count = random.randint(ceil(hole_corners / 5), hole_corners // 3)
    sizes = [(hole_corners + i) // count for i in range(count)]
    shapes = {size: list(grid_rings(size, 0, 1, side=3)) for size in set(sizes)}
    # Each hole takes a cell of 3 × 3 grid points, which is named by its lower left point.
    cells_in_a_row = isqrt(count - 1) + random.randint(1, 2)
    all_cells = list(product(range(1, 3 * cells_in_a_row, 3), repeat=2))
    cells = random.sample(all_cells, count)
    holes = [
        _translated(random.choice(shapes[size]), left, bottom)
        for size, (left, bottom) in zip(sizes, cells, strict=True)
    ]
    return Polygon(_square(3 * cells_in_a_row + 1), holes)


def _square(side: int) -> list[Point]:
    return [(0, 0), (side, 0), (side, side), (0, side)]


def _translated(ring: Sequence[Point], dx: int, dy: int) -> list[Point]:
    return [(x + dx, y + dy) for x, y in ring]
