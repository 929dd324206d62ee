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
_WKT_TOKEN = re.compile(r"\s*+(?:([(),])|([^(),]++))")
_MEMBERS = {"FeatureCollection": "features", "GeometryCollection": "geometries"}


def ring_fields(rings: list[Any]) -> Fields:
    """The first ring is the outer one."""
    return {"polygon": rings[0]} | ({"holes": rings[1:]} if rings[1:] else {})


def without_closing(ring: list[Any]) -> list[Any]:
    return ring[:-1] if len(ring) > 3 and ring[0] == ring[-1] else ring


def is_geojson(value: Any) -> bool:
    keys = {"coordinates", "geometry", *_MEMBERS.values()}
    return isinstance(value, dict) and isinstance(value.get("type"), str) and bool(keys & {*value})


def geojson_records(place: str, value: Any, notes: list[str]) -> Iterator[Record]:
    """A record for each polygon. A feature's `properties` and `id` go with it."""
    try:
        if not is_geojson(value):
            raise InputError(f"{brief(value)} is no GeoJSON geometry")
        if (kind := value["type"]) == "Feature":
            own = {key: value[key] for key in ("id", "properties") if value.get(key) is not None}
            for where, fields in geojson_records(place, value.get("geometry"), notes):
                yield where, fields if isinstance(fields, InputError) else fields | own
        elif kind in _MEMBERS:
            members = items_of(value.get(_MEMBERS[kind]), f"a list of {_MEMBERS[kind]}")
            for number, member in enumerate(members, 1):
                yield from geojson_records(f"{place}, item {number}", member, notes)
        else:
            yield from _polygons(place, kind, value.get("coordinates"), notes)
    except InputError as error:
        yield place, error


def wkt_records(text: str, notes: list[str]) -> Iterator[Record]:
    """A record for each polygon of one geometry after another."""
    position, line = 0, 1
    while (start := _WKT_GAP.match(text, position)) and start.end() < len(text):
        line += text.count("\n", position, start.end())
        with at(f"line {line}"):
            if not (match := WKT_START.match(text, start.end())):
                raise InputError(f"not valid WKT at {brief(text[start.end() :][:30])}")
            if (kind := match[1].upper()) not in ("POLYGON", "MULTIPOLYGON"):
                raise InputError(f"WKT's {kind} is not read; give a POLYGON or a MULTIPOLYGON")
            nested, position = _wkt_lists(text, match.end())
        try:
            yield from _polygons(f"line {line}", kind, nested, notes)
        except InputError as error:
            yield f"line {line}", error
        line += text.count("\n", start.end(), position)


def _wkt_lists(text: str, position: int) -> tuple[Any, int]:
    """What the next parentheses hold, and where they end."""
    if text[position] != "(":
        return [], position + len("EMPTY")
    stack: list[list[Any]] = [[]]
    while token := _WKT_TOKEN.match(text, position):
        position = token.end()
        if token[1] == "(":
            stack.append([])
            require_shallow(len(stack))
        elif token[1] == ")":
            closed = stack.pop()
            stack[-1].append(closed)
            if len(stack) == 1:
                return stack[0][0], position
        elif token[2]:
            stack[-1].append(token[2].split())
    raise InputError("the WKT is truncated, or lacks a closing parenthesis")


def _polygons(place: str, kind: str, coordinates: Any, notes: list[str]) -> Iterator[Record]:
    if kind.lower() not in ("polygon", "multipolygon"):
        raise InputError(f"GeoJSON's {brief(kind)} is not read; give a Polygon or a MultiPolygon")
    is_several = kind.lower() == "multipolygon"
    polygons = items_of(coordinates, "a list of polygons") if is_several else [coordinates]
    if not polygons or [] in polygons:
        raise InputError("the polygon is empty")
    for number, polygon in enumerate(polygons, 1):
        rings: list[Any] = []
        for ring in items_of(polygon, "a list of rings"):
            with at(f"polygon {number}, " * is_several + f"ring {len(rings) + 1}"):
                rings.append(_ring(ring, notes))
        yield f"{place}, polygon {number}" if is_several else place, ring_fields(rings)


def _ring(positions: Any, notes: list[str]) -> list[Any]:
    """Without the closing point. Both standards define a polygon by x and y alone."""
    rows = [items_of(row, "a position [x, y]") for row in items_of(positions, "a ring")]
    if len(widths := set(map(len, rows))) > 1 or not widths <= {2, 3, 4}:
        raise InputError(
            f"the positions of a ring have {sorted(widths)} numbers; each needs x and y"
        )
    if widths - {2} and SEEN_FROM_ABOVE not in notes:
        notes.append(SEEN_FROM_ABOVE)
    return without_closing([[coordinate(row[0]), coordinate(row[1])] for row in rows])
