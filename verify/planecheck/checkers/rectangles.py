"""The checker of rectangular duals, in O(n log n)."""

from collections import Counter
from collections.abc import Iterator, Sequence, Set
from typing import Any

from planecheck.checkers.contacts import Surroundings, check_contacts, read_shapes
from planecheck.checkers.geometry import point_text
from planecheck.checkers.inputs import is_listing
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import InputError, names
from planemap.exact import Point, Rectangle, brief, exact_number
from planemap.graph.plane_graph import Vertex

_QUADRANT_SIGNS = (1, -1, 1, -1)  # at a rectangle's corners, in the order of `_corners`


def check_rectangles(
    graph: Any, rectangles: Any, *, outer: Sequence[Vertex] | None = None
) -> Verdict:
    """Check that the rectangles, each given as (x0, y0, x1, y1), are a rectangular dual.

    A *rectangular dual* of a graph cuts a rectangle into smaller ones, one for each vertex, the
    outer vertices included. No four of them meet in a point, and two share a piece of a side
    exactly if their vertices are adjacent.

    >>> from planecheck import check_rectangles
    >>> row = {"a": (0, 0, 1, 1), "b": (1, 0, 2, 1), "c": (2, 0, 3, 1)}
    >>> print(check_rectangles(["ab", "bc"], row))
    holds
    >>> print(check_rectangles(["ab", "bc", "ac"], row))
    refuted: 'a' and 'c' are adjacent, but their rectangles share no piece of a side

    The graph comes in any form that `check_drawing` takes, and its rotation and outer face must be
    kept likewise.
    """
    # Each of the two readers gives a verdict in place of its result if the answer is malformed.
    graph_and_rows = read_shapes(graph, rectangles, outer, "rectangle")
    if isinstance(graph_and_rows, Verdict):
        return graph_and_rows
    given, rows = graph_and_rows
    boxes = _read_boxes(given.vertices, rows)
    if isinstance(boxes, Verdict):
        return boxes
    if not boxes:
        return HOLDS

    def shared_ends(u: int, v: int) -> list[Point]:
        left, bottom, right, top = boxes[u]
        x0, y0, x1, y1 = boxes[v]
        return [(max(left, x0), max(bottom, y0)), (min(right, x1), min(top, y1))]

    return (
        _check_cover(given.vertices, boxes)
        and _check_no_four_meet(given.vertices, boxes)
        and check_contacts(given, _surroundings(boxes), "rectangle", shared_ends)
    )


def _read_boxes(vertices: Sequence[Vertex], rows: Any) -> list[Rectangle] | Verdict:
    """Read each vertex's rectangle exactly, or refute the first that is malformed or empty."""
    boxes = []
    for vertex, row in zip(vertices, rows, strict=True):
        try:
            box = _exact_rectangle(row)
        except InputError as error:
            return refuted("malformed", f"the rectangle of {vertex!r}: {error}", vertices=[vertex])
        x0, y0, x1, y1 = box
        if x0 >= x1 or y0 >= y1:
            message = f"the rectangle {point_text(box)} of {vertex!r} needs x0 < x1 and y0 < y1"
            return refuted("degenerate", message, vertices=[vertex])
        boxes.append(box)
    return boxes


def _exact_rectangle(row: Any) -> Rectangle:
    """Read four exact numbers. A set will not do, since it has no order."""
    if is_listing(row) and not isinstance(row, Set):
        try:
            x0, y0, x1, y1 = row
        except (TypeError, ValueError):
            pass
        else:
            return exact_number(x0), exact_number(y0), exact_number(x1), exact_number(y1)
    raise InputError(f"{brief(row)} is not four coordinates")


def _corners(box: Rectangle) -> tuple[Point, ...]:
    """Return the four corners, clockwise from the south-western one."""
    x0, y0, x1, y1 = box
    return (x0, y0), (x0, y1), (x1, y1), (x1, y0)


def _check_cover(vertices: Sequence[Vertex], boxes: list[Rectangle]) -> Verdict:
    """Check that the boxes cover their bounding box, the hull, exactly once.

    Take the quadrant north-east of each corner of a rectangle. Adding those of the south-west and
    north-east corners, and subtracting the other two, leaves just the rectangle. So the cover is
    right exactly if, at every point, the signs of the boxes' corners add up to the sign of the
    hull's. At the first point where they do not, by x and then y, it is wrong to the north-east.
    """
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    hull = min(lefts), min(bottoms), max(rights), max(tops)
    surplus: Counter[Point] = Counter()
    for corner, sign in zip(_corners(hull), _QUADRANT_SIGNS, strict=True):
        surplus[corner] -= sign
    for box in boxes:
        for corner, sign in zip(_corners(box), _QUADRANT_SIGNS, strict=True):
            surplus[corner] += sign
    point = min((corner for corner, count in surplus.items() if count), default=None)
    if point is None:
        return HOLDS
    covering = [
        vertex
        for vertex, (x0, y0, x1, y1) in zip(vertices, boxes, strict=True)
        if x0 <= point[0] < x1 and y0 <= point[1] < y1
    ]
    if not covering:
        return refuted(
            "gap", f"no rectangle covers north-east of {point_text(point)}", points=[point]
        )
    message = f"the rectangles of {names(covering)} overlap north-east of {point_text(point)}"
    return refuted("overlap", message, vertices=covering, points=[point])


def _check_no_four_meet(vertices: Sequence[Vertex], boxes: list[Rectangle]) -> Verdict:
    boxes_at = Counter(corner for box in boxes for corner in _corners(box))
    point, count = boxes_at.most_common(1)[0]
    if count < 4:
        return HOLDS
    four = [vertex for vertex, box in zip(vertices, boxes, strict=True) if point in _corners(box)]
    message = f"the four rectangles of {names(four)} meet at {point_text(point)}"
    return refuted("four-meet", message, vertices=four, points=[point])


def _surroundings(boxes: list[Rectangle]) -> list[Surroundings]:
    """Return what lies around each box of a tiling, clockwise from its south-western corner."""
    west: list[list[int]] = [[] for _ in boxes]
    north: list[list[int]] = [[] for _ in boxes]
    east: list[list[int]] = [[] for _ in boxes]
    south: list[list[int]] = [[] for _ in boxes]
    for left, right in _side_by_side(boxes):
        west[right].append(left)
        east[left].append(right)
    transposed = [(y0, x0, y1, x1) for x0, y0, x1, y1 in boxes]
    for lower, upper in _side_by_side(transposed):
        north[lower].append(upper)
        south[upper].append(lower)

    surroundings: list[Surroundings] = []
    for v in range(len(boxes)):
        around: list[int | None] = []
        for side in (west[v], north[v], east[v][::-1], south[v][::-1]):
            # A side is on the border as a whole, or not at all.
            around += side or [None]
        surroundings.append(around)
    return surroundings


def _side_by_side(boxes: list[Rectangle]) -> Iterator[tuple[int, int]]:
    """Yield the left and the right box at each shared piece of a vertical line, from the bottom up.

    The right sides and the left sides of all boxes are sorted by their lower ends, and then merged.
    """
    right_sides = sorted(((x1, y0), (x1, y1), v) for v, (_, y0, x1, y1) in enumerate(boxes))
    left_sides = sorted(((x0, y0), (x0, y1), v) for v, (x0, y0, _, y1) in enumerate(boxes))
    i = j = 0
    while i < len(boxes) and j < len(boxes):
        low, high, left_box = right_sides[i]
        other_low, other_high, right_box = left_sides[j]
        if max(low, other_low) < min(high, other_high):
            yield left_box, right_box
        if high <= other_high:
            i += 1
        else:
            j += 1
