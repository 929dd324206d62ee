"""Node-link JSON, as networkx and D3 write it."""

from collections.abc import Mapping
from typing import Any

from planemap.errors import InputError
from planemap.exact import brief
from planemap.formats.fields import items_of, label
from planemap.formats.records import Fields, at, graph_from, point_in

_OWN_KEYS = ("directed", "multigraph", "nodes", "links", "edges")


def is_node_link(value: Any) -> bool:
    if not isinstance(value, dict) or "nodes" not in value or "format" in value:
        return False
    return "rotation" not in value and ("links" in value or "edges" in value)


def node_link_fields(data: Mapping[str, Any], notes: list[str]) -> Fields:
    """The graph, with the `rotation` and `outer` that `PlaneGraph.to_networkx` leaves in it."""
    if "links" in data and "edges" in data:
        raise InputError("it has both 'links' and 'edges'; keep one")
    nodes = items_of(data["nodes"], "a list of nodes")
    links = items_of(data.get("links", data.get("edges")), "a list of links")
    vertices: dict[str, None] = {}
    points = {}
    for index, node in enumerate(nodes):
        attributes = node if isinstance(node, dict) else {"id": node}
        with at(f"node {index}"):
            vertex = _name(attributes.get("id", attributes.get("name", index)))
            if vertex in vertices:
                raise InputError(f"duplicate node {brief(vertex)}")
        vertices[vertex] = None
        with at(f"node {brief(vertex)}"):
            if point := point_in(attributes):
                points[vertex] = point
    ends = [_ends(index, link) for index, link in enumerate(links)]
    # D3 may refer to nodes by their place in the list.
    by_index = {str(index): vertex for index, vertex in enumerate(vertices)}
    if any(u not in vertices or v not in vertices for _, u, v in ends) and not any(
        vertex.isdecimal() for vertex in vertices
    ):
        ends = [(place, by_index.get(u, u), by_index.get(v, v)) for place, u, v in ends]
    fields = {key: value for key, value in data.items() if key not in _OWN_KEYS}
    if isinstance(fields.get("graph"), dict):
        rest = dict(fields.pop("graph"))
        fields |= {key: rest.pop(key) for key in ("rotation", "outer") if key in rest}
        fields |= {"graph": rest} if rest else {}
    return graph_from(vertices, ends, notes, points) | fields


def _ends(index: int, link: Any) -> tuple[str, str, str]:
    place = f"link {index}"
    with at(place):
        if isinstance(link, dict) and "source" in link and "target" in link:
            link = [link["source"], link["target"]]
        u, v = items_of(link, "an object with 'source' and 'target'", 2)
        return place, _name(u), _name(v)


def _name(node: Any) -> str:
    """JSON turns the tuples that name the nodes of networkx's grids into lists."""
    if not isinstance(node, list):
        return label(node)
    parts = [repr(part) if isinstance(part, str) else _name(part) for part in node]
    return f"({', '.join(parts)}{',' * (len(parts) == 1)})"
