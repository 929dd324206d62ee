"""The corner markings of a plane graph with an edge as clauses, and the rule for cuts.

A tile's outline has a point for each of its angles in the graph, and one more for each of its edges
on the border. All but three are flat, and those are inner points: inner faces of the graph.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import groupby, pairwise

from planecheck.checkers.cnf import TRUE, Cnf
from planecheck.checkers.geometry import closed_steps
from planecheck.subjects.tilings.proofs.embeddings import Embedding
from planemap.graph.plane_graph import Edge, Vertex

# Of an outer angle: it has an edge on the border; it has two; its last one ends in a corner.
BORDER = "edge", "two edges", "corner"


class MarkingFormula(Cnf):
    """Every tiling with this embedding gives a solution, whatever the regions."""

    def __init__(self, embedding: Embedding, regions: Iterable[Collection[Vertex]] = ()) -> None:
        super().__init__()
        self.walk = _from_least(closed_steps(embedding.outer))
        self.points = sorted(map(_from_least, embedding.inner_faces), key=lambda p: _name(p[0]))
        self.edge, self.two_edges, self.corner = (
            {angle: self.variable(what, *_name(angle)) for angle in self.walk} for what in BORDER
        )
        self.flat = {a: self.variable("flat", *_name(a)) for point in self.points for a in point}
        self._constrain_border(len(embedding.rotation))
        self._constrain_points()
        self._constrain_tiles()
        for region in regions:
            self._require_three_corners(set(region))

    def _constrain_border(self, tiles: int) -> None:
        for angle in self.walk:
            self.require(-self.two_edges[angle], self.edge[angle])
            self.require(-self.corner[angle], self.edge[angle])
        edges = list(self.edge.values())
        self.require(self.at_least(min(3, tiles), edges))
        self.require_between(3, 3, [*self.two_edges.values(), *self.corner.values()])
        visits = defaultdict(list)
        for place, (tile, _) in enumerate(self.walk):
            visits[tile].append(place)
        # Between two visits of a tile another has a border edge, or it would meet one point twice.
        for places in (places for places in visits.values() if len(places) > 1):
            for leaves, returns in pairwise([*places, places[0] + len(edges)]):
                self.require(*(edges * 2)[leaves + 1 : returns])

    def _constrain_points(self) -> None:
        for point in self.points:
            self.require_between(0, 1, [self.flat[angle] for angle in point])
            if len({tile for tile, _ in point}) < len(point):
                self.require()

    def _constrain_tiles(self) -> None:
        corners: dict[Vertex, list[int]] = defaultdict(list)
        for angle in self.walk:
            corners[angle[0]] += TRUE, self.edge[angle], self.two_edges[angle]
        for angle, is_flat in self.flat.items():
            corners[angle[0]].append(-is_flat)
        for of_a_tile in corners.values():
            self.require_between(3, 3, of_a_tile)

    def _require_three_corners(self, region: set[Vertex]) -> None:
        """The cut. The convex hull of any tiles has three corners, at which they span under 180°.

        At an inner point that needs none of them flat, and two other tiles. On the border it can
        be so only at the two ends of a run of their outer angles, or at a corner of the whole.
        """
        is_inside = [tile in region for tile, _ in self.walk]
        if not region or all(is_inside):
            return
        convex = []
        for point in self.points:
            inside = [angle for angle in point if angle[0] in region]
            if inside and len(point) - len(inside) >= 2:
                convex.append(self.all_of(*(-self.flat[angle] for angle in inside)))
        start = is_inside.index(False)
        walk = self.walk[start:] + self.walk[:start]
        for is_run, angles in groupby(walk, lambda angle: angle[0] in region):
            if is_run:
                goes_on = -TRUE
                for angle in reversed(list(angles)):
                    convex += self.two_edges[angle], self.all_of(self.corner[angle], goes_on)
                    goes_on = self.any_of(goes_on, self.edge[angle])
                convex += TRUE, goes_on
        self.require(self.at_least(3, convex))


def _name(angle: Edge) -> tuple[str, str]:
    return str(angle[0]), str(angle[1])


def _from_least(walk: Sequence[Edge]) -> list[Edge]:
    start = walk.index(min(walk, key=_name))
    return [*walk[start:], *walk[:start]]
