"""The tiling on the least integer grid, among all patterns that a graph has."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from math import inf

from planecheck.checkers.geometry import scaled_axis
from planecheck.solvers.cp_sat import Limits
from planecheck.subjects.drawings.judges.answers import extent
from planecheck.subjects.tilings.engines.search import checked
from planecheck.subjects.tilings.models.least_grid import on_least_grid
from planecheck.verdict import UndecidedError, Witness
from planemap.deadline import Deadline
from planemap.exact import Number
from planemap.tilings.tiling import Tiling

_FIRST_WORK = 0.05
_LARGEST_AREA = 2**24


@dataclass
class _Pattern:
    tiling: Tiling
    least_area: int = 1  # it has no smaller grid


def smallest_tiling(
    start: Tiling, every: Iterator[Tiling | Witness], deadline: Deadline
) -> tuple[Tiling, bool]:
    """A checked tiling on integers, and whether none of the patterns has a grid of less area.

    Each round allows a larger area, takes in more patterns, and if need be gives each more work.
    """
    best, bound, work = _scaled(start), 2 * len(start.tiles), _FIRST_WORK
    patterns, has_all, is_proven = [_Pattern(start)], False, False
    while not is_proven and not deadline.has_passed():
        for pattern in patterns:
            best = _improved(best, pattern, bound, work, deadline)
        if not has_all:
            try:
                more = [_Pattern(t) for t in islice(every, len(patterns)) if isinstance(t, Tiling)]
            except UndecidedError:
                break
            patterns, has_all = patterns + more, len(more) < len(patterns)
        is_proven = has_all and all(each.least_area >= _area(best) for each in patterns)
        if bound < min(_area(best), _LARGEST_AREA):
            bound *= 2
        elif has_all and all(each.least_area > _LARGEST_AREA for each in patterns):
            break
        else:
            work *= 2
    return checked(best), is_proven


def grid_of(tiling: Tiling) -> tuple[Number, Number]:
    return extent([point for tile in tiling.tiles for point in tile])


def _area(tiling: Tiling) -> int:
    width, height = grid_of(tiling)
    return int(width * height)


def _improved(
    best: Tiling, pattern: _Pattern, bound: int, work: float, deadline: Deadline
) -> Tiling:
    areas = range(pattern.least_area, min(bound + 1, _area(best)))
    if not areas or deadline.has_passed():
        return best
    limits = Limits(work=work, seconds=deadline.left())
    tiles, is_over = on_least_grid(pattern.tiling.tiles, areas, limits)
    if tiles is not None:
        best = replace(pattern.tiling, method="solver", tiles=tuple(tiles))
    if is_over:
        pattern.least_area = areas.stop if tiles is None else _area(best)
    return best


def _scaled(tiling: Tiling) -> Tiling:
    """With each axis stretched to the least integers from 0."""
    corners = [point for tile in tiling.tiles for point in tile]
    xs, ys = (scaled_axis(axis, inf) for axis in zip(*corners, strict=True))
    points = list(zip(xs, ys, strict=True))
    return replace(tiling, tiles=tuple(zip(points[::3], points[1::3], points[2::3], strict=True)))
