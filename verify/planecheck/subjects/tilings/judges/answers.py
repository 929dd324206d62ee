"""The judge of a proper touching-triangle representation, or of the answer that there is none."""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from planecheck.checkers.tiling import check_tiling
from planecheck.verdict import HOLDS, UndecidedError, Verdict, refuted
from planemap.graph.plane_graph import Vertex

Triangles: TypeAlias = Mapping[Vertex, Any]
# Returns some tiling of a graph that keeps as much of an embedding as the graph has, or None.
Search: TypeAlias = Callable[[Any], Triangles | None]


def judge_tiling(graph: Any, triangles: Triangles) -> Verdict:
    """Judge a tiling, which must keep as much of an embedding as the graph has.

    The graph comes in any form that `check_drawing` takes.
    """
    return check_tiling(graph, triangles).showing(triangles=triangles)


def judge_no_tiling(graph: Any, search: Search) -> Verdict:
    """Judge the answer that there is no tiling, which holds if the search finds none either.

    A tiling that the search does find is checked before it counts against the answer.
    """
    if (triangles := search(graph)) is None:
        return HOLDS
    if not (verdict := judge_tiling(graph, triangles)):
        raise UndecidedError(f"a bug in planecheck: its own tiling is {verdict}")
    verdict = refuted("missed", "it found no tiling, but there is one")
    return verdict.showing(triangles=triangles)
