"""Judges of plane graphs, each a rotation and an outer walk, and of "not planar"."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from planecheck.checkers.geometry import closed_steps, is_same_walk
from planecheck.checkers.inputs import read_graph
from planecheck.checkers.kuratowski import check_kuratowski
from planecheck.checkers.rotations import (
    Rotation,
    components_of,
    corners_of,
    faces_of,
    is_plane,
    neighbours_of,
)
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import names
from planemap.graph.plane_graph import Edge, PlaneGraph, Vertex


def judge_rotation(graph: Any, rotation: Rotation) -> Verdict:
    """A plane rotation of just these edges, and the graph's own if it has one.

    The graph comes in any form that `check_drawing` takes.
    """
    given = read_graph(graph)
    asked = neighbours_of(given.vertices, given.edges)
    for v in asked | dict(rotation):
        if v not in asked or v not in rotation or Counter(asked[v]) != Counter(rotation[v]):
            return refuted("other-graph", f"the answer differs from the graph at {v!r}")
    if not is_plane(rotation):
        return refuted("genus", "the rotation is not plane")
    if given.plane is not None and corners_of(given.plane.rotation) != corners_of(rotation):
        return refuted("rotation", "the answer has another rotation than the graph")
    return HOLDS


def judge_embedding(graph: Any, rotation: Rotation, outer: Sequence[Vertex]) -> Verdict:
    """Such a rotation with one of its faces outside: the graph's outer face, if it has one."""
    given = read_graph(graph)
    if not (verdict := judge_rotation(given, rotation)):
        return verdict
    faces = faces_of(rotation) or [(v,) for v in rotation] or [()]
    if not any(is_same_walk(face, outer) for face in faces):
        return refuted("outer-face", f"the outer walk {names(outer)} is no face of the rotation")
    if given.outer and not is_same_walk(given.outer, outer):
        message = f"the outer face is {names(outer)}, not {names(given.outer)}"
        return refuted("outer-face", message, vertices=given.outer)
    return HOLDS


def judge_not_planar(graph: Any, kuratowski: Iterable[Edge], message: str) -> Verdict:
    """The edges are a subdivided K5 or K3,3 of the graph, and the message describes it."""
    edges = list(kuratowski)
    if not (verdict := check_kuratowski(graph, edges)):
        return verdict
    branches = [v for v, around in neighbours_of((), edges).items() if len(around) > 2]
    kind = "K5" if len(branches) == 5 else "K3,3"
    described, _, named = message.partition("branch vertices")
    if f"{kind} of {len(edges)} edges" not in described or any(
        repr(v) not in named for v in branches
    ):
        return refuted("reason", f"“{message}” does not describe this {kind}", edges=edges)
    return HOLDS


def judge_completion(graph: PlaneGraph, rotation: Rotation, outer: Sequence[int]) -> Verdict:
    """An extension whose inner faces are triangles."""
    if any(len(face) != 3 and not is_same_walk(face, outer) for face in faces_of(rotation)):
        return refuted("long-face", "an inner face of the completion is no triangle")
    return judge_extension(graph, rotation, outer)


def judge_extension(graph: PlaneGraph, rotation: Rotation, outer: Sequence[int]) -> Verdict:
    """A connected plane graph with some new edges and vertices.

    The answer names the graph's vertices by their numbers. Its outer face is a part of the old one.
    """
    number = {v: i for i, v in enumerate(graph.vertices)}
    old = {number[v]: [number[u] for u in around] for v, around in graph.rotation.items()}
    kept = {v: [u for u in rotation.get(v, ()) if u in around] for v, around in old.items()}
    if corners_of(kept) != corners_of(old):
        return refuted("other-graph", "without what is new, the completion is not the graph")
    if len(components_of(rotation)) > 1 or not is_plane(rotation):
        return refuted("genus", "the completion is not connected and plane")
    # The first old edge clockwise from an outer one has the old face that holds it on its left.
    v, around = outer[0], [*rotation[outer[0]]]
    start = around.index(outer[1])
    u = next((u for u in around[start:] + around[:start] if u in old.get(v, ())), None)
    if (v, u) not in closed_steps([number[v] for v in graph.outer]):
        return refuted("outer-face", "the completion's outer face is not within the graph's")
    return HOLDS
