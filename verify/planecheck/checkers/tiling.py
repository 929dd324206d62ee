"""The exact judge of proper touching-triangle representations.

Run every tile's sides counterclockwise, and let opposite stretches on one line cancel. The tiles
are disjoint and fill a triangle exactly when that triangle's outline is all that remains, since the
number of tiles over a point is the winding number of the sides around it. The stretches that cancel
are the side contacts. So no two tiles need be compared, and the work is that of sorting the sides.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from planecheck.checkers.contacts import check_contacts, read_shapes
from planecheck.checkers.geometry import closed_steps, convex_hull, line_through, orientation
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import InputError
from planemap.exact import Point, Triangle, exact_point
from planemap.graph.plane_graph import Vertex


class _Side(NamedTuple):
    low: Point
    high: Point
    tile: int


class Piece(NamedTuple):
    """A stretch of a tile's side, running counterclockwise, and the tile across it, if any."""

    start: Point
    end: Point
    across: int | None


def check_tiling(graph: Any, triangles: Any, *, outer: Sequence[Vertex] | None = None) -> Verdict:
    """Whether the triangles tile one triangle, with side contacts just where the graph has edges.

    The graph comes in any form that `check_drawing` takes, and its rotation and outer face must be
    kept likewise.

    >>> halves = {"a": [(0, 0), (1, 0), (1, 1)], "b": [(1, 0), (2, 0), (1, 1)]}
    >>> bool(check_tiling(["ab"], halves))
    True
    >>> print(check_tiling(["ab"], {**halves, "b": [(1, 0), (2, 0), (2, 1)]}))
    refuted: the tiles leave a gap beside tile 'a'
    """
    if isinstance(read := read_shapes(graph, triangles, outer, "tile"), Verdict):
        return read
    given, values = read
    if not (vertices := given.vertices):
        return refuted("gap", "no tiles fill no triangle")
    tiles: list[Triangle] = []
    for vertex, corners in zip(vertices, values, strict=True):
        try:
            a, b, c = map(exact_point, corners)
        except (TypeError, ValueError) as error:
            cause = f": {error}" if isinstance(error, InputError) else ""
            message = f"tile {vertex!r} is not three points{cause}"
            return refuted("malformed", message, vertices=[vertex])
        if (turn := orientation(a, b, c)) == 0:
            message = f"tile {vertex!r} has no area"
            return refuted("degenerate", message, vertices=[vertex], points=[a, b, c])
        tiles.append((a, b, c) if turn > 0 else (a, c, b))
    lines = list(_sides_by_line(tiles))
    for forward, backward in lines:
        for one, other in (*pairwise(forward), *pairwise(backward)):
            if other.low < one.high:
                return _overlap(vertices[one.tile], vertices[other.tile])
    outlines = _outlines(lines, len(tiles))
    if not (verdict := _fills_a_triangle(vertices, tiles, outlines)):
        return verdict

    def shared_ends(u: int, v: int) -> tuple[Point, Point]:
        return next((start, end) for start, end, across in outlines[u] if across == v)

    around = [[piece.across for piece in pieces] for pieces in outlines]
    return check_contacts(given, around, "tile", shared_ends)


def tile_outlines(tiles: Sequence[Triangle]) -> list[list[Piece]]:
    """The pieces of each tile's outline, in clockwise order, for tiles that pass the check."""
    turned = [(a, b, c) if orientation(a, b, c) > 0 else (a, c, b) for a, b, c in tiles]
    return _outlines(_sides_by_line(turned), len(tiles))


def _sides_by_line(tiles: list[Triangle]) -> Iterator[tuple[list[_Side], list[_Side]]]:
    """For each line, the sorted sides that run from low to high on it, and those that run back."""
    lines: dict[tuple[int, int, int], tuple[list[_Side], list[_Side]]]
    lines = defaultdict(lambda: ([], []))
    for tile, triangle in enumerate(tiles):
        for start, end in closed_steps(triangle):
            runs_back = end < start
            low, high = (end, start) if runs_back else (start, end)
            lines[line_through(low, high)][runs_back].append(_Side(low, high, tile))
    for forward, backward in lines.values():
        yield sorted(forward), sorted(backward)


def _outlines(lines: Iterable[tuple[list[_Side], list[_Side]]], count: int) -> list[list[Piece]]:
    by_end: list[dict[Point, Piece]] = [{} for _ in range(count)]
    for forward, backward in lines:
        for tile, piece in _pieces(forward, backward):
            by_end[tile][piece.end] = piece
    outlines = [[next(iter(pieces.values()))] for pieces in by_end]
    for outline, pieces in zip(outlines, by_end, strict=True):
        while len(outline) < len(pieces):
            outline.append(pieces[outline[-1].start])
    return outlines


def _pieces(forward: list[_Side], backward: list[_Side]) -> Iterator[tuple[int, Piece]]:
    """Cut the sides on one line at each other's ends. Consumes the lists, from the high end."""
    stops = sorted({end for side in (*forward, *backward) for end in side[:2]}, reverse=True)
    for high, low in pairwise(stops):
        ahead, back = _side_below(forward, high), _side_below(backward, high)
        if ahead:
            yield ahead.tile, Piece(low, high, back.tile if back else None)
        if back:
            yield back.tile, Piece(high, low, ahead.tile if ahead else None)


def _side_below(sides: list[_Side], stop: Point) -> _Side | None:
    while sides and sides[-1].low >= stop:
        sides.pop()
    return sides[-1] if sides and sides[-1].high >= stop else None


def _fills_a_triangle(
    vertices: Sequence[Vertex], tiles: list[Triangle], outlines: list[list[Piece]]
) -> Verdict:
    bare = [(t, piece) for t, pieces in enumerate(outlines) for piece in pieces]
    bare = [(t, piece) for t, piece in bare if piece.across is None]
    hull = convex_hull({piece.start for _, piece in bare})
    border = {line_through(start, end) for start, end in closed_steps(hull)}
    for tile, piece in bare:
        if line_through(piece.start, piece.end) in border:
            continue
        for other, triangle in enumerate(tiles):
            if other != tile and not _apart(tiles[tile], triangle):
                return _overlap(vertices[tile], vertices[other])
        message = f"the tiles leave a gap beside tile {vertices[tile]!r}"
        return refuted("gap", message, vertices=[vertices[tile]], points=[piece.start, piece.end])
    if len(hull) != 3:
        message = f"the tiles fill a polygon with {len(hull)} corners, not a triangle"
        return refuted("outline", message, points=hull)
    return HOLDS


def _apart(one: Triangle, other: Triangle) -> bool:
    """Whether a side of one of the triangles keeps their interiors apart."""
    return any(
        all(orientation(start, end, corner) <= 0 for corner in second)
        for first, second in ((one, other), (other, one))
        for start, end in closed_steps(first)
    )


def _overlap(u: Vertex, v: Vertex) -> Verdict:
    return refuted("overlap", f"tiles {u!r} and {v!r} overlap", vertices=[u, v])
