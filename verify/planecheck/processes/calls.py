"""Calling a user's function: finding it by name, and making its arguments from a question.

A question is a document as `json` reads it, so its coordinates are integers or floats. The
arguments come both as objects, for the call, and as Python text, for a bug report.
"""

import importlib
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from planemap.exact import exact_number


class ArgumentsAsText(NamedTuple):
    """Python source that makes the arguments of a call."""

    imports: list[str]
    lines: list[str]
    names: list[str]  # of the variables to pass, in order


def function_named(name: str) -> Callable[..., object]:
    """Import `module:function`. The module may be a path that ends in .py."""
    module, _, attributes = name.rpartition(":")
    if module.endswith(".py"):
        sys.path.insert(0, str(Path(module).resolve().parent))
        module = Path(module).stem
    function: object = importlib.import_module(module)
    for attribute in attributes.split("."):
        function = getattr(function, attribute)
    if not callable(function):
        raise TypeError(f"{type(function).__name__} objects cannot be called")
    return function


def arguments(question: dict[str, Any]) -> list[object]:
    """A function's arguments: segments, a ring, rings, or a networkx graph and any positions."""
    literals = _literals(question)
    if "edges" not in literals:
        return list(literals.values())
    import networkx as nx

    graph: nx.Graph[int] = nx.Graph(**_graph_attributes(literals))
    graph.add_nodes_from(literals["vertices"])
    graph.add_edges_from(literals["edges"])
    if "positions" in literals:
        return [graph, literals["positions"]]
    return [graph]


def arguments_as_text(question: dict[str, Any]) -> ArgumentsAsText:
    """Source that makes the same objects as `arguments`, and needs nothing of ours."""
    literals = _literals(question)
    if "edges" not in literals:
        lines = [f"{name} = {value}" for name, value in literals.items()]
        return ArgumentsAsText([], lines, list(literals))
    attributes = ", ".join(f"{key}={value}" for key, value in _graph_attributes(literals).items())
    imports = ["import networkx as nx"]
    lines = [
        f"G = nx.Graph({attributes})",
        f"G.add_nodes_from({literals['vertices']})",
        f"G.add_edges_from({literals['edges']})",
    ]
    names = ["G"]
    if "positions" in literals:
        lines.append(f"positions = {literals['positions']}")
        names.append("positions")
        if "Fraction(" in lines[-1]:
            imports.append("from fractions import Fraction")
    return ArgumentsAsText(imports, lines, names)


def _graph_attributes(literals: dict[str, Any]) -> dict[str, Any]:
    return {key: literals[key] for key in ("rotation", "outer") if key in literals}


def _literals(question: dict[str, Any]) -> dict[str, Any]:
    """The question's contents by name, with integers for vertices and tuples for points."""
    if "segments" in question:
        return {"segments": [(tuple(start), tuple(end)) for start, end in question["segments"]]}
    if "polygon" not in question:
        return _graph_literals(question)
    outer_ring = _points(question["polygon"])
    if "holes" not in question:
        return {"ring": outer_ring}
    holes = [_points(hole) for hole in question["holes"]]
    return {"rings": [outer_ring, *holes]}


def _points(ring: list[list[Any]]) -> list[tuple[Any, ...]]:
    return [tuple(point) for point in ring]


def _graph_literals(question: dict[str, Any]) -> dict[str, Any]:
    literals: dict[str, Any] = {}
    if "rotation" in question:
        rotation = {int(v): _integers(around) for v, around in question["rotation"].items()}
        literals["vertices"] = list(rotation)
        literals["edges"] = _each_edge_once(rotation)
        literals["rotation"] = rotation
        literals["outer"] = _integers(question["outer"])
    else:
        literals["vertices"] = _integers(question["vertices"])
        literals["edges"] = [(int(u), int(v)) for u, v in question["edges"]]
    if "positions" in question:
        positions = question["positions"]
        literals["positions"] = {int(v): _exact_point(point) for v, point in positions.items()}
    return literals


def _integers(labels: list[Any]) -> list[int]:
    return [int(label) for label in labels]


def _each_edge_once(rotation: dict[int, list[int]]) -> list[tuple[int, int]]:
    """The edges, each from the end that comes first in the rotation."""
    rank = {v: i for i, v in enumerate(rotation)}
    edges: list[tuple[int, int]] = []
    for v, around in rotation.items():
        edges += [(v, u) for u in around if rank[v] < rank[u]]
    return edges


def _exact_point(point: list[Any]) -> tuple[Any, ...]:
    """A document spells a fraction as a string, such as "1/3"."""
    return tuple(exact_number(value) if isinstance(value, str) else value for value in point)
