"""Putting questions as users do, and handing the answers to the judges as plain data."""

from collections.abc import Callable
from random import Random
from typing import TYPE_CHECKING, Any, ParamSpec, TypeVar

from planecheck.checkers.inputs import GivenGraph
from planecheck.checkers.rotations import Rotation, neighbours_of
from planecheck.core.claim import shared
from planecheck.subjects.drawings.judges.answers import extent, judge_drawing, judge_grid
from planecheck.subjects.graphs.judges.embeddings import judge_embedding
from planecheck.subjects.transversal.judges import judge_structure
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.drawing.result import Drawing
from planemap.errors import InputError
from planemap.exact import Number
from planemap.graph.plane_graph import PlaneGraph, Vertex

if TYPE_CHECKING:
    import networkx as nx

_P = ParamSpec("_P")
_R = TypeVar("_R")

NOTES = "Triangulating polygons and drawing graphs"


def attempt(function: Callable[_P, _R], *args: _P.args, **kwargs: _P.kwargs) -> _R | InputError:
    """The result, or the refusal."""
    try:
        return function(*args, **kwargs)
    except InputError as refusal:
        return refusal


def refusal_in(outcome: object) -> str | None:
    return str(outcome) if isinstance(outcome, InputError) else None


def fixed(graph: PlaneGraph) -> PlaneGraph:
    """The graph held to its outer face, also where a longest face merely stands in."""
    return graph if graph.outer_is_fixed else graph.with_outer_half_edge(graph.outer_half_edge)


@shared
def named(graph: PlaneGraph) -> PlaneGraph:
    """The graph on strings, in another order. Generated labels are indices, which hides mix-ups."""
    lists = sorted((str(v), list(map(str, around))) for v, around in graph.rotation.items())
    Random(repr(lists)).shuffle(lists)
    return PlaneGraph.from_rotation(dict(lists), outer=list(map(str, graph.outer)))


def as_networkx(graph: GivenGraph) -> "nx.Graph[Vertex]":
    import networkx as nx

    return nx.Graph(neighbours_of(graph.vertices, graph.edges))


def as_planar_embedding(rotation: Rotation) -> "nx.PlanarEmbedding[Vertex]":
    import networkx as nx

    embedding: nx.PlanarEmbedding[Vertex] = nx.PlanarEmbedding()
    embedding.add_nodes_from(rotation)
    embedding.set_data({v: list(around) for v, around in rotation.items()})
    return embedding


def is_graph_asked(graph: Any, answer: PlaneGraph) -> Verdict:
    """Whether the graph that an answer carries is an embedding that the question allows."""
    return HOLDS if answer is graph else judge_embedding(graph, answer.rotation, answer.outer)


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
