"""The closure of a ternary tree, with its local closures in every order, from the definition.

Fusy, *Transversal structures on triangulations, with application to straight-line drawing*,
Section 4.1. Nodes are numbered in preorder, and the 4-gon's vertices come after them.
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
    """The tree whose preorder, counterclockwise, has 1 for a node and 0 for a leaf but the root."""
    contour, nodes = [(0, STEM)], 1
    ancestors, children_to_come = [0], [3]
    for is_node in word[1:]:
        contour.append((ancestors[-1], nodes if is_node else STEM))
        children_to_come[-1] -= 1
        if is_node:
            ancestors.append(nodes)
            children_to_come.append(3)
            nodes += 1
        while len(ancestors) > 1 and children_to_come[-1] == 0:
            children_to_come.pop()
            contour.append((ancestors.pop(), ancestors[-1]))
    return Figure(tuple(contour), frozenset())


def local_closures(figure: Figure) -> Iterator[Figure]:
    """Each way to close a stem and the two edges after it into a triangle."""
    contour = figure.contour
    for i, (node, head) in enumerate(contour):
        first, second = (i + 1) % len(contour), (i + 2) % len(contour)
        middle, far = contour[first][1], contour[second][1]
        if head == STEM and STEM not in (middle, far):
            # The new edge takes its stem's place, so that equal figures are written alike.
            sides = ((node, far) if j == i else side for j, side in enumerate(contour))
            rest = tuple(side for j, side in enumerate(sides) if j not in (first, second))
            yield Figure(rest, figure.triangles | {(node, middle, far)})


def partial_closures(tree: Figure) -> list[Figure]:
    """The different figures in which the orders of local closures end."""
    return [figure for figure in reachable(tree, local_closures) if not any(local_closures(figure))]


def complete_closure(figure: Figure) -> PlaneGraph | None:
    """A partial closure with its stems joined to a 4-gon, or None if that takes another polygon.

    For the faces to be triangles, stems with an edge between them go to one outer vertex, and
    stems with none to two neighbouring ones.
    """
    contour = figure.contour
    first_outer = 1 + max(map(max, [*contour, *figure.triangles]))
    outer = [first_outer + i % 4 for i in range(len(contour) + 1)]
    faces: list[tuple[int, ...]] = [*figure.triangles, tuple(outer[:4])]
    turns = 0
    for i, (node, head) in enumerate(contour):
        if head != STEM:
            faces.append((node, head, outer[turns]))
        elif contour[i - 1][1] == STEM:
            faces.append((node, outer[turns + 1], outer[turns]))
            turns += 1
    return _graph_of(faces, outer[3::-1]) if turns == 4 else None


def _graph_of(faces: list[tuple[int, ...]], outer: list[int]) -> PlaneGraph:
    """The graph that has each of these faces on the right of its walk."""
    clockwise: dict[int, dict[int, int]] = defaultdict(dict)
    for face in faces:
        for i, v in enumerate(face):
            clockwise[v][face[(i + 1) % len(face)]] = face[i - 1]
    rotation = {v: [min(following)] for v, following in clockwise.items()}
    for v, around in rotation.items():
        for _ in range(len(clockwise[v]) - 1):
            around.append(clockwise[v][around[-1]])
    return PlaneGraph.from_rotation(rotation, outer=outer)
