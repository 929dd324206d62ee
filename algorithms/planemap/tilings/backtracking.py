"""Backtracking without recursion, so that a search may have a level for each of many tiles."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

_State = TypeVar("_State")


def backtrack(
    start: _State, depth: int, choices: Callable[[int, _State], Iterable[_State]]
) -> Iterator[_State]:
    """Yield each state that is reached from `start` by `depth` choices, in depth-first order.

    `choices(level, state)` gives the states that can follow one, with levels counted from 0. No
    state may be None.
    """
    stack = [iter([start])]  # at each level, the states that are still to be tried
    while stack:
        state = next(stack[-1], None)
        level = len(stack) - 1
        if state is None:
            stack.pop()
        elif level == depth:
            yield state
        else:
            stack.append(iter(choices(level, state)))
