"""Corner markings by trying everything, for graphs with a handful of vertices."""

from collections.abc import Iterator
from itertools import combinations, product

from planecheck.subjects.tilings.models.skeleton import MarkedSkeleton, Marking, inner_points
from planemap.graph.plane_graph import PlaneGraph

_NONE = frozenset[int]()


def tried_markings(graph: PlaneGraph) -> Iterator[Marking]:
    """Each skeleton whose tiles are cycles, with three corners, and three for each tile."""
    walk, tile_of = graph.face_walk(graph.outer_half_edge), graph.origin.tolist()
    flats = [
        [h for h in chosen if h is not None]
        for chosen in product(*([None, *point] for point in inner_points(graph)))
    ]
    for counts in product(range(3), repeat=len(walk)):
        border = frozenset((h, count) for h, count in zip(walk, counts, strict=True) if count)
        # A tile has an angle between its two border edges, and so has the whole.
        forced = [(h, 1) for h, count in border if count == 2]
        if len(forced) > 3 or len(border) < min(3, graph.vertex_count):
            continue
        outlines: list[list[int]] = [[] for _ in graph.vertices]
        for start, end, left, right in MarkedSkeleton(
            graph, Marking(border, frozenset(), _NONE)
        ).edges:
            outlines[right].append(end)
            if left >= 0:
                outlines[left].append(start)
        if any(len(set(outline)) < len(outline) for outline in outlines):
            continue
        surplus = sorted(v for v, outline in enumerate(outlines) for _ in outline[3:])
        if min(map(len, outlines)) >= 3:
            for flat in (flat for flat in flats if sorted(tile_of[h] for h in flat) == surplus):
                for others in combinations(border, 3 - len(forced)):
                    yield Marking(border, frozenset([*forced, *others]), frozenset(flat))
