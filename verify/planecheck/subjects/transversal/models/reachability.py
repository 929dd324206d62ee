"""A breadth-first search through the states that the choices of a process can lead to."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

from planecheck.verdict import UndecidedError

_State = TypeVar("_State", bound=Hashable)

MOST_STATES = 20_000


def reachable(start: _State, following: Callable[[_State], Iterable[_State]]) -> list[_State]:
    """Return each state that `following` leads to from the start, nearest first.

    Raises `UndecidedError` if there are more than `MOST_STATES`.
    """
    states = [start]
    seen = {start}
    for state in states:
        for new in following(state):
            if new not in seen:
                seen.add(new)
                states.append(new)
        if len(states) > MOST_STATES:
            raise UndecidedError(f"the choices lead to more than {MOST_STATES:,} states")
    return states
