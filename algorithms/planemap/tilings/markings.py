"""All skeletons and corner markings of a connected plane graph.

These are Lemmas 4 and 5 of Kobourov, Mondal and Nishat, "Touching Triangle Representation for
3-Connected Planar Graphs", for any degree and connectivity. A matching of tiles to their flat
points is kept up to date, so the search leaves a branch as soon as the flat angles do not fit.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from planemap.deadline import NO_DEADLINE, Deadline
from planemap.errors import names
from planemap.graph.plane_graph import PlaneGraph
from planemap.tilings.flats import Owners, backtrack, claim_point
from planemap.tilings.skeleton import LONE_ANGLE, Marking, Skeleton, outer_angles, skeleton_of
from planemap.tilings.tiling import NoTiling


def all_markings(graph: PlaneGraph, deadline: Deadline = NO_DEADLINE) -> Iterator[Marking]:
    """Each corner marking for the graph's outer face, stretchable or not.

    Raises `UndecidedError` once the deadline has passed.

    >>> triangle = PlaneGraph.from_rotation({0: [1, 2], 1: [2, 0], 2: [0, 1]})
    >>> sum(1 for _ in all_markings(triangle))
    10
    """
    if obstacle(graph) is not None:
        return
    angle_at = {spot: h for h, spot in _inner_angles(graph).items()}
    points_of = _inner_points(graph)
    for skeleton, some_owners in _skeletons(graph, points_of, deadline):
        forced = {(h, i) for h, count in skeleton.border for i in range(1, count)}
        optional = [name for name in skeleton.rim if name not in forced]
        for owners in _all_owners(points_of, some_owners, deadline):
            flat = frozenset(angle_at[tile, point] for point, tile in owners.items())
            for chosen in combinations(optional, 3 - len(forced)):
                deadline.check()
                yield Marking(skeleton.border, frozenset((*forced, *chosen)), flat)


def all_skeletons(graph: PlaneGraph, deadline: Deadline = NO_DEADLINE) -> Iterator[Skeleton]:
    """The set D of Lemma 4: each skeleton whose tiles are cycles, even if no marking fits."""
    if _obstacle_to_skeletons(graph) is None:
        yield from (skeleton for skeleton, _ in _skeletons(graph, None, deadline))


def obstacle(graph: PlaneGraph) -> NoTiling | None:
    """Why the graph has no marking, where that shows before any border is chosen."""
    if (found := _obstacle_to_skeletons(graph)) is not None:
        return found
    points_of = _inner_points(graph)
    crowded = _least_owners(graph, points_of)[1]
    if crowded:
        tiles = tuple(graph.vertices[v] for v in crowded)
        needed = sum(len(graph.half_edges_at(v)) - 3 for v in crowded)
        points = len({point for v in crowded for point in points_of[v]})
        return NoTiling(
            f"too many flat angles: a tile needs one for each neighbour past the third, so "
            f"{names(tiles)} need {needed}, but only {points} inner faces lie beside them, "
            "and each face is a point that is flat at most once",
            tiles,
        )
    return None


def _obstacle_to_skeletons(graph: PlaneGraph) -> NoTiling | None:
    if graph.vertex_count == 0:
        return NoTiling("the graph has no vertex, and a triangle needs a tile")
    if graph.component.any():
        apart = (graph.vertices[0], graph.vertices[int(graph.component.argmax())])
        return NoTiling(f"the graph is disconnected: no path joins {names(apart)}", apart)
    for (v, _), count in Counter(_inner_angles(graph).values()).items():
        if count > 1:
            vertex = graph.vertices[v]
            return NoTiling(
                f"an inner face meets {vertex!r} twice, but a triangle meets a point only once",
                (vertex,),
            )
    for v, points in enumerate(_inner_points(graph)):
        if len(points) == 2 == len(graph.half_edges_at(v)):
            vertex = graph.vertices[v]
            return NoTiling(
                f"the inner vertex {vertex!r} has two neighbours, but a triangle has three sides",
                (vertex,),
            )
    return None


class _Partial(NamedTuple):
    """A choice of border sides for the first few outer angles."""

    border: tuple[tuple[int, int], ...]
    lengths: list[int]  # the number of sides of each tile so far
    at_last_point: frozenset[int]  # the tiles that meet the latest border point
    forced_corners: int
    owners: Owners


def _skeletons(
    graph: PlaneGraph, points_of: list[list[int]] | None, deadline: Deadline
) -> Iterator[tuple[Skeleton, Owners]]:
    """Given the tiles' inner points, only the skeletons whose flat angles fit, with one way."""
    if graph.edge_count == 0:
        yield skeleton_of(graph, [(LONE_ANGLE, 3)]), {}
        return
    angles = outer_angles(graph)
    tiles = graph.origin[angles].tolist()
    last_level = {tile: level for level, tile in enumerate(tiles)}

    def choices(level: int, partial: _Partial) -> Iterator[_Partial]:
        deadline.check()
        tile, owners = tiles[level], partial.owners
        if tile in partial.at_last_point:
            return
        if partial.lengths[tile] >= 3 or level < last_level[tile]:
            yield partial._replace(at_last_point=partial.at_last_point | {tile})
        for count in (1, 2) if partial.forced_corners < 3 else (1,):
            lengths, owners = partial.lengths.copy(), owners.copy()
            lengths[tile] += count
            if lengths[tile] > 3 and points_of and claim_point(points_of, owners, tile):
                return
            if lengths[tile] >= 3 or level < last_level[tile]:
                border = (*partial.border, (angles[level], count))
                corners = partial.forced_corners + count - 1
                yield _Partial(border, lengths, frozenset([tile]), corners, owners)

    degrees = [len(graph.half_edges_at(v)) for v in range(graph.vertex_count)]
    start = _Partial((), degrees, frozenset(), 0, _least_owners(graph, points_of or [])[0])
    for complete in backtrack(start, len(angles), choices):
        if len(complete.border) >= min(graph.vertex_count, 3):
            skeleton = skeleton_of(graph, complete.border)
            if all(len(set(points)) == len(points) for points in skeleton.tiles):
                yield skeleton, complete.owners


def _all_owners(
    points_of: list[list[int]], some_owners: Owners, deadline: Deadline
) -> Iterator[Owners]:
    """Each matching that gives the tiles as many points as this one does."""
    needs = Counter(some_owners.values())
    tiles = sorted(needs)

    def choices(level: int, owners: Owners) -> Iterator[Owners]:
        tile, locked = tiles[level], set(tiles[: level + 1])
        free = [p for p in points_of[tile] if owners.get(p) == tile or owners.get(p) not in locked]
        for chosen in combinations(free, needs[tile]):
            deadline.check()
            changed = {point: owner for point, owner in owners.items() if owner != tile}
            displaced = [changed[point] for point in chosen if point in changed]
            changed.update(dict.fromkeys(chosen, tile))
            if not any(claim_point(points_of, changed, other, locked) for other in displaced):
                yield changed

    return backtrack(some_owners, len(tiles), choices)


def _least_owners(graph: PlaneGraph, points_of: list[list[int]]) -> tuple[Owners, list[int]]:
    """Flat points for the neighbours past the third, and any tiles that crowd each other."""
    owners: Owners = {}
    for tile in range(len(points_of)):
        for _ in graph.half_edges_at(tile)[3:]:
            if crowded := claim_point(points_of, owners, tile):
                return owners, crowded
    return owners, []


def _inner_angles(graph: PlaneGraph) -> dict[int, tuple[int, int]]:
    """The tile and the face of each inner angle."""
    outer = set(outer_angles(graph))
    spots = zip(graph.origin.tolist(), graph.left_face.tolist(), strict=True)
    return {h: spot for h, spot in enumerate(spots) if h not in outer}


def _inner_points(graph: PlaneGraph) -> list[list[int]]:
    points_of: list[list[int]] = [[] for _ in graph.vertices]
    for tile, face in _inner_angles(graph).values():
        points_of[tile].append(face)
    return points_of
