"""When two marked tilings are the same, and when one is prime, from the skeleton alone."""

from collections import defaultdict
from itertools import combinations
from typing import TypeAlias

from planecheck.subjects.tilings.models.skeleton import OUTSIDE, MarkedSkeleton

TilingCode: TypeAlias = tuple[int, ...]
_Flag: TypeAlias = tuple[int, int, int]  # a point, an edge at it and a tile beside that


def tiling_code(skeleton: MarkedSkeleton) -> TilingCode:
    """Equal for two skeletons exactly when a rotation or reflection matches them and their marks.

    Changing one of a flag's three parts gives one other flag. A matching is fixed by the image of
    one flag, so the code is the least description from the six flags outside the corners.
    """
    edges_at: dict[tuple[int, int], list[int]] = defaultdict(list)
    for e, edge in enumerate(skeleton.edges):
        for point in edge[:2]:
            for tile in edge[2:]:
                edges_at[point, tile].append(e)
    flat = {(point, *sorted(edges)) for point, *edges in skeleton.flat_angles}

    def description(root: _Flag) -> TilingCode:
        number, queue, code = {root: 0}, [root], []
        for point, e, tile in queue:
            start, end, left, right = skeleton.edges[e]
            angle = edges_at[point, tile]
            code.append(int((point, *angle) in flat))
            for flag in (
                (start + end - point, e, tile),
                (point, sum(angle) - e, tile),
                (point, e, left + right - tile),
            ):
                if flag not in number:
                    number[flag] = len(queue)
                    queue.append(flag)
                code.append(number[flag])
        return tuple(code)

    roots = [(point, e, OUTSIDE) for point in skeleton.corners for e in edges_at[point, OUTSIDE]]
    return min(map(description, roots))


def has_no_tiled_subtriangle(skeleton: MarkedSkeleton) -> bool:
    """Whether a stretchable tiling is prime: three of its lines enclose one tile, or all."""
    points = {path: path.inner.union(path.ends) for path in skeleton.paths}
    return not any(
        1 < len(region) < skeleton.graph.vertex_count
        for sides in combinations(skeleton.paths, 3)
        if all(points[one] & points[other] for one, other in combinations(sides, 2))
        for region in skeleton.enclosed_regions(sides)
    )
