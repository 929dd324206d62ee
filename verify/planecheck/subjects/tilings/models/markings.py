"""The corner markings of a connected plane graph, as a CP-SAT model.

In a tiling, the vertices of the graph are tiles, its edges are side contacts and its inner faces
are inner points. Angle h is the one at `origin[h]` that ends, clockwise, at half-edge h. A marking

1. gives each outer angle 0, 1 or 2 border edges, and at least three of them one or more;
2. makes three border points corners, among them each point between two border edges of one angle;
3. gives a tile with k points on its outline k - 3 flat angles, at inner points, none flat twice.

No tile may meet a point twice. Whether the marked lines can all be straight is another matter.
See Kobourov, Mondal and Nishat, "Touching Triangle Representation for 3-Connected Planar Graphs",
Lemmas 4 and 5, which treat 3-connected graphs.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from ortools.sat.python.cp_model import IntVar, LinearExpr, LinearExprT

from planecheck.solvers.cp_sat import UNLIMITED, Limits, Model, all_solutions
from planecheck.subjects.tilings.models.skeleton import (
    LONE_TILE,
    Marking,
    inner_points,
    require_connected,
)
from planemap.graph.plane_graph import PlaneGraph


class _OuterAngle(NamedTuple):
    has_edge: IntVar
    has_two_edges: IntVar  # with a corner between them
    ends_in_corner: IntVar


class MarkingModel:
    """One solution for each marking. With `fewest_missing`, tiles may lack flat angles."""

    def __init__(self, graph: PlaneGraph, *, fewest_missing: bool = False) -> None:
        require_connected(graph)
        self.graph = graph
        self.model = model = Model()
        self.tile_of: list[int] = graph.origin.tolist()
        walk = graph.face_walk(graph.outer_half_edge) if graph.edge_count else []
        self.outer = {h: _OuterAngle(*(model.new_bool_var("") for _ in range(3))) for h in walk}
        self.points = inner_points(graph)
        self.flat = {h: model.new_bool_var("") for point in self.points for h in point}
        self.variables = [*(x for angle in self.outer.values() for x in angle), *self.flat.values()]
        self.missing: list[IntVar] = []
        if walk:
            self._constrain_border()
            self._constrain_points()
            self._constrain_tiles(fewest_missing)

    def _constrain_border(self) -> None:
        model, angles = self.model, list(self.outer.values())
        for angle in angles:
            model.add_implication(angle.has_two_edges, angle.has_edge)
            model.add_implication(angle.ends_in_corner, angle.has_edge)
        model.add(_total([angle.has_edge for angle in angles]) >= min(3, self.graph.vertex_count))
        model.add(_total([x for a in angles for x in (a.has_two_edges, a.ends_in_corner)]) == 3)
        visits: dict[int, list[int]] = {}
        for place, h in enumerate(self.outer):
            visits.setdefault(self.tile_of[h], []).append(place)
        twice_around = [angle.has_edge for angle in angles] * 2
        for places in visits.values():
            if len(places) > 1:  # a border edge must part the points of a cut vertex's visits
                for leaves, returns in pairwise([*places, places[0] + len(angles)]):
                    model.add_bool_or(twice_around[leaves + 1 : returns])

    def _constrain_points(self) -> None:
        for point in self.points:
            self.model.add_at_most_one(self.flat[h] for h in point)
            if len({self.tile_of[h] for h in point}) < len(point):
                self.model.add_bool_or([])

    def _constrain_tiles(self, fewest_missing: bool) -> None:
        border_edges: list[list[IntVar]] = [[] for _ in self.graph.vertices]
        flat_angles: list[list[IntVar]] = [[] for _ in self.graph.vertices]
        for h, angle in self.outer.items():
            border_edges[self.tile_of[h]] += angle.has_edge, angle.has_two_edges
        for h, is_flat in self.flat.items():
            flat_angles[self.tile_of[h]].append(is_flat)
        for tile, degree in sorted(Counter(self.tile_of).items()):
            if fewest_missing:
                self.missing.append(self.model.new_int_var(0, 3 * degree, ""))
                flat_angles[tile].append(self.missing[-1])
            self.model.add(_total(flat_angles[tile]) - _total(border_edges[tile]) == degree - 3)
        if fewest_missing:
            self.model.minimize(_total(self.missing))

    def require_three_corners(self, region: Collection[int]) -> None:
        """Cut off the markings that leave these tiles' union fewer than three convex corners.

        This holds of any tiles in any tiling, as their convex hull has three corners. An inner
        point is one only if no tile of the region is flat there, and two others lie around it,
        since one alone spans at most 180°.
        """
        convex: list[LinearExprT] = []
        for point in self.points:
            inside = [self.flat[h] for h in point if self.tile_of[h] in region]
            if inside and len(point) - len(inside) >= 2:
                convex.append(1 - _total(inside))
        walk = [(self.tile_of[h] in region, angle) for h, angle in self.outer.items()]
        start = next((place for place, (inside, _) in enumerate(walk) if not inside), None)
        if start is None:
            return  # the region has the three corners of the whole
        for is_inside, run in groupby(walk[start:] + walk[:start], lambda step: step[0]):
            if is_inside:
                convex += self._convex_border_points([angle for _, angle in run])
        self.model.add(_total(convex) >= 3)

    def _convex_border_points(self, run: list[_OuterAngle]) -> list[LinearExprT]:
        """Where a run of outer angles starts, where it ends if elsewhere, and corners between."""
        convex: list[LinearExprT] = [1]
        goes_on: IntVar | int = 0
        for angle in reversed(run):
            corner_on_the_way, goes_on_here = (self.model.new_bool_var("") for _ in range(2))
            self.model.add_implication(corner_on_the_way, angle.ends_in_corner)
            self.model.add(corner_on_the_way <= goes_on)
            self.model.add(goes_on_here <= angle.has_edge + goes_on)
            convex += angle.has_two_edges, corner_on_the_way
            goes_on = goes_on_here
        return [*convex, goes_on]

    def exclude(self, values: Sequence[int]) -> None:
        """Cut off the one marking with these values of `variables`."""
        self.model.add_bool_or(
            ~x if value else x for x, value in zip(self.variables, values, strict=True)
        )

    def marking(self, values: Sequence[int]) -> Marking:
        """The marking that these values of `variables` stand for."""
        if not self.outer:
            return LONE_TILE
        border, corners = set(), set()
        for place, h in enumerate(self.outer):
            has_edge, has_two_edges, ends_in_corner = values[3 * place : 3 * place + 3]
            if has_edge:
                border.add((h, 1 + has_two_edges))
            if has_two_edges:
                corners.add((h, 1))
            if ends_in_corner:
                corners.add((h, 1 + has_two_edges))
        flags = zip(self.flat, values[3 * len(self.outer) :], strict=True)
        flat = frozenset(h for h, is_flat in flags if is_flat)
        return Marking(frozenset(border), frozenset(corners), flat)


def corner_markings(graph: PlaneGraph, *, limits: Limits = UNLIMITED) -> list[Marking]:
    """Every corner marking, stretchable or not, for the graph's outer face.

    >>> len(corner_markings(PlaneGraph.from_rotation({"a": ["b"], "b": ["a"]})))
    2
    """
    model = MarkingModel(graph)
    return [model.marking(row) for row in all_solutions(model.model, len(model.variables), limits)]


def _total(terms: Sequence[LinearExprT]) -> LinearExpr:
    return LinearExpr.sum(terms)
