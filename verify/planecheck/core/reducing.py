"""What the reductions of several families share."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

_T = TypeVar("_T")


def without_a_run(items: Sequence[_T], least: int) -> Iterator[tuple[_T, ...]]:
    """The items without a run of consecutive ones, longest runs first. At least `least` stay.

    >>> ["".join(rest) for rest in without_a_run("abcd", 2)]
    ['cd', 'ab', 'bcd', 'acd', 'abd', 'abc']
    """
    run = min(max(len(items) // 2, 1), len(items) - least)
    while run > 0:
        for start in range(0, len(items), run):
            yield (*items[:start], *items[start + run :])
        run //= 2
