"""The corner markings of a plane graph as clauses, and the rule for cuts.

The graph must be connected and have an edge. A tile's outline has a point for each of its angles in
the graph, and one more for each of its edges on the border. At all but three of these the tile is
flat, which it can be only at inner points.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import chain, groupby, pairwise

from planecheck.checkers.cnf import TRUE, Cnf
from planecheck.checkers.geometry import closed_steps
from planecheck.subjects.tilings.proofs.embeddings import Embedding
from planemap.graph.plane_graph import Edge, Vertex

# A variable is named by one of these, and by the step that leaves its angle.
HAS_EDGE = "edge"  # The outer angle has an edge on the border.
HAS_TWO_EDGES = "two edges"  # It has two, with a corner of the whole between them.
ENDS_IN_CORNER = "corner"  # Its last edge ends in a corner of the whole.
IS_FLAT = "flat"  # The inner angle is flat.


class MarkingFormula(Cnf):
    """The markings of an embedding in which each of the regions has three convex corners.

    Every tiling with this embedding gives a solution, whatever the regions. So a refutation shows
    that there is no tiling.
    """

    def __init__(self, embedding: Embedding, regions: Iterable[Collection[Vertex]] = ()) -> None:
        super().__init__()
        self._outer_angles = _from_least_name(closed_steps(embedding.outer))
        self._points = [_from_least_name(face) for face in embedding.inner_faces]
        self._points.sort(key=lambda point: _name(point[0]))
        self._has_edge = self._variables_for(HAS_EDGE, self._outer_angles)
        self._has_two_edges = self._variables_for(HAS_TWO_EDGES, self._outer_angles)
        self._ends_in_corner = self._variables_for(ENDS_IN_CORNER, self._outer_angles)
        self._is_flat = self._variables_for(IS_FLAT, chain.from_iterable(self._points))
        self._constrain_border(len(embedding.rotation))
        self._constrain_points()
        self._constrain_tiles()
        for region in regions:
            self._require_three_corners(set(region))

    def _variables_for(self, meaning: str, angles: Iterable[Edge]) -> dict[Edge, int]:
        return {angle: self.variable(meaning, *_name(angle)) for angle in angles}

    def _constrain_border(self, tile_count: int) -> None:
        """Share out the border among three or more outer angles, and give it three corners."""
        for angle in self._outer_angles:
            self.require(-self._has_two_edges[angle], self._has_edge[angle])
            self.require(-self._ends_in_corner[angle], self._has_edge[angle])
        has_edge = list(self._has_edge.values())
        self.require(self.at_least(min(3, tile_count), has_edge))
        self.require_between(3, 3, [*self._has_two_edges.values(), *self._ends_in_corner.values()])
        # Between two visits of a tile another has a border edge, or it would meet one point twice.
        visits = defaultdict(list)
        for place, (tile, _) in enumerate(self._outer_angles):
            visits[tile].append(place)
        twice_around = has_edge + has_edge
        for places in visits.values():
            if len(places) > 1:
                for leaves, returns in pairwise([*places, places[0] + len(has_edge)]):
                    self.require(*twice_around[leaves + 1 : returns])

    def _constrain_points(self) -> None:
        """Let no inner point be flat twice, and no tile meet one twice."""
        for point in self._points:
            self.require_between(0, 1, [self._is_flat[angle] for angle in point])
            if len({tile for tile, _ in point}) < len(point):
                self.require()  # The empty clause is false.

    def _constrain_tiles(self) -> None:
        """Give each tile exactly three corners."""
        corners: dict[Vertex, list[int]] = defaultdict(list)
        for angle in self._outer_angles:
            # An outer angle gives its tile one corner, and one more for each of its border edges.
            tile, _ = angle
            corners[tile] += [TRUE, self._has_edge[angle], self._has_two_edges[angle]]
        for (tile, _), is_flat in self._is_flat.items():
            corners[tile].append(-is_flat)
        for literals in corners.values():
            self.require_between(3, 3, literals)

    def _require_three_corners(self, region: set[Vertex]) -> None:
        """Add the cut for this region.

        The convex hull of any tiles has three corners, at which they span less than 180°. At an
        inner point, that needs none of them to be flat, and two other tiles to be there. On the
        border, it can be so only at the two ends of a run of their outer angles, or at a corner of
        the whole.
        """
        is_inside = [tile in region for tile, _ in self._outer_angles]
        if not region or all(is_inside):
            return
        convex = []  # a literal for each point that may be such a corner
        for point in self._points:
            inside = [angle for angle in point if angle[0] in region]
            if inside and len(point) - len(inside) >= 2:
                convex.append(self.all_of(*(-self._is_flat[angle] for angle in inside)))
        # The walk starts outside the region, so that no run is split.
        start = is_inside.index(False)
        walk = self._outer_angles[start:] + self._outer_angles[:start]
        for is_in_region, run in groupby(walk, lambda angle: angle[0] in region):
            if is_in_region:
                convex += self._convex_border_points(list(run))
        self.require(self.at_least(3, convex))

    def _convex_border_points(self, run: list[Edge]) -> list[int]:
        """Return literals for the convex corners that a run of a region's outer angles gives.

        These are the corners of the whole within the run, the point where the run starts, and the
        point where it ends, if it has an edge and so ends elsewhere.
        """
        convex = []
        has_later_edge = -TRUE
        for angle in reversed(run):
            convex.append(self._has_two_edges[angle])
            convex.append(self.all_of(self._ends_in_corner[angle], has_later_edge))
            has_later_edge = self.any_of(has_later_edge, self._has_edge[angle])
        return [*convex, TRUE, has_later_edge]


def _name(angle: Edge) -> tuple[str, str]:
    return str(angle[0]), str(angle[1])


def _from_least_name(walk: Sequence[Edge]) -> list[Edge]:
    """Turn a closed walk to start at its least name, so that its given start does not matter."""
    start = walk.index(min(walk, key=_name))
    return [*walk[start:], *walk[:start]]
