"""The transversal, compact and tight drawings, and the analysis of their grids."""

from collections.abc import Callable
from fractions import Fraction
from math import sqrt
from typing import NamedTuple, TypeVar

import numpy as np

import planemap
from planecheck.checkers.edge_colours import COLOURS, edge_codes_of
from planecheck.checkers.structure import check_monotone, doubtful_drawings
from planecheck.claims.drawings.facts import area, is_drawing_of
from planecheck.claims.helpers import equal, first_false, relabelled
from planecheck.claims.transversal.facts import (
    FUSY,
    all_or_sampled_edge_codes,
    claim_on_whole_lattice,
    ends_of_lattice,
)
from planecheck.core.claim import claim
from planecheck.core.context import shared
from planecheck.core.sizes import SeededSize
from planecheck.subjects.drawings.judges.answers import judge_drawing
from planecheck.subjects.drawings.models.grid_lines import (
    half_perimeters,
    is_held,
    used_lines_before,
)
from planecheck.subjects.transversal.judges import judge_minimal
from planecheck.subjects.transversal.models.separating_paths import (
    ABSENT,
    INTERNAL,
    LEFTMOST,
    colour_maps,
    none_cross,
    size_of,
)
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.drawing.transversal import compact_drawing, three_drawings, transversal_drawing
from planemap.generate.triangulations import irreducible_triangulations
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Flags, Longs
from planemap.transversal.minimal import minimal_structure
from planemap.transversal.structure import Structure

_T = TypeVar("_T")

_TIGHT = "The tight drawing (docs/drawings.md)"


class _Drawn(NamedTuple):
    """Structures of the graph that was asked about, and their drawings: a row for each.

    A drawing's coordinates are indexed by the row, the vertex and the axis.
    """

    graph: PlaneGraph
    edge_codes: Bytes
    transversal: Longs
    compact: Longs
    tight: Longs

    def shown(self, verdict: Verdict, row: int, points: Longs) -> Verdict:
        positions = dict(zip(self.graph.vertices, points[row].tolist(), strict=True))
        structure = Structure(self.graph, self.edge_codes[row])
        return verdict.showing(structure=structure, positions=positions)

    def require(self, flags: Flags, points: Longs, kind: str, otherwise: str) -> Verdict:
        """That all flags are set. Their first index is the row."""
        wrong = first_false(flags)
        return HOLDS if wrong is None else self.shown(refuted(kind, otherwise), wrong[0], points)

    def are_plane_and_monotone(self, points: Longs) -> Verdict:
        for row in doubtful_drawings(self.graph, self.edge_codes, points):
            verdict = judge_drawing(self.graph, points[row])
            if not (
                verdict := verdict and check_monotone(self.graph, self.edge_codes[row], points[row])
            ):
                return self.shown(verdict, row, points)
        return HOLDS


def _drawn(graph: PlaneGraph, edge_codes: Bytes) -> _Drawn:
    points = three_drawings(graph, edge_codes)
    return _Drawn(graph, edge_codes, points[0], points[1], points[2])


def _of_structures(compute: Callable[[PlaneGraph, Bytes], _T]) -> Callable[[PlaneGraph], _T]:
    """A shared fact, of which each claim that asks learns whether it rests on samples."""

    @shared
    def remembered(graph: PlaneGraph) -> _T:
        return compute(graph, all_or_sampled_edge_codes(graph))

    def fact(graph: PlaneGraph) -> _T:
        all_or_sampled_edge_codes(graph)
        return remembered(graph)

    return fact


_all_drawn, _colour_maps = _of_structures(_drawn), _of_structures(colour_maps)


def _check_transversal(drawn: _Drawn) -> Verdict:
    points = drawn.transversal
    has_sides = half_perimeters(points) == drawn.graph.vertex_count - 1
    return drawn.are_plane_and_monotone(points) and drawn.require(
        has_sides, points, "values-differ", "W + H is not n − 1"
    )


def _check_compact(drawn: _Drawn) -> Verdict:
    message = "it is not the transversal drawing without the unused rows and columns"
    is_closed = drawn.compact == used_lines_before(drawn.transversal)
    verdict = drawn.require(is_closed, drawn.compact, "compact", message)
    return verdict and drawn.are_plane_and_monotone(drawn.compact)


def _check_tight(drawn: _Drawn) -> Verdict:
    message = "a coordinate is larger than in the compact drawing"
    verdict = drawn.require(drawn.tight <= drawn.compact, drawn.tight, "size", message)
    return verdict and drawn.are_plane_and_monotone(drawn.tight)


@claim_on_whole_lattice("transversal.plane", source=f"{FUSY}, Theorem 2")
def transversal_is_plane(graph: PlaneGraph) -> Verdict:
    """Counting the faces of any structure gives a plane, monotone drawing with W + H = n − 1."""
    return _check_transversal(_all_drawn(graph))


@claim_on_whole_lattice("transversal.compact", source=f"{FUSY}, Theorem 2")
def compact_is_plane(graph: PlaneGraph) -> Verdict:
    """Deleting the unused rows and columns keeps any structure's drawing plane and monotone."""
    return _check_compact(_all_drawn(graph))


@claim_on_whole_lattice("tight.plane", source=_TIGHT)
def tight_is_plane(graph: PlaneGraph) -> Verdict:
    """Any structure's tight drawing is plane and monotone, and nowhere beyond the compact one."""
    return _check_tight(_all_drawn(graph))


@claim_on_whole_lattice("tight.least", source=_TIGHT)
def tight_is_least(graph: PlaneGraph) -> Verdict:
    """In a tight drawing, edges keep each inner vertex from moving left and from moving down."""
    drawn = _all_drawn(graph)
    if wrong := first_false(is_held(graph.origin, drawn.edge_codes, drawn.tight)):
        loose = graph.vertices[wrong[1]]
        verdict = refuted("slack", f"{loose!r} has room to move", vertices=[loose])
        return drawn.shown(verdict, wrong[0], drawn.tight)
    return HOLDS


@claim("transversal.any-size", family="irreducible", source=f"{FUSY}, Theorem 2")
def extremes_are_plane(graph: PlaneGraph) -> Verdict:
    """At any size, the three drawings of the minimum and of the maximum keep their promises."""
    return _keeps_promises(
        _drawn(graph, np.array([end.edge_codes for end in ends_of_lattice(graph)]))
    )


def _keeps_promises(drawn: _Drawn) -> Verdict:
    return _check_transversal(drawn) and _check_compact(drawn) and _check_tight(drawn)


@claim(
    "transversal.draw",
    family="irreducible",
    source=f"{FUSY}, Theorem 2",
    max_size=5,
    ceiling=7,
    sample_sizes=(20, 80),
)
def through_draw(graph: PlaneGraph) -> Verdict:
    """draw gives the three drawings of the minimal structure, and auto one that is no larger."""
    graph = relabelled(graph)
    *three, best = (planemap.draw(graph, m) for m in ("transversal", "compact", "tight", "auto"))
    for drawing in *three, best:
        if not (verdict := is_drawing_of(graph, drawing)):
            return verdict
    triples = list(three[0].structure or ())
    if not (verdict := judge_minimal(graph, triples)):
        return verdict
    if area(best) > area(three[2]):
        verdict = refuted("grid", "auto takes more area than tight")
        return verdict.showing(structure=best.structure, positions=best.positions)
    lowest = np.array([np.frombuffer(edge_codes_of(graph, triples), np.int8)])
    points = (np.array([[each.positions[v] for v in graph.vertices]]) for each in three)
    return _keeps_promises(_Drawn(graph, lowest, *points))


def _in_each_map(graph: PlaneGraph, flags: Flags, otherwise: str) -> Verdict:
    """That all flags are set. They are indexed as the maps are."""
    if (wrong := first_false(flags)) is None:
        return HOLDS
    verdict = refuted("paths", f"in the {COLOURS[wrong[1]]} map, {otherwise}")
    return _all_drawn(graph).shown(verdict, wrong[0], _all_drawn(graph).transversal)


@claim_on_whole_lattice("transversal.face-counts", source=f"{FUSY}, Section 3")
def face_counts(graph: PlaneGraph) -> Verdict:
    """Our linear-time coordinates are the numbers of faces beside the separating paths."""
    maps = _colour_maps(graph)
    counted = size_of(maps.vertex_paths)
    counted[:, 1] = maps.face_counts[:, 1:] - counted[:, 1]  # blue paths have the top on their left
    agrees = counted == _all_drawn(graph).transversal.swapaxes(1, 2)
    message = "a vertex's coordinate is not the number of faces beside its path"
    return _in_each_map(graph, agrees | (maps.vertex_paths == 0), message)


@claim_on_whole_lattice("transversal.face-order", source=f"{FUSY}, Lemma 4")
def face_order(graph: PlaneGraph) -> Verdict:
    """Each number from 1 to f is the abscissa of exactly one of a map's f faces."""
    maps = _colour_maps(graph)
    # A face has the path of its bottom right edge. The last face's is an outer edge, and gives f.
    abscissas = np.where(
        maps.kinds > LEFTMOST, size_of(maps.edge_paths), maps.face_counts[..., None]
    )
    abscissas.sort()
    wanted = np.minimum(np.arange(1, graph.edge_count + 1), maps.face_counts[..., None])
    are_enough = (maps.kinds > LEFTMOST).sum(axis=2, keepdims=True) + 1 == wanted[..., -1:]
    message = "the faces' abscissas are not the numbers from 1 to f"
    return _in_each_map(graph, (abscissas == wanted) & are_enough, message)


@claim_on_whole_lattice("transversal.paths", source=f"{FUSY}, Lemmas 3 and 5")
def paths(graph: PlaneGraph) -> Verdict:
    """Separating paths do not cross, and an edge's is a vertex's unless the edge is internal."""
    _, of_vertices, of_edges, kinds = _colour_maps(graph)
    apart = none_cross(np.concatenate((of_vertices, of_edges), axis=2))
    # Paths that do not cross are equal if they have as many faces on their left.
    sizes = np.bitwise_or.reduce(1 << size_of(of_vertices).astype(of_edges.dtype), axis=2)
    is_a_vertex_s = sizes[..., None] >> size_of(of_edges) & 1 == 1
    return _in_each_map(graph, apart, "two separating paths cross") and _in_each_map(
        graph,
        (is_a_vertex_s != (kinds == INTERNAL)) | (kinds == ABSENT),
        "Lemma 5 fails for an edge",
    )


@claim_on_whole_lattice("transversal.unused", source=f"{FUSY}, Proposition 5")
def unused(graph: PlaneGraph) -> Verdict:
    """The unused abscissas are as many as the internal red edges; ordinates and blue alike."""
    points = _all_drawn(graph).transversal
    free = (points - used_lines_before(points)).max(axis=1)
    internal = (_colour_maps(graph).kinds == INTERNAL).sum(axis=2)
    return _in_each_map(
        graph, free == internal, "the internal edges and unused lines differ in number"
    )


@claim("transversal.mean-unused", family="sizes", source=f"{FUSY}, Proposition 6")
def mean_unused(n: int) -> Verdict:
    """The mean number of unused coordinates is what the series give, and tends to 5n/27."""
    from planecheck.subjects.graphs.models import series

    drawings = (
        compact_drawing(minimal_structure(graph)) for graph in irreducible_triangulations(n)
    )
    saved = np.fromiter(
        (n + 3 - half_perimeters(d.coordinates[None])[0] for d in drawings), np.int64
    )
    mean, derived = Fraction(int(saved.sum()), len(saved)), series.mean_unused_coordinates()
    return equal(mean, "drawing", Fraction(derived.subs(series.n, n)), "the series") and equal(
        Fraction(series.unused_share()), "the limit", Fraction(5, 27), "the paper"
    )


@claim(
    "transversal.grid-size",
    family="trials",
    source=f"{FUSY}, Theorem 6, with a margin of our own",
    statistical=True,
    sample_sizes=(2_500, 10_000, 40_000),
)
def grid_size(trial: SeededSize) -> Verdict:
    """A random triangulation's sides are within 2√n of n/2, and of 11n/27 when compact."""
    graph = planemap.random_triangulation(trial.size, seed=trial.seed)
    structure = minimal_structure(graph)
    for method, share in (transversal_drawing, Fraction(1, 2)), (compact_drawing, Fraction(11, 27)):
        drawing = method(structure)
        if (fault := judge_drawing(graph, drawing.coordinates).witness) is not None:
            return refuted(fault.kind, f"in the {drawing.method} drawing, {fault}")
        for side in np.ptp(drawing.coordinates, axis=0).tolist():
            # Two √n are about seven standard deviations.
            if abs(side - share * trial.size) > 2 * sqrt(trial.size):
                return refuted("grid", f"a {drawing.method} side is {side}, far from {share} n")
    return HOLDS
