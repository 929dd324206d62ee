"""The GraphML that we write: a graph for other programs, with the whole document saved inside."""

import re
from collections.abc import Mapping
from contextlib import suppress
from itertools import chain, pairwise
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
    """What other programs see. Coordinates are rounded, and each route is there in both ways."""

    vertices: list[str]
    edges: list[tuple[str, str]]
    points: dict[str, tuple[float, ...]]
    routes: dict[tuple[object, object], list[float]]


def graphml(document: Document) -> bytes:
    """The graph with `x`, `y`, `color` and any `bends`, as OGDF spells those."""
    view = _view(document)
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    for name, owner, kind in (
        ("x", "node", "double"),
        ("y", "node", "double"),
        ("color", "edge", "string"),
        *[("bends", "edge", "string")] * bool(view.routes),
        (DOCUMENT_KEY, "graph", "string"),
    ):
        SubElement(root, "key", {"id": name, "for": owner, "attr.name": name, "attr.type": kind})
    graph = SubElement(root, "graph", edgedefault="undirected")
    SubElement(graph, "data", key=DOCUMENT_KEY).text = document.to_json()
    for vertex in view.vertices:
        if _NOT_IN_XML.search(vertex):
            raise InputError(f"XML cannot hold the control character in {brief(vertex)}")
        node = SubElement(graph, "node", id=vertex)
        for axis, value in zip("xy", view.points.get(vertex, ()), strict=False):
            SubElement(node, "data", key=axis).text = repr(value)
    coloured = {frozenset(triple[:2]): triple for triple in _triples(document)}
    for u, v in view.edges:
        tail, head, colour = coloured.get(frozenset((u, v)), (u, v, ""))
        edge = SubElement(graph, "edge", source=tail, target=head)
        if colour:
            SubElement(edge, "data", key="color").text = colour
        if route := view.routes.get((tail, head)):
            SubElement(edge, "data", key="bends").text = " ".join(map(repr, route))
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True)) + b"\n"


def restored(saved: str, fields: Fields, colours: Mapping[frozenset[str], str]) -> Fields | None:
    """The document that a file was written from, unless another program has edited the graph."""
    with suppress(InputError):
        document = Document.from_json(saved)
        old, new = _view(document), _view(Document(fields))
        painted = ((colours.get(frozenset(t[:2])), t[2]) for t in _triples(document))
        if (
            set(old.vertices) == set(new.vertices)
            and set(map(frozenset, old.edges)) == set(map(frozenset, new.edges))
            and (old.points, old.routes) == (new.points, new.routes)
            and not (colours and any(seen != colour for seen, colour in painted))
        ):
            return dict(document.fields)
    return None


def _triples(document: Document) -> list[tuple[str, str, str]]:
    return document.structure() if document.fields.get("structure") else []


def _view(document: Document) -> _View:
    if "polygon" in document:
        document = _as_graph(document)
    vertices, edges = document.vertices(), document.edges()
    exact = document.positions() if document.fields.get("positions") else {}
    routes = {}
    with suppress(OverflowError):
        points = {vertex: tuple(map(float, point)) for vertex, point in exact.items()}
        with suppress(InputError):  # `routes` may be a user's own key, which is saved all the same
            for (u, v), route in document.routes().items() if exact else ():
                stops = [tuple(map(float, point)) for point in route]
                way = true_bends(points[str(u)], stops, points[str(v)])
                if way:
                    routes[u, v], routes[v, u] = [*chain(*way)], [*chain(*way[::-1])]
        return _View(vertices, edges, points, routes)
    return _View(vertices, edges, {}, {})


def _as_graph(polygon: Document) -> Document:
    """The rings and the diagonals."""
    points: list[Point] = []
    sides: list[tuple[int, int]] = []
    for ring in polygon.rings():
        indices = range(len(points), len(points) + len(ring))
        sides += pairwise([*indices, *indices[:1]])
        points += ring
    diagonals = polygon.diagonals() if "diagonals" in polygon else []
    if strays := [end for ends in diagonals for end in ends if end not in range(len(points))]:
        raise InputError(f"a diagonal ends at {strays[0]}, which is no corner")
    fields = {"vertices": range(len(points)), "edges": sides + diagonals}
    return Document(fields | {"positions": dict(enumerate(points))})
