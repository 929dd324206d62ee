"""The exact judge of rectangular duals, in O(n log n)."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from planecheck.checkers.drawing_input import GivenGraph, read_graph, values_by_vertex
from planecheck.checkers.geometry import shown
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import InputError, names
from planemap.exact import Point, Rectangle, exact_number
from planemap.graph.plane_graph import Vertex


def check_rectangles(graph: Any, rectangles: Any) -> Verdict:
    """Whether the rectangles (x0, y0, x1, y1) tile a rectangle, with the edges as side contacts.

    >>> row = {"a": (0, 0, 1, 1), "b": (1, 0, 2, 1), "c": (2, 0, 3, 1)}
    >>> print(check_rectangles(["ab", "bc"], row))
    holds
    >>> print(check_rectangles(["ab", "bc", "ac"], row))
    refuted: 'a' and 'c' are adjacent, but their rectangles share no side

    Every vertex has a rectangle, the outer ones too, and no four meet in a point. The graph comes
    in any form that `check_drawing` takes; its embedding does not count.
    """
    given = read_graph(graph, answer=rectangles)
    rows = values_by_vertex(given.vertices, rectangles, "rectangle")
    if isinstance(rows, Verdict):
        return rows
    boxes = []
    for vertex, row in zip(given.vertices, rows, strict=True):
        try:
            x0, y0, x1, y1 = box = _exact_rectangle(row)
        except InputError as error:
            return refuted("malformed", f"the rectangle of {vertex!r}: {error}", vertices=[vertex])
        if x0 >= x1 or y0 >= y1:
            message = f"the rectangle {shown(box)} of {vertex!r} needs x0 < x1 and y0 < y1"
            return refuted("degenerate", message, vertices=[vertex])
        boxes.append(box)
    if not boxes:
        return HOLDS
    return (
        _check_tiling(given.vertices, boxes)
        and _check_no_four_meet(given.vertices, boxes)
        and _check_contacts(given, boxes)
    )


def _exact_rectangle(row: Any) -> Rectangle:
    try:
        if isinstance(row, str | bytes | dict | set):
            raise TypeError
        x0, y0, x1, y1 = row
    except (TypeError, ValueError):
        raise InputError(f"{row!r} is not four coordinates") from None
    return exact_number(x0), exact_number(y0), exact_number(x1), exact_number(y1)


def _corners(box: Rectangle) -> tuple[Point, ...]:
    x0, y0, x1, y1 = box
    return (x0, y0), (x0, y1), (x1, y1), (x1, y0)


def _check_tiling(vertices: Sequence[Vertex], boxes: list[Rectangle]) -> Verdict:
    """A rectangle is a signed sum of the four quadrants north-east of its corners.

    So the boxes cover their hull exactly once if and only if their signs cancel those of the hull.
    At the least point where they do not, the cover is wrong just to the north-east.
    """
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    hull = min(lefts), min(bottoms), max(rights), max(tops)
    surplus: Counter[Point] = Counter()
    for box, weight in [(hull, -1), *((box, 1) for box in boxes)]:
        for corner, sign in zip(_corners(box), (1, -1, 1, -1), strict=True):
            surplus[corner] += weight * sign
    point = min((corner for corner, count in surplus.items() if count), default=None)
    if point is None:
        return HOLDS
    covering = [
        vertex
        for vertex, (x0, y0, x1, y1) in zip(vertices, boxes, strict=True)
        if x0 <= point[0] < x1 and y0 <= point[1] < y1
    ]
    if not covering:
        return refuted("gap", f"no rectangle covers north-east of {shown(point)}", points=[point])
    message = f"the rectangles of {names(covering)} overlap north-east of {shown(point)}"
    return refuted("overlap", message, vertices=covering, points=[point])


def _check_no_four_meet(vertices: Sequence[Vertex], boxes: list[Rectangle]) -> Verdict:
    [(point, count)] = Counter(corner for box in boxes for corner in _corners(box)).most_common(1)
    if count < 4:
        return HOLDS
    four = [vertex for vertex, box in zip(vertices, boxes, strict=True) if point in _corners(box)]
    message = f"the four rectangles of {names(four)} meet at {shown(point)}"
    return refuted("four-meet", message, vertices=four, points=[point])


def _check_contacts(graph: GivenGraph, boxes: list[Rectangle]) -> Verdict:
    transposed = [(y0, x0, y1, x1) for x0, y0, x1, y1 in boxes]
    contacts = {*_side_by_side(boxes), *_side_by_side(transposed)}
    edges = {(min(ends), max(ends)) for ends in graph.ends.tolist()}
    if contacts == edges:
        return HOLDS
    pair = min(contacts ^ edges)
    u, v = graph.edge(pair)
    if pair in edges:
        message = f"{u!r} and {v!r} are adjacent, but their rectangles share no side"
        return refuted("missing-contact", message, vertices=(u, v), edges=[(u, v)])
    message = f"the rectangles of {u!r} and {v!r} share a side, but they are not adjacent"
    return refuted("extra-contact", message, vertices=(u, v))


def _side_by_side(boxes: list[Rectangle]) -> Iterator[tuple[int, int]]:
    """The pairs of disjoint boxes that share a piece of a vertical line, by merging their sides."""
    rights = sorted(((x1, y0), (x1, y1), v) for v, (_, y0, x1, y1) in enumerate(boxes))
    lefts = sorted(((x0, y0), (x0, y1), v) for v, (x0, y0, _, y1) in enumerate(boxes))
    i = j = 0
    while i < len(boxes) and j < len(boxes):
        (low, high, u), (other_low, other_high, v) = rights[i], lefts[j]
        if max(low, other_low) < min(high, other_high):
            yield min(u, v), max(u, v)
        if high <= other_high:
            i += 1
        else:
            j += 1
