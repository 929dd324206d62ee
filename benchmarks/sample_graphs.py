"""The networkx graphs on which layouts are compared. None of them holds an embedding."""

from math import isqrt

import networkx as nx
import numpy as np
from scipy.spatial import Delaunay

from planemap.generate.triangulations import random_triangulation


def uniform(vertices: int, seed: int) -> nx.Graph:
    return nx.Graph(random_triangulation(vertices - 4, seed=seed).edges)


def delaunay(vertices: int, seed: int) -> nx.Graph:
    triangles = Delaunay(np.random.default_rng(seed).random((vertices, 2))).simplices
    return nx.Graph(triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2).tolist())


def grid(vertices: int, seed: int) -> nx.Graph:
    edges = list(nx.grid_2d_graph(isqrt(vertices), isqrt(vertices)).edges)
    return nx.Graph(edges[i] for i in np.random.default_rng(seed).permutation(len(edges)))


def tree(vertices: int, seed: int) -> nx.Graph:
    return nx.random_labeled_tree(vertices, seed=seed)


def stacked(vertices: int, seed: int) -> nx.Graph:
    """Each vertex goes into a random face, so every triangle but the faces is separating."""
    random = np.random.default_rng(seed)
    graph, faces = nx.complete_graph(3), [(0, 1, 2)]
    for v in range(3, vertices):
        i = random.integers(len(faces))
        a, b, c = faces[i]
        faces[i] = a, b, v
        faces += (b, c, v), (c, a, v)
        graph.add_edges_from((v, corner) for corner in (a, b, c))
    return graph


KINDS = {
    "Uniform triangulation": uniform,
    "Delaunay triangulation": delaunay,
    "Square grid": grid,
    "Random tree": tree,
    "Stacked triangulation": stacked,
}
