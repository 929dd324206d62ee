"""What several claims want to know of one drawing."""

from collections.abc import Callable

from planecheck.claims.helpers import fixed, is_graph_asked
from planecheck.subjects.drawings.judges.answers import extent, judge_drawing, judge_grid
from planecheck.subjects.transversal.judges import judge_structure
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.drawing.result import Drawing
from planemap.exact import Number
from planemap.graph.plane_graph import PlaneGraph


def is_drawing_of(graph: PlaneGraph, drawing: Drawing, *, integer: bool = True) -> Verdict:
    """The positions draw this graph, and all else that the drawing says of itself is true."""
    positions = dict(drawing.positions)
    verdict = (
        judge_drawing(fixed(graph), positions)
        and judge_grid(positions.values(), drawing.width, drawing.height, integer=integer)
        and is_graph_asked(graph, drawing.graph)
        and (HOLDS if drawing.structure is None else judge_structure(graph, [*drawing.structure]))
    )
    return verdict.showing(positions=positions, method=drawing.method)


def fits(drawing: Drawing, promise: Callable[[Number, Number], bool], words: str) -> Verdict:
    """Whether the width and height of the positions keep a promise."""
    width, height = extent(drawing.positions.values())
    if promise(width, height):
        return HOLDS
    message = f"{drawing.method} takes {width} × {height}, not {words}"
    return refuted("grid", message).showing(positions=drawing.positions)


def area(drawing: Drawing) -> Number:
    width, height = extent(drawing.positions.values())
    return width * height
