"""Saving a member of a user's family in a case, and reading it back without running any of it."""

import ast
import re
import sys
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
    """`member` is its Python spelling. A graph also gets the keys from which it is painted."""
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
    if not isinstance(text := document.fields.get("member"), str):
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
    """A copy that a check may change. What is equal only to itself must stay itself."""
    if type(member) in (list, tuple):
        return type(member)(map(own_copy, member))
    if type(member) is dict:
        return {key: own_copy(value) for key, value in member.items()}
    with suppress(Exception):
        if hasattr(member, "adjacency"):
            return deepcopy(member, {id(vertex): vertex for vertex in member})
        if type(member).__hash__ is None:
            twin = deepcopy(member)
            return twin if hasattr(member, "ndim") or twin == member else member
    return member


def _is_networkx(member: Any) -> bool:
    networkx = sys.modules.get("networkx")
    return networkx is not None and type(member) is networkx.Graph


def _spelling(member: Any) -> str:
    if isinstance(member, PlaneGraph):
        return f"PlaneGraph({member.rotation}, {member.outer if member.outer_is_fixed else None})"
    if _is_networkx(member):
        adjacency = {v: dict(member[v]) for v in member}
        return f"Graph({list(member.nodes(data=True))}, {adjacency}, {member.graph})"
    if type(member) in (list, tuple):
        inner = ", ".join(map(_spelling, member))
        return f"[{inner}]" if type(member) is list else f"({inner}{',' * (len(member) == 1)})"
    if type(member).__name__ == "ndarray":
        return f"array({member.tolist()}, {str(member.dtype)!r})"
    if re.search(" at 0x[0-9a-f]+>$", text := repr(member)) and hasattr(member, "__dict__"):
        return f"<{type(member).__name__} {vars(member)}>"
    return text


def _graph(nodes: Any, adjacency: Any, attributes: Any) -> Any:
    import networkx as nx

    graph: nx.Graph[Any] = nx.Graph()
    graph.graph.update(attributes)
    graph.add_nodes_from(nodes)
    # An edge that is next at both its ends comes first, which keeps each vertex's order.
    waiting = {v: list(around)[::-1] for v, around in adjacency.items()}
    ready = list(waiting)
    for v in ready:
        if waiting[v] and waiting[u := waiting[v][-1]][-1:] == [v]:
            graph.add_edges_from([(v, u, adjacency[v][u])])
            for end in {u, v}:
                waiting[end].pop()
            ready += u, v
    return graph


def _array(rows: Any, dtype: str) -> Any:
    import numpy as np

    return np.array(rows, dtype)


_BUILDERS: dict[str, Callable[..., Any]] = {
    "PlaneGraph": lambda rotation, outer: PlaneGraph.from_rotation(rotation, outer=outer),
    "Graph": _graph,
    "array": _array,
    **{kind.__name__: kind for kind in (Fraction, Decimal, frozenset)},
}


def _built(node: ast.expr) -> Any:
    if isinstance(node, ast.Call) and getattr(node.func, "id", "") in _BUILDERS:
        return _BUILDERS[ast.unparse(node.func)](*map(_built, node.args))
    if isinstance(node, ast.List | ast.Tuple | ast.Set):
        kinds: dict[type, Any] = {ast.List: list, ast.Tuple: tuple, ast.Set: set}
        return kinds[type(node)](map(_built, node.elts))
    if isinstance(node, ast.Dict):
        return {_built(k): _built(v) for k, v in zip(node.keys, node.values, strict=True) if k}
    if (text := ast.unparse(node)) in ("inf", "-inf", "nan"):
        return float(text)
    return ast.literal_eval(node)
