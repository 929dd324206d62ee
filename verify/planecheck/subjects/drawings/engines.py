"""The drawing of least area that CP-SAT finds in a given time, starting from one that we have."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Literal, NamedTuple

import numpy as np

from planecheck.checkers.inputs import read_graph
from planecheck.subjects.drawings.judges.answers import judge_drawing
from planecheck.subjects.drawings.models.least_grid import smaller_grids
from planecheck.subjects.drawings.models.least_tight_grid import best_structure
from planecheck.verdict import UndecidedError
from planemap.deadline import Deadline
from planemap.drawing.augmented import Completion, augmented_drawings
from planemap.drawing.components import draw_components
from planemap.drawing.flip_search import shrunk
from planemap.drawing.methods import draw, grid_size
from planemap.drawing.result import Drawing
from planemap.drawing.transversal import tight_drawing
from planemap.graph.connectivity import is_k_connected
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Longs
from planemap.transversal.irreducible import why_not_irreducible
from planemap.transversal.structure import Structure

# The model of all drawings is cubic in size. That of a lattice gains nothing on large graphs.
_MOST_VERTICES_FOR_ALL_DRAWINGS, _MOST_VERTICES_FOR_A_LATTICE = 14, 4000


class Solved(NamedTuple):
    drawing: Drawing
    proven: Literal["grid", "lattice"] | None


def smallest_drawing(
    graph: PlaneGraph, start: Drawing, deadline: Deadline, *, keep_rotation: bool = True
) -> Solved:
    """A checked drawing, no larger than `start`. It keeps the graph's outer face, if that is fixed.

    Without `keep_rotation`, `proven` speaks of every embedding.
    """
    best = Solved(start, None)
    if not start.width * start.height:
        best = Solved(start, "grid")
    elif not deadline.has_passed() and graph.vertex_count <= _MOST_VERTICES_FOR_A_LATTICE:
        best = _search(graph, start, deadline, keep_rotation)
    question = graph if keep_rotation or graph.outer_is_fixed else read_graph(graph).bare()
    stated, positions = best.drawing.graph, best.drawing.positions
    if not (verdict := judge_drawing(question, positions) and judge_drawing(stated, positions)):
        raise UndecidedError(f"a bug in planecheck: the solver's drawing is {verdict}")
    return best


def _search(graph: PlaneGraph, start: Drawing, deadline: Deadline, keep_rotation: bool) -> Solved:
    if graph.component.any():
        return Solved(_smallest(start, _by_components(graph, deadline)), None)
    if why_not_irreducible(graph) is None:
        is_free = not (keep_rotation or graph.outer_is_fixed)
        best = _in_lattices([graph, graph.mirrored()][: 1 + is_free], start, deadline)
    else:
        best = Solved(_smallest(start, *_by_completions(graph, deadline)), None)
    if graph.vertex_count <= _MOST_VERTICES_FOR_ALL_DRAWINGS:
        return _among_all_drawings(graph, best, deadline, keep_rotation)
    return best


def _smallest(*drawings: Drawing) -> Drawing:
    return min(drawings, key=grid_size)


def improved(start: Structure, deadline: Deadline) -> tuple[Structure, bool]:
    """The structure with the smallest tight drawing that was found, and whether it is the best."""
    graph = start.graph
    if deadline.has_passed():
        return start, False
    points = tight_drawing(start).coordinates
    edge_codes, is_best = best_structure(graph, start.edge_codes, points, deadline)
    return Structure(graph, edge_codes), is_best


def _in_lattices(graphs: list[PlaneGraph], start: Drawing, deadline: Deadline) -> Solved:
    drawings, are_best = [start], True
    for done, graph in enumerate(graphs):
        structure = draw(graph).structure
        assert structure is not None
        structure, is_best = improved(structure, deadline.share(len(graphs) - done))
        drawings.append(tight_drawing(structure))
        are_best &= is_best
    return Solved(_smallest(*drawings), "lattice" if are_best else None)


def _by_completions(graph: PlaneGraph, deadline: Deadline) -> Iterator[Drawing]:
    """The solver counts the helpers' rows and columns too, so its optimum proves nothing here."""
    starts: dict[Completion, tuple[int, Structure]] = {}
    for points, completion, structure in augmented_drawings(graph):
        area = int(points.max(axis=0).prod())
        if completion not in starts or area < starts[completion][0]:
            starts[completion] = area, structure
    for done, (completion, (_, start)) in enumerate(starts.items()):
        if not deadline.has_passed():
            structure, _ = improved(shrunk(start), deadline.share(len(starts) - done))
            yield Drawing(graph, "solver", completion.coordinates(structure))


def _by_components(graph: PlaneGraph, deadline: Deadline) -> Drawing:
    vertices_left = graph.vertex_count

    def smallest(component: PlaneGraph) -> Longs:
        nonlocal vertices_left
        share = deadline.share(vertices_left / component.vertex_count)
        vertices_left -= component.vertex_count
        return smallest_drawing(component, draw(component), share).drawing.coordinates

    return Drawing(graph, "solver", draw_components(graph, smallest))


def _among_all_drawings(
    graph: PlaneGraph, best: Solved, deadline: Deadline, keep_rotation: bool
) -> Solved:
    # The model can keep an outer face only together with the rotation.
    keeps = keep_rotation or graph.outer_is_fixed
    has_one_embedding = is_k_connected(graph, 3)
    is_the_question = keep_rotation or not keeps or has_one_embedding
    area = int(best.drawing.width * best.drawing.height)
    with suppress(UndecidedError):
        # A single embedding and its mirror image have the same grids, and are faster to search.
        for grid in smaller_grids(graph, area, deadline, keep_embedding=keeps or has_one_embedding):
            points = np.array([grid.positions[v] for v in graph.vertices])
            drawn = graph if graph.outer_is_fixed else _as_drawn(graph, points)
            best = best._replace(drawing=Drawing(drawn, "solver", points))
        if is_the_question:
            return best._replace(proven="grid")
    return best


def _as_drawn(graph: PlaneGraph, points: Longs) -> PlaneGraph:
    positions = dict(zip(graph.vertices, points.tolist(), strict=True))
    return PlaneGraph.from_positions(graph.edges, positions)
