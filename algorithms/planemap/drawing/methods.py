"""The drawing methods by name, and the choice among them."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from planemap.drawing.augmented import augmented_drawings
from planemap.drawing.blend import blended_structures
from planemap.drawing.components import Coordinates, draw_components
from planemap.drawing.fary import fary_coordinates
from planemap.drawing.flip_search import MOST_VERTICES_TO_SHRINK, shrunk
from planemap.drawing.floor_plan import floor_plan
from planemap.drawing.method_names import Method
from planemap.drawing.quadrangulation import (
    completed_structure,
    quadrangulation_drawing,
    why_no_quadrangulation,
)
from planemap.drawing.rectangular import RectangularDual, rectangular_dual
from planemap.drawing.result import Drawing
from planemap.drawing.schnyder import schnyder_coordinates
from planemap.drawing.transversal import compact_drawing, tight_drawing, transversal_drawing
from planemap.drawing.tree import require_forest, tree_coordinates
from planemap.errors import InputError, names
from planemap.exact import Number
from planemap.graph.plane_graph import PlaneGraph, as_plane_graph
from planemap.kernels import Longs
from planemap.transversal.irreducible import (
    separating_triangle,
    triangulates_the_square,
    why_not_irreducible,
)
from planemap.transversal.minimal import minimal_structure
from planemap.transversal.structure import Structure

if TYPE_CHECKING:
    import networkx as nx


def draw(graph: PlaneGraph | nx.Graph[Any], method: str = "auto") -> Drawing:
    """A plane straight-line drawing that keeps the graph's rotation and outer face.

    `auto` draws every planar graph, on the grid of least area that it finds. `schnyder` and `fary`
    draw every planar graph too, `tight` those without a separating triangle, `quadrangulation`
    quadrangulations, `tree` forests, and `transversal` and `compact` irreducible triangulations of
    the 4-gon.

    >>> import networkx as nx
    >>> draw(nx.grid_2d_graph(5, 5))
    <Drawing: 25 vertices on 4 × 4, by tight>
    """
    if not isinstance(method, str) or method not in STRAIGHT_LINE_METHODS:
        choices = ", ".join(STRAIGHT_LINE_METHODS)
        raise InputError(f"there is no method {method!r}; choose from {choices}")
    drawing = METHODS[method].from_graph(as_plane_graph(graph))
    assert isinstance(drawing, Drawing)
    return drawing


def better_mirror_image(graph: PlaneGraph, method: str) -> PlaneGraph:
    """The graph or its mirror image, whichever the method draws on the smaller grid.

    This is for a graph that was given by its edges alone. Those do not tell an irreducible
    triangulation from its mirror image, which has another minimal structure.
    """
    if METHODS[method].from_structure is None or why_not_irreducible(graph) is not None:
        return graph
    measured_by = Method.AUTO if method == Method.AUTO else Method.TIGHT
    drawings = [draw(graph, measured_by), draw(graph.mirrored(), measured_by)]
    return min(drawings, key=grid_size).graph


def _auto(graph: PlaneGraph) -> Drawing:
    # Of the other methods, none beats the tight drawing of the same structure.
    if triangulates_the_square(graph) and not separating_triangle(graph):
        blend = min(map(tight_drawing, blended_structures(graph)), key=grid_size)
        assert blend.structure is not None
        best = shrunk(blend.structure)
        return blend if best is blend.structure else tight_drawing(best)
    drawings = [_smallest_of_each_component(graph)]
    if graph.component.any():
        # Smaller pieces may pack worse.
        for method in ("tight", "tree", "schnyder"):
            if method != drawings[0].method:
                with suppress(InputError):
                    drawings.append(draw(graph, method))
    return min(drawings, key=grid_size)


def _smallest_of_each_component(graph: PlaneGraph) -> Drawing:
    used: set[str] = set()
    by_flips = graph.vertex_count <= MOST_VERTICES_TO_SHRINK

    def smallest(component: PlaneGraph) -> Longs:
        count = component.vertex_count
        options = {}
        if (best := _best_tight(component, by_flips)) is not None:
            options["tight+schnyder" if separating_triangle(component) else "tight"] = best
        if component.edge_count < count:
            options["tree"] = tree_coordinates(component)
        if best is None or _size(best)[0] > (count - 2) ** 2:
            options["schnyder"] = schnyder_coordinates(component)
        method = min(options, key=lambda method: _size(options[method]))
        used.update(method.split("+"))
        return options[method]

    coordinates = draw_components(graph, smallest)
    return Drawing(
        graph, "+".join(m for m in STRAIGHT_LINE_METHODS if m in used) or "tight", coordinates
    )


def _tree(graph: PlaneGraph) -> Drawing:
    require_forest(graph)
    return Drawing(graph, "tree", draw_components(graph, tree_coordinates))


def _tight(graph: PlaneGraph) -> Drawing:
    if triangulates_the_square(graph):
        return tight_drawing(minimal_structure(graph))
    if triangle := separating_triangle(graph):
        raise InputError(
            f"the triangle {names(triangle)} is separating: it has vertices on both sides, "
            "which the method tight does not allow; auto draws every planar graph"
        )

    def smallest(component: PlaneGraph) -> Longs:
        best = _best_tight(component)
        return schnyder_coordinates(component) if best is None else best  # K3 and K4

    return Drawing(graph, "tight", draw_components(graph, smallest))


def _best_tight(graph: PlaneGraph, by_flips: bool = False) -> Longs | None:
    """The smallest candidate. Corollary 1's bound comes first where the graph may be its kind."""
    is_bounded = np.bincount(graph.origin).min() > 3 and len(graph.outer) > 3

    def rank(coordinates: Longs) -> tuple[bool, Number, Number]:
        area, half_perimeter = _size(coordinates)
        return is_bounded and half_perimeter >= graph.vertex_count, area, half_perimeter

    candidates = []
    if best := min(augmented_drawings(graph), key=lambda each: rank(each[0]), default=None):
        coordinates, completion, blend = best
        candidates.append(coordinates)
        if by_flips and (structure := shrunk(blend)) is not blend:
            candidates.append(completion.coordinates(structure))
    if 4 < graph.edge_count == 2 * graph.vertex_count - 4 and not why_no_quadrangulation(graph):
        candidates.append(tight_drawing(completed_structure(graph)).coordinates)
    return min(candidates, key=rank, default=None)


def _size(coordinates: Coordinates) -> tuple[Number, Number]:
    width, height = (axis.max(initial=0, keepdims=True).item() for axis in coordinates.T)
    return width * height, width + height


def grid_size(drawing: Drawing) -> tuple[Number, Number]:
    """What makes one drawing smaller than another: its area, and then its half-perimeter."""
    return _size(drawing.coordinates)


def _transversal(graph: PlaneGraph) -> Drawing:
    return transversal_drawing(minimal_structure(graph))


def _compact(graph: PlaneGraph) -> Drawing:
    return compact_drawing(minimal_structure(graph))


def _schnyder(graph: PlaneGraph) -> Drawing:
    return Drawing(graph, "schnyder", draw_components(graph, schnyder_coordinates))


def _fary(graph: PlaneGraph) -> Drawing:
    return Drawing(graph, "fary", draw_components(graph, fary_coordinates))


class Construction(NamedTuple):
    """How a method draws a graph, and how it draws a given structure if it can."""

    from_graph: Callable[[PlaneGraph], Drawing | RectangularDual]
    from_structure: Callable[[Structure], Drawing | RectangularDual] | None = None


METHODS: dict[str, Construction] = {
    Method.AUTO: Construction(_auto, tight_drawing),
    Method.TRANSVERSAL: Construction(_transversal, transversal_drawing),
    Method.COMPACT: Construction(_compact, compact_drawing),
    Method.TIGHT: Construction(_tight, tight_drawing),
    Method.QUADRANGULATION: Construction(quadrangulation_drawing),
    Method.TREE: Construction(_tree),
    Method.SCHNYDER: Construction(_schnyder),
    Method.FARY: Construction(_fary),
    Method.RECTANGULAR: Construction(floor_plan, rectangular_dual),
}
STRAIGHT_LINE_METHODS = [str(method) for method in METHODS if method != Method.RECTANGULAR]
