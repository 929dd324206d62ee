"""Judges of straight-line drawings and of rectangular duals.

The graph comes in any form that `check_drawing` takes, with as much of an embedding as was asked.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from planecheck.checkers.drawing import check_drawing
from planecheck.checkers.edge_colours import Triple
from planecheck.checkers.inputs import read_graph
from planecheck.checkers.rectangles import check_rectangles
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import names
from planemap.exact import Number
from planemap.graph.plane_graph import Vertex


def judge_drawing(graph: Any, positions: Any, routes: Any = None) -> Verdict:
    """Just the graph's vertices are placed, nothing crosses, and the embedding is kept.

    The positions are a mapping, or an array with a row for each vertex.
    """
    given = read_graph(graph)
    verdict = check_drawing(given, positions, routes=routes)
    if verdict and len(positions) > len(given.vertices):
        extra = sorted(positions.keys() - set(given.vertices), key=repr)
        verdict = refuted("extra", f"there are positions for {names(extra)}, which the graph lacks")
    return verdict.showing(positions=positions)


def judge_layout(graph: Any, positions: Mapping[Vertex, Any]) -> Verdict:
    """As `judge_drawing`, but in any embedding."""
    return judge_drawing(read_graph(graph).bare(), positions)


def judge_embedded_layout(graph: Any, positions: Mapping[Vertex, Any]) -> Verdict:
    """As `judge_drawing`, but any face may be outside."""
    return judge_drawing(replace(read_graph(graph), outer=()), positions)


def judge_crossing_test(graph: Any, positions: Mapping[Vertex, Any], accepts: bool) -> Verdict:
    """The answer says rightly whether the positions are a layout."""
    fault = judge_layout(graph, positions).witness
    if fault is None:
        return HOLDS if accepts else refuted("rejected", "the candidate rejects a plane drawing")
    message = f"the candidate accepts a drawing in which {fault}"
    return Verdict(replace(fault, message=message)) if accepts else HOLDS


def judge_rectangles(
    graph: Any, rectangles: Mapping[Vertex, Any], structure: Iterable[Triple] = ()
) -> Verdict:
    """A rectangular dual, with each red edge's head on top and each blue one's to the right."""
    verdict = check_rectangles(graph, rectangles)
    for tail, head, colour in structure if verdict else ():
        axis = int(colour == "red")
        if rectangles[tail][2 + axis] != rectangles[head][axis]:
            message = f"the {colour} edge {names((tail, head))} is the wrong kind of contact"
            verdict = refuted("contact", message, edges=[(tail, head)])
    return verdict.showing(rectangles=rectangles)


def judge_grid(
    shapes: Collection[Sequence[Number]], width: Number, height: Number, *, integer: bool = True
) -> Verdict:
    """These points or rectangles span the box from (0, 0) to (width, height), on integers."""
    if integer and any(type(value) is not int for shape in shapes for value in shape):
        return refuted("grid", "a coordinate is no integer")
    xs, ys = _axes(shapes)
    box = min(xs), min(ys), max(xs), max(ys)
    if box != (0, 0, width, height):
        span = "({}, {}) to ({}, {})".format(*box)
        return refuted("grid", f"it is said to take {width} × {height}, but spans {span}")
    return HOLDS


def extent(shapes: Collection[Sequence[Number]]) -> tuple[Number, Number]:
    """The width and height that these points or rectangles really take."""
    xs, ys = _axes(shapes)
    return max(xs) - min(xs), max(ys) - min(ys)


def _axes(shapes: Collection[Sequence[Number]]) -> tuple[list[Number], list[Number]]:
    values = [value for shape in shapes for value in shape] or [0, 0]
    return values[::2], values[1::2]
