"""The definitions of all families, in the order in which an audit reports on them."""

from planecheck.claims.framework.definitions import drawings, graphs, polygons, tilings, transversal

DEFINITIONS = [
    transversal.IRREDUCIBLE,
    transversal.STRUCTURES,
    transversal.TERNARY_TREES,
    transversal.FOUR_CONNECTED,
    drawings.QUADRANGULATIONS,
    graphs.PLANE,
    graphs.PLANE_UP_TO_REFLECTION,
    graphs.POLYHEDRA,
    graphs.POLYHEDRA_WITH_OUTER_FACE,
    graphs.CUBIC,
    graphs.CUBIC_WITH_OUTER_FACE,
    drawings.FOUR_CONNECTED_PLANE,
    graphs.DISCONNECTED,
    graphs.EDGE_LISTS,
    graphs.TREES,
    graphs.TRIANGULATIONS,
    polygons.RINGS,
    polygons.SEGMENT_SETS,
    polygons.SEGMENTS,
    tilings.RECTANGULAR_DRAWINGS,
    tilings.TILINGS,
    polygons.POLYGONS,
    polygons.TINY_POLYGONS,
    polygons.UP_TO_PENTAGONS,
    polygons.POLYGONS_WITH_HOLES,
    polygons.TOUCHING_RINGS,
]
