"""Giving each tile the flat angles that it needs, with no point flat twice.

This is a matching between tiles and inner points, in which a tile may have several points. The tile
in which a point is flat *owns* it. Throughout, `points_of[tile]` lists the inner points of a tile.
"""

from collections import Counter, deque
from collections.abc import Collection, Iterator
from itertools import combinations
from typing import TypeAlias

from planemap.deadline import Deadline
from planemap.tilings.backtracking import backtrack

# For each flat point, the tile in which it is flat.
Owners: TypeAlias = dict[int, int]


def take_point(
    points_of: list[list[int]], owners: Owners, tile: int, locked: Collection[int] = ()
) -> bool:
    """Give the tile one more flat point, by changing `owners`. Returns whether that is possible.

    The tile may take a point from another, which then takes a new one in turn, and so on: this is
    an augmenting path. Tiles that are `locked` keep the points that they have.
    """
    return not _augment(points_of, owners, tile, locked)


def first_matching(points_of: list[list[int]], needs: list[int]) -> tuple[Owners, list[int]]:
    """Give each tile as many flat points as it needs.

    Returns the matching and an empty list. If there is no such matching, the list holds *crowded*
    tiles, which together need more points than they touch.
    """
    owners: Owners = {}
    for tile, need in enumerate(needs):
        for _ in range(need):
            if crowded := _augment(points_of, owners, tile, locked=()):
                return owners, crowded
    return owners, []


def all_matchings(
    points_of: list[list[int]], example: Owners, deadline: Deadline
) -> Iterator[Owners]:
    """Each matching that gives every tile as many points as the example does.

    One tile after another chooses its points and is then locked. The later tiles are matched anew
    after each choice, so the search never enters a branch that holds no matching.
    """
    needs = Counter(example.values())
    tiles = sorted(needs)

    def choices(level: int, owners: Owners) -> Iterator[Owners]:
        tile = tiles[level]
        earlier = set(tiles[:level])
        locked = earlier | {tile}
        available = [point for point in points_of[tile] if owners.get(point) not in earlier]
        for chosen in combinations(available, needs[tile]):
            deadline.check()
            changed = {point: owner for point, owner in owners.items() if owner != tile}
            displaced = [changed[point] for point in chosen if point in changed]
            for point in chosen:
                changed[point] = tile
            if all(take_point(points_of, changed, other, locked) for other in displaced):
                yield changed

    return backtrack(example, len(tiles), choices)


def _augment(
    points_of: list[list[int]], owners: Owners, tile: int, locked: Collection[int]
) -> list[int]:
    """Search breadth first for an augmenting path from the tile, and move the points along it.

    Returns an empty list on success, and otherwise the tiles that the search has reached.
    """
    # For each tile reached, the tile that wants a point from it, and that point.
    asked_by: dict[int, tuple[int, int]] = {}
    queue = deque([tile])
    while queue:
        taker = queue.popleft()
        for point in points_of[taker]:
            if point not in owners:
                owners[point] = taker
                while taker != tile:
                    taker, handed_over = asked_by[taker]
                    owners[handed_over] = taker
                return []
            owner = owners[point]
            if owner != tile and owner not in asked_by and owner not in locked:
                asked_by[owner] = taker, point
                queue.append(owner)
    return sorted([tile, *asked_by])
