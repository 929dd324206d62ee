"""When two marked tilings are the same, and when one is prime, from the skeleton alone."""

from collections import defaultdict
from itertools import combinations
from typing import TypeAlias

from planecheck.subjects.tilings.models.skeleton import OUTSIDE, MarkedSkeleton

TilingCode: TypeAlias = tuple[int, ...]


def tiling_code(skeleton: MarkedSkeleton) -> TilingCode:
    """Return a code that two skeletons share exactly if a rotation or reflection matches them.

    The match must keep the flat angles. A *flag* is a point, an edge at it, and a tile beside that
    edge. Changing one of its three parts gives exactly one other flag, so the image of one flag
    fixes a whole match. The code is thus the least description of the skeleton from one of the six
    flags that lie outside the corners.
    """
    edges_of_angle: dict[tuple[int, int], list[int]] = defaultdict(list)  # by point and tile
    for e, edge in enumerate(skeleton.edges):
        for point in edge.start, edge.end:
            for tile in edge.left, edge.right:
                edges_of_angle[point, tile].append(e)
    flat = {(point, *sorted(edges)) for point, *edges in skeleton.flat_angles}

    def description(corner: int, border_edge: int) -> TilingCode:
        """Number the flags breadth first. List of each whether it is flat, and its neighbours."""
        root = (corner, border_edge, OUTSIDE)
        number = {root: 0}
        queue = [root]
        code = []
        for point, e, tile in queue:
            start, end, left, right = skeleton.edges[e]
            first_edge, second_edge = edges_of_angle[point, tile]
            code.append(int((point, first_edge, second_edge) in flat))
            other_point = end if point == start else start
            other_edge = second_edge if e == first_edge else first_edge
            other_tile = right if tile == left else left
            for flag in (other_point, e, tile), (point, other_edge, tile), (point, e, other_tile):
                if flag not in number:
                    number[flag] = len(queue)
                    queue.append(flag)
                code.append(number[flag])
        return tuple(code)

    return min(
        description(corner, e)
        for corner in skeleton.corners
        for e in edges_of_angle[corner, OUTSIDE]
    )


def has_no_tiled_subtriangle(skeleton: MarkedSkeleton) -> bool:
    """Whether a stretchable tiling is prime: any three of its lines enclose one tile, or all."""
    points_on = {path: path.inner.union(path.ends) for path in skeleton.paths}
    for sides in combinations(skeleton.paths, 3):
        if all(points_on[one] & points_on[other] for one, other in combinations(sides, 2)):
            for region in skeleton.enclosed_regions(sides):
                if 1 < len(region) < skeleton.graph.vertex_count:
                    return False
    return True
