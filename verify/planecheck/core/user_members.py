"""Saving a member of a user's family in a case, and reading it back without running any of it."""

import ast
import re
import sys
from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from copy import deepcopy
from decimal import Decimal
from fractions import Fraction
from typing import Any

from planemap.errors import InputError
from planemap.exact import brief
from planemap.formats.document import Document, graph_fields
from planemap.graph.plane_graph import PlaneGraph


def fields_of(member: Any) -> dict[str, Any]:
    """The keys of a case. `member` spells it in Python, and a graph's further keys paint it."""
    fields: dict[str, Any] = {}
    with suppress(InputError):  # the labels 1 and "1" are one to a document
        if isinstance(member, PlaneGraph):
            fields = graph_fields(member)
        elif _is_networkx(member):
            fields = dict(Document({"vertices": list(member), "edges": member.edges()}).fields)
    return fields | {"member": _spelling(member)}


def member_in(
    name: str, listing: Callable[[int | None], Iterable[Any]], document: Document
) -> list[Any]:
    """The member that a case spells: built anew, or else found in the listing."""
    text = document.fields.get("member")
    if not isinstance(text, str):
        raise InputError(f"the document has no 'member' of the family {name}")
    with suppress(ValueError, TypeError, SyntaxError, ArithmeticError, RecursionError):
        return [_built(ast.parse(text, mode="eval").body)]
    size = document.fields.get("size")
    for member in listing(size if type(size) is int else None):
        if _spelling(member) == text:
            return [member]
    raise InputError(
        f"{brief(text)} is no literal or graph, and the family {name} does not list it"
    )


def own_copy(member: Any) -> Any:
    """A copy that a check may change. An object that is equal only to itself is not copied."""
    if type(member) in (list, tuple):
        return type(member)(map(own_copy, member))
    if type(member) is dict:
        return {key: own_copy(value) for key, value in member.items()}
    with suppress(Exception):
        if hasattr(member, "adjacency"):  # a networkx graph, whose vertices must stay themselves
            return deepcopy(member, {id(vertex): vertex for vertex in member})
        if type(member).__hash__ is None:  # so it is meant to be changed
            copy = deepcopy(member)
            is_array = hasattr(member, "ndim")
            if is_array or copy == member:
                return copy
    return member


def _is_networkx(member: Any) -> bool:
    networkx = sys.modules.get("networkx")
    return networkx is not None and type(member) is networkx.Graph


def _spelling(member: Any) -> str:
    """The member as text that is the same in every process. `_built` reads most of it back."""
    if isinstance(member, PlaneGraph):
        outer = member.outer if member.outer_is_fixed else None
        return f"PlaneGraph({member.rotation}, {outer})"
    if _is_networkx(member):
        adjacency = {v: dict(member[v]) for v in member}
        return f"Graph({list(member.nodes(data=True))}, {adjacency}, {member.graph})"
    if type(member) in (list, tuple):
        inner = ", ".join(map(_spelling, member))
        if type(member) is list:
            return f"[{inner}]"
        return f"({inner},)" if len(member) == 1 else f"({inner})"
    if type(member).__name__ == "ndarray":
        return f"array({member.tolist()}, {str(member.dtype)!r})"
    text = repr(member)
    shows_an_address = re.search(" at 0x[0-9a-f]+>$", text)
    if shows_an_address and hasattr(member, "__dict__"):
        return f"<{type(member).__name__} {vars(member)}>"
    return text


def _graph(nodes: Any, adjacency: Any, attributes: Any) -> Any:
    """The networkx graph in which each vertex has its neighbours in the order given."""
    import networkx as nx

    graph: nx.Graph[Any] = nx.Graph()
    graph.graph.update(attributes)
    graph.add_nodes_from(nodes)
    # An edge is added once it is the next one at both its ends. That is the last in `waiting`.
    waiting = {v: list(reversed(around)) for v, around in adjacency.items()}
    to_look_at = deque(waiting)
    while to_look_at:
        v = to_look_at.popleft()
        if not waiting[v]:
            continue
        u = waiting[v][-1]
        if waiting[u] and waiting[u][-1] == v:
            graph.add_edges_from([(v, u, adjacency[v][u])])
            for end in {u, v}:  # a loop has one end
                waiting[end].pop()
            to_look_at += [u, v]
    return graph


def _array(rows: Any, dtype: str) -> Any:
    import numpy as np

    return np.array(rows, dtype)


_BUILDERS: dict[str, Callable[..., Any]] = {
    "PlaneGraph": lambda rotation, outer: PlaneGraph.from_rotation(rotation, outer=outer),
    "Graph": _graph,
    "array": _array,
    "Fraction": Fraction,
    "Decimal": Decimal,
    "frozenset": frozenset,
}


def _built(node: ast.expr) -> Any:
    """The value of a literal, in which only the functions of `_BUILDERS` may be called."""
    if isinstance(node, ast.Call) and getattr(node.func, "id", "") in _BUILDERS:
        return _BUILDERS[ast.unparse(node.func)](*map(_built, node.args))
    if isinstance(node, ast.List | ast.Tuple | ast.Set):
        kinds: dict[type, Any] = {ast.List: list, ast.Tuple: tuple, ast.Set: set}
        return kinds[type(node)](map(_built, node.elts))
    if isinstance(node, ast.Dict):
        pairs = zip(node.keys, node.values, strict=True)
        return {_built(key): _built(value) for key, value in pairs if key is not None}
    text = ast.unparse(node)
    if text in ("inf", "-inf", "nan"):
        return float(text)
    return ast.literal_eval(node)
