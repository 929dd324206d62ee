"""Exact tilings whose tiles have similar areas."""

from __future__ import annotations

from itertools import pairwise
from math import dist

from planemap.deadline import NO_DEADLINE, Deadline
from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph
from planemap.tilings.skeleton import Frame, Marking, frame_of
from planemap.tilings.stretching import (
    Places,
    doubled_areas,
    path_covering,
    solve,
    stretch,
    tiling_at,
)
from planemap.tilings.tiling import Tiling

_PRECISION_BITS = (3, 4, 5, 6, 7, 8, 10, 12, 16, 24, 40)
_AREA_KEPT = 0.85


def balance(
    graph: PlaneGraph, marking: Marking, method: str = "balanced", deadline: Deadline = NO_DEADLINE
) -> Tiling:
    """The tiling with this stretchable marking, with barycentric weights that even out the areas.

    Floats propose the places. Each flat point then gets small integer weights for the ends of its
    path, and each other point is rounded to integers, which amounts to positive weights too. The
    rationals decide: the coarsest rounding is taken that leaves each tile most of its area. Should
    the floats find nothing, the result is that of `stretch`.

    Raises `UndecidedError` once the deadline has passed.
    """
    from planemap.tilings.even_areas import even_places, tile_areas

    frame = frame_of(graph, marking)
    paths = path_covering(frame)
    if paths is not None and (proposal := even_places(frame, deadline)) is not None:
        wanted = (2 * _AREA_KEPT * tile_areas(frame, proposal)).tolist()
        for bits in _PRECISION_BITS:
            deadline.check()
            places = _rounded(frame, paths, proposal.tolist(), 2**bits)
            if places is not None and all(
                area > 0 and int(area.p) / int(area.q) >= least * 4**bits
                for area, least in zip(doubled_areas(frame, places), wanted, strict=True)
            ):
                return tiling_at(graph, marking, frame, places, method)
    deadline.check()
    if tiling := stretch(graph, marking, method):
        return tiling
    raise InputError("the marking cannot be stretched, so there is no tiling to balance")


def _rounded(
    frame: Frame, paths: list[tuple[int, ...]], proposal: list[list[float]], scale: int
) -> Places | None:
    """Exact places near the enlarged proposal. None if the points of a path lose their order."""
    weights = {}
    for first, *middle, last in paths:
        length = dist(proposal[first], proposal[last])
        marks = [round(scale * dist(proposal[first], proposal[point]) / length) for point in middle]
        if any(earlier >= later for earlier, later in pairwise([0, *marks, scale])):
            return None
        for point, mark in zip(middle, marks, strict=True):
            weights[point] = {first: scale - mark, last: mark}
    pinned = {
        point: (round(x * scale), round(y * scale))
        for point, (x, y) in enumerate(proposal)
        if point not in frame.between
    }
    return solve(weights, pinned)
