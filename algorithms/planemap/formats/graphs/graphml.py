"""GraphML, the XML format for graphs.

The reader works on the XML itself, because networkx's rounds coordinates, skips nested graphs
and cannot say on which line a fault is.
"""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple
from xml.etree.ElementTree import Element

from planemap.errors import InputError, names
from planemap.exact import Point, brief, exact_point
from planemap.formats.graphs.drawings import Sketch
from planemap.formats.graphs.routes import Port, route_between
from planemap.formats.graphs.saved_graphml import DOCUMENT_KEY, restored
from planemap.formats.graphs.xml_tree import PLACE, parse_xml
from planemap.formats.records import Fields, Record, at, graph_from, spelt

_MADE_UP_ID = re.compile(r"n[0-9]++(::n[0-9]++)*+")


class _Keys(NamedTuple):
    """The names of the attributes of one kind of element by their ids, and their defaults."""

    names: dict[str, str]
    defaults: dict[str, str]

    @classmethod
    def of(cls, root: Element, *owners: str) -> "_Keys":
        keys = [key for key in root.findall("key") if key.get("for", "all") in (*owners, "all")]
        named = {key: key.get("attr.name", key.get("id", "")) for key in keys}
        defaults = {name: key.findtext("default", "").strip() for key, name in named.items()}
        return cls({key.get("id", ""): name for key, name in named.items()}, defaults)

    def data(self, element: Element) -> dict[str, str]:
        values: dict[str, str] = {}
        for data in element.findall("data"):
            key = data.get("key", "")
            name, text = self.names.get(key, key), (data.text or "").strip()
            if text and values.setdefault(name, text) != text:
                raise InputError(f"duplicate key {brief(name)}")
        return self.defaults | values


def read_graphml(text: str, notes: list[str]) -> Iterator[Record]:
    """Each graph of the file. Nested graphs are flattened."""
    root = parse_xml(text)
    if root.tag != "graphml":
        raise InputError(f"this XML is not GraphML: its root is {brief(root.tag)}")
    node_keys, edge_keys = _Keys.of(root, "node", "graph"), _Keys.of(root, "edge")
    graphs = root.findall("graph")
    for graph in graphs:
        place = graph.attrib[PLACE] if len(graphs) > 1 else ""
        sketch = Sketch([])
        try:
            fields = _graph_fields(graph, node_keys, edge_keys, sketch)
            saved = node_keys.data(graph).get(DOCUMENT_KEY)
        except InputError as error:
            yield "", error
            continue
        if not (document := saved and restored(saved, fields, sketch.colours)):
            edited = "the graph was edited, so the document saved inside the file is left out"
            notes += [edited] * bool(saved) + sketch.notes
        yield place, document or fields


def _graph_fields(graph: Element, node_keys: _Keys, edge_keys: _Keys, sketch: Sketch) -> Fields:
    nodes, links = _nodes_and_links(graph)
    ends = {end for link in links for end in link[1:]}
    groups = [vertex for vertex, node in nodes.items() if node.find("graph") is not None]
    if any(nodes[group].get("yfiles.foldertype") == "folder" for group in groups):
        sketch.leave_out("a closed group hides some nodes")
    for group in sketch.mere_groups(groups, ends):
        del nodes[group]
    if ends <= nodes.keys() and (labels := _labels(nodes, node_keys)):
        note = "the ids n0, n1, ... were made by a program, so the labels name the vertices"
        sketch.notes.append(note)
        nodes = {labels[vertex]: node for vertex, node in nodes.items()}
        links = [(element, labels[u], labels[v]) for element, u, v in links]
    boxes = {}
    for vertex, node in nodes.items():
        with at(f"{node.attrib[PLACE]}: node {brief(vertex)}"):
            data = node_keys.data(node)
            if (geometry := node.find("data//Geometry")) is not None:
                boxes[vertex] = _yed_box(geometry)
        # What yEd shows is the drawing, whatever other attributes it has carried along.
        centre = {"pos": list(map(spelt, boxes[vertex][0]))} if vertex in boxes else data
        sketch.node(vertex, centre, node.attrib[PLACE])
    for element, u, v in links:
        with at(element.attrib[PLACE]):
            attributes = edge_keys.data(element)
            if (style := element.find("data//LineStyle")) is not None:
                attributes.setdefault("fill", style.get("color", ""))
            sketch.edge(u, v, attributes, _yed_route(element, (u, v), boxes, sketch))
    edges = ((element.attrib[PLACE], u, v) for element, u, v in links)
    return graph_from(nodes, edges, sketch.notes) | sketch.fields(nodes)


def _nodes_and_links(graph: Element) -> tuple[dict[str, Element], list[tuple[Element, str, str]]]:
    nodes: dict[str, Element] = {}
    links = []
    for element in _members(graph):
        with at(element.attrib[PLACE]):
            if element.tag == "edge":
                links.append((element, _required(element, "source"), _required(element, "target")))
            elif element.tag != "node":
                raise InputError(f"<{element.tag}> is not supported")
            elif nodes.setdefault(_required(element, "id"), element) is not element:
                raise InputError(f"duplicate node {brief(element.get('id'))}")
    return nodes, links


def _labels(nodes: dict[str, Element], keys: _Keys) -> dict[str, str]:
    """The names that users see in yEd and igraph, which make up ids. None unless all differ."""
    if not all(_MADE_UP_ID.fullmatch(vertex) for vertex in nodes):
        return {}
    labels = {}
    for vertex, node in nodes.items():
        with at(f"{node.attrib[PLACE]}: node {brief(vertex)}"):
            data = keys.data(node)
        shown = node.findtext("data//NodeLabel", "").strip()
        labels[vertex] = shown or data.get("label") or data.get("name", "")
    return labels if len(set(labels.values()) - {""}) == len(nodes) else {}


def _members(graph: Element) -> Iterator[Element]:
    for element in graph:
        if element.tag in ("node", "edge", "hyperedge", "locator"):
            yield element
            for nested in element.findall("graph"):
                yield from _members(nested)


def _yed_box(geometry: Element) -> tuple[Point, Point]:
    """The centre and the size. yEd gives the top left corner."""
    x, y = _yed_point(geometry)
    width, height = size = exact_point([geometry.get("width", 0), geometry.get("height", 0)])
    return exact_point([x + Fraction(width, 2), y - Fraction(height, 2)]), size


def _yed_point(element: Element) -> Point:
    """yEd's y points down."""
    x, y = exact_point([_required(element, "x"), _required(element, "y")])
    return x, -y


def _yed_route(
    edge: Element, ends: tuple[str, str], boxes: dict[str, tuple[Point, Point]], sketch: Sketch
) -> list[Point]:
    look = next((part for part in edge.findall("data/*") if part.tag.endswith("Edge")), None)
    if look is None or not boxes.keys() >= set(ends):
        parts = (part for part in edge.iter() if "Label" not in part.tag)
        if any(re.search("(?i)point$|bend$", part.tag) or "x" in part.attrib for part in parts):
            sketch.leave_out(f"the edge {names(ends)} has bends in a form that is not read")
        return []
    bends = list(map(_yed_point, look.findall("Path/Point")))
    is_smooth = look.tag != "PolyLineEdge" or look.find("BendStyle[@smoothed='true']") is not None
    if look.tag == "ArcEdge" or (bends and is_smooth):
        sketch.leave_out(f"the edge {names(ends)} is a curve ({look.tag})")
    path = next(look.iter("Path"), look)
    offsets = (exact_point([path.get(f"{end}x", 0), path.get(f"{end}y", 0)]) for end in "st")
    source, target = (Port(*boxes[v], (x, -y)) for v, (x, y) in zip(ends, offsets, strict=True))
    return route_between(source, bends, target)


def _required(element: Element, attribute: str) -> str:
    if attribute not in element.attrib:
        raise InputError(f"<{element.tag}> has no {attribute}")
    return element.attrib[attribute]
