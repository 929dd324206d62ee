"""The GraphML that we write: a graph for other programs, with the whole document saved inside."""

import re
from collections.abc import Mapping
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from planemap.arguments import true_bends
from planemap.errors import InputError
from planemap.exact import Point, brief
from planemap.formats.document import Document
from planemap.formats.records import Fields

DOCUMENT_KEY = "planecheck"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class _View(NamedTuple):
    """What other programs see of a document. Its coordinates are rounded to floats."""

    vertices: list[str]
    edges: list[tuple[str, str]]
    points: dict[str, tuple[float, ...]]
    routes: dict[tuple[object, object], list[float]]  # as x, y, x, y, ..., in both directions


def graphml(document: Document) -> bytes:
    """Write the graph with `x`, `y`, `color` and any `bends`, as OGDF spells those.

    The edges of a structure get their colours and directions.
    """
    view = _view(document)
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    _declare_key(root, "x", "node", "double")
    _declare_key(root, "y", "node", "double")
    _declare_key(root, "color", "edge", "string")
    if view.routes:
        _declare_key(root, "bends", "edge", "string")
    _declare_key(root, DOCUMENT_KEY, "graph", "string")
    graph = SubElement(root, "graph", edgedefault="undirected")
    SubElement(graph, "data", key=DOCUMENT_KEY).text = document.to_json()

    for vertex in view.vertices:
        if _NOT_IN_XML.search(vertex):
            raise InputError(f"XML cannot hold the control character in {brief(vertex)}")
        node = SubElement(graph, "node", id=vertex)
        if vertex in view.points:
            x, y = view.points[vertex]
            SubElement(node, "data", key="x").text = repr(x)
            SubElement(node, "data", key="y").text = repr(y)

    triple_of_edge = {frozenset(triple[:2]): triple for triple in _triples(document)}
    for u, v in view.edges:
        tail, head, colour = triple_of_edge.get(frozenset((u, v)), (u, v, ""))
        edge = SubElement(graph, "edge", source=tail, target=head)
        if colour:
            SubElement(edge, "data", key="color").text = colour
        if route := view.routes.get((tail, head)):
            SubElement(edge, "data", key="bends").text = " ".join(map(repr, route))
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True)) + b"\n"


def restored(saved: str, fields: Fields, colours: Mapping[frozenset[str], str]) -> Fields | None:
    """Return the fields of the saved document, unless another program has edited the graph.

    `fields` and `colours` are what the file's nodes and edges say now.
    """
    with suppress(InputError):
        document = Document.from_json(saved)
        if _look_alike(_view(document), _view(Document(fields))):
            triples = _triples(document)
            # A program that drops all colours has not edited them.
            if not colours or all(
                colours.get(frozenset((u, v))) == colour for u, v, colour in triples
            ):
                return dict(document.fields)
    return None


def _declare_key(root: Element, name: str, owner: str, kind: str) -> None:
    SubElement(root, "key", {"id": name, "for": owner, "attr.name": name, "attr.type": kind})


def _look_alike(old: _View, new: _View) -> bool:
    return (
        set(old.vertices) == set(new.vertices)
        and set(map(frozenset, old.edges)) == set(map(frozenset, new.edges))
        and old.points == new.points
        and old.routes == new.routes
    )


def _triples(document: Document) -> list[tuple[str, str, str]]:
    return document.structure() if document.fields.get("structure") else []


def _view(document: Document) -> _View:
    """Return what other programs see. A drawing that is too large for floats is left out."""
    if "polygon" in document:
        document = _as_graph(document)
    vertices, edges = document.vertices(), document.edges()
    if not document.fields.get("positions"):
        return _View(vertices, edges, {}, {})
    positions = document.positions()
    try:
        points = {vertex: _rounded(point) for vertex, point in positions.items()}
        return _View(vertices, edges, points, _rounded_routes(document, points))
    except OverflowError:
        return _View(vertices, edges, {}, {})


def _rounded_routes(
    document: Document, points: Mapping[str, tuple[float, ...]]
) -> dict[tuple[object, object], list[float]]:
    routes: dict[tuple[object, object], list[float]] = {}
    with suppress(InputError):  # `routes` may be a user's own key, which is saved all the same
        for (u, v), route in document.routes().items():
            bends = true_bends(points[str(u)], list(map(_rounded, route)), points[str(v)])
            if bends:
                routes[u, v] = [value for bend in bends for value in bend]
                routes[v, u] = [value for bend in reversed(bends) for value in bend]
    return routes


def _rounded(point: Point) -> tuple[float, ...]:
    return float(point[0]), float(point[1])


def _as_graph(polygon: Document) -> Document:
    """Turn a polygon into the drawn graph of its sides and its diagonals."""
    points: list[Point] = []
    sides: list[tuple[int, int]] = []
    for ring in polygon.rings():
        indices = range(len(points), len(points) + len(ring))
        sides += pairwise([*indices, *indices[:1]])
        points += ring
    corners = range(len(points))
    diagonals = polygon.diagonals() if "diagonals" in polygon else []
    for diagonal in diagonals:
        for end in diagonal:
            if end not in corners:
                raise InputError(f"a diagonal ends at {end}, which is no corner")
    positions = dict(enumerate(points))
    return Document({"vertices": corners, "edges": sides + diagonals, "positions": positions})
