"""What an edge's attributes say of its course. Programs agree on few names, so values count too."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from planemap.errors import InputError
from planemap.exact import Point, brief, exact_number, exact_point
from planemap.formats.graphs.routes import CurveError, spline_knots

_READ = "bends", "bendpoints", "points", "waypoints", "polyline", "geometry"
_CURVED = re.compile(r"(un)?(bundled|curv|spline|bezier|smooth|arc\b)")
_SHAPING = re.compile(r"\b(bend|point|route|path|se[cg]|vertices|control|coord|wkt|via|line|d\b)")
_STYLES = "type", "shape", "style", "routing", "edge type"
_NUMBERS = re.compile(r"(?i)(linestring)?[-+.,;()\[\]\s\dmlcqahvstze]*+")
_PLAIN = "0", "0.0", "none", "straight", "linear", "haystack"


def route_among(
    attributes: Mapping[str, Any], ends: tuple[Point, Point], is_rounded: bool
) -> list[Point]:
    """The bends. Raises `CurveError` where an attribute may bend the edge in another way."""
    route: list[Point] = []
    for key, value in _flattened(attributes):
        words = re.sub(r"(?<=[a-z])(?=[A-Z])|[\W_]+", " ", key).lower()
        is_style = words in _STYLES and isinstance(value, str)
        if key.lower() in (*_READ, "pos") and _has_numbers(value) and not route:
            is_spline = key.lower() == "pos"
            route = spline_knots(str(value), ends, is_rounded) if is_spline else _points_in(value)
        elif _CURVED.match(value.lower() if is_style else words):
            if str(value).lower() not in _PLAIN:
                raise CurveError(f"is a curve, by its {brief(key)}")
        elif (
            _has_points(value)
            or (_has_numbers(value) and (_SHAPING.search(words) or key.lower() in _READ))
            or (words.startswith("bend") and str(value) not in _PLAIN)
        ):
            raise CurveError(f"may get bends or curves from its {brief(key)}")
    return route


def pair_in(point: Mapping[str, Any]) -> list[Any]:
    """The coordinates of `{x, y}`, with a `z` that is not 0, so that it is refused."""
    height = [point["z"]] if exact_number(point.get("z", 0)) else []
    return [point.get("x"), point.get("y"), *height]


def _flattened(attributes: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """Those that are set, also within others such as `data`. A label's place bends nothing."""
    for key, value in attributes.items():
        if not value or str(value).lower() == "false" or "label" in key.lower():
            continue
        if not isinstance(value, dict) or "x" in value:
            yield key, value
        elif value.get("enabled") is not False:
            yield from [(key, True)] * bool(_CURVED.match(key))
            yield from _flattened(value)


def _has_numbers(value: Any) -> bool:
    """Whether it is a list of numbers or of points, also as a string."""
    if isinstance(value, str):
        return bool(_NUMBERS.fullmatch(value)) and len(re.findall(r"[\d.]++", value)) > 1
    return isinstance(value, list) and any(
        isinstance(item, int | float | Decimal | list | dict) for item in value
    )


def _has_points(value: Any) -> bool:
    if isinstance(value, dict):
        return value.keys() >= {"x", "y"} or any(map(_has_points, value.values()))
    return isinstance(value, list) and any(
        _has_points(item) or (isinstance(item, list) and _has_numbers(item)) for item in value
    )


def _points_in(value: str | list[Any]) -> list[Point]:
    """From `[{x, y}, ...]`, `[[x, y], ...]`, OGDF's `x y x y ...` or WKT's LINESTRING."""
    items: Any = value
    if isinstance(value, str):
        items = re.findall(r"[^\s,;()\[\]]++", value.upper().removeprefix("LINESTRING"))
        if re.search(r"[(,]\s*+([^\s,()]++\s++){2}[^\s,()]++\s*+[,)]", value):
            raise InputError(f"{brief(value)} has a third coordinate")
    if not isinstance(items[0], list | dict):
        items = [items[i : i + 2] for i in range(0, len(items), 2)]
    return [exact_point(pair_in(item) if isinstance(item, dict) else item) for item in items]
