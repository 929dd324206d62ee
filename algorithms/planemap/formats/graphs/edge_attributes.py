"""Finding an edge's bends among its attributes.

Programs agree on few names for them. So any attribute whose name or value suggests bends or a
curve, and which we cannot read, raises `CurveError`.
"""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from planemap.errors import InputError
from planemap.exact import Point, brief, exact_number, exact_point
from planemap.formats.graphs.routes import CurveError, spline_knots

_ROUTE_KEYS = ("bends", "bendpoints", "points", "waypoints", "polyline", "geometry")
_CURVED = re.compile(r"(un)?(bundled|curv|spline|bezier|smooth|arc\b)")
_SHAPING = re.compile(r"\b(bend|point|route|path|se[cg]|vertices|control|coord|wkt|via|line|d\b)")
_STYLE_KEYS = ("type", "shape", "style", "routing", "edge type")
# Numbers, with the punctuation of lists and the letters of SVG paths.
_NUMBERS = re.compile(r"(?i)(linestring)?[-+.,;()\[\]\s\dmlcqahvstze]*+")
_STRAIGHT_VALUES = ("0", "0.0", "none", "straight", "linear", "haystack")
_WORD_BREAK = re.compile(r"(?<=[a-z])(?=[A-Z])|[\W_]+")  # as in `edgeType` and `edge_type`
_THREE_COORDINATES = re.compile(r"[(,]\s*+([^\s,()]++\s++){2}[^\s,()]++\s*+[,)]")


def route_among(
    attributes: Mapping[str, Any], ends: tuple[Point, Point], is_rounded: bool
) -> list[Point]:
    """Return the points of the route that the attributes give, if they give one."""
    route: list[Point] = []
    for key, value in _flattened(attributes):
        is_spline = key.lower() == "pos"
        if route or not (is_spline or key.lower() in _ROUTE_KEYS) or not _has_numbers(value):
            _require_no_effect_on_route(key, value)
        elif is_spline:
            route = spline_knots(str(value), ends, is_rounded)
        else:
            route = _points_in(value)
    return route


def pair_in(point: Mapping[str, Any]) -> list[Any]:
    """List the coordinates of `{x, y}`. A `z` other than 0 is kept, so that it gets refused."""
    if exact_number(point.get("z", 0)) != 0:
        return [point.get("x"), point.get("y"), point["z"]]
    return [point.get("x"), point.get("y")]


def _require_no_effect_on_route(key: str, value: Any) -> None:
    """Raise `CurveError` if an attribute that is not read may curve or bend its edge."""
    words = _WORD_BREAK.sub(" ", key).lower()
    # The word for a curve is the value in `style: curved`, but the key in `curvature: 0.5`.
    is_style = words in _STYLE_KEYS and isinstance(value, str)
    if _CURVED.match(value.lower() if is_style else words):
        if str(value).lower() not in _STRAIGHT_VALUES:
            raise CurveError(f"is a curve, by its {brief(key)}")
        return
    key_suggests_route = _SHAPING.search(words) or key.lower() in _ROUTE_KEYS
    asks_for_bends = words.startswith("bend") and str(value) not in _STRAIGHT_VALUES
    if _has_points(value) or (key_suggests_route and _has_numbers(value)) or asks_for_bends:
        raise CurveError(f"may get bends or curves from its {brief(key)}")


def _flattened(attributes: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """Yield the attributes that are set, also those nested in others such as `data`.

    The attributes of labels are skipped, because a label's place bends nothing.
    """
    for key, value in attributes.items():
        if not value or str(value).lower() == "false" or "label" in key.lower():
            continue
        if not isinstance(value, dict) or "x" in value:
            yield key, value
        elif value.get("enabled") is not False:
            if _CURVED.match(key):  # as in `smooth: {roundness: 0.5}`
                yield key, True
            yield from _flattened(value)


def _has_numbers(value: Any) -> bool:
    """Whether it is a list of numbers or of points, also as a string."""
    if isinstance(value, str):
        return bool(_NUMBERS.fullmatch(value)) and len(re.findall(r"[\d.]++", value)) > 1
    return isinstance(value, list) and any(
        isinstance(item, int | float | Decimal | list | dict) for item in value
    )


def _has_points(value: Any) -> bool:
    """Whether the value holds, at any depth, an `{x, y}` or a list of lists of numbers."""
    if isinstance(value, dict):
        return value.keys() >= {"x", "y"} or any(map(_has_points, value.values()))
    if not isinstance(value, list):
        return False
    return any(
        _has_points(item) or (isinstance(item, list) and _has_numbers(item)) for item in value
    )


def _points_in(value: str | list[Any]) -> list[Point]:
    """Read `[{x, y}, ...]`, `[[x, y], ...]`, OGDF's `x y x y ...` or WKT's LINESTRING."""
    items: Any = value
    if isinstance(value, str):
        if _THREE_COORDINATES.search(value):
            raise InputError(f"{brief(value)} has a third coordinate")
        items = re.findall(r"[^\s,;()\[\]]++", value.upper().removeprefix("LINESTRING"))
    is_flat = not isinstance(items[0], list | dict)
    if is_flat:
        items = [items[i : i + 2] for i in range(0, len(items), 2)]
    return [exact_point(pair_in(item) if isinstance(item, dict) else item) for item in items]
