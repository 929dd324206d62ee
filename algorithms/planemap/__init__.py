"""Planar-graph algorithms: transversal structures, grid drawings, polygons and tilings."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from planemap.drawing.layout import planar_layout
    from planemap.drawing.methods import draw
    from planemap.drawing.rectangular import rectangular_dual
    from planemap.drawing.result import Drawing
    from planemap.errors import InputError, NotPlanarError, UndecidedError
    from planemap.files import read_graphs, save
    from planemap.generate.triangulations import random_triangulation
    from planemap.graph.plane_graph import PlaneGraph
    from planemap.polygons.triangulation import triangulate_polygon
    from planemap.transversal.counting import count_structures, random_structure
    from planemap.transversal.lattice import all_structures
    from planemap.transversal.minimal import maximal_structure, minimal_structure
    from planemap.transversal.structure import Structure

__all__ = [
    "Drawing",
    "InputError",
    "NotPlanarError",
    "PlaneGraph",
    "Structure",
    "UndecidedError",
    "all_structures",
    "count_structures",
    "draw",
    "maximal_structure",
    "minimal_structure",
    "planar_layout",
    "random_structure",
    "random_triangulation",
    "read_graphs",
    "rectangular_dual",
    "save",
    "triangulate_polygon",
]

_HOMES = {
    "Drawing": "drawing.result",
    "InputError": "errors",
    "NotPlanarError": "errors",
    "PlaneGraph": "graph.plane_graph",
    "Structure": "transversal.structure",
    "UndecidedError": "errors",
    "all_structures": "transversal.lattice",
    "count_structures": "transversal.counting",
    "draw": "drawing.methods",
    "maximal_structure": "transversal.minimal",
    "minimal_structure": "transversal.minimal",
    "planar_layout": "drawing.layout",
    "random_structure": "transversal.counting",
    "random_triangulation": "generate.triangulations",
    "read_graphs": "files",
    "rectangular_dual": "drawing.rectangular",
    "save": "files",
    "triangulate_polygon": "polygons.triangulation",
}


def __dir__() -> list[str]:
    return list(__all__)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        from planemap.lazy import public_name

        return public_name(__name__, _HOMES, name)
