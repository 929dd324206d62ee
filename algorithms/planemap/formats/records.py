"""What the readers share: the fields of a graph, put together from its nodes and edges."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any, TypeAlias

from planemap.errors import InputError
from planemap.exact import Number, brief, exact_number, number_text

Fields: TypeAlias = dict[str, Any]
# Where in the input a document stands, and its fields or what is wrong with it.
Record: TypeAlias = tuple[str, Any]

COMMENT_MARKS = ("#", "%", "//")


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put the place before the message of an `InputError` that the block raises."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def graph_from(
    vertices: Iterable[str] | None,
    edges: Iterable[tuple[str, str, str]],
    notes: list[str],
) -> Fields:
    """The fields for these edges `(place, u, v)`, whose ends must be among any vertices given."""
    declared = None if vertices is None else dict.fromkeys(vertices)
    arcs: set[tuple[str, str]] = set()
    kept, repeats = [], []
    for place, u, v in edges:
        if u == v:
            raise InputError(f"{place}: loop at {brief(u)}")
        if declared is not None and (u not in declared or v not in declared):
            stranger = brief(v if u in declared else u)
            raise InputError(f"{place}: the edge ends at {stranger}, which is not a declared node")
        if (u, v) in arcs:
            repeats.append((place, u, v))
        elif (v, u) not in arcs:
            kept.append([u, v])
        arcs.add((u, v))
    if repeats:
        note_repeats(*repeats[0], len(repeats), notes)
    fields: Fields = {} if declared is None else {"vertices": list(declared)}
    fields["edges"] = kept
    return fields


def note_repeats(place: str, u: str, v: str, count: int, notes: list[str]) -> None:
    edge = f"{brief(u)}, {brief(v)}"
    notes.append(f"{place} repeats the edge {edge}; each edge counts once ({count} dropped)")


def coordinate(value: Any) -> Number | Decimal:
    """An exact number, which stays a decimal if it was written as one."""
    number = exact_number(value)
    if isinstance(number, int) or "/" in str(value):
        return number
    return Decimal(value if isinstance(value, float) else str(value).strip())


def spelt(number: Number) -> Number | Decimal:
    """A number that was computed, as a decimal if a short one is exact."""
    places = next((k for k in range(40) if 10**k % number.denominator == 0), 0)
    return Decimal(f"{number_text(int(number * 10**places))}e-{places}") if places else number


def line_records(blocks: Iterable[str], parse: Callable[[str], Fields]) -> Iterator[Record]:
    """The graphs of a format that has one on each line."""
    number = 0
    for block in blocks:
        for line in block.removesuffix("\n").split("\n"):
            number += 1
            if line.strip() and not line.lstrip().startswith(COMMENT_MARKS):
                try:
                    yield f"line {number}", parse(line.strip(" \t"))
                except InputError as error:
                    yield f"line {number}", error
