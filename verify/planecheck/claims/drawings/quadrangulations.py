"""Quadrangulations: their number, their bipolar orientations and their drawings."""

from typing import NamedTuple

import numpy as np

import planemap
from planecheck.checkers.structure import check_edge_codes
from planecheck.claims.drawings.facts import fits, is_drawing_of
from planecheck.claims.helpers import at_least_one, equal, fixed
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

_SLIDES = "Fusy, Straight-line drawing of quadrangulations"
_MOST_VERTICES = 30
_MOST_ORIENTATIONS = 300


class _Orientation(NamedTuple):
    arcs: list[Edge]
    delta: int


@shared
def _orientations(graph: PlaneGraph) -> list[_Orientation]:
    """The solver's bipolar orientations of M, each with the Δ that the model gives it."""
    from planecheck.solvers.cp_sat import Limits
    from planecheck.subjects.drawings.models.bipolar import bipolar_orientations, black_map, delta

    assume(graph.vertex_count > 4)
    if graph.vertex_count > _MOST_VERTICES:
        raise UndecidedError(f"orientations are listed up to {_MOST_VERTICES} vertices")
    black, limits = black_map(graph), Limits(solutions=_MOST_ORIENTATIONS)
    solved = bipolar_orientations(black.edges, black.source, black.sink, limits=limits)
    return [
        _Orientation(
            [e if forward else (e[1], e[0]) for e, forward in zip(black.edges, found, strict=True)],
            delta(black, found),
        )
        for found in at_least_one(solved, "bipolar orientation")
    ]


@shared
def _structures(graph: PlaneGraph) -> list[Structure]:
    return [completed_structure(graph, found.arcs) for found in _orientations(graph)]


def _completes(graph: PlaneGraph, found: Structure) -> Verdict:
    """Whether this is a structure on the quadrangulation with some diagonals."""
    full = found.graph
    return (
        judge_extension(graph, full.rotation, full.outer)
        and equal(full.vertex_count, "the completion", graph.vertex_count, "the graph")
        and check_edge_codes(full, found.edge_codes)
    )


def _has_half_perimeter(graph: PlaneGraph, drawing: Drawing, delta: int) -> Verdict:
    half = graph.vertex_count - 1 - delta
    return is_drawing_of(graph, drawing) and fits(
        drawing, lambda w, h: w + h == half, f"W + H = n − 1 − Δ = {half}"
    )


def _by_label(graph: PlaneGraph, drawing: Drawing) -> dict[Vertex, list[int]]:
    return dict(zip(graph.vertices, drawing.coordinates.tolist(), strict=True))


@claim("quadrangulation.count", family="sizes", source="OEIS A000139", max_size=9, ceiling=12)
def count(vertices: int) -> Verdict:
    """The generator lists each rooted quadrangulation once: as many as Tutte's formula gives."""
    assume(vertices >= 4)
    graphs = list(quadrangulations(vertices))
    if any(len(face) != 4 for graph in graphs for face in graph.faces):
        return refuted("face", "a generated graph has a face that is no quadrangle")
    different = {canonical_form(graph, keep="root") for graph in graphs}
    expected = counts.count_irreducible(vertices - 3)
    return equal(len(graphs), "the generator", expected, "the formula") and equal(
        len(different), "dropping repeats", expected, "the formula"
    )


@claim("quadrangulation.baxter", family="sizes", source="OEIS A001181", max_size=8, ceiling=11)
def baxter(vertices: int) -> Verdict:
    """The solver finds a Baxter number of bipolar orientations over the quadrangulations."""
    assume(vertices >= 5)
    found = sum(len(_orientations(graph)) for graph in quadrangulations(vertices))
    return equal(found, "the solver", counts.count_baxter(vertices - 3), "Baxter's recurrence")


@claim(
    "quadrangulation.maximal-bipartite", family="plane", source=_SLIDES, sample_sizes=(10, 20, 50)
)
def maximal_bipartite(graph: PlaneGraph) -> bool:
    """A connected plane graph that is no star is a quadrangulation exactly when it is bipartite and
    no face has two corners of different colours that are not joined."""
    import networkx as nx

    edges = nx.Graph(graph.edges)
    assume(not graph.component.any() and sum(degree > 1 for _, degree in edges.degree) > 1)
    is_maximal = nx.is_bipartite(edges)
    if is_maximal:
        colour = nx.bipartite.color(edges)
        pairs = ((u, v) for face in graph.faces for u in face for v in face)
        is_maximal = all(colour[u] == colour[v] or edges.has_edge(u, v) for u, v in pairs)
    return is_maximal == (why_no_quadrangulation(graph) is None)


@claim("quadrangulation.structure", family="quadrangulations", source=_SLIDES, sample_sizes=(14,))
def structure(graph: PlaneGraph) -> Verdict:
    """Each bipolar orientation of M, with the diagonals that it calls for, meets C1′ and C2′, and
    the red and the blue edges each form a bipolar orientation."""
    return first_failure(
        _completes(graph, found) and _is_bipolar_pair(found) for found in _structures(graph)
    )


def _is_bipolar_pair(structure: Structure) -> Verdict:
    """C1′ and C2′ leave just the poles as sources and sinks, so only a cycle could be wrong."""
    import networkx as nx

    for colour in ("red", "blue"):
        arcs = nx.DiGraph([(tail, head) for tail, head, own in structure if own == colour])
        if not nx.is_directed_acyclic_graph(arcs):
            return refuted("cycle", f"the {colour} edges have a directed cycle")
    return HOLDS


@claim(
    "quadrangulation.delta",
    family="quadrangulations",
    source=f"{_SLIDES}, in our reading of Δ",
    sample_sizes=(14,),
)
def delta_formula(graph: PlaneGraph) -> Verdict:
    """For each bipolar orientation of M, counting faces gives a plane drawing with
    W + H = n − 1 − Δ, where we read Δ as the number of faces whose colours alternate."""
    return first_failure(
        _has_half_perimeter(graph, quadrangulation_drawing(graph, found.arcs), found.delta)
        and equal(_alternating_faces(graph, completed), "the colouring", found.delta, "the model")
        for found, completed in zip(_orientations(graph), _structures(graph), strict=True)
    )


def _alternating_faces(graph: PlaneGraph, structure: Structure) -> int:
    """Those of the quadrangulation. An outer edge has neither colour."""
    colour = structure.edge_codes[: len(graph.origin)] % 2
    border = np.array(graph.face_walk(graph.outer_half_edge))
    colour[border] = colour[border ^ 1] = 2
    walks = (colour[graph.face_walk(h)].tolist() for h in graph.face_half_edges())
    return sum(walk in ([0, 1, 0, 1], [1, 0, 1, 0]) for walk in walks)


@claim("quadrangulation.tight", family="quadrangulations", source=_SLIDES, sample_sizes=(14,))
def compact_and_tight(graph: PlaneGraph) -> Verdict:
    """The compact and the tight drawing of each completed structure are plane too."""
    return first_failure(
        judge_drawing(fixed(graph), _by_label(graph, method(found)))
        for found in _structures(graph)
        for method in (compact_drawing, tight_drawing)
    )


@claim("quadrangulation.drawing", family="quadrangulations", source=_SLIDES)
def own_orientation(graph: PlaneGraph) -> Verdict:
    """The orientation found in linear time gives a structure, and W + H = n − 1 − Δ."""
    assume(graph.vertex_count > 4)
    found = completed_structure(graph)
    return _completes(graph, found) and _has_half_perimeter(
        graph, planemap.draw(graph, "quadrangulation"), _alternating_faces(graph, found)
    )
