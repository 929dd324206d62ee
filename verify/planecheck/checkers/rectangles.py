"""The exact judge of rectangular duals, in O(n log n)."""

from collections import Counter
from collections.abc import Iterator, Sequence, Set
from typing import Any

from planecheck.checkers.contacts import Surroundings, check_contacts, read_shapes
from planecheck.checkers.geometry import shown
from planecheck.checkers.inputs import is_listing
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import InputError, names
from planemap.exact import Point, Rectangle, brief, exact_number
from planemap.graph.plane_graph import Vertex


def check_rectangles(
    graph: Any, rectangles: Any, *, outer: Sequence[Vertex] | None = None
) -> Verdict:
    """Whether the rectangles (x0, y0, x1, y1) tile a rectangle, with the edges as side contacts.

    >>> row = {"a": (0, 0, 1, 1), "b": (1, 0, 2, 1), "c": (2, 0, 3, 1)}
    >>> print(check_rectangles(["ab", "bc"], row))
    holds
    >>> print(check_rectangles(["ab", "bc", "ac"], row))
    refuted: 'a' and 'c' are adjacent, but their rectangles share no piece of a side

    Every vertex has a rectangle, the outer ones too, and no four meet in a point. The graph comes
    in any form that `check_drawing` takes, and its rotation and outer face must be kept likewise.
    """
    if isinstance(read := read_shapes(graph, rectangles, outer, "rectangle"), Verdict):
        return read
    given, rows = read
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

    def shared_ends(u: int, v: int) -> list[Point]:
        x0, y0, x1, y1 = zip(boxes[u], boxes[v], strict=True)
        return [(max(x0), max(y0)), (min(x1), min(y1))]

    return (
        _check_cover(given.vertices, boxes)
        and _check_no_four_meet(given.vertices, boxes)
        and check_contacts(given, _surroundings(boxes), "rectangle", shared_ends)
    )


def _exact_rectangle(row: Any) -> Rectangle:
    try:
        if not is_listing(row) or isinstance(row, Set):
            raise TypeError
        x0, y0, x1, y1 = row
    except (TypeError, ValueError):
        raise InputError(f"{brief(row)} is not four coordinates") from None
    return exact_number(x0), exact_number(y0), exact_number(x1), exact_number(y1)


def _corners(box: Rectangle) -> tuple[Point, ...]:
    x0, y0, x1, y1 = box
    return (x0, y0), (x0, y1), (x1, y1), (x1, y0)


def _check_cover(vertices: Sequence[Vertex], boxes: list[Rectangle]) -> Verdict:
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


def _surroundings(boxes: list[Rectangle]) -> list[Surroundings]:
    """What lies around each box of a tiling. A side is on the border as a whole, or not at all."""
    sides: list[list[list[int | None]]] = [[[], [], [], []] for _ in boxes]
    for left, right in _side_by_side(boxes):
        sides[right][0].append(left)
        sides[left][2].append(right)
    for lower, upper in _side_by_side([(y0, x0, y1, x1) for x0, y0, x1, y1 in boxes]):
        sides[lower][1].append(upper)
        sides[upper][3].append(lower)
    return [
        [u for side in (west, north, east[::-1], south[::-1]) for u in side or [None]]
        for west, north, east, south in sides
    ]


def _side_by_side(boxes: list[Rectangle]) -> Iterator[tuple[int, int]]:
    """The left and right box at each shared piece of a vertical line, from the bottom up."""
    rights = sorted(((x1, y0), (x1, y1), v) for v, (_, y0, x1, y1) in enumerate(boxes))
    lefts = sorted(((x0, y0), (x0, y1), v) for v, (x0, y0, _, y1) in enumerate(boxes))
    i = j = 0
    while i < len(boxes) and j < len(boxes):
        (low, high, u), (other_low, other_high, v) = rights[i], lefts[j]
        if max(low, other_low) < min(high, other_high):
            yield u, v
        if high <= other_high:
            i += 1
        else:
            j += 1
