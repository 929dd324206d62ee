"""Every tiling of a triangle by a few triangles with integer corners, by brute force."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, product

from planecheck.checkers.geometry import closed_steps, cross
from planecheck.subjects.polygons.models.meetings import how_they_meet
from planemap.exact import Number, Triangle


@cache
def contact_graphs(count: int, width: int, height: int) -> set[frozenset[tuple[int, int]]]:
    """The pairs of tiles that touch, in each tiling by so many whose box is just this one."""
    found = set()
    points = list(product(range(width + 1), range(height + 1)))
    for whole in _counterclockwise(points):
        xs, ys = zip(*whole, strict=True)
        if (min(xs), max(xs), min(ys), max(ys)) == (0, width, 0, height):
            held = [p for p in points if all(cross(a, b, p) >= 0 for a, b in closed_steps(whole))]
            for tiles in _filling(_counterclockwise(held), count, cross(*whole)):
                pairs = combinations(range(count), 2)
                found.add(frozenset((i, j) for i, j in pairs if _touch(tiles[i], tiles[j])))
    return found


def _counterclockwise(points: Sequence[tuple[int, int]]) -> list[Triangle]:
    triples = (triple for triple in combinations(points, 3) if cross(*triple))
    return [(a, b, c) if cross(a, b, c) > 0 else (a, c, b) for a, b, c in triples]


def _filling(tiles: list[Triangle], count: int, area: Number) -> Iterator[list[Triangle]]:
    """So many of them that do not overlap, and whose areas, doubled, add up to this."""
    areas = [cross(*tile) for tile in tiles]
    earlier_apart = [
        {
            j
            for j, other in enumerate(tiles[:i])
            if _shuts_out(tile, other) or _shuts_out(other, tile)
        }
        for i, tile in enumerate(tiles)
    ]
    waiting = [(list[int](), set(range(len(tiles))), area)]
    while waiting:
        chosen, free, rest = waiting.pop()
        further = count - len(chosen) - 1
        for i in free:
            if not further and areas[i] == rest:
                yield [tiles[j] for j in (*chosen, i)]
            elif further and rest - areas[i] >= further:
                waiting.append(([*chosen, i], free & earlier_apart[i], rest - areas[i]))


def _shuts_out(tile: Triangle, other: Triangle) -> bool:
    return any(all(cross(a, b, p) <= 0 for p in other) for a, b in closed_steps(tile))


def _touch(one: Triangle, other: Triangle) -> bool:
    """Whether two sides share more than a point."""
    sides = product(closed_steps(one), closed_steps(other))
    return any(how_they_meet(a, b, c, d) == "overlap" for (a, b), (c, d) in sides)
