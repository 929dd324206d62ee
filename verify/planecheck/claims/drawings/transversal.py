"""The transversal, compact and tight drawings, and Fusy's analysis of their grids.

A structure's red *map* has its red edges and the outer ones, and its blue map likewise. Each inner
vertex and edge of a map has a *separating path* from pole to pole, and the faces beside a vertex's
path give its coordinate. These claims judge all of a graph's structures at once, in NumPy arrays
with a row for each structure.
"""

from fractions import Fraction
from math import sqrt
from typing import NamedTuple

import numpy as np

import planemap
from planecheck.checkers.edge_colours import COLOURS, edge_codes_of
from planecheck.checkers.structure import check_monotone, doubtful_drawings
from planecheck.claims.drawings.facts import area, is_drawing_of
from planecheck.claims.helpers import equal, first_false, relabelled
from planecheck.claims.sources import FUSY, TIGHT_DRAWING_MANUAL
from planecheck.claims.transversal.facts import (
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
    ColourMaps,
    colour_maps,
    face_counts_of,
    none_cross,
)
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.drawing.result import Drawing
from planemap.drawing.transversal import compact_drawing, three_drawings, transversal_drawing
from planemap.generate.triangulations import irreducible_triangulations
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Bytes, Flags, Longs
from planemap.transversal.minimal import minimal_structure
from planemap.transversal.structure import Structure

_BLUE_MAP = COLOURS.index("blue")


class _Drawn(NamedTuple):
    """Structures of the graph that was asked about, and their drawings: a row for each.

    A drawing's coordinates are indexed by the row, the vertex and the axis. Where a method takes
    `points`, they are one of the three drawings.
    """

    graph: PlaneGraph
    edge_codes: Bytes
    transversal: Longs
    compact: Longs
    tight: Longs

    def with_evidence(self, verdict: Verdict, row: int, points: Longs) -> Verdict:
        """Add this row's structure and positions to a failure."""
        positions = dict(zip(self.graph.vertices, points[row].tolist(), strict=True))
        structure = Structure(self.graph, self.edge_codes[row])
        return verdict.showing(structure=structure, positions=positions)

    def require(self, flags: Flags, points: Longs, kind: str, message: str) -> Verdict:
        """Refute the first row that has a flag which is not set. The row is the first index."""
        if (wrong := first_false(flags)) is None:
            return HOLDS
        return self.with_evidence(refuted(kind, message), wrong[0], points)

    def are_plane_and_monotone(self, points: Longs) -> Verdict:
        """Judge in full just the rows that a quick test of all rows does not prove right."""
        for row in doubtful_drawings(self.graph, self.edge_codes, points):
            verdict = judge_drawing(self.graph, points[row])
            verdict = verdict and check_monotone(self.graph, self.edge_codes[row], points[row])
            if not verdict:
                return self.with_evidence(verdict, row, points)
        return HOLDS


def _drawn(graph: PlaneGraph, edge_codes: Bytes) -> _Drawn:
    transversal, compact, tight = three_drawings(graph, edge_codes)
    return _Drawn(graph, edge_codes, transversal, compact, tight)


@shared
def _all_drawn(graph: PlaneGraph) -> _Drawn:
    return _drawn(graph, all_or_sampled_edge_codes(graph))


@shared
def _colour_maps(graph: PlaneGraph) -> ColourMaps:
    return colour_maps(graph, all_or_sampled_edge_codes(graph))


def _check_transversal(drawn: _Drawn) -> Verdict:
    """Whether each transversal drawing is plane and monotone, with W + H = n − 1."""
    points = drawn.transversal
    has_its_size = half_perimeters(points) == drawn.graph.vertex_count - 1
    verdict = drawn.are_plane_and_monotone(points)
    return verdict and drawn.require(has_its_size, points, "values-differ", "W + H is not n − 1")


def _check_compact(drawn: _Drawn) -> Verdict:
    """Whether each compact drawing lacks just the unused lines, and is plane and monotone."""
    message = "it is not the transversal drawing without the unused rows and columns"
    is_compacted = drawn.compact == used_lines_before(drawn.transversal)
    verdict = drawn.require(is_compacted, drawn.compact, "compact", message)
    return verdict and drawn.are_plane_and_monotone(drawn.compact)


def _check_tight(drawn: _Drawn) -> Verdict:
    """Whether each tight drawing is nowhere beyond the compact one, and is plane and monotone."""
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


@claim_on_whole_lattice("tight.plane", source=TIGHT_DRAWING_MANUAL)
def tight_is_plane(graph: PlaneGraph) -> Verdict:
    """Any structure's tight drawing is plane and monotone, and nowhere beyond the compact one."""
    return _check_tight(_all_drawn(graph))


@claim_on_whole_lattice("tight.least", source=TIGHT_DRAWING_MANUAL)
def tight_is_least(graph: PlaneGraph) -> Verdict:
    """In a tight drawing, edges keep each inner vertex from moving left and from moving down."""
    drawn = _all_drawn(graph)
    if wrong := first_false(is_held(graph.origin, drawn.edge_codes, drawn.tight)):
        row, index, _axis = wrong
        loose = graph.vertices[index]
        verdict = refuted("slack", f"{loose!r} has room to move", vertices=[loose])
        return drawn.with_evidence(verdict, row, drawn.tight)
    return HOLDS


@claim("transversal.any-size", family="irreducible", source=f"{FUSY}, Theorem 2")
def extremes_are_plane(graph: PlaneGraph) -> Verdict:
    """At any size, the three drawings of the minimum and of the maximum keep their promises."""
    edge_codes = np.array([end.edge_codes for end in ends_of_lattice(graph)])
    return _keeps_promises(_drawn(graph, edge_codes))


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
    transversal = planemap.draw(graph, "transversal")
    compact = planemap.draw(graph, "compact")
    tight = planemap.draw(graph, "tight")
    auto = planemap.draw(graph, "auto")
    for drawing in transversal, compact, tight, auto:
        if not (verdict := is_drawing_of(graph, drawing)):
            return verdict
    triples = list(transversal.structure or ())
    if not (verdict := judge_minimal(graph, triples)):
        return verdict
    if area(auto) > area(tight):
        verdict = refuted("grid", "auto takes more area than tight")
        return verdict.showing(structure=auto.structure, positions=auto.positions)

    def as_row(drawing: Drawing) -> Longs:
        return np.array([[drawing.positions[v] for v in graph.vertices]])

    edge_codes = np.array([np.frombuffer(edge_codes_of(graph, triples), np.int8)])
    drawn = _Drawn(graph, edge_codes, as_row(transversal), as_row(compact), as_row(tight))
    return _keeps_promises(drawn)


def _require_in_each_map(graph: PlaneGraph, flags: Flags, message: str) -> Verdict:
    """Refute the first map that has a flag which is not set.

    As in `ColourMaps`, the first index is the structure's row, and the second is the colour.
    """
    if (wrong := first_false(flags)) is None:
        return HOLDS
    row, colour = wrong[:2]
    drawn = _all_drawn(graph)
    verdict = refuted("paths", f"in the {COLOURS[colour]} map, {message}")
    return drawn.with_evidence(verdict, row, drawn.transversal)


@claim_on_whole_lattice("transversal.face-counts", source=f"{FUSY}, Section 3")
def face_counts(graph: PlaneGraph) -> Verdict:
    """Our linear-time coordinates are the numbers of faces beside the separating paths."""
    maps = _colour_maps(graph)
    counted = face_counts_of(maps.vertex_paths)
    # A blue path has the top on its left, but an ordinate counts the faces below it.
    counted[:, _BLUE_MAP] = maps.face_counts[:, _BLUE_MAP, np.newaxis] - counted[:, _BLUE_MAP]
    agrees = counted == _all_drawn(graph).transversal.swapaxes(1, 2)
    has_no_path = maps.vertex_paths == 0
    message = "a vertex's coordinate is not the number of faces beside its path"
    return _require_in_each_map(graph, agrees | has_no_path, message)


@claim_on_whole_lattice("transversal.face-order", source=f"{FUSY}, Lemma 4")
def face_order(graph: PlaneGraph) -> Verdict:
    """Each number from 1 to f is the abscissa of exactly one of a map's f faces."""
    maps = _colour_maps(graph)
    f = maps.face_counts[..., np.newaxis]
    # A face has the path of its bottom right edge, which is not the leftmost out of its tail. The
    # last face's is an outer edge, and gives f. All other edges get f too, so that they sort last.
    is_bottom_right = maps.kinds > LEFTMOST
    abscissas = np.where(is_bottom_right, face_counts_of(maps.edge_paths), f)
    abscissas.sort()
    wanted = np.minimum(np.arange(1, graph.edge_count + 1), f)
    faces_met = is_bottom_right.sum(axis=2, keepdims=True) + 1
    meets_all_faces = faces_met == wanted[..., -1:]
    message = "the faces' abscissas are not the numbers from 1 to f"
    return _require_in_each_map(graph, (abscissas == wanted) & meets_all_faces, message)


@claim_on_whole_lattice("transversal.paths", source=f"{FUSY}, Lemmas 3 and 5")
def paths(graph: PlaneGraph) -> Verdict:
    """Separating paths do not cross, and an edge's is a vertex's unless the edge is internal."""
    maps = _colour_maps(graph)
    are_apart = none_cross(np.concatenate((maps.vertex_paths, maps.edge_paths), axis=2))
    # Paths that do not cross are equal if they have as many faces on their left. Bit k of a map's
    # `vertex_sizes` is set if some vertex's path has k faces there.
    size_bits = 1 << face_counts_of(maps.vertex_paths).astype(maps.edge_paths.dtype)
    vertex_sizes = np.bitwise_or.reduce(size_bits, axis=2)
    is_a_vertex_path = ((vertex_sizes[..., np.newaxis] >> face_counts_of(maps.edge_paths)) & 1) == 1
    meets_lemma = (is_a_vertex_path != (maps.kinds == INTERNAL)) | (maps.kinds == ABSENT)
    verdict = _require_in_each_map(graph, are_apart, "two separating paths cross")
    return verdict and _require_in_each_map(graph, meets_lemma, "Lemma 5 fails for an edge")


@claim_on_whole_lattice("transversal.unused", source=f"{FUSY}, Proposition 5")
def unused(graph: PlaneGraph) -> Verdict:
    """The unused abscissas are as many as the internal red edges; ordinates and blue alike."""
    points = _all_drawn(graph).transversal
    unused_lines = (points - used_lines_before(points)).max(axis=1)
    internal_edges = (_colour_maps(graph).kinds == INTERNAL).sum(axis=2)
    message = "the internal edges and unused lines differ in number"
    return _require_in_each_map(graph, unused_lines == internal_edges, message)


@claim("transversal.mean-unused", family="sizes", source=f"{FUSY}, Proposition 6")
def mean_unused(n: int) -> Verdict:
    """The mean number of unused coordinates is what the series give, and tends to 5n/27."""
    from planecheck.subjects.graphs.models import series

    def unused_lines(graph: PlaneGraph) -> int:
        # The transversal drawing has W + H = n + 3, and the compact one lacks the unused lines.
        compact = compact_drawing(minimal_structure(graph))
        return n + 3 - int(half_perimeters(compact.coordinates[np.newaxis])[0])

    counts = [unused_lines(graph) for graph in irreducible_triangulations(n)]
    mean = Fraction(sum(counts), len(counts))
    derived = Fraction(series.mean_unused_coordinates().subs(series.n, n))
    if not (verdict := equal(mean, "drawing", derived, "the series")):
        return verdict
    return equal(Fraction(series.unused_share()), "the limit", Fraction(5, 27), "the paper")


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
