"""Drawings of any plane graph: the methods, their grids and the steps that they rest on."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations, islice

import numpy as np

from planecheck.checkers.drawing import check_drawing
from planecheck.checkers.kuratowski import check_kuratowski
from planecheck.checkers.rectangles import check_rectangles
from planecheck.checkers.structure import check_roles
from planecheck.claims.claim import claim, shared
from planecheck.claims.transversal_facts import FUSY
from planecheck.families.four_connected_plane import FOUR_CONNECTED_PLANE
from planecheck.verdict import HOLDS, Verdict, assume, first_failure, refuted
from planemap.drawing.augmented import augmented_drawings
from planemap.drawing.blend import blended_structures
from planemap.drawing.colouring import six_colouring
from planemap.drawing.fary import removal_order
from planemap.drawing.methods import METHODS, draw
from planemap.drawing.rectangular import rectangular_dual
from planemap.drawing.result import Drawing
from planemap.errors import InputError, NotPlanarError, names
from planemap.graph.augmentation import irreducibly_filled, triangulated
from planemap.graph.embedding import embed, embed_positions
from planemap.graph.plane_graph import PlaneGraph
from planemap.transversal.structure import Structure

_NOTES = "Triangulating polygons and drawing graphs"
_MANUAL = "Drawings (docs/drawings.md)"
_BIEDL = (
    "Biedl, Kant and Kaufmann, On triangulating planar graphs under the four-connectivity "
    "constraint"
)
_KANT_AND_HE = "Kant and He, Regular edge labeling of 4-connected plane graphs"
_MOST_FOR_THE_SOLVER = 7
_MOST_NEW_EDGES = 6

_on_plane_graphs = partial(claim, family="plane", sample_sizes=(10, 20, 50))


def is_plane(drawing: Drawing) -> Verdict:
    verdict = check_drawing(drawing.graph, drawing.positions)
    return verdict or verdict.showing(positions=drawing.positions, method=drawing.method)


def _require(condition: bool, drawing: Drawing, expected: str) -> Verdict:
    if condition:
        return HOLDS
    message = f"{drawing.method} takes {drawing.width} × {drawing.height}, not {expected}"
    return refuted("grid", message).showing(positions=drawing.positions)


def _area(drawing: Drawing) -> int:
    return int(drawing.width * drawing.height)


@shared
def _on_the_grid(graph: PlaneGraph) -> dict[str, Drawing]:
    """The drawings by all the grid methods that accept the graph."""
    drawings = {}
    for method in [method for method in METHODS if method != "fary"]:
        try:
            drawings[method] = draw(graph, method)
        except InputError:
            if method in ("auto", "schnyder"):
                raise
    return drawings


def _separating_triangles(graph: PlaneGraph) -> set[frozenset[object]]:
    """By the definition: the triangles that bound no face."""
    around = {v: set(neighbours) for v, neighbours in graph.rotation.items()}
    triangles = {frozenset((u, v, w)) for u, v in graph.edges for w in around[u] & around[v]}
    return triangles - {frozenset(face) for face in graph.faces if len(face) == 3}


def _assume_connected(graph: PlaneGraph, vertices: int) -> None:
    assume(graph.vertex_count >= vertices and not graph.component.any())


@_on_plane_graphs("drawing.auto", source=_MANUAL, max_size=5)
def auto(graph: PlaneGraph) -> Verdict:
    """auto draws every plane graph with its rotation and outer face, and no method's grid has less
    area."""
    drawing = _on_the_grid(graph)["auto"]
    return is_plane(drawing) and first_failure(
        _require(_area(drawing) <= _area(other), drawing, f"at most the area of {method}")
        for method, other in _on_the_grid(graph).items()
    )


@_on_plane_graphs("drawing.schnyder", source="Schnyder, Embedding Planar Graphs on the Grid")
def schnyder(graph: PlaneGraph) -> Verdict:
    """Schnyder's drawing is plane, and fits the (n − 2) × (n − 2) grid unless it is a line."""
    drawing, side = draw(graph, "schnyder"), graph.vertex_count - 2
    fits = drawing.height == 0 or max(drawing.width, drawing.height) <= side
    return is_plane(drawing) and _require(fits, drawing, f"at most {side} × {side}")


@_on_plane_graphs("drawing.tight", source=_MANUAL, max_size=5)
def tight(graph: PlaneGraph) -> Verdict:
    """tight draws exactly the plane graphs without a separating triangle."""
    drawing, separating = _on_the_grid(graph).get("tight"), _separating_triangles(graph)
    if (drawing is None) != bool(separating):
        verb = "refuses" if drawing is None else "accepts"
        return refuted("kind", f"tight {verb} a graph with {len(separating)} separating triangles")
    return HOLDS if drawing is None else is_plane(drawing)


@_on_plane_graphs("drawing.tree", source=_MANUAL)
def tree(graph: PlaneGraph) -> Verdict:
    """A tree in layers is plane, and has no more columns than leaves unless it is a line."""
    _assume_connected(graph, 1)
    assume(graph.edge_count < graph.vertex_count)
    drawing, leaves = draw(graph, "tree"), int((np.bincount(graph.origin) == 1).sum())
    fits = drawing.height == 0 or drawing.width < leaves
    return is_plane(drawing) and _require(fits, drawing, f"at most {leaves} columns")


@claim("drawing.completions", family="polyhedra", source=_MANUAL, sample_sizes=(12, 30))
def completions(graph: PlaneGraph) -> Verdict:
    """Every drawing that auto chooses among is plane, whatever its helpers, structure and filled
    separating triangles."""
    return first_failure(
        is_plane(Drawing(graph, "tight", coordinates)) for coordinates in augmented_drawings(graph)
    )


@claim("drawing.blend", family="irreducible", source=_MANUAL, max_size=6)
def blend(graph: PlaneGraph) -> Verdict:
    """Turning each edge a share of its way from the minimum to the maximum gives a structure."""
    return first_failure(check_roles(graph, found.roles) for found in blended_structures(graph))


@claim("drawing.components", family="plane", source=_MANUAL, max_size=4, sample_sizes=(10,))
def components(graph: PlaneGraph) -> Verdict:
    """Two copies of a graph and a lone vertex are drawn apart, with the first copy's outer face."""
    rotation = {
        f"{v}{mark}": [f"{u}{mark}" for u in around]
        for mark in ("′", "″")
        for v, around in graph.rotation.items()
    }
    copies = PlaneGraph.from_rotation(rotation | {"": []}, outer=[f"{v}′" for v in graph.outer])
    return first_failure(is_plane(draw(copies, method)) for method in ("auto", "schnyder", "fary"))


@_on_plane_graphs("drawing.augmentation", source=_BIEDL)
def augmentation(graph: PlaneGraph) -> Verdict:
    """With helper vertices, inner faces can be triangulated without a new separating triangle."""
    _assume_connected(graph, 3)
    assume(not _separating_triangles(graph))
    return _is_irreducibly_filled(irreducibly_filled(graph))


def _is_irreducibly_filled(full: PlaneGraph) -> Verdict:
    if full.edge_count != 3 * full.vertex_count - 3 - len(full.outer):
        return refuted("long-face", "an inner face of the completed graph is no triangle")
    if separating := _separating_triangles(full):
        return refuted("separating-triangle", f"{len(separating)} triangles became separating")
    return HOLDS


@claim("drawing.corollary-1", family=FOUR_CONNECTED_PLANE, source=f"{FUSY}, Corollary 1")
def corollary(graph: PlaneGraph) -> Verdict:
    """A 4-connected plane graph with four outer vertices or more can be triangulated by edges alone
    without a separating triangle, and is drawn with W + H ≤ n − 1."""
    full, drawing = irreducibly_filled(graph), draw(graph, "tight")
    if full.vertex_count > graph.vertex_count:
        return refuted("helper", "the triangulation has a helper vertex")
    fits = drawing.width + drawing.height < graph.vertex_count
    return (
        _is_irreducibly_filled(full)
        and is_plane(drawing)
        and _require(fits, drawing, f"W + H ≤ {graph.vertex_count - 1}")
    )


@claim(
    "drawing.four-connected",
    family="four-connected",
    source=_MANUAL,
    max_size=9,
    sample_sizes=(20, 80),
)
def four_connected(graph: PlaneGraph) -> Verdict:
    """tight draws a 4-connected triangulation with W + H ≤ 2n."""
    drawing, bound = draw(graph, "tight"), 2 * graph.vertex_count
    fits = drawing.width + drawing.height <= bound
    return is_plane(drawing) and _require(fits, drawing, f"W + H ≤ {bound}")


@claim(
    "drawing.smallest-grid", family="plane", source=_MANUAL, max_size=4, ceiling=6, sample_sizes=()
)
def no_method_beats_the_solver(graph: PlaneGraph) -> Verdict:
    """With up to 7 vertices, no method's grid has less area than the solver's smallest."""
    from planecheck.models.smallest_grid import smallest_grid

    _assume_connected(graph, 1)
    assume(graph.vertex_count <= _MOST_FOR_THE_SOLVER)
    best = smallest_grid(graph)
    return first_failure(
        _require(
            _area(drawing) >= best.width * best.height, drawing, f"{best.width} × {best.height}"
        )
        for drawing in _on_the_grid(graph).values()
    )


@_on_plane_graphs("drawing.embedding", source=_MANUAL, max_size=5)
def embedding(graph: PlaneGraph) -> Verdict:
    """Edges and an outer face give an embedding with that face, and a drawing gives its own."""
    _assume_connected(graph, 2)
    if (outer := embed(graph.edges, graph.vertices, graph.outer).outer) != graph.outer:
        return refuted("outer-face", f"the embedding has the outer face {names(outer)}")
    positions = draw(graph, "schnyder").positions
    shown = embed_positions(graph.edges, graph.vertices, positions)
    return check_drawing(shown, positions).showing(positions=positions)


@_on_plane_graphs("drawing.triangles", source=_MANUAL)
def triangles_as_faces(graph: PlaneGraph) -> bool:
    """An embedding that is found from edges and an outer face has no separating triangle if another
    with that face has none."""
    _assume_connected(graph, 4)
    assume(not _separating_triangles(graph))
    return not _separating_triangles(embed(graph.edges, graph.vertices, graph.outer))


@claim(
    "drawing.kuratowski",
    family="polyhedra",
    source="Brandes, The Left-Right Planarity Test",
    sample_sizes=(12, 30),
)
def kuratowski(graph: PlaneGraph) -> Verdict:
    """A polyhedron with one more edge is embedded if the edge's ends share a face. Otherwise the
    error holds a subdivided K5 or K3,3."""
    faces = list(map(set, graph.faces))

    def verdicts() -> Iterator[Verdict]:
        rotation = graph.rotation
        missing = ((u, v) for u, v in combinations(graph.vertices, 2) if v not in rotation[u])
        for edge in islice(missing, _MOST_NEW_EDGES):
            edges = [*graph.edges, edge]
            try:
                embed(edges)
            except NotPlanarError as error:
                yield check_kuratowski(edges, error.kuratowski)
            else:
                if not any(face.issuperset(edge) for face in faces):
                    yield refuted("embedded", f"the edge {names(edge)} fits no face", edges=[edge])

    return first_failure(verdicts())


@_on_plane_graphs("fary.diagonals", source=f"{_NOTES}, remark after Theorem 4.1")
def diagonals(graph: PlaneGraph) -> bool:
    """Every face with more than three sides has a diagonal that is no edge yet, so that adding
    edges reaches 3n − 6."""
    _assume_connected(graph, 3)
    full = triangulated(graph)
    extends = np.array_equal(full.origin[: len(graph.origin)], graph.origin)
    return extends and full.edge_count == 3 * graph.vertex_count - 6


@claim("fary.low-degree", family="polyhedra", source=f"{_NOTES}, proof of Theorem 4.2")
def low_degree(graph: PlaneGraph) -> bool:
    """A triangulation is taken down to its outer face by removing vertices of degree 3, 4 or 5."""
    full = triangulated(graph)
    removed = removal_order(full)
    left = set(full.vertices).difference(v for v, _ in removed)
    return left == set(full.outer) and all(3 <= len(hole) <= 5 for _, hole in removed)


@_on_plane_graphs("fary.drawing", source=f"{_NOTES}, Theorem 4.2")
def fary(graph: PlaneGraph) -> Verdict:
    """Putting each vertex back in the kernel of its hole gives a straight-line embedding."""
    return is_plane(draw(graph, "fary"))


@_on_plane_graphs("colouring.six", source=f"{_NOTES}, Exercise 4.1")
def colouring(graph: PlaneGraph) -> Verdict:
    """Every planar graph has a 6-colouring."""
    colour = six_colouring(graph)
    if bare := [v for v in graph.vertices if colour.get(v) not in range(6)]:
        return refuted("no-colour", f"{names(bare)} have none of the colours", vertices=bare)
    if alike := [(u, v) for u, v in graph.edges if colour[u] == colour[v]]:
        return refuted("same-colour", f"{names(alike[0])} have the same colour", edges=alike[:1])
    return HOLDS


@claim("rectangular.dual", family="structures", source=_KANT_AND_HE)
def rectangles(structure: Structure) -> Verdict:
    """A structure's rectangles tile a rectangle, touch exactly along the edges, and have the head
    of each red edge on top of its tail and of each blue edge to the right."""
    boxes = rectangular_dual(structure).rectangles
    verdict = check_rectangles(structure.graph, boxes)
    for tail, head, colour in structure if verdict else ():
        axis = int(colour == "red")
        if boxes[tail][2 + axis] != boxes[head][axis]:
            message = f"the {colour} edge {names((tail, head))} is the wrong kind of contact"
            verdict = refuted("contact", message, edges=[(tail, head)])
    return verdict or verdict.showing(rectangles=boxes)


@claim("rectangular.smallest", family="structures", source=_MANUAL, max_size=5, sample_sizes=(20,))
def smallest_rectangles(structure: Structure) -> Verdict:
    """No rectangles with integer corners and these contacts are narrower or lower."""
    from planecheck.models.rectangular import smallest_rectangular_grid
    from planecheck.models.solving import Limits

    dual = rectangular_dual(structure)
    least = smallest_rectangular_grid(structure.graph, structure, limits=Limits(work=1))
    if (dual.width, dual.height) == least:
        return HOLDS
    message = f"the dual takes {dual.width} × {dual.height}, the solver {least[0]} × {least[1]}"
    return refuted("grid", message).showing(rectangles=dual.rectangles)
