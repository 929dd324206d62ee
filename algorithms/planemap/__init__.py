"""Planar-graph algorithms: transversal structures, grid drawings, polygons and tilings."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from planemap.drawing.layout import planar_layout
    from planemap.drawing.methods import draw
    from planemap.drawing.rectangular import rectangular_dual
    from planemap.drawing.result import Drawing
    from planemap.errors import InputError, NotPlanarError
    from planemap.formats.results import read_graphs, save
    from planemap.generate.triangulations import random_triangulation
    from planemap.graph.plane_graph import PlaneGraph
    from planemap.polygons.triangulation import triangulate_polygon
    from planemap.transversal.lattice import all_structures
    from planemap.transversal.minimal import maximal_structure, minimal_structure
    from planemap.transversal.structure import Structure

__all__ = [
    "Drawing",
    "InputError",
    "NotPlanarError",
    "PlaneGraph",
    "Structure",
    "all_structures",
    "draw",
    "maximal_structure",
    "minimal_structure",
    "planar_layout",
    "random_triangulation",
    "read_graphs",
    "rectangular_dual",
    "save",
    "triangulate_polygon",
]

# Each name is imported when it is first used, so that importing the package costs nothing.
_HOMES = {
    "Drawing": "planemap.drawing.result",
    "InputError": "planemap.errors",
    "NotPlanarError": "planemap.errors",
    "PlaneGraph": "planemap.graph.plane_graph",
    "Structure": "planemap.transversal.structure",
    "all_structures": "planemap.transversal.lattice",
    "draw": "planemap.drawing.methods",
    "maximal_structure": "planemap.transversal.minimal",
    "minimal_structure": "planemap.transversal.minimal",
    "planar_layout": "planemap.drawing.layout",
    "random_triangulation": "planemap.generate.triangulations",
    "read_graphs": "planemap.formats.results",
    "rectangular_dual": "planemap.drawing.rectangular",
    "save": "planemap.formats.results",
    "triangulate_polygon": "planemap.polygons.triangulation",
}


def __dir__() -> list[str]:
    return list(__all__)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), name)
