"""The closure of a ternary tree, with its local closures in every order, from the definition.

Fusy, *Transversal structures on triangulations, with application to straight-line drawing*,
Section 4.1. A *stem* is an edge of the tree that ends in a leaf. Where a walk around the tree meets
a stem and then two full edges, a *local closure* ties the stem to their far end, which makes a
triangle. Once none is left to do, the remaining stems are tied to a 4-gon around the figure.

Nodes are numbered in preorder, and the 4-gon's vertices come after them.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from planecheck.subjects.transversal.models.reachability import reachable
from planemap.graph.plane_graph import PlaneGraph

STEM = -1


class Figure(NamedTuple):
    """A tree after some local closures."""

    contour: tuple[tuple[int, int], ...]  # counterclockwise: (tail, head), or (node, STEM)
    triangles: frozenset[tuple[int, int, int]]  # clockwise, from the node whose stem closed it


def tree_figure(word: bytes) -> Figure:
    """Return the tree with this word, before any closure.

    The word lists the tree in preorder, counterclockwise, with 1 for a node and 0 for a leaf. The
    leaf at the root is left out.
    """
    contour = [(0, STEM)]
    node_count = 1
    ancestors = [0]
    children_to_come = [3]  # for each of the ancestors
    for is_node in word[1:]:
        children_to_come[-1] -= 1
        if is_node:
            contour.append((ancestors[-1], node_count))
            ancestors.append(node_count)
            children_to_come.append(3)
            node_count += 1
        else:
            contour.append((ancestors[-1], STEM))
        while len(ancestors) > 1 and children_to_come[-1] == 0:
            children_to_come.pop()
            finished = ancestors.pop()
            contour.append((finished, ancestors[-1]))
    return Figure(tuple(contour), frozenset())


def local_closures(figure: Figure) -> Iterator[Figure]:
    """Yield the result of each way to close a stem and the two edges after it into a triangle."""
    contour = figure.contour
    for i, (node, head) in enumerate(contour):
        if head != STEM:
            continue
        first = (i + 1) % len(contour)
        second = (i + 2) % len(contour)
        _, middle = contour[first]
        _, far = contour[second]
        if STEM not in (middle, far):
            # The new edge takes its stem's place, so that equal figures are written alike.
            sides = list(contour)
            sides[i] = (node, far)
            rest = tuple(side for j, side in enumerate(sides) if j not in (first, second))
            yield Figure(rest, figure.triangles | {(node, middle, far)})


def partial_closures(tree: Figure) -> list[Figure]:
    """Return the different figures in which local closures end, over all orders of doing them."""
    return [figure for figure in reachable(tree, local_closures) if not any(local_closures(figure))]


def complete_closure(figure: Figure) -> PlaneGraph | None:
    """Tie the stems of a partial closure to a 4-gon. Return None if they need another polygon.

    For the faces to be triangles, stems with an edge between them go to one outer vertex, and
    stems with none to two neighbouring ones.
    """
    contour = figure.contour
    first_outer = 1 + max(max(nodes) for nodes in (*contour, *figure.triangles))
    polygon = [first_outer + i for i in range(4)]
    faces: list[tuple[int, ...]] = [*figure.triangles, tuple(polygon)]
    turns = 0  # how often the stems have moved on to the next outer vertex
    for i, (node, head) in enumerate(contour):
        _, previous_head = contour[i - 1]
        if head != STEM:
            faces.append((node, head, polygon[turns % 4]))
        elif previous_head == STEM:
            faces.append((node, polygon[(turns + 1) % 4], polygon[turns % 4]))
            turns += 1
    if turns != 4:
        return None
    return _graph_with_faces(faces, outer=polygon[::-1])


def _graph_with_faces(faces: list[tuple[int, ...]], outer: list[int]) -> PlaneGraph:
    """Return the graph that has each of these faces on the right of its walk."""
    # For each vertex and each of its neighbours, the next neighbour clockwise.
    next_neighbour: dict[int, dict[int, int]] = defaultdict(dict)
    for face in faces:
        for i, v in enumerate(face):
            next_neighbour[v][face[(i + 1) % len(face)]] = face[i - 1]
    rotation = {}
    for v, following in next_neighbour.items():
        around = [min(following)]
        while len(around) < len(following):
            around.append(following[around[-1]])
        rotation[v] = around
    return PlaneGraph.from_rotation(rotation, outer=outer)
