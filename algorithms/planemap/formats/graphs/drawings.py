"""The drawing that comes with a graph, gathered from the attributes of its nodes and edges.

A document holds points in the plane and straight pieces between them. Any other drawing is left out
whole, with a note, so that nothing is judged in its place.
"""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from planemap.arguments import true_bends
from planemap.errors import InputError, names
from planemap.exact import Point, brief, exact_point, is_number
from planemap.formats.graphs.edge_attributes import route_among
from planemap.formats.graphs.routes import CurveError
from planemap.formats.records import Fields, coordinate, spelt

_BLACK = ("", "black", "k", "#000", "#000000", "#000000ff")
_COLOURS = "color", "colour", "fill", "stroke", "edgestroke"


class Sketch:
    def __init__(self, notes: list[str], *, is_rounded: bool = False) -> None:
        self.notes = notes
        self.is_rounded = is_rounded  # as Graphviz rounds what it has laid out
        self.points: dict[str, list[Any]] = {}
        self.colours: dict[frozenset[str], str] = {}
        self._routes: dict[tuple[str, str], list[Point]] = {}
        self._heights: set[Any] = set()
        self._faults: list[str] = []
        self._may_be_labels = True  # no node has x or pos
        self._obstacles: list[str] = []

    def leave_out(self, reason: str) -> None:
        self._obstacles.append(reason)

    def mere_groups(self, groups: Sequence[str], ends: Collection[str]) -> list[str]:
        """Those of the groups that are no vertices, as no edge ends at them."""
        for group in (group for group in groups if group in ends):
            self.leave_out(f"an edge ends at the group {brief(group)}, which is no point")
        if mere := [group for group in groups if group not in ends]:
            self.notes.append(f"groups are no vertices, and are passed over: {names(mere)}")
        return mere

    def node(self, vertex: str, attributes: Mapping[str, Any], place: str = "") -> None:
        """Take the coordinates among the attributes: `x`, `y` and perhaps `z`, or else `pos`."""
        given = _lowered(attributes)
        if "pos" in given and not given.keys() >= {"x", "y"}:
            values, self._may_be_labels = given["pos"], False
            if not isinstance(values, list):
                values = re.split(r"\s*+,\s*+|\s++", str(values).strip("()[]! \t\n"))
        elif "x" in given or "y" in given:
            self._may_be_labels &= "x" not in given
            values = [given.get("x"), given.get("y")]
        else:
            return
        try:
            if len(values) < 2 or None in values:
                raise InputError("a coordinate is missing")
            if len(values) > 3:
                raise InputError(f"{brief(given['pos'])} is not a pair of coordinates")
            height = given["z"] if is_number(str(given.get("z"))) else 0
            x, y, z = map(coordinate, [*values, height][:3])
        except InputError as error:
            self._faults.append(f"{place}{': ' * bool(place)}node {brief(vertex)}: {error}")
        else:
            self.points[vertex] = [x, y]
            self._heights.add(z)

    def edge(
        self, u: str, v: str, attributes: Mapping[str, Any], bends: Sequence[Any] = ()
    ) -> None:
        """Take the colour and the route, which is `bends` or else among the attributes.

        All nodes must be in by now.
        """
        given = _lowered(attributes)
        colour = str(next((given[key] for key in _COLOURS if key in given), ""))
        colour = colour or "".join(str(given.get(key, "")).strip("0.") for key in "rgb")
        if colour.lower() not in _BLACK:
            self.colours[frozenset((u, v))] = colour
        if u not in self.points or v not in self.points:
            return
        if not (given or bends or self._routes.get((u, v)) or self._routes.get((v, u))):
            self._routes[u, v] = []
            return
        ends = exact_point(self.points[u]), exact_point(self.points[v])
        try:
            route = list(map(exact_point, bends)) or route_among(attributes, ends, self.is_rounded)
        except (InputError, CurveError) as error:
            fault = "" if isinstance(error, CurveError) else "has bends that cannot be read: "
            self.leave_out(f"the edge {names((u, v))} {fault}{error}")
            return
        if route and (route[-1], route[0]) == ends:
            route.reverse()
        route = true_bends(ends[0], route, ends[1])
        if (v, u) in self._routes:
            u, v, route = v, u, route[::-1]
        if self._routes.setdefault((u, v), route) != route:
            self.leave_out(f"the edge {names((u, v))} is drawn twice, with different bends")

    def fields(self, vertices: Iterable[str], *, may_be_partial: bool = False) -> Fields:
        """`positions` and `routes`, if the file has a drawing that they can hold."""
        if self.colours:
            self.notes.append("the colours of the edges are passed over, and not judged")
        if self._faults and (self.points or (len(self._faults) == 1 and not self._may_be_labels)):
            raise InputError(self._faults[0])
        if self._faults:  # all alike, as with a class label that is called y
            self.notes.append(f"no node has coordinates ({self._faults[0]})")
        if not self.points:
            return {}
        if missing := [vertex for vertex in vertices if vertex not in self.points]:
            if not may_be_partial:
                raise InputError(f"node {brief(missing[0])}: its coordinates are missing")
            self.notes.append("only some nodes have a pos, so the coordinates are left out")
            return {}
        if len(self._heights) > 1:
            self.leave_out("its vertices differ in a third coordinate, z")
        if self._obstacles:
            self.notes.append(f"the drawing is left out, and not judged: {self._obstacles[0]}")
            return {}
        if any(self._heights):
            self.notes.append("the third coordinate, z, is the same everywhere and is passed over")
        routes = [
            [u, v, [list(map(spelt, point)) for point in route]]
            for (u, v), route in self._routes.items()
            if route
        ]
        return {"positions": self.points} | ({"routes": routes} if routes else {})


def _lowered(attributes: Mapping[str, Any]) -> dict[str, Any]:
    return {key.lower(): value for key, value in attributes.items() if value not in (None, "")}
