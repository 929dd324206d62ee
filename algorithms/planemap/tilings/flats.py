"""Giving each tile the flat angles that it needs, with no point flat twice: a matching."""

from collections import deque
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import TypeAlias, TypeVar

_State = TypeVar("_State")

# For each flat point, the tile in which it is flat.
Owners: TypeAlias = dict[int, int]


def claim_point(
    points_of: list[list[int]], owners: Owners, tile: int, locked: Collection[int] = ()
) -> list[int]:
    """Give the tile one more flat point, letting tiles that are not locked swap theirs.

    Returns nothing on success. Otherwise it returns tiles that own all their points already.
    """
    came_from = {tile: (-1, -1)}
    queue = deque([tile])
    while queue:
        taker = queue.popleft()
        for point in points_of[taker]:
            if point not in owners:
                while taker >= 0:
                    owners[point] = taker
                    taker, point = came_from[taker]
                return []
            if owners[point] not in came_from and owners[point] not in locked:
                came_from[owners[point]] = taker, point
                queue.append(owners[point])
    return sorted(came_from)


def backtrack(
    start: _State, depth: int, choices: Callable[[int, _State], Iterable[_State]]
) -> Iterator[_State]:
    """The states reached by one of `choices(level, state)` at each of `depth` levels."""
    stack = [iter([start])]
    while stack:
        for state in stack[-1]:
            if len(stack) > depth:
                yield state
            else:
                stack.append(iter(choices(len(stack) - 1, state)))
                break
        else:
            stack.pop()
