"""The tilings of a triangle by triangles.

Two tilings are the same when a map of the plane, which may reflect, matches their tiles, corners
and flat angles. Each is a stretchable marking of exactly one connected plane graph.
"""

from collections.abc import Iterator
from itertools import combinations

from planemap.generate.plane_graphs import connected_plane_graphs
from planemap.graph.canonical import outer_face_choices
from planemap.graph.plane_graph import PlaneGraph
from planemap.tilings.markings import all_markings
from planemap.tilings.skeleton import Marking, frame_of, skeleton_of
from planemap.tilings.stretching import path_covering, stretch
from planemap.tilings.tiling import Tiling


def triangle_tilings(n: int, part: int = 0, parts: int = 1) -> Iterator[Tiling]:
    """Each tiling by n triangles, up to rotation and reflection.

    >>> [sum(1 for _ in triangle_tilings(n)) for n in range(1, 5)]
    [1, 1, 4, 23]
    """
    for sphere in connected_plane_graphs(n, part, parts):
        # Denser graphs need more flat angles than they have inner faces.
        if sphere.edge_count <= 2 * n - 2:
            for graph in outer_face_choices(sphere):
                distinct = {_form(graph, marking): marking for marking in all_markings(graph)}
                yield from filter(None, (stretch(graph, each) for each in distinct.values()))


def is_prime(tiling: Tiling) -> bool:
    """Whether no triangle, other than the whole, is made of two or more of the tiles.

    Only the lines that the flat angles force count, and not those that chance coordinates add.
    """
    frame = frame_of(tiling.graph, tiling.marking)
    lines: list[dict[int, int]] = [{} for _ in range(frame.point_count)]
    for line, path in enumerate(path_covering(frame) or ()):
        for u, v in combinations(path, 2):
            lines[u][v] = lines[v][u] = line
    allowed = {frozenset(corners) for corners in (frame.corners, *frame.tiles)}
    return all(
        joined[v] == joined[w] or w not in lines[v] or frozenset((u, v, w)) in allowed
        for u, joined in enumerate(lines)
        for v, w in combinations(joined, 2)
    )


def _form(graph: PlaneGraph, marking: Marking) -> tuple[tuple[int, ...], ...]:
    """A code that the markings of one tiling share: the least over the border's six starts."""
    skeleton = skeleton_of(graph, marking.border)
    rim = list(skeleton.rim.values())
    flat = {(int(graph.origin[h]), skeleton.point_at[h]) for h in marking.flat}
    corners = [skeleton.rim[name] for name in marking.corners]
    flat.update((len(skeleton.tiles), point) for point in rim if point not in corners)
    starts = []
    for sense in 1, -1:
        cycles = [points[::sense] for points in (*skeleton.tiles, rim[::-1])]
        for corner in corners:
            start = cycles[-1].index(corner)
            border = cycles[-1][start:] + cycles[-1][:start]
            starts.append(([point not in corners for point in border], cycles, start))
    # A code begins with the border, which rules out most starts.
    least = min(border for border, _, _ in starts)
    return min(_code(cycles, flat, start) for border, cycles, start in starts if border == least)


def _code(
    cycles: list[list[int]], flat: set[tuple[int, int]], start: int
) -> tuple[tuple[int, ...], ...]:
    """The faces in breadth-first order from the last, their points numbered as they are met."""
    beside = {
        (point, points[i - 1]): (face, i - 1)
        for face, points in enumerate(cycles)
        for i, point in enumerate(points)
    }
    number: dict[int, int] = {}
    code = []
    queue, seen = [(len(cycles) - 1, start)], {len(cycles) - 1}
    for face, first in queue:
        points = cycles[face][first:] + cycles[face][:first]
        code.append(
            tuple(2 * number.setdefault(p, len(number)) + ((face, p) in flat) for p in points)
        )
        for side in zip(points, points[1:] + points[:1], strict=True):
            if beside[side][0] not in seen:
                seen.add(beside[side][0])
                queue.append(beside[side])
    return tuple(code)
