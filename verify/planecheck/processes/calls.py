"""A question as a function's arguments, and as the Python text that makes the same arguments.

A question is a document as `json` reads it, so its coordinates are integers or floats.
"""

import functools
import importlib
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from planemap.exact import exact_number


def arguments(question: dict[str, Any]) -> list[object]:
    given = _literals(question)
    if "edges" not in given:
        return list(given.values())
    import networkx as nx

    graph: nx.Graph[int] = nx.Graph(**{k: given[k] for k in ("rotation", "outer") if k in given})
    graph.add_nodes_from(given["vertices"])
    graph.add_edges_from(given["edges"])
    return [graph, *(given[key] for key in given if key == "positions")]


def arguments_as_text(question: dict[str, Any]) -> tuple[list[str], list[str], str]:
    """The imports, the lines that build the arguments, and their names."""
    given = _literals(question)
    imports = ["from fractions import Fraction"] * ("Fraction(" in repr(given.get("positions")))
    if "edges" not in given:
        return imports, [f"{name} = {value}" for name, value in given.items()], ", ".join(given)
    attributes = ", ".join(f"{key}={given[key]}" for key in ("rotation", "outer") if key in given)
    lines = [
        f"G = nx.Graph({attributes})",
        f"G.add_nodes_from({given['vertices']})",
        f"G.add_edges_from({given['edges']})",
        *(f"{key} = {given[key]}" for key in given if key == "positions"),
    ]
    return ["import networkx as nx", *imports], lines, "G" + ", positions" * ("positions" in given)


def _literals(question: dict[str, Any]) -> dict[str, Any]:
    if "segments" in question:
        return {"segments": [tuple(map(tuple, ends)) for ends in question["segments"]]}
    if "polygon" in question:
        rings = [
            list(map(tuple, ring)) for ring in (question["polygon"], *question.get("holes", ()))
        ]
        return {"rings": rings} if "holes" in question else {"ring": rings[0]}
    given: dict[str, Any]
    if "rotation" in question:
        rotation = {int(v): list(map(int, around)) for v, around in question["rotation"].items()}
        rank = {v: i for i, v in enumerate(rotation)}
        edges = [(v, u) for v in rotation for u in rotation[v] if rank[v] < rank[u]]
        outer = list(map(int, question["outer"]))
        given = {"vertices": list(rotation), "edges": edges, "rotation": rotation, "outer": outer}
    else:
        edges = [(int(u), int(v)) for u, v in question["edges"]]
        given = {"vertices": list(map(int, question["vertices"])), "edges": edges}
    if "positions" in question:
        given["positions"] = {
            int(v): tuple(exact_number(n) if isinstance(n, str) else n for n in point)
            for v, point in question["positions"].items()
        }
    return given


def function_named(name: str) -> Callable[..., object]:
    """`module:function`, where the module may be a path that ends in .py."""
    module, _, attributes = name.rpartition(":")
    if module.endswith(".py"):
        sys.path.insert(0, str(Path(module).resolve().parent))
        module = Path(module).stem
    function = functools.reduce(getattr, attributes.split("."), importlib.import_module(module))
    if not callable(function):
        raise TypeError(f"{type(function).__name__} objects cannot be called")
    return function
