"""`planemap.draw` on any plane graph: each method's drawings, grids and refusals."""

from functools import partial

import planemap
from planecheck.checkers.rotations import components_of, separating_triangles
from planecheck.checkers.structure import check_edge_codes
from planecheck.claims.drawings.facts import area, fits, is_drawing_of
from planecheck.claims.helpers import NOTES, attempt, equal, fixed, refusal_in, relabelled
from planecheck.claims.transversal.facts import FUSY
from planecheck.core.claim import claim
from planecheck.core.context import shared
from planecheck.subjects.drawings.families.four_connected_plane import FOUR_CONNECTED_PLANE
from planecheck.subjects.drawings.judges import refusals
from planecheck.subjects.drawings.judges.answers import judge_drawing
from planecheck.subjects.graphs.families.disconnected import DISCONNECTED
from planecheck.subjects.graphs.judges.embeddings import judge_completion
from planecheck.subjects.transversal.judges import judge_maximal, judge_minimal
from planecheck.verdict import HOLDS, Verdict, assume, first_failure, refuted
from planemap.drawing.augmented import augmented_drawings
from planemap.drawing.blend import blended_structures
from planemap.drawing.colouring import six_colouring
from planemap.drawing.fary import removal_order
from planemap.drawing.result import Drawing
from planemap.errors import InputError, names
from planemap.generate.grids import square_grid
from planemap.graph.augmentation import irreducibly_filled, triangulated
from planemap.graph.plane_graph import PlaneGraph

MANUAL = "Drawings (docs/drawings.md)"
_BIEDL = (
    "After Biedl, Kant and Kaufmann, On triangulating planar graphs under the four-connectivity "
    "constraint"
)
_MOST_FOR_THE_SOLVER = 7

# The graphs that each grid method takes.
KINDS: dict[str, refusals.Reasons] = {
    "auto": refusals.any_graph,
    "transversal": refusals.irreducible_triangulation,
    "compact": refusals.irreducible_triangulation,
    "tight": refusals.no_separating_triangle,
    "quadrangulation": refusals.quadrangulation,
    "tree": refusals.forest,
    "schnyder": refusals.any_graph,
}

_on_plane_graphs = partial(claim, family="plane", sample_sizes=(10, 20, 50))


@shared
def _outcomes(graph: PlaneGraph) -> dict[str, Drawing | InputError]:
    return {method: attempt(planemap.draw, relabelled(graph), method) for method in KINDS}


def _draws_its_kind(graph: PlaneGraph, method: str) -> Verdict:
    outcome = _outcomes(graph)[method]
    verdict = refusals.judge_refusal(relabelled(graph), KINDS[method], refusal_in(outcome))
    if verdict and isinstance(outcome, Drawing):
        verdict = is_drawing_of(relabelled(graph), outcome)
    return verdict.showing(method=method)


def _areas(graph: PlaneGraph) -> dict[str, int]:
    drawn = _outcomes(graph).items()
    return {method: int(area(each)) for method, each in drawn if isinstance(each, Drawing)}


def _assume_connected(graph: PlaneGraph, vertices: int) -> None:
    assume(graph.vertex_count >= vertices and len(components_of(graph.rotation)) == 1)


@_on_plane_graphs("drawing.methods", source=MANUAL, max_size=5)
def methods(graph: PlaneGraph) -> Verdict:
    """Each grid method draws just the graphs of its kind, on the integer grid and under the name
    that it reports, and refuses any other graph for a true reason."""
    drawn = _outcomes(graph).items()
    return first_failure(_draws_its_kind(graph, method) for method in KINDS) and first_failure(
        equal(drawing.method, "the drawing", method, "the call")
        for method, drawing in drawn
        if isinstance(drawing, Drawing) and method != "auto"
    )


@_on_plane_graphs("drawing.auto", source=MANUAL, max_size=5)
def auto(graph: PlaneGraph) -> Verdict:
    """auto draws every plane graph with its rotation and outer face, and no method's grid has less
    area."""
    return _draws_its_kind(graph, "auto") and _has_least_area(_areas(graph))


def _has_least_area(areas: dict[str, int]) -> Verdict:
    best = min(areas, key=areas.__getitem__)
    return equal(areas["auto"], "for the area, auto", areas[best], best)


@_on_plane_graphs("drawing.schnyder", source="Schnyder, Embedding Planar Graphs on the Grid")
def schnyder(graph: PlaneGraph) -> Verdict:
    """Schnyder's drawing is plane, and fits the (n − 2) × (n − 2) grid unless it is a line."""
    drawing, side = planemap.draw(graph, "schnyder"), graph.vertex_count - 2
    return is_drawing_of(graph, drawing) and fits(
        drawing, lambda w, h: h == 0 or max(w, h) <= side, f"at most {side} × {side}"
    )


@_on_plane_graphs("drawing.tight", source=MANUAL, max_size=5)
def tight(graph: PlaneGraph) -> Verdict:
    """tight draws exactly the plane graphs without a separating triangle."""
    return _draws_its_kind(graph, "tight")


@_on_plane_graphs("drawing.tree", source=MANUAL)
def tree(graph: PlaneGraph) -> Verdict:
    """A tree in layers is plane. A path is a line, and any other tree has a row for each distance
    from a centre, and no more columns than leaves."""
    import networkx as nx

    _assume_connected(graph, 1)
    assume(graph.edge_count < graph.vertex_count)
    drawing = planemap.draw(graph, "tree")
    leaves = sum(len(around) == 1 for around in graph.rotation.values())
    columns = leaves if leaves > 2 else graph.vertex_count
    rows = 1 + (nx.radius(nx.Graph(graph.edges), usebounds=True) if leaves > 2 else 0)
    return is_drawing_of(graph, drawing) and fits(
        drawing, lambda w, h: w < columns and h + 1 == rows, f"{columns} columns and {rows} rows"
    )


@claim("drawing.completions", family="polyhedra", source=MANUAL, sample_sizes=(12, 30))
def completions(graph: PlaneGraph) -> Verdict:
    """Every drawing that auto chooses among is plane, whatever its helpers, structure and filled
    separating triangles. There is one unless a vertex is joined to all of an outer triangle."""
    drawings = [rows.tolist() for rows, *_ in augmented_drawings(graph)]
    beside_all = set.intersection(*(set(graph.rotation[v]) for v in graph.outer))
    if not drawings and not (len(graph.outer) == 3 and beside_all):
        return refuted("missing", "no completion gives a drawing")
    return first_failure(
        judge_drawing(fixed(graph), dict(zip(graph.vertices, rows, strict=True)))
        for rows in drawings
    )


@claim("drawing.blend", family="irreducible", source=MANUAL, max_size=6)
def blend(graph: PlaneGraph) -> Verdict:
    """Turning each edge a share of its way from the minimum to the maximum gives a structure."""
    if not (blended := list(blended_structures(graph))):
        return refuted("missing", "no share gives a structure")
    return (
        first_failure(check_edge_codes(graph, found.edge_codes) for found in blended)
        and judge_minimal(graph, list(blended[0]))
        and judge_maximal(graph, list(blended[-1]))
    )


@claim("drawing.square-grids", family="sizes", source=MANUAL, max_size=6, ceiling=20)
def square_grids(side: int) -> Verdict:
    """auto draws each square grid with this longer side on no more area than the grid itself."""

    def verdict(other: int) -> Verdict:
        drawing = planemap.draw(grid := relabelled(square_grid(side, other)))
        least = (side - 1) * (other - 1)
        found = is_drawing_of(grid, drawing) and fits(
            drawing, lambda w, h: w * h <= least, f"an area of {least}"
        )
        return found.showing(rotation=grid.rotation, outer=grid.outer)

    return first_failure(map(verdict, range(1, side + 1)))


@claim("drawing.disconnected", family=DISCONNECTED, source=MANUAL, max_size=5, sample_sizes=(12,))
def disconnected(graph: PlaneGraph) -> Verdict:
    """Each grid method draws a disconnected graph of its kind, or refuses it for a true reason, and
    auto takes the least area."""
    drawn = first_failure(_draws_its_kind(graph, method) for method in KINDS)
    return drawn and _has_least_area(_areas(graph))


@claim("drawing.components", family="plane", source=MANUAL, max_size=4, sample_sizes=(10,))
def components(graph: PlaneGraph) -> Verdict:
    """Two copies of a graph and a lone vertex are drawn apart, with the first copy's outer face, by
    each method that takes them, and by auto on the least area."""
    rotation = {
        f"{v}{mark}": [f"{u}{mark}" for u in around]
        for mark in ("′", "″")
        for v, around in graph.rotation.items()
    }
    copies = PlaneGraph.from_rotation(rotation | {"": []}, outer=[f"{v}′" for v in graph.outer])
    verdict = (
        first_failure(_draws_its_kind(copies, method) for method in KINDS)
        and _has_least_area(_areas(copies))
        and is_drawing_of(copies, planemap.draw(copies, "fary"), integer=False)
    )
    # The positions are not those of the instance, so a case could not hold them.
    return Verdict(verdict.witness)


@_on_plane_graphs("drawing.augmentation", source=_BIEDL)
def augmentation(graph: PlaneGraph) -> Verdict:
    """With helper vertices, inner faces can be triangulated without a new separating triangle."""
    _assume_connected(graph, 3)
    assume(not separating_triangles(graph.rotation))
    return _is_irreducibly_filled(graph, irreducibly_filled(graph))


def _is_irreducibly_filled(graph: PlaneGraph, full: PlaneGraph) -> Verdict:
    if not (verdict := judge_completion(graph, full.rotation, full.outer)):
        return verdict
    if len(full.outer) != len(graph.outer):
        return refuted("outer-face", "the completion cuts the outer face")
    if separating := separating_triangles(full.rotation):
        return refuted("separating-triangle", f"{len(separating)} triangles became separating")
    return HOLDS


@claim("drawing.corollary-1", family=FOUR_CONNECTED_PLANE, source=f"{FUSY}, Corollary 1")
def corollary(graph: PlaneGraph) -> Verdict:
    """A 4-connected plane graph with four outer vertices or more can be triangulated by edges alone
    without a separating triangle, and is drawn with W + H ≤ n − 1."""
    full, drawing, n = irreducibly_filled(graph), planemap.draw(graph, "tight"), graph.vertex_count
    return (
        _is_irreducibly_filled(graph, full)
        and equal(full.vertex_count, "for the vertices, the completion", n, "the graph")
        and is_drawing_of(graph, drawing)
        and fits(drawing, lambda w, h: w + h < n, f"W + H ≤ {n - 1}")
    )


@claim(
    "drawing.four-connected",
    family="four-connected",
    source=MANUAL,
    max_size=9,
    sample_sizes=(20, 80),
)
def four_connected(graph: PlaneGraph) -> Verdict:
    """tight draws a 4-connected triangulation with W + H ≤ 2n."""
    drawing, bound = planemap.draw(graph, "tight"), 2 * graph.vertex_count
    return is_drawing_of(graph, drawing) and fits(
        drawing, lambda w, h: w + h <= bound, f"W + H ≤ {bound}"
    )


@claim(
    "drawing.smallest-grid",
    family="plane",
    source=MANUAL,
    max_size=4,
    ceiling=_MOST_FOR_THE_SOLVER,
    sample_sizes=(),
)
def no_method_beats_the_solver(graph: PlaneGraph) -> Verdict:
    """No method draws a small graph on less area than the solver's smallest grid."""
    from planecheck.subjects.drawings.models.least_grid import smallest_grid

    _assume_connected(graph, 1)
    assume(graph.vertex_count <= _MOST_FOR_THE_SOLVER)
    if not (verdict := first_failure(_draws_its_kind(graph, method) for method in KINDS)):
        return verdict
    best = smallest_grid(fixed(graph))
    for method, taken in _areas(graph).items():
        if taken < best.width * best.height:
            return refuted("grid", f"{method} beats the solver's {best.width} × {best.height}")
    return HOLDS


@_on_plane_graphs("fary.diagonals", source=f"{NOTES}, remark after Theorem 4.1")
def diagonals(graph: PlaneGraph) -> Verdict:
    """Every face with more than three sides has a diagonal that is no edge yet, so that adding
    edges reaches 3n − 6."""
    _assume_connected(graph, 3)
    return _is_triangulated(graph, triangulated(graph))


def _is_triangulated(graph: PlaneGraph, full: PlaneGraph) -> Verdict:
    return judge_completion(graph, full.rotation, full.outer) and equal(
        full.edge_count, "for the edges, adding diagonals", 3 * graph.vertex_count - 6, "3n − 6"
    )


@claim("fary.low-degree", family="polyhedra", source=f"{NOTES}, proof of Theorem 4.2")
def low_degree(graph: PlaneGraph) -> Verdict:
    """A triangulation is taken down to its outer face by removing vertices of degree 3, 4 or 5."""
    if not (verdict := _is_triangulated(graph, full := triangulated(graph))):
        return verdict
    # Filling a hole joins only its own corners, so each other edge must be in a hole in its turn.
    certain = {v: set(around) for v, around in full.rotation.items()}
    possible = {v: set(around) for v, around in certain.items()}
    for v, hole in removal_order(full):
        left = certain.keys()
        if v not in left or not certain[v] & left <= set(hole) <= possible[v] & left:
            return refuted("hole", f"{names(hole)} are not the neighbours of the vertex {v}")
        if not 3 <= len(hole) <= 5:
            return refuted("degree", f"the vertex {v} is removed with {len(hole)} neighbours")
        del certain[v]
        for u in hole:
            possible[u].update(hole)
    return equal(sorted(certain), "removing", sorted(full.outer), "the outer face")


@_on_plane_graphs("fary.drawing", source=f"{NOTES}, Theorem 4.2")
def fary(graph: PlaneGraph) -> Verdict:
    """Putting each vertex back in the kernel of its hole gives a straight-line embedding, in a
    triangle of side n − 2 if the graph is connected and no path."""
    drawing, side = planemap.draw(graph, "fary"), graph.vertex_count - 2
    verdict = is_drawing_of(graph, drawing, integer=False)
    if verdict and len(components_of(graph.rotation)) == 1:
        is_inside = all(x + y <= side for x, y in drawing.positions.values())
        return fits(drawing, lambda w, h: h == 0 or is_inside, f"a triangle of side {side}")
    return verdict


@_on_plane_graphs("colouring.six", source=f"{NOTES}, Exercise 4.1")
def colouring(graph: PlaneGraph) -> Verdict:
    """Every planar graph has a 6-colouring."""
    colour = six_colouring(graph)
    if bare := [v for v in graph.vertices if colour.get(v) not in range(6)]:
        return refuted("no-colour", f"{names(bare)} have none of the colours", vertices=bare)
    if alike := [(u, v) for u, v in graph.edges if colour[u] == colour[v]]:
        return refuted("same-colour", f"{names(alike[0])} have the same colour", edges=alike[:1])
    return HOLDS
