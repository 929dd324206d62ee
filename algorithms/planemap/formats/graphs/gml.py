"""GML, which networkx parses."""

import re
from fractions import Fraction
from typing import Any

from planemap.errors import InputError, names
from planemap.exact import brief, exact_number, exact_point
from planemap.formats.graphs.drawings import Sketch
from planemap.formats.graphs.edge_attributes import pair_in
from planemap.formats.graphs.routes import Port, route_between
from planemap.formats.limits import require_shallow
from planemap.formats.records import Fields, at, graph_from, spelt

_TOKEN = re.compile(r'"[^"]*+"?|#.*+|[\[\]]|[^\s\[\]"#]++')
_YED = re.compile(r'(?i)\bCreator\s++"[^"]*?\by(Files|Ed|Works)')
_INTEGER_OR_KEY = re.compile(r"[+-]?[0-9]{1,18}|[A-Za-z_]\w*+")


def gml_fields(text: str, notes: list[str]) -> Fields:
    """The graph. Labels name its vertices if they tell all of them apart, and otherwise ids do."""
    import networkx as nx

    lines = _prepared(text).split("\n")
    try:
        graph = nx.parse_gml(lines, label="id")
    except nx.NetworkXError as error:
        reason = re.sub(r" at \((\d+), \d+\)$", r" at line \1", str(error).split("\n")[0])
        raise InputError(f"not valid GML: {reason[:300]}") from None
    except (AttributeError, TypeError, ValueError, IndexError):
        raise InputError(
            "not valid GML: the graph, its nodes and its edges must be lists in brackets, "
            "with one id, source or target each"
        ) from None
    sketch = Sketch(notes, is_rounded="bb" in graph.graph)
    nodes, ends = dict(graph.nodes(data=True)), {str(end) for e in graph.edges() for end in e}
    groups = [str(node) for node, data in nodes.items() if data.get("isGroup")]
    if re.search(r"\brootcluster\s*+\[", text):
        notes.append("clusters are passed over")
    mere = set(sketch.mere_groups(groups, ends))
    nodes = {node: data for node, data in nodes.items() if str(node) not in mere}
    named = _names(nodes, notes)
    if len(set(named.values())) < len(named):
        raise InputError("two nodes have the same id, once as a number and once as a string")
    for node, data in nodes.items():
        is_drawn = _part(data, "graphics").keys() & {"x", "y", "X", "Y"}
        sketch.node(named[node], data["graphics"] if is_drawn else data)
    if is_yed := bool(_YED.search(text)):  # whose y points down
        sketch.points = {v: [x, spelt(-exact_number(y))] for v, (x, y) in sketch.points.items()}
    for u, v, data in graph.edges(data=True):
        with at(f"the edge from id {brief(u)}"):
            boxes = [_part(nodes[end], "graphics") for end in (u, v)]
            _add_edge(sketch, (named[u], named[v]), data, boxes, -1 if is_yed else 1)
    arcs = dict.fromkeys(graph.edges())
    edges = ((f"the edge from id {brief(u)}", named[u], named[v]) for u, v in arcs)
    return graph_from(named.values(), edges, notes) | sketch.fields(named.values())


def _add_edge(
    sketch: Sketch, ends: tuple[str, str], data: dict[str, Any], boxes: list[Any], up: int
) -> None:
    """`up` is the sign that turns the file's y upward."""
    graphics, anchor = _part(data, "graphics"), _part(data, "edgeAnchor")
    attributes = {key: data[key] for key in data if key not in ("graphics", "edgeAnchor")}
    attributes |= {key: graphics[key] for key in graphics if key not in ("Line", "smoothBends")}
    line = _part(graphics, "Line")
    attributes |= {key: line[key] for key in line if key != "point"}
    points = line.get("point", [])
    points = points if isinstance(points, list) else [points]
    if not all(end in sketch.points for end in ends) or not (anchor or graphics):
        sketch.edge(*ends, attributes)
        return
    if not all(isinstance(point, dict) for point in points):
        raise InputError("each point of its Line must be a list in brackets, with x and y")
    route = [(x, up * y) for x, y in (exact_point(pair_in(point)) for point in points)]
    centres = [exact_point(sketch.points[end]) for end in ends]
    bends = route[route[:1] == centres[:1] : len(route) - (route[-1:] == centres[1:])]
    kind = str(graphics.get("type", "line")).lower()
    if kind == "arc" or (bends and (kind != "line" or graphics.get("smoothBends"))):
        sketch.leave_out(f"the edge {names(ends)} is a curve")
    if sketch.is_rounded and route:  # Graphviz lists the control points of its spline
        words = [f"{point['x']},{point['y']}" for point in points]
        tips = "", "s" if graphics.get("arrow") == "first" else "e", "se"
        for tip in tips[(len(words) - 1) % 3]:  # and those of its arrowheads
            words[-(tip == "e")] = f"{tip},{words[-(tip == 'e')]}"
        sketch.edge(*ends, attributes | {"pos": " ".join(words)})
        return
    if anchor:
        ports = []
        for side, centre, box in zip(("Source", "Target"), centres, boxes, strict=True):
            width, height = exact_point([box.get("w", 0), box.get("h", 0)])
            x, y = exact_point([anchor.get(f"x{side}", 0), anchor.get(f"y{side}", 0)])
            offset = Fraction(x * width, 2), Fraction(up * y * height, 2)
            ports.append(Port(centre, (width, height), offset))
        route = route_between(ports[0], bends, ports[1])
    sketch.edge(*ends, attributes, route)


def _names(nodes: dict[Any, dict[str, Any]], notes: list[str]) -> dict[Any, str]:
    for key in ("label", "name"):  # igraph and Graphviz write `name`
        given = {node: data.get(key) for node, data in nodes.items()}
        named = {node: str(name) for node, name in given.items() if isinstance(name, str | int)}
        if len(set(named.values()) - {""}) == len(nodes):
            return named
    if any(data.get("label") or data.get("name") for data in nodes.values()):
        notes.append("some labels are missing or repeated, so the ids name the vertices")
    return {node: str(node) for node in nodes}


def _part(owner: dict[str, Any], key: str) -> dict[str, Any]:
    part = owner.get(key)
    if isinstance(part, list) and any(isinstance(each, dict) for each in part):
        raise InputError(f"duplicate key {brief(key)}")
    return part if isinstance(part, dict) else {}


def _prepared(text: str) -> str:
    """The same lines, within the limits, in the spelling that networkx reads without loss."""
    depth, previous = 0, ""

    def respell(match: re.Match[str]) -> str:
        nonlocal depth, previous
        token, key = match[0], previous
        if token[0] == "#":
            return ""
        previous = token
        if token in "[]":
            depth += 1 if token == "[" else -1
            require_shallow(depth)
            # Only then may an edge stand twice, and keep the direction of its bends.
            return (
                "[ multigraph 1 directed 1 " if (key, token, depth) == ("graph", "[", 1) else token
            )
        if token[0] == '"':
            return token.replace("\n", "&#10;") + "\n" * token.count("\n")
        if _INTEGER_OR_KEY.fullmatch(token):
            return "key" + token if token[0] == "_" or token == "key" else token
        return f'"{token}"'  # networkx would round a decimal, and read 1e-5 as 1

    prepared = _TOKEN.sub(respell, text)
    if depth > 0:
        line = text.rstrip().count("\n") + 1
        raise InputError(f"line {line}: the GML is truncated, or lacks a closing bracket or quote")
    return prepared
