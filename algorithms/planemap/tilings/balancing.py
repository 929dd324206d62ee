"""Exact tilings whose tiles have similar areas."""

from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph
from planemap.tilings.skeleton import Marking, frame_of
from planemap.tilings.stretching import doubled_areas, solve, stretch, tiling_at
from planemap.tilings.tiling import Tiling

_PRECISION_BITS = (3, 4, 5, 6, 8, 10, 12, 16, 24, 40)
_AREA_KEPT = 0.85


def balance(graph: PlaneGraph, marking: Marking, method: str = "balanced") -> Tiling:
    """The tiling with this stretchable marking, with barycentric weights that even out the areas.

    Floats propose the places. Each flat point then gets two small integer weights, and each other
    point is rounded to integers, which amounts to some positive weights too. The rationals decide:
    the coarsest rounding is taken that leaves each tile most of its area. Should the floats find
    nothing, the result is that of `stretch`.
    """
    from planemap.tilings.even_areas import even_layout

    frame = frame_of(graph, marking)
    layout = even_layout(frame)
    for bits in _PRECISION_BITS if layout else ():
        scale = 2**bits
        pinned = {
            point: (round(x * scale), round(y * scale))
            for point, (x, y) in enumerate(layout.places.tolist())
            if point not in frame.between
        }
        weights = {}
        for (point, (first, second)), share in zip(
            frame.between.items(), layout.shares, strict=True
        ):
            pull = min(max(round(share * scale), 1), scale - 1)
            weights[point] = {first: scale - pull, second: pull}
        places = solve(weights, pinned)
        if places is not None and all(
            area > 0 and float(area) >= 2 * _AREA_KEPT * proposed * scale**2
            for area, proposed in zip(
                doubled_areas(frame, places), layout.areas(frame), strict=True
            )
        ):
            return tiling_at(graph, marking, frame, places, method)
    if tiling := stretch(graph, marking, method):
        return tiling
    raise InputError("the marking cannot be stretched, so there is no tiling to balance")
