"""Putting questions as users do, and handing the answers to the judges as plain data."""

from collections.abc import Callable, Collection, Iterable
from random import Random
from typing import TYPE_CHECKING, Any, ParamSpec, TypeVar

import numpy as np

from planecheck.checkers.inputs import GivenGraph
from planecheck.checkers.rotations import Rotation, neighbours_of
from planecheck.core.context import shared
from planecheck.subjects.graphs.judges.embeddings import judge_embedding
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import InputError
from planemap.graph.plane_graph import PlaneGraph, Vertex
from planemap.kernels import Flags

if TYPE_CHECKING:
    import networkx as nx

_P = ParamSpec("_P")
_R = TypeVar("_R")
_T = TypeVar("_T")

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
def relabelled(graph: PlaneGraph) -> PlaneGraph:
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


def at_least_one(found: list[_T], what: str) -> list[_T]:
    """A claim about each member of an empty list would hold without having been tried."""
    if not found:
        raise AssertionError(f"no {what} was found")
    return found


def first_false(flags: Flags) -> tuple[int, ...] | None:
    """The indices of the first flag that is not set."""
    if np.count_nonzero(flags) == flags.size:
        return None
    return tuple(np.argwhere(~flags)[0].tolist())


def same_members(found: Iterable[_T], name: str, wanted: Collection[_T], other: str) -> Verdict:
    """Whether one list holds each member of a non-empty set exactly once, and nothing else."""
    listed = list(found)
    members = set(listed)
    if members == set(wanted) and len(listed) == len(members) > 0:
        return HOLDS
    return refuted(
        "sets-differ",
        f"{name} gives {len(listed)}, and {other} {len(wanted)}: {len(listed) - len(members)} "
        f"repeated, {len(set(wanted) - members)} missing, {len(members - set(wanted))} surplus",
    )


def equal(found: object, name: str, wanted: object, other: str) -> Verdict:
    if found == wanted:
        return HOLDS
    return refuted("values-differ", f"{name} gives {found}, but {other} gives {wanted}")
