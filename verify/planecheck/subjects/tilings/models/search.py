"""Deciding a plane graph by cuts, without listing its corner markings.

One model proposes a marking, and the other looks for paths in it with fewer than three free
vertices. Such paths enclose a region with fewer than three convex corners (Aerts and Felsner,
"Straight Line Triangle Representations"). Requiring three of that region cuts off every marking
with the same flaw, whatever it does elsewhere.
"""

from collections.abc import Iterator
from dataclasses import replace

from ortools.sat.python.cp_model import CpSolver

from planecheck.solvers.cp_sat import SEARCH_ONLY, UNLIMITED, Limits, solve
from planecheck.subjects.tilings.models.markings import MarkingModel
from planecheck.subjects.tilings.models.obstacles import (
    collapsing_regions,
    crowded_tiles,
    plain_obstacle,
)
from planecheck.subjects.tilings.models.skeleton import MarkedSkeleton, Marking
from planecheck.subjects.tilings.models.stretchability import unstretchable_paths
from planecheck.verdict import UndecidedError, Witness
from planemap.deadline import Deadline
from planemap.graph.plane_graph import PlaneGraph


class TilingSearch:
    """Iterates over the stretchable markings for the graph's outer face, once.

    `limits.seconds` bounds the whole search, and `limits.solutions` the markings that it tries.

    >>> star = PlaneGraph.from_rotation({0: [1, 2, 3], 1: [0], 2: [0], 3: [0]})
    >>> len(list(TilingSearch(star)))
    1
    """

    def __init__(self, graph: PlaneGraph, *, limits: Limits = UNLIMITED) -> None:
        self.graph = graph
        self.regions: list[list[int]] = []  # one for each cut so far
        self._limits = limits
        self._deadline = Deadline.after(limits.seconds)

    def __iter__(self) -> Iterator[Marking]:
        if plain_obstacle(self.graph):
            return
        model, tried = MarkingModel(self.graph), 0
        while (solver := _solve(model, self._remaining())) is not None:
            if tried == self._limits.solutions:
                raise UndecidedError(f"more than {tried:,} markings would have to be tried")
            tried += 1
            values = [solver.value(x) for x in model.variables]
            marking = model.marking(values)
            skeleton = MarkedSkeleton(self.graph, marking)
            if paths := unstretchable_paths(skeleton, limits=self._remaining()):
                for region in skeleton.enclosed_regions(paths):
                    self.regions.append(region)
                    model.require_three_corners(set(region))
            else:
                yield marking
                model.exclude(values)

    def obstacle(self) -> Witness:
        """Why a finished search found nothing."""
        if self.regions:
            return collapsing_regions(self.graph, self.regions)
        try:
            return plain_obstacle(self.graph) or _shortage(self.graph, self._remaining())
        except UndecidedError:  # the answer stands, though no time is left to name the tiles
            return Witness("flat-angles", "too many flat angles for the points, with any border")

    def _remaining(self) -> Limits:
        self._deadline.check("the time limit was reached")
        return replace(self._limits, seconds=self._deadline.left())


def _solve(model: MarkingModel, limits: Limits) -> CpSolver | None:
    # Flat angles are matched to points: clauses alone refute that only in exponential time.
    return solve(model.model, limits, linearization_level=1, **SEARCH_ONLY)


def _shortage(graph: PlaneGraph, limits: Limits) -> Witness:
    """For a graph without a marking: tiles that need more flat angles than they have points."""
    model = MarkingModel(graph, fewest_missing=True)
    if (solver := _solve(model, limits)) is None:
        message = "too few corners: the border cannot be shared out among the outer tiles"
        return Witness("corners", message, graph.outer)
    points_of: list[list[list[int]]] = [[] for _ in graph.vertices]
    for point in model.points:
        for h in point:
            points_of[model.tile_of[h]].append(point)
    # Hall's argument: from a tile that lacks a flat angle, go to the tiles that hold its points.
    short = next(tile for tile, missing in enumerate(model.missing) if solver.value(missing))
    tiles, points = [short], set()
    for tile in tiles:
        for point in points_of[tile]:
            points.add(point[0])
            holders = (model.tile_of[h] for h in point if solver.value(model.flat[h]))
            tiles += [holder for holder in holders if holder not in tiles]
    missing = sum(solver.value(model.missing[tile]) for tile in tiles)
    return crowded_tiles(graph, tiles, len(points), missing)
