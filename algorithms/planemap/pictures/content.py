"""Reading what a document holds as far as it makes sense, because pictures show wrong answers."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeAlias, TypeVar

from planemap.errors import InputError, names
from planemap.exact import Point, brief, exact_number, exact_point
from planemap.formats.fields import items_of

Fields: TypeAlias = Mapping[str, Any]
Pair: TypeAlias = tuple[str, str]

_T = TypeVar("_T")


@dataclass(frozen=True)
class Highlight:
    """A witness: its message, and the places that it points at."""

    message: str
    vertices: list[str]
    edges: list[Pair]
    points: list[Point]

    @property
    def culprits(self) -> list[str]:
        """The vertices, and the ends of the edges."""
        return list(dict.fromkeys([*self.vertices, *(end for edge in self.edges for end in edge)]))


def as_text(value: Any) -> str:
    return value if isinstance(value, str) else brief(value)


def highlight_of(fields: Fields) -> Highlight:
    witness = fields.get("witness") or {}
    if not isinstance(witness, Mapping):
        witness = {"message": witness}
    return Highlight(
        as_text(witness.get("message") or witness.get("kind") or ""),
        witness.get("vertices") or [],
        [(u, v) for u, v in witness.get("edges") or ()],
        sound_items(witness.get("points"), exact_point),
    )


def edges_of(fields: Fields) -> list[Pair]:
    """Each edge once, also where only one of its ends lists it."""
    around = ((u, v) for u, others in (fields.get("rotation") or {}).items() for v in others)
    pairs = (*around, *(fields.get("edges") or ()))
    return list(dict.fromkeys((u, v) if u < v else (v, u) for u, v in pairs if u != v))


def vertices_of(fields: Fields) -> list[str]:
    rotation = fields.get("rotation") or {}
    lists = rotation, fields.get("vertices") or (), *rotation.values(), *(fields.get("edges") or ())
    return list(dict.fromkeys(vertex for vertices in lists for vertex in vertices))


def sound_items(values: Any, convert: Callable[[Any], _T]) -> list[_T]:
    return list(
        sound_values(enumerate(values if isinstance(values, list) else ()), convert).values()
    )


def sound_values(items: Iterable[tuple[Any, Any]], convert: Callable[[Any], _T]) -> dict[str, _T]:
    """The items whose values can be converted."""
    values = {}
    for key, value in items:
        with suppress(InputError):
            values[str(key)] = convert(value)
    return values


def index_pair(value: Any) -> Pair:
    first, second = items_of(value, "two indices", 2)
    return as_text(first), as_text(second)


def triangle_corners(value: Any) -> list[Point]:
    return list(map(exact_point, items_of(value, "three points", 3)))


def rectangle_corners(value: Any) -> list[Point]:
    x0, y0, x1, y1 = map(exact_number, items_of(value, "four numbers", 4))
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def unplaced(vertices: Iterable[str], placed: Mapping[str, object]) -> list[str]:
    """A remark on the vertices that a picture has to leave out, if there are any."""
    missing = [vertex for vertex in vertices if vertex not in placed]
    return [f"Not shown, for want of coordinates: {names(missing)}."] if missing else []
