"""Every tiling of a triangle by a few triangles with integer corners, by brute force."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, product

from planecheck.checkers.geometry import closed_steps, cross
from planecheck.subjects.polygons.models.meetings import how_they_meet
from planemap.exact import Number, Triangle


@cache
def contact_graphs(count: int, width: int, height: int) -> set[frozenset[tuple[int, int]]]:
    """Return the pairs of tiles that touch, for each tiling by `count` tiles with just this box."""
    graphs = set()
    grid = list(product(range(width + 1), range(height + 1)))
    for whole in _counterclockwise_triangles(grid):
        xs = [x for x, _ in whole]
        ys = [y for _, y in whole]
        if (min(xs), max(xs), min(ys), max(ys)) != (0, width, 0, height):
            continue
        inside = [p for p in grid if all(cross(a, b, p) >= 0 for a, b in closed_steps(whole))]
        for tiles in _fillings(_counterclockwise_triangles(inside), count, cross(*whole)):
            pairs = combinations(range(count), 2)
            graphs.add(frozenset((i, j) for i, j in pairs if _touch(tiles[i], tiles[j])))
    return graphs


def _counterclockwise_triangles(points: Sequence[tuple[int, int]]) -> list[Triangle]:
    triangles: list[Triangle] = []
    for a, b, c in combinations(points, 3):
        turn = cross(a, b, c)
        if turn > 0:
            triangles.append((a, b, c))
        elif turn < 0:
            triangles.append((a, c, b))
    return triangles


def _fillings(tiles: list[Triangle], count: int, area: Number) -> Iterator[list[Triangle]]:
    """Yield each choice of `count` tiles that do not overlap, and that have this area together.

    All areas are doubled, so each is a positive integer.
    """
    areas = [cross(*tile) for tile in tiles]
    # Tiles are chosen in falling order, so that each set of them comes only once.
    may_follow = []
    for i, tile in enumerate(tiles):
        may_follow.append(
            {
                j
                for j, other in enumerate(tiles[:i])
                if _lies_beyond_a_side(other, tile) or _lies_beyond_a_side(tile, other)
            }
        )
    none_chosen: list[int] = []
    stack = [(none_chosen, set(range(len(tiles))), area)]
    while stack:
        chosen, candidates, area_left = stack.pop()
        further_tiles = count - len(chosen) - 1
        for i in candidates:
            if further_tiles == 0:
                if areas[i] == area_left:
                    yield [tiles[j] for j in (*chosen, i)]
            elif area_left - areas[i] >= further_tiles:
                stack.append(([*chosen, i], candidates & may_follow[i], area_left - areas[i]))


def _lies_beyond_a_side(other: Triangle, tile: Triangle) -> bool:
    """Whether a side of `tile` shuts `other` out. Unless two triangles overlap, one does so."""
    return any(all(cross(a, b, p) <= 0 for p in other) for a, b in closed_steps(tile))


def _touch(one: Triangle, other: Triangle) -> bool:
    """Whether two sides share more than a point."""
    sides = product(closed_steps(one), closed_steps(other))
    return any(how_they_meet(a, b, c, d) == "overlap" for (a, b), (c, d) in sides)
