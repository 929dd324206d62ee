"""Polygons as lists of rings: earcut's nested lists, GeoJSON and WKT.

shapely would read the last two, but rounds their numbers to floats.
"""

import re
from collections.abc import Iterator
from typing import Any

from planemap.errors import InputError
from planemap.exact import brief
from planemap.formats.fields import items_of
from planemap.formats.limits import require_shallow
from planemap.formats.records import Fields, Record, at, coordinate

WKT_START = re.compile(
    r'(?i)"?(?:SRID=\d++;)?\s*+((?:MULTI|CURVE|COMPOUND|CIRCULAR)?'
    r"(?:POLYGON|POINT|LINESTRING|STRING|CURVE|SURFACE)|GEOMETRYCOLLECTION|LINEARRING|TIN|TRIANGLE)"
    r"\s*+(ZM|Z|M)?\s*+(?=\(\s*+([-+.\d(]|[A-Z ]++\()|EMPTY)"
)
SEEN_FROM_ABOVE = "the third coordinate, z, is passed over: this is the polygon as seen from above"
_WKT_GAP = re.compile(r'(?:[\s,;"]++|#.*+)*+')
_WKT_TOKEN = re.compile(r"\s*+(?:(?P<mark>[(),])|(?P<numbers>[^(),]++))")
_MEMBER_KEYS = {"FeatureCollection": "features", "GeometryCollection": "geometries"}


def ring_fields(rings: list[Any]) -> Fields:
    """Return the fields of the polygon whose outer ring comes first, and then its holes."""
    if len(rings) > 1:
        return {"polygon": rings[0], "holes": rings[1:]}
    return {"polygon": rings[0]}


class _OpenedRing(list[Any]):
    """A ring whose file ended it with a closing point, which has been dropped."""


def without_closing(ring: list[Any]) -> list[Any]:
    """Drop a last point that only repeats the first, if at least three points are left."""
    return _OpenedRing(ring[:-1]) if len(ring) > 3 and ring[0] == ring[-1] else ring


def opened_rings(fields: Fields) -> tuple[int, ...]:
    """The numbers of the rings in a reader's fields that lost a closing point. The outer is 0."""
    holes = fields.get("holes")
    rings = [fields.get("polygon"), *(holes if isinstance(holes, list) else [])]
    return tuple(number for number, ring in enumerate(rings) if isinstance(ring, _OpenedRing))


def is_geojson(value: Any) -> bool:
    if not isinstance(value, dict) or not isinstance(value.get("type"), str):
        return False
    return any(key in value for key in ("coordinates", "geometry", "features", "geometries"))


def geojson_records(place: str, value: Any, notes: list[str]) -> Iterator[Record]:
    """Yield a record for each polygon. A feature's `properties` and `id` go with it."""
    try:
        if not is_geojson(value):
            raise InputError(f"{brief(value)} is no GeoJSON geometry")
        kind = value["type"]
        if kind == "Feature":
            extras = {key: value[key] for key in ("id", "properties") if value.get(key) is not None}
            for where, fields in geojson_records(place, value.get("geometry"), notes):
                if not isinstance(fields, InputError):
                    fields = fields | extras
                yield where, fields
        elif kind in _MEMBER_KEYS:
            key = _MEMBER_KEYS[kind]
            for number, member in enumerate(items_of(value.get(key), f"a list of {key}"), 1):
                yield from geojson_records(f"{place}, item {number}", member, notes)
        else:
            yield from _polygon_records(place, kind, value.get("coordinates"), notes)
    except InputError as error:
        yield place, error


def wkt_records(text: str, notes: list[str]) -> Iterator[Record]:
    """Yield a record for each polygon of a text with any number of WKT geometries."""
    line = 1
    previous_start = 0
    start = _skip_gap(text, 0)
    while start < len(text):
        line += text.count("\n", previous_start, start)
        place = f"line {line}"
        with at(place):
            match = WKT_START.match(text, start)
            if not match:
                raise InputError(f"not valid WKT at {brief(text[start : start + 30])}")
            kind = match[1].upper()
            if kind not in ("POLYGON", "MULTIPOLYGON"):
                raise InputError(f"WKT's {kind} is not read; give a POLYGON or a MULTIPOLYGON")
            coordinates, end = _wkt_lists(text, match.end())
        try:
            yield from _polygon_records(place, kind, coordinates, notes)
        except InputError as error:
            yield place, error
        previous_start, start = start, _skip_gap(text, end)


def _skip_gap(text: str, position: int) -> int:
    """Return where the next geometry starts, after any separators and comments."""
    gap = _WKT_GAP.match(text, position)
    return gap.end() if gap else position


def _wkt_lists(text: str, position: int) -> tuple[Any, int]:
    """Parse the parentheses that open here into nested lists. Return those, and their end."""
    if text[position] != "(":
        return [], position + len("EMPTY")
    stack: list[list[Any]] = [[]]  # the lists that are open, above one that is never closed
    while token := _WKT_TOKEN.match(text, position):
        position = token.end()
        if token["mark"] == "(":
            stack.append([])
            require_shallow(len(stack))
        elif token["mark"] == ")":
            closed = stack.pop()
            if len(stack) == 1:
                return closed, position
            stack[-1].append(closed)
        elif token["numbers"]:
            stack[-1].append(token["numbers"].split())
    raise InputError("the WKT is truncated, or lacks a closing parenthesis")


def _polygon_records(place: str, kind: str, coordinates: Any, notes: list[str]) -> Iterator[Record]:
    """Yield the record of a polygon, or those of a multipolygon, from its nested coordinates."""
    if kind.lower() not in ("polygon", "multipolygon"):
        raise InputError(f"GeoJSON's {brief(kind)} is not read; give a Polygon or a MultiPolygon")
    is_multiple = kind.lower() == "multipolygon"
    polygons = items_of(coordinates, "a list of polygons") if is_multiple else [coordinates]
    if not polygons or [] in polygons:
        raise InputError("the polygon is empty")
    if not is_multiple:
        yield place, _polygon_fields(coordinates, "", notes)
        return
    for number, polygon in enumerate(polygons, 1):
        yield f"{place}, polygon {number}", _polygon_fields(polygon, f"polygon {number}, ", notes)


def _polygon_fields(polygon: Any, error_prefix: str, notes: list[str]) -> Fields:
    rings = []
    for number, ring in enumerate(items_of(polygon, "a list of rings"), 1):
        with at(f"{error_prefix}ring {number}"):
            rings.append(_ring(ring, notes))
    return ring_fields(rings)


def _ring(positions: Any, notes: list[str]) -> list[Any]:
    """Read the corners of a ring. Both standards define a polygon by x and y alone."""
    rows = [items_of(row, "a position [x, y]") for row in items_of(positions, "a ring")]
    widths = {len(row) for row in rows}
    if len(widths) > 1 or not widths <= {2, 3, 4}:
        raise InputError(
            f"the positions of a ring have {sorted(widths)} numbers; each needs x and y"
        )
    has_z = any(width > 2 for width in widths)
    if has_z and SEEN_FROM_ABOVE not in notes:
        notes.append(SEEN_FROM_ABOVE)
    return without_closing([[coordinate(row[0]), coordinate(row[1])] for row in rows])
