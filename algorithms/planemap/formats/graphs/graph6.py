"""graph6 and sparse6, nauty's formats with a graph on each line and no embedding.

networkx does the coding; this module checks first what networkx takes on trust.
"""

import re
from collections.abc import Sequence
from typing import Any

from planemap.errors import InputError
from planemap.exact import brief
from planemap.formats.limits import MAX_UNBACKED, MAX_VERTICES, require_few_vertices
from planemap.formats.records import Fields

LINE = re.compile(r"(?:>>(?:graph|sparse|digraph)6<<)?([:;&]?)([?-~]++)")

_SIZE = re.compile(r"~~(.{6})|~([^~].{2})|([^~])")
_MAX_GRAPH6_VERTICES = 10_000  # it spends a bit on each pair of vertices


def parse_graph6(line: str) -> Fields:
    """The graph on a line of graph6 or sparse6. Vertices are numbered from 0.

    >>> parse_graph6("Bg")
    {'vertices': ['0', '1', '2'], 'edges': [['0', '1'], ['1', '2']]}
    """
    import networkx as nx

    mark, code = _checked(line)
    parse: Any = nx.from_sparse6_bytes if mark else nx.from_graph6_bytes
    graph = parse((mark + code).encode())
    for vertex in nx.nodes_with_selfloops(graph):
        raise InputError(f"loop at '{vertex}'")
    edges = sorted(graph.edges())
    if graph.is_multigraph():
        u, v = next(edge for edge in edges if graph.number_of_edges(*edge) > 1)
        raise InputError(f"the edge '{u}', '{v}' stands twice; parallel edges are not supported")
    return {"vertices": list(map(str, graph)), "edges": [[str(u), str(v)] for u, v in edges]}


def is_graph6(line: str) -> bool:
    try:
        _checked(line)
    except InputError:
        return False
    return True


def graph6(vertices: Sequence[str], edges: Sequence[tuple[str, str]]) -> bytes:
    """One line, which numbers the vertices in their order."""
    import networkx as nx

    if len(vertices) > _MAX_GRAPH6_VERTICES:
        raise InputError(f"graph6 is too long for {len(vertices):,} vertices; write sparse6")
    return bytes(nx.to_graph6_bytes(_numbered(vertices, edges), header=False))


def sparse6(vertices: Sequence[str], edges: Sequence[tuple[str, str]]) -> bytes:
    """One line, which numbers the vertices in their order."""
    import networkx as nx

    return bytes(nx.to_sparse6_bytes(_numbered(vertices, edges), header=False))


def _numbered(vertices: Sequence[str], edges: Sequence[tuple[str, str]]) -> Any:
    import networkx as nx

    number = {vertex: index for index, vertex in enumerate(vertices)}
    graph = nx.empty_graph(len(vertices))
    graph.add_edges_from((number[u], number[v]) for u, v in edges)
    return graph


def _checked(line: str) -> tuple[str, str]:
    """The colon that marks sparse6, if any, and the code after it."""
    if not (match := LINE.fullmatch(line)):
        raise InputError(f"{brief(line)} is neither graph6 nor sparse6")
    mark, code = match.groups()
    if mark in (";", "&"):
        raise InputError(
            "digraph6 and incremental sparse6 are not supported; "
            "convert them with nauty's underlyingg or copyg"
        )
    if not (size := _SIZE.match(code)):
        raise InputError("the line is truncated in its vertex count")
    count = 0
    for digit in "".join(size.groups("")):
        count = 64 * count + ord(digit) - ord("?")
    require_few_vertices(
        count, min(MAX_VERTICES, MAX_UNBACKED + len(code)) if mark else MAX_VERTICES
    )
    length = size.end() + (count * (count - 1) // 2 + 5) // 6
    if not mark and len(code) != length:
        raise InputError(
            f"{brief(line)} is truncated, or no graph6: "
            f"{count:,} vertices take {length:,} characters, and it has {len(code):,}"
        )
    return mark, code
