"""Which connected planar graphs have a proper touching-triangle representation?

planecheck census graphs 7 --by examples/tiling_census.py:has_tiling
planecheck enumerate graphs 7 --where examples/tiling_census.py:is_sparse_obstacle
"""

import networkx as nx

import planecheck


def has_tiling(graph):
    planecheck.assume(nx.is_connected(graph) and nx.is_planar(graph))
    return bool(planecheck.touching_triangles(graph))


def edges_without_tiling(graph):
    """For a census of the graphs that have none, by their number of edges."""
    planecheck.assume(not has_tiling(graph))
    return graph.number_of_edges()


def is_sparse_obstacle(graph):
    """From five vertices on, those with the fewest edges are trees."""
    return nx.is_tree(graph) and not has_tiling(graph)
