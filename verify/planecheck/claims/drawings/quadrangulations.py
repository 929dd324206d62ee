"""Quadrangulations: their number, their bipolar orientations and their drawings.

A quadrangulation's vertices are black and white. The map M has the black ones, and an edge across
each inner face. A bipolar orientation of M calls for diagonals in some faces, which *complete* the
quadrangulation to a graph with a transversal structure.
"""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

import planemap
from planecheck.checkers.structure import check_edge_codes
from planecheck.claims.drawings.facts import fits, is_drawing_of
from planecheck.claims.helpers import (
    at_least_one,
    equal,
    has_several_components,
    with_fixed_outer_face,
)
from planecheck.claims.sources import FUSY_SLIDES
from planecheck.core.claim import claim
from planecheck.core.context import shared
from planecheck.subjects.drawings.judges.answers import judge_drawing
from planecheck.subjects.graphs.judges.embeddings import judge_extension
from planecheck.subjects.graphs.models import counts
from planecheck.verdict import HOLDS, UndecidedError, Verdict, assume, first_failure, refuted
from planemap.drawing.quadrangulation import (
    completed_structure,
    quadrangulation_drawing,
    why_no_quadrangulation,
)
from planemap.drawing.result import Drawing
from planemap.drawing.transversal import compact_drawing, tight_drawing
from planemap.generate.quadrangulations import quadrangulations
from planemap.graph.canonical import canonical_form
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex
from planemap.transversal.structure import Structure

_MOST_VERTICES = 30
_MOST_ORIENTATIONS = 300
_RED, _BLUE, _NO_COLOUR = range(3)


class _Orientation(NamedTuple):
    arcs: list[Edge]
    delta: int


@shared
def _orientations(graph: PlaneGraph) -> list[_Orientation]:
    """Return the solver's bipolar orientations of M, each with the Δ that the model gives it."""
    from planecheck.solvers.cp_sat import Limits
    from planecheck.subjects.drawings.models.bipolar import bipolar_orientations, black_map, delta

    assume(graph.vertex_count > 4)
    if graph.vertex_count > _MOST_VERTICES:
        raise UndecidedError(f"orientations are listed up to {_MOST_VERTICES} vertices")
    black = black_map(graph)
    limits = Limits(solutions=_MOST_ORIENTATIONS)
    solved = bipolar_orientations(black.edges, black.source, black.sink, limits=limits)
    orientations = []
    for directions in at_least_one(solved, "bipolar orientation"):
        arcs = [
            (u, v) if is_forward else (v, u)
            for (u, v), is_forward in zip(black.edges, directions, strict=True)
        ]
        orientations.append(_Orientation(arcs, delta(black, directions)))
    return orientations


@shared
def _structures(graph: PlaneGraph) -> list[Structure]:
    return [completed_structure(graph, orientation.arcs) for orientation in _orientations(graph)]


def _completes(graph: PlaneGraph, completed: Structure) -> Verdict:
    """Whether this is a structure on the quadrangulation with some diagonals."""
    full = completed.graph
    return (
        judge_extension(graph, full.rotation, full.outer)
        and equal(full.vertex_count, "the completion", graph.vertex_count, "the graph")
        and check_edge_codes(full, completed.edge_codes)
    )


def _has_half_perimeter(graph: PlaneGraph, drawing: Drawing, delta: int) -> Verdict:
    half = graph.vertex_count - 1 - delta
    return is_drawing_of(graph, drawing) and fits(
        drawing, lambda w, h: w + h == half, f"W + H = n − 1 − Δ = {half}"
    )


def _positions_by_label(graph: PlaneGraph, drawing: Drawing) -> dict[Vertex, list[int]]:
    return dict(zip(graph.vertices, drawing.coordinates.tolist(), strict=True))


@claim("quadrangulation.count", family="sizes", source="OEIS A000139", max_size=9, ceiling=12)
def count(vertices: int) -> Verdict:
    """The generator lists each rooted quadrangulation once: as many as Tutte's formula gives."""
    assume(vertices >= 4)
    graphs = list(quadrangulations(vertices))
    for graph in graphs:
        if any(len(face) != 4 for face in graph.faces):
            return refuted("face", "a generated graph has a face that is no quadrangle")
    different = {canonical_form(graph, keep="root") for graph in graphs}
    expected = counts.count_irreducible(vertices - 3)
    verdict = equal(len(graphs), "the generator", expected, "the formula")
    return verdict and equal(len(different), "dropping repeats", expected, "the formula")


@claim("quadrangulation.baxter", family="sizes", source="OEIS A001181", max_size=8, ceiling=11)
def baxter(vertices: int) -> Verdict:
    """The solver finds a Baxter number of bipolar orientations over the quadrangulations."""
    assume(vertices >= 5)
    found = sum(len(_orientations(graph)) for graph in quadrangulations(vertices))
    return equal(found, "the solver", counts.count_baxter(vertices - 3), "Baxter's recurrence")


@claim(
    "quadrangulation.maximal-bipartite",
    family="plane",
    source=FUSY_SLIDES,
    sample_sizes=(10, 20, 50),
)
def maximal_bipartite(graph: PlaneGraph) -> bool:
    """A connected plane graph that is no star is a quadrangulation exactly when it is bipartite and
    no face has two corners of different colours that are not joined."""
    import networkx as nx

    nx_graph = nx.Graph(graph.edges)
    is_star = sum(degree > 1 for _, degree in nx_graph.degree) <= 1
    assume(not has_several_components(graph) and not is_star)
    is_quadrangulation = why_no_quadrangulation(graph) is None
    if not nx.is_bipartite(nx_graph):
        return not is_quadrangulation
    colour = nx.bipartite.color(nx_graph)

    def has_room_for_an_edge(face: tuple[Vertex, ...]) -> bool:
        pairs = product(face, repeat=2)
        return any(colour[u] != colour[v] and not nx_graph.has_edge(u, v) for u, v in pairs)

    is_maximal = not any(has_room_for_an_edge(face) for face in graph.faces)
    return is_maximal == is_quadrangulation


@claim(
    "quadrangulation.structure", family="quadrangulations", source=FUSY_SLIDES, sample_sizes=(14,)
)
def structure(graph: PlaneGraph) -> Verdict:
    """Each bipolar orientation of M, with the diagonals that it calls for, meets C1′ and C2′, and
    the red and the blue edges each form a bipolar orientation."""
    return first_failure(
        _completes(graph, completed) and _has_no_cycle_of_one_colour(completed)
        for completed in _structures(graph)
    )


def _has_no_cycle_of_one_colour(structure: Structure) -> Verdict:
    # Each colour is then bipolar, since C1′ and C2′ leave just the poles as sources and sinks.
    import networkx as nx

    for colour in ("red", "blue"):
        arcs = [(tail, head) for tail, head, arc_colour in structure if arc_colour == colour]
        if not nx.is_directed_acyclic_graph(nx.DiGraph(arcs)):
            return refuted("cycle", f"the {colour} edges have a directed cycle")
    return HOLDS


@claim(
    "quadrangulation.delta",
    family="quadrangulations",
    source=f"{FUSY_SLIDES}, in our reading of Δ",
    sample_sizes=(14,),
)
def delta_formula(graph: PlaneGraph) -> Verdict:
    """For each bipolar orientation of M, counting faces gives a plane drawing with
    W + H = n − 1 − Δ, where we read Δ as the number of faces whose colours alternate."""

    def verdicts() -> Iterator[Verdict]:
        for (arcs, delta), completed in zip(_orientations(graph), _structures(graph), strict=True):
            yield _has_half_perimeter(graph, quadrangulation_drawing(graph, arcs), delta)
            yield equal(_alternating_faces(graph, completed), "the colouring", delta, "the model")

    return first_failure(verdicts())


def _alternating_faces(graph: PlaneGraph, completed: Structure) -> int:
    """Count the quadrangulation's faces whose sides alternate between red and blue."""
    # The quadrangulation's half-edges come before the diagonals', and red edge codes are even.
    colour = completed.edge_codes[: len(graph.origin)] % 2
    border = np.array(graph.face_walk(graph.outer_half_edge))
    colour[border] = colour[border ^ 1] = _NO_COLOUR
    alternating = [_RED, _BLUE, _RED, _BLUE], [_BLUE, _RED, _BLUE, _RED]
    sides = (colour[graph.face_walk(h)].tolist() for h in graph.face_half_edges())
    return sum(colours in alternating for colours in sides)


@claim("quadrangulation.tight", family="quadrangulations", source=FUSY_SLIDES, sample_sizes=(14,))
def compact_and_tight(graph: PlaneGraph) -> Verdict:
    """The compact and the tight drawing of each completed structure are plane too."""
    return first_failure(
        judge_drawing(with_fixed_outer_face(graph), _positions_by_label(graph, draw(completed)))
        for completed in _structures(graph)
        for draw in (compact_drawing, tight_drawing)
    )


@claim("quadrangulation.drawing", family="quadrangulations", source=FUSY_SLIDES)
def own_orientation(graph: PlaneGraph) -> Verdict:
    """The orientation found in linear time gives a structure, and W + H = n − 1 − Δ."""
    assume(graph.vertex_count > 4)
    completed = completed_structure(graph)
    if not (verdict := _completes(graph, completed)):
        return verdict
    drawing = planemap.draw(graph, "quadrangulation")
    return _has_half_perimeter(graph, drawing, delta=_alternating_faces(graph, completed))
