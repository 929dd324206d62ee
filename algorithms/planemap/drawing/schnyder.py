"""Schnyder's drawing on the (n − 2) × (n − 2) grid, in linear time.

Schnyder, *Embedding Planar Graphs on the Grid*. A *Schnyder wood* divides the inner edges of a
triangulation into three trees, each rooted at one outer vertex. The three paths from an inner
vertex to the roots cut the triangle into three *regions*, and the vertex's coordinates count the
vertices in two of them.
"""

import numpy as np

from planemap.graph.augmentation import triangulated
from planemap.graph.plane_graph import PlaneGraph
from planemap.kernels import Ints, Longs, kernel, subroutine

# The three trees, counterclockwise, named by the corner of their root. The region opposite _RIGHT
# gives x, and that opposite _TOP gives y, so these two are also the columns of the coordinates.
_RIGHT, _TOP, _LEFT = range(3)


def schnyder_coordinates(graph: PlaneGraph) -> Longs:
    """Return grid points for a connected graph with three vertices or more."""
    full = triangulated(graph)
    outer_triangle = full.face_walk(full.outer_half_edge)
    _, coordinates = fill_triangles(full, np.array([outer_triangle]))
    side = full.vertex_count - 2
    coordinates[list(full.outer)] = (1, 0), (0, side), (side, 1)
    return coordinates


def fill_triangles(graph: PlaneGraph, triangles: Longs) -> tuple[Ints, Longs]:
    """Draw the insides of some triangles, which must be triangulated and disjoint.

    A row of `triangles` holds the three half-edges of one, clockwise. With k vertices inside, its
    corners belong at (1, 0), (0, k + 1) and (k + 1, 1). Return for each vertex the row of the
    triangle that it is inside, or -1, and its coordinates in that triangle.
    """
    triangle_of, parent, order = _schnyder_woods(
        graph.origin, graph.next_at_vertex, graph.vertex_count, triangles
    )
    return triangle_of, _count_regions(parent, order)


@kernel
def _schnyder_woods(
    origin: Ints, clockwise: Ints, vertex_count: int, triangles: Longs
) -> tuple[Ints, Ints, Ints]:
    """Find a Schnyder wood in each triangle, by peeling off its vertices from the top.

    The *contour* is the path from the left corner to the right one over the top of what remains.
    A vertex can be peeled off it if just two of its neighbours lie on it. Those two become its
    parents in the left and the right tree, and it becomes the top parent of all that it uncovers.

    Return the triangle of each vertex, its parent in each tree, and the inner vertices in the order
    of peeling, which is a reversed canonical order.
    """
    triangle_of = np.full(vertex_count, -1, np.int32)
    parent = np.full((vertex_count, 3), -1, np.int32)
    order = np.full(vertex_count, 0, np.int32)
    peeled = 0
    # For a vertex on the contour, `parent[v, _LEFT]` is its current left neighbour there, and
    # `to_right[v]` is the half-edge to its right neighbour. Off the contour, the latter is -1.
    to_right = np.full(vertex_count, -1, np.int32)
    neighbours_on_contour = np.full(vertex_count, 0, np.int32)
    to_try = np.full(3 * vertex_count, 0, np.int32)  # a stack

    for i in range(len(triangles)):
        for side in range(3):
            to_right[origin[triangles[i, side]]] = triangles[i, side]
        left = origin[triangles[i, 0]]
        top = origin[triangles[i, 1]]
        right = origin[triangles[i, 2]]
        parent[top, _LEFT] = left
        neighbours_on_contour[top] = 2
        to_try[0] = top
        waiting = 1
        while waiting:
            waiting -= 1
            v = to_try[waiting]
            if neighbours_on_contour[v] != 2 or to_right[v] < 0 or v in (left, right):
                continue
            if v != top:
                triangle_of[v] = i
                order[peeled] = v
                peeled += 1
            h = to_right[v]
            to_right[v] = -1
            left_neighbour = parent[v, _LEFT]
            right_neighbour = origin[h ^ 1]
            parent[v, _RIGHT] = right_neighbour
            neighbours_on_contour[left_neighbour] -= 1
            neighbours_on_contour[right_neighbour] -= 1
            to_try[waiting] = right_neighbour
            waiting += 1

            # Link the neighbours below v into the contour, from right to left.
            linked = right_neighbour
            while linked != left_neighbour:
                h = clockwise[h]
                below = origin[h ^ 1]
                parent[linked, _LEFT] = below
                to_right[below] = clockwise[h ^ 1]
                to_try[waiting] = below
                waiting += 1
                if below != left_neighbour:
                    parent[below, _TOP] = v
                    _join_contour(origin, clockwise, to_right, neighbours_on_contour, h ^ 1)
                linked = below
    return triangle_of, parent, order[:peeled]


@subroutine
def _join_contour(
    origin: Ints, clockwise: Ints, to_right: Ints, neighbours_on_contour: Ints, up: int
) -> None:
    """Count, at both ends, each edge between the contour and the newcomer that `up` leaves."""
    h = clockwise[up]
    while h != up:
        if to_right[origin[h ^ 1]] >= 0:
            neighbours_on_contour[origin[h ^ 1]] += 1
            neighbours_on_contour[origin[h]] += 1
        h = clockwise[h]


@kernel
def _count_regions(parent: Ints, order: Ints) -> Longs:
    """Return for each inner vertex the sizes of its regions opposite the right and the top root.

    A region lies between the vertex's paths to the other two roots. It consists of those roots, and
    of the subtrees in the opposite root's tree that hang on the two paths. The vertices of the
    second path, counterclockwise from the opposite root, are not counted.
    """
    coordinates = np.zeros((len(parent), 2), np.int64)
    for tree in (_RIGHT, _TOP):
        size = np.ones(len(parent), np.int64)  # of each vertex's subtree
        for v in _parents_first(order, tree)[::-1]:
            size[parent[v, tree]] += size[v]
        on_first_path = _sums_to_root(parent, order, (tree + 1) % 3, size)
        under_second_path = _sums_to_root(parent, order, (tree + 2) % 3, size - 1)
        for v in order:
            # The 1 is the first path's root. The subtree of v has been counted with both paths.
            coordinates[v, tree] = 1 + on_first_path[v] + under_second_path[v] - size[v]
    return coordinates


@subroutine
def _sums_to_root(parent: Ints, order: Ints, tree: int, weight: Longs) -> Longs:
    """Return for each inner vertex the weight of the inner vertices on its path in a tree."""
    total = np.zeros(len(parent), np.int64)
    for v in _parents_first(order, tree):
        total[v] = total[parent[v, tree]] + weight[v]
    return total


@subroutine
def _parents_first(order: Ints, tree: int) -> Ints:
    """Return the inner vertices such that each comes after its parent in this tree."""
    # A vertex is peeled off after its top parent, and before its other two.
    return order if tree == _TOP else order[::-1]
