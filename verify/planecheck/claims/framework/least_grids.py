"""The searches for small grids: by flips, over a lattice, over all drawings, and for tilings."""

from itertools import permutations, product
from math import inf
from typing import Any

import networkx as nx
import numpy as np

from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.checkers.structure import check_edge_codes
from planecheck.checkers.tiling import check_tiling
from planecheck.claims.drawings.facts import area
from planecheck.claims.drawings.methods import MANUAL
from planecheck.claims.framework.commands import is_drawn
from planecheck.claims.helpers import equal, fixed, relabelled
from planecheck.claims.transversal.facts import (
    claim_on_whole_lattice,
    ends_of_lattice,
    solved_structures,
)
from planecheck.core.claim import claim
from planecheck.operations.draw import drawn
from planecheck.operations.ttg import with_tilings
from planecheck.subjects.drawings.judges.answers import extent, judge_drawing, judge_grid
from planecheck.subjects.graphs.families.abstract import EDGE_LISTS
from planecheck.subjects.tilings.models.grid_tilings import contact_graphs
from planecheck.verdict import HOLDS, Verdict, assume, first_failure, refuted
from planemap.deadline import NO_DEADLINE
from planemap.drawing.flip_search import shrunk
from planemap.drawing.transversal import tight_drawing
from planemap.formats.document import Document, graph_fields
from planemap.graph.plane_graph import PlaneGraph
from planemap.transversal.structure import Structure

_ROUNDS = 4


@claim(
    "smallest.flips",
    family="irreducible",
    source=MANUAL,
    max_size=5,
    ceiling=8,
    sample_sizes=(20, 80),
)
def flips(graph: PlaneGraph) -> Verdict:
    """From either end of the lattice, auto's search by flips ends at a structure whose tight
    drawing is no larger."""
    for start in ends_of_lattice(graph):
        end = shrunk(start, _ROUNDS)
        if not (verdict := check_edge_codes(graph, end.edge_codes)):
            return verdict.showing(structure=end)
        if area(tight_drawing(end)) > area(tight_drawing(start)):
            return refuted("grid", "the search has made it larger").showing(structure=end)
    return HOLDS


@claim_on_whole_lattice("smallest.lattice", source=MANUAL, max_size=4, ceiling=8)
def lattice(graph: PlaneGraph) -> Verdict:
    """From the minimum, the solver reaches the least area of any structure's tight drawing, and
    proves it."""
    from planecheck.subjects.drawings.engines import improved

    every = (
        Structure(graph, np.frombuffer(edge_codes, np.int8))
        for edge_codes in solved_structures(graph)
    )
    least = min(area(tight_drawing(structure)) for structure in every)
    best, is_proven = improved(ends_of_lattice(graph)[0], NO_DEADLINE)
    verdict = check_edge_codes(graph, best.edge_codes) and equal(
        (area(tight_drawing(best)), is_proven), "the solver", (least, True), "trying each"
    )
    return verdict.showing(structure=best)


@claim("smallest.drawing", family="plane", source=MANUAL, max_size=4, ceiling=5, sample_sizes=())
def drawing(graph: PlaneGraph) -> Verdict:
    """draw --engine solver keeps as much of an embedding as it is given, and is no larger than
    auto. Where it says that no drawing has less area, brute force finds none."""
    assume(graph.vertex_count <= 5)
    graph = fixed(relabelled(graph))
    edges = {"vertices": graph.vertices, "edges": graph.edges}

    def verdict(question: Any, fields: dict[str, Any]) -> Verdict:
        auto, answer = (drawn(Document(fields), "auto", solver_seconds=s) for s in (None, inf))
        found, before = (_area(each.positions().values()) for each in (answer, auto))
        if found > before:
            return refuted("grid", f"the solver takes an area of {found}, and auto {before}")
        if graph.component.any() and found:
            return is_drawn(question, answer, "auto")
        return (
            is_drawn(question, answer, "auto")
            and equal(answer.fields["proven"], "as proven, the solver", "grid", "endless time")
            and _has_no_drawing_under(found, question, graph)
        )

    return verdict(graph, graph_fields(graph)) and verdict(read_graph(graph).bare(), edges)


def _area(points: Any) -> int:
    width, height = extent(list(points))
    return int(width * height)


def _has_no_drawing_under(least: int, question: Any, graph: PlaneGraph) -> Verdict:
    """A quarter turn keeps the embedding, so the boxes are no higher than wide."""
    count = graph.vertex_count
    for height in range(min(least, count)):
        width = (least - 1) // height if height else count - 1
        box = list(product(range(width + 1), range(height + 1))) if width >= height else []
        for points in permutations(box, count):
            if judge_drawing(question, positions := dict(zip(graph.vertices, points, strict=True))):
                message = f"this drawing has less area than {least}"
                return refuted("grid", message).showing(positions=positions)
    return HOLDS


@claim(
    "smallest.tiling",
    family=EDGE_LISTS,
    source="Tilings (docs/tilings.md)",
    max_size=3,
    ceiling=5,
    sample_sizes=(),
)
def tiling(graph: GivenGraph) -> Verdict:
    """ttg --smallest tiles the grid that it states, and brute force finds no tiling on a grid of
    less area."""
    assume(len(graph.vertices) <= 5)
    [answer] = with_tilings(Document(EDGE_LISTS.to_fields(graph)), "auto", smallest=True)
    assume((triangles := answer.triangles()) is not None)
    assert triangles is not None
    grid, points = answer.fields["tiling_grid"], [p for tile in triangles.values() for p in tile]
    least, wanted = _area(points), nx.Graph(graph.edges)
    boxes = ((w, h) for w in range(1, least) for h in range(1, w + 1) if w * h < least)
    smaller = (
        refuted("grid", f"it also has a tiling on {w} × {h}")
        for w, h in boxes
        for contacts in contact_graphs(len(triangles), w, h)
        if nx.is_isomorphic(nx.Graph(list(contacts)), wanted)
    )
    verdict = (
        check_tiling(graph, triangles)
        and judge_grid(points, grid["width"], grid["height"])
        and equal(grid["proven"], "as proven, the solver", True, "endless time")
        and first_failure(smaller)
    )
    return verdict.showing(triangles=triangles)
