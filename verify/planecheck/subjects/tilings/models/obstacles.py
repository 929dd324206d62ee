"""Why a connected graph has no proper touching-triangle representation, in words."""

from collections import Counter
from collections.abc import Mapping, Sequence

from planecheck.subjects.tilings.models.skeleton import inner_points
from planecheck.verdict import Witness
from planemap.errors import names
from planemap.graph.plane_graph import PlaneGraph, Vertex

_REGIONS_SHOWN = 6


def counting_obstacle(degrees: Mapping[Vertex, int]) -> Witness | None:
    """Return an obstacle that the degrees alone show, and that thus holds in every embedding."""
    if len(degrees) < 3:
        return None
    leaves = [vertex for vertex, degree in degrees.items() if degree == 1]
    if len(leaves) > 3:
        message = (
            f"too few corners: tiles {names(leaves)} have one neighbour each, so each needs two "
            "sides on the border and a corner of its own, and a triangle has three"
        )
        return Witness("corners", message, tuple(leaves))
    # A tile has an edge for each neighbour, and a flat angle for each edge past its third.
    border_edges = max(3, sum(max(0, 3 - degree) for degree in degrees.values()))
    needed = sum(degrees.values()) + border_edges - 3 * len(degrees)
    points = sum(degrees.values()) // 2 - len(degrees) + 1  # by Euler's formula
    if needed > points:
        message = (
            f"too many flat angles for these points: with at least {border_edges} edges on the "
            f"border, the {len(degrees)} tiles need {_counted(needed, 'flat angle')} at "
            f"{_counted(points, 'inner point')}, and no point is flat twice"
        )
        return Witness("flat-angles", message)
    return None


def plain_obstacle(graph: PlaneGraph) -> Witness | None:
    """Return an obstacle that shows without a solver, for the graph's rotation and outer face."""
    tile_of = [graph.vertices[v] for v in graph.origin.tolist()]
    degrees = Counter(tile_of)
    for point in inner_points(graph):
        walk = [tile_of[h] for h in point]
        if len(set(walk)) < len(walk):
            [(tile, _)] = Counter(walk).most_common(1)
            message = (
                f"the inner face {names(graph.face_vertices(point[0]))} is no simple cycle, "
                f"so tile {tile!r} would meet one point twice"
            )
            return Witness("face", message, (tile,))
    outer = set(graph.outer)
    for tile, degree in degrees.items():
        if degree < 3 and tile not in outer:
            message = (
                f"too few sides: tile {tile!r} is away from the border, "
                f"and has only {_counted(degree, 'neighbour')}"
            )
            return Witness("sides", message, (tile,))
    return counting_obstacle(degrees)


def crowded_tiles(graph: PlaneGraph, tiles: Sequence[int], points: int, missing: int) -> Witness:
    """Say that these tiles need more flat angles than they have inner points.

    The tiles are flat at all of their `points`, and still lack `missing` flat angles when the
    border is shared out in the best way. If the degrees alone show it, the border is left out.
    """
    needed = sum(max(0, len(graph.half_edges_at(tile)) - 3) for tile in tiles)
    proviso = ""
    if needed <= points:
        needed = points + missing
        proviso = "even with the border shared out in the best way, "
    labels = tuple(graph.vertices[tile] for tile in sorted(tiles))
    who = f"tiles {names(labels)} need" if len(labels) > 1 else f"tile {labels[0]!r} needs"
    message = (
        f"too many flat angles for these points: {proviso}{who} {_counted(needed, 'flat angle')} "
        f"at {_counted(points, 'inner point')}, and no point is flat twice"
    )
    return Witness("flat-angles", message, labels)


def collapsing_regions(graph: PlaneGraph, regions: Sequence[Sequence[int]]) -> Witness:
    """Say that each marking of the graph leaves one of these regions under three corners."""
    groups = [[graph.vertices[tile] for tile in region] for region in sorted(regions, key=len)]
    shown = "; ".join(names(group) for group in groups[:_REGIONS_SHOWN])
    if len(groups) > _REGIONS_SHOWN:
        shown += f"; and {len(groups) - _REGIONS_SHOWN} more"
    which = "these tiles" if len(groups) == 1 else "one of these groups of tiles"
    message = (
        f"these paths cannot be stretched: in every corner marking, the paths around {which} "
        f"have fewer than three free vertices, and would collapse onto a line: {shown}"
    )
    return Witness("unstretchable", message, tuple(groups[0]))


def _counted(number: int, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number} {noun}s"
