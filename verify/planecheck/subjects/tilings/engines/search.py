"""Finding a proper touching-triangle representation, or the reason why there is none."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal, TypeAlias

from planecheck import defaults
from planecheck.checkers.geometry import cross
from planecheck.checkers.inputs import read_graph
from planecheck.checkers.tiling import check_tiling
from planecheck.subjects.tilings.models.obstacles import counting_obstacle
from planecheck.verdict import UndecidedError, Verdict, Witness
from planemap.arguments import require_seconds
from planemap.deadline import NO_DEADLINE, Deadline
from planemap.errors import NotPlanarError, names
from planemap.exact import Point, Triangle
from planemap.graph.plane_graph import PlaneGraph, Vertex
from planemap.tilings.balancing import balance
from planemap.tilings.construction import construct
from planemap.tilings.decision import decide, stretchable_tilings
from planemap.tilings.skeleton import Marking
from planemap.tilings.tiling import NoTiling, Tiling

Engine: TypeAlias = Literal["auto", "construct", "solver"]

_REASONS_SHOWN = 3
_TRIES_BEFORE_BLOCKS = 4


class _UnsoundError(UndecidedError):
    """The checker refused our own tiling."""


def touching_triangles(
    graph: Any, *, time_limit: float | None = defaults.SEARCH_SECONDS
) -> Tiling | Verdict:
    """A checked proper touching-triangle representation, or a false verdict that says why not.

    `graph` comes in any form that `check_drawing` takes. A rotation and an outer face that it holds
    are kept; otherwise each is tried. Past `time_limit` seconds: `UndecidedError`.

    >>> import networkx as nx
    >>> len(touching_triangles(nx.cubical_graph()).triangles)
    8
    >>> touching_triangles(nx.complete_graph(5)).witness.kind
    'not-planar'
    """
    require_seconds(time_limit)
    return _first_outcome(graph, time_limit, "auto")


def some_tiling(
    graph: Any, time_limit: float | None = None, engine: Engine = "auto"
) -> Mapping[Vertex, Triangle] | None:
    """The search with which a judge tests someone else's no."""
    found = _first_outcome(graph, time_limit, engine)
    return found.triangles if isinstance(found, Tiling) else None


def _first_outcome(graph: Any, seconds: float | None, engine: Engine) -> Tiling | Verdict:
    given = read_graph(graph)
    try:
        plane = given.plane or PlaneGraph.from_edges(
            given.edges, vertices=given.vertices, outer=given.outer or None
        )
    except NotPlanarError as error:
        return Verdict(not_planar(error))
    is_kept = given.plane is not None
    outcome = next(find_tilings(plane, keep_rotation=is_kept, engine=engine, seconds=seconds))
    return Verdict(outcome) if isinstance(outcome, Witness) else outcome


def not_planar(error: NotPlanarError) -> Witness:
    return Witness("not-planar", str(error), edges=error.kuratowski)


def find_tilings(
    graph: PlaneGraph,
    *,
    keep_rotation: bool = True,
    positions: Mapping[Vertex, Point] | None = None,
    engine: Engine = "auto",
    every: bool = False,
    seconds: float | None = None,
) -> Iterator[Tiling | Witness]:
    """A balanced and checked tiling, or `every` one; or else one witness that there is none.

    A fixed outer face is kept. Without one each face is tried, and without `keep_rotation` each
    embedding. `positions` may be a rectangular grid drawing. Past `seconds`: `UndecidedError`.

    >>> next(find_tilings(PlaneGraph.from_edges(["ab", "bc"]))).graph.vertex_count
    3
    >>> next(find_tilings(PlaneGraph.from_edges(["ab", "cd"]))).kind
    'disconnected'
    """
    if obstacle := _obstacle_in_any_embedding(graph):
        yield obstacle
        return
    job = _Job(positions, engine, every, Deadline.after(seconds))
    refusals: list[tuple[PlaneGraph, Witness]] = []
    tried = found = 0
    try:
        for candidate in _candidates(graph, keep_rotation, positions):
            if isinstance(candidate, Witness):
                yield candidate
                return
            tried += 1
            is_long = tried == _TRIES_BEFORE_BLOCKS and not keep_rotation and not found
            if is_long and (obstacle := job.block_without_tiling(graph)):
                yield obstacle
                return
            for outcome in job.outcomes(candidate, explain=len(refusals) < _REASONS_SHOWN):
                if isinstance(outcome, Witness):
                    refusals.append((candidate, outcome))
                    continue
                found += 1
                yield checked(outcome)
                if not every:
                    return
    except UndecidedError as error:
        # The clock cannot tell which it was, as CP-SAT gives up a little before its limit.
        if seconds is None or isinstance(error, _UnsoundError):
            raise
        so_far = f"there may be more than {found} tilings" if found else "no tiling was finished"
        raise UndecidedError(f"the time limit of {seconds:g} s passed; {so_far}") from None
    if not found:
        yield _summary(refusals, tried, "faces" if keep_rotation else "possible embeddings")


@dataclass(frozen=True)
class _Job:
    positions: Mapping[Vertex, Point] | None
    engine: Engine
    every: bool
    deadline: Deadline

    def outcomes(self, graph: PlaneGraph, *, explain: bool) -> Iterator[Tiling | Witness]:
        """The tilings with this outer face. If there are none, perhaps the reason."""
        self.deadline.check()
        if self.engine != "solver" and not self.every:  # noqa: SIM102
            if tiling := construct(graph, self.positions, self.deadline):
                return iter([tiling])
        return self._by_paper(graph) if self.engine == "construct" else self._solved(graph, explain)

    def block_without_tiling(self, graph: PlaneGraph) -> Witness | None:
        """Spares trying every embedding of the other blocks where one is at fault alone."""
        from planecheck.subjects.tilings.engines.embeddings import blocks_with_leaves

        for part in blocks_with_leaves(graph):
            self.deadline.check()
            seconds = None if self.deadline == NO_DEADLINE else self.deadline.left()
            why = next(find_tilings(part, keep_rotation=False, engine=self.engine, seconds=seconds))
            if isinstance(why, Witness):
                message = (
                    f"even the part {names(part.vertices)}, a block with one tile in the place of "
                    f"each branch, has no tiling: {why}"
                )
                named = why.vertices or tuple(part.vertices)
                return Witness(why.kind, message, named, tuple(part.edges))
        return None

    def _by_paper(self, graph: PlaneGraph) -> Iterator[Tiling | Witness]:
        first = decide(graph, self.deadline)
        if isinstance(first, NoTiling):
            yield Witness("no-tiling", first.reason, tuple(first.vertices))
            return
        for tiling in stretchable_tilings(graph, self.deadline) if self.every else [first]:
            yield balance(graph, tiling.marking, tiling.method, self.deadline)

    def _solved(self, graph: PlaneGraph, explain: bool) -> Iterator[Tiling | Witness]:
        from planecheck.solvers.cp_sat import Limits
        from planecheck.subjects.tilings.models.search import TilingSearch

        limits = Limits(seconds=self.deadline.left())
        search = TilingSearch(graph, limits=limits)
        for marking in search:
            explain = False
            yield balance(graph, Marking(*marking), "solver", self.deadline)
        if explain:
            yield search.obstacle()


def _obstacle_in_any_embedding(graph: PlaneGraph) -> Witness | None:
    if graph.vertex_count == 0:
        return Witness("empty", "the graph has no vertex, and so no tile to fill a triangle")
    if graph.component.any():
        apart = graph.vertices[0], graph.vertices[int(graph.component.argmax())]
        message = f"disconnected: no path joins {apart[0]!r} and {apart[1]!r}"
        return Witness("disconnected", message, apart)
    return counting_obstacle({vertex: len(around) for vertex, around in graph.rotation.items()})


def _candidates(
    graph: PlaneGraph, keep_rotation: bool, positions: Mapping[Vertex, Point] | None
) -> Iterable[PlaneGraph | Witness]:
    # An embedding that has a tiling is the only one with its outer walk.
    if graph.outer_is_fixed or graph.edge_count == 0:
        return [graph]
    if keep_rotation:
        # The drawn outer face comes first, then the long ones, which leave the most freedom.
        faces = sorted(graph.face_half_edges(), key=lambda h: -len(graph.face_walk(h)))
        if positions:
            faces.sort(
                key=lambda h: not _is_clockwise([positions[v] for v in graph.face_vertices(h)])
            )
        return map(graph.with_outer_half_edge, faces)
    from planecheck.subjects.tilings.engines.embeddings import candidate_embeddings

    return candidate_embeddings(graph)


def _is_clockwise(walk: list[Point]) -> bool:
    return sum(cross(walk[0], p, q) for p, q in pairwise(walk)) < 0


def checked(tiling: Tiling) -> Tiling:
    if not (verdict := check_tiling(tiling.graph, tiling.triangles)):
        raise _UnsoundError(f"a bug in planecheck: its {tiling.method} tiling is {verdict}")
    return tiling


def _summary(refusals: list[tuple[PlaneGraph, Witness]], tried: int, choices: str) -> Witness:
    first = refusals[0][1]
    if tried == 1:
        return first
    cases = [
        f"With the outer face {names(g.outer)}: {why}." for g, why in refusals[:_REASONS_SHOWN]
    ]
    rest = [f"The other {tried - len(cases)} fail too."] * (tried > len(cases))
    message = " ".join([f"none of the {tried} {choices} works.", *cases, *rest])
    return Witness(first.kind, message, first.vertices)
