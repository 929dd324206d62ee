"""The drawing methods by name, and the choice among them."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Any

import numpy as np

from planemap.drawing.augmented import augmented_drawings
from planemap.drawing.blend import blended_structures
from planemap.drawing.components import Coordinates, draw_components
from planemap.drawing.fary import fary_coordinates
from planemap.drawing.flip_search import MOST_VERTICES_TO_SHRINK, shrunk
from planemap.drawing.quadrangulation import (
    completed_structure,
    quadrangulation_drawing,
    why_no_quadrangulation,
)
from planemap.drawing.result import Drawing
from planemap.drawing.schnyder import schnyder_coordinates
from planemap.drawing.transversal import compact_drawing, tight_drawing, transversal_drawing
from planemap.drawing.tree import require_forest, tree_coordinates
from planemap.errors import InputError, names
from planemap.exact import Number
from planemap.graph.plane_graph import PlaneGraph, as_plane_graph
from planemap.kernels import Longs
from planemap.transversal.irreducible import separating_triangle, triangulates_the_square
from planemap.transversal.minimal import minimal_structure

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
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"there is no method {method!r}; choose from {', '.join(METHODS)}")
    return METHODS[method](as_plane_graph(graph))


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
                    drawings.append(METHODS[method](graph))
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
    return Drawing(graph, "+".join(m for m in METHODS if m in used) or "tight", coordinates)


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


METHODS: dict[str, Callable[[PlaneGraph], Drawing]] = {
    "auto": _auto,
    "transversal": lambda graph: transversal_drawing(minimal_structure(graph)),
    "compact": lambda graph: compact_drawing(minimal_structure(graph)),
    "tight": _tight,
    "quadrangulation": quadrangulation_drawing,
    "tree": _tree,
    "schnyder": lambda graph: Drawing(
        graph, "schnyder", draw_components(graph, schnyder_coordinates)
    ),
    "fary": lambda graph: Drawing(graph, "fary", draw_components(graph, fary_coordinates)),
}
