"""Node-link JSON, as networkx, D3 and the Graph Drawing contest write it."""

from collections.abc import Mapping
from typing import Any

from planemap.errors import InputError
from planemap.exact import brief
from planemap.formats.fields import items_of, label
from planemap.formats.graphs.drawings import Sketch
from planemap.formats.records import Fields, at, graph_from

_OWN_KEYS = ("directed", "multigraph", "links", "edges")
_NAMES = "id", "name", "ID", "Id", "key"
_ENDS = ("source", "target"), ("from", "to")


def is_node_link(value: Any) -> bool:
    if not isinstance(value, dict) or "format" in value or "rotation" in value:
        return False
    records = {key for key, a in value.items() if isinstance(a, list) and a and type(a[0]) is dict}
    # Records under any other key, such as `children`, may be nodes that would be lost.
    is_listed = (
        "vertices" in records
        or ("vertices" in value and "edges" in records)
        or records == {"edges"}
    )
    return bool("nodes" in value or is_listed) and ("links" in value or "edges" in value)


def node_link_fields(data: Mapping[str, Any], notes: list[str]) -> Fields:
    """The graph, with the `rotation` and `outer` that `PlaneGraph.to_networkx` leaves in it."""
    if "links" in data and "edges" in data:
        raise InputError("it has both 'links' and 'edges'; keep one")
    links = items_of(data.get("links", data.get("edges")), "a list of links")
    ends = [_ends(index, link) for index, link in enumerate(links)]
    mentioned = dict.fromkeys(end for edge in ends for end in edge[1:])
    key = "nodes" if "nodes" in data else "vertices"
    vertices = _nodes(items_of(data.get(key, list(mentioned)), "a list of nodes"))
    # D3 may refer to nodes by their place in the list.
    by_index = {str(index): vertex for index, vertex in enumerate(vertices)}
    if mentioned.keys() - vertices.keys() and not any(vertex.isdecimal() for vertex in vertices):
        ends = [(place, by_index.get(u, u), by_index.get(v, v)) for place, u, v in ends]
    fields = {name: value for name, value in data.items() if name not in (*_OWN_KEYS, key)}
    if isinstance(fields.get("graph"), dict):
        rest = dict(fields.pop("graph"))
        fields |= {name: rest.pop(name) for name in ("rotation", "outer") if name in rest}
        fields |= {"graph": rest} if rest else {}

    sketch = Sketch(notes)
    joined = {end for edge in ends for end in edge[1:]}
    parents = {str(node["parent"]) for node in vertices.values() if "parent" in node} - joined
    groups = [
        vertex for vertex, node in vertices.items() if node.get("isGroup") or vertex in parents
    ]
    for vertex in sketch.mere_groups(groups, joined):
        del vertices[vertex]
    # The links' bends belong with the positions, also where those have a key of their own.
    placed = fields.pop("positions") if isinstance(fields.get("positions"), dict) else {}
    for vertex in vertices | placed:
        sketch.node(vertex, {"pos": placed[vertex]} if vertex in placed else vertices[vertex])
    for (_, u, v), link in zip(ends, links, strict=True):
        own = link.items() if isinstance(link, dict) else ()
        sketch.edge(u, v, {name: value for name, value in own if name not in sum(_ENDS, ())})
    return graph_from(vertices, ends, notes) | sketch.fields(vertices) | fields


def _nodes(nodes: list[Any]) -> dict[str, dict[str, Any]]:
    vertices: dict[str, dict[str, Any]] = {}
    for index, node in enumerate(nodes):
        attributes = node if isinstance(node, dict) else {"id": node}
        with at(f"node {index}"):
            vertex = _name(next((attributes[key] for key in _NAMES if key in attributes), index))
            if vertices.setdefault(vertex, attributes) is not attributes:
                raise InputError(f"duplicate node {brief(vertex)}")
    return vertices


def _ends(index: int, link: Any) -> tuple[str, str, str]:
    place = f"link {index}"
    with at(place):
        for tail, head in _ENDS:
            if isinstance(link, dict) and tail in link and head in link:
                link = [link[tail], link[head]]
        u, v = items_of(link, "an object with 'source' and 'target'", 2)
        return place, _name(u), _name(v)


def _name(node: Any) -> str:
    """JSON turns the tuples that name the nodes of networkx's grids into lists."""
    if not isinstance(node, list):
        return label(node)
    parts = [repr(part) if isinstance(part, str) else _name(part) for part in node]
    return f"({', '.join(parts)}{',' * (len(parts) == 1)})"
