"""Bringing the values of a document into the shape that JSON holds, with vertices as strings."""

import dataclasses
import numbers
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from itertools import chain
from typing import Any

from planemap.errors import InputError
from planemap.exact import Number, brief, exact_number, number_text, require_small_number
from planemap.formats.packed import Packed

_PLAIN_TYPES = frozenset({str, int, bool, float, Decimal, type(None)})


def field_value(key: str, value: Any) -> Any:
    """The value as a document holds it under this key. Raises `InputError` on a wrong shape."""
    if value is None or isinstance(value, Packed):
        return value
    try:
        return _SHAPES.get(key, plain)(value)
    except InputError as error:
        raise InputError(f"in {brief(key)}: {error}") from None


def label(vertex: Any) -> str:
    """A vertex as documents name it, so that 7 and "7" are one."""
    if type(vertex) is str:
        return vertex
    if type(vertex) is int:
        return number_text(vertex)
    if vertex is None or isinstance(vertex, bool | list | dict | Decimal):
        raise InputError(f"{brief(vertex)} is no vertex; a vertex is a string or an integer")
    return str(vertex)


def plain(value: Any) -> Any:
    """Any Python value as lists, dictionaries, strings and numbers; a fraction becomes "p/q"."""
    if type(value) in _PLAIN_TYPES:
        return value
    if type(value) in (list, tuple):
        return [item if type(item) in _PLAIN_TYPES else plain(item) for item in value]
    if isinstance(value, numbers.Rational):
        return _rational(exact_number(value))
    if isinstance(value, Mapping):
        return _by_vertex(value, plain)
    if hasattr(value, "tolist"):
        return plain(value.tolist())
    if isinstance(value, set | frozenset):
        return sorted(map(plain, value), key=str)
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return list(map(plain, value))
    return str(value)


def items_of(value: Any, wanted: str, length: int | None = None) -> list[Any]:
    """The items of a list, which a string or a dictionary is not. `wanted` describes the list."""
    items = value
    if type(value) is not list:
        is_list = isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)
        items = list(value) if is_list else None
    if items is None or length not in (None, len(items)):
        raise InputError(f"expected {wanted}, but found {brief(value)}")
    return items  # type: ignore[no-any-return]


def _rational(number: Number) -> int | str:
    if isinstance(number, int):
        return number
    text = number_text(number)
    for part in text.split("/"):
        require_small_number(part)  # what is written must read back
    return text


def _by_vertex(mapping: Any, convert: Callable[[Any], Any]) -> dict[str, Any]:
    if not isinstance(mapping, Mapping):
        raise InputError(f"expected an object with a key for each vertex, not {brief(mapping)}")
    converted = {}
    for vertex, value in mapping.items():
        try:
            converted[label(vertex)] = convert(value)
        except InputError as error:
            raise InputError(f"at {brief(vertex)}: {error}") from None
    if len(converted) < len(mapping):
        raise InputError(f"duplicate key {Counter(map(label, mapping)).most_common(1)[0][0]!r}")
    return converted


def _vertices(value: Any) -> list[str]:
    return list(map(label, items_of(value, "a list of vertices")))


def _rotation(value: Any) -> dict[str, list[str]]:
    # Most large rotations are in shape already, which C loops can tell.
    if (
        type(value) is dict
        and set(map(type, value.values())) <= {list}
        and set(map(type, chain(value, chain.from_iterable(value.values())))) <= {str}
    ):
        return value
    return _by_vertex(value, _vertices)


def _edges(value: Any) -> list[list[str]]:
    pairs = (items_of(edge, "an edge [u, v]", 2) for edge in items_of(value, "a list of edges"))
    return [[label(u), label(v)] for u, v in pairs]


def _structure(value: Any) -> list[list[Any]]:
    wanted = "[tail, head, colour]"
    triples = (items_of(edge, wanted, 3) for edge in items_of(value, f"a list of {wanted}"))
    return [[label(tail), label(head), plain(colour)] for tail, head, colour in triples]


def _coordinates_by_vertex(value: Any) -> dict[str, Any]:
    return _by_vertex(value, plain)


def _record(**shapes: Callable[[Any], Any]) -> Callable[[Any], Any]:
    def convert(value: Any) -> Any:
        members = vars(value) if dataclasses.is_dataclass(value) else value
        if not isinstance(members, Mapping):
            return plain(value)
        return {key: shapes.get(key, plain)(member) for key, member in members.items()}

    return convert


_SHAPES: dict[str, Callable[[Any], Any]] = {
    "rotation": _rotation,
    "edges": _edges,
    "vertices": _vertices,
    "outer": _vertices,
    "structure": _structure,
    "positions": _coordinates_by_vertex,
    "rectangles": _coordinates_by_vertex,
    "witness": _record(vertices=_vertices, edges=_edges),
    "lattice": _record(structures=lambda value: list(map(_structure, items_of(value, "a list")))),
}
