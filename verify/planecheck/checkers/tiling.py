"""The checker of proper touching-triangle representations.

Run every tile's sides counterclockwise, and let opposite stretches on one line cancel. The tiles
are disjoint and fill a triangle exactly when that triangle's outline is all that remains, since the
number of tiles over a point is the winding number of the sides around it. The stretches that cancel
are the side contacts. So no two tiles need be compared, and the work is that of sorting the sides.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from planecheck.checkers.contacts import check_contacts, read_shapes
from planecheck.checkers.geometry import closed_steps, convex_hull, line_through, orientation
from planecheck.verdict import HOLDS, Verdict, refuted
from planemap.errors import InputError
from planemap.exact import Point, Triangle, exact_point
from planemap.graph.plane_graph import Vertex


class _Side(NamedTuple):
    """A side of a tile, with its lesser end first."""

    low: Point
    high: Point
    tile: int


class _Line(NamedTuple):
    """The sides that lie on one line, sorted, as they run counterclockwise around their tiles."""

    forward: list[_Side]  # from low to high
    backward: list[_Side]


class Piece(NamedTuple):
    """A stretch of a tile's side, running counterclockwise, and the tile across it, if any."""

    start: Point
    end: Point
    across: int | None


def check_tiling(graph: Any, triangles: Any, *, outer: Sequence[Vertex] | None = None) -> Verdict:
    """Check that the triangles are a proper touching-triangle representation of the graph.

    Such a representation cuts one triangle into smaller ones, the *tiles*, one for each vertex. Two
    tiles share a piece of a side exactly if their vertices are adjacent.

    >>> from planecheck import check_tiling
    >>> halves = {"a": [(0, 0), (1, 0), (1, 1)], "b": [(1, 0), (2, 0), (1, 1)]}
    >>> print(check_tiling(["ab"], halves))
    holds
    >>> print(check_tiling(["ab"], {**halves, "b": [(1, 0), (2, 0), (2, 1)]}))
    refuted: the tiles leave a gap beside tile 'a'

    The graph comes in any form that `check_drawing` takes, and its rotation and outer face must be
    kept likewise.
    """
    graph_and_shapes = read_shapes(graph, triangles, outer, "tile")
    if isinstance(graph_and_shapes, Verdict):
        return graph_and_shapes
    given, shapes = graph_and_shapes
    vertices = given.vertices
    if not vertices:
        return refuted("gap", "no tiles fill no triangle")
    tiles = _read_tiles(vertices, shapes)
    if isinstance(tiles, Verdict):
        return tiles

    lines = _sides_by_line(tiles)
    verdict = _check_sides_do_not_overlap(vertices, lines)
    if not verdict:
        return verdict
    outlines = _outlines(lines, len(tiles))
    verdict = _check_fills_a_triangle(vertices, tiles, outlines)
    if not verdict:
        return verdict

    def shared_ends(u: int, v: int) -> tuple[Point, Point]:
        return next((piece.start, piece.end) for piece in outlines[u] if piece.across == v)

    around = [_tiles_across(outline) for outline in outlines]
    return check_contacts(given, around, "tile", shared_ends)


def tile_outlines(tiles: Sequence[Triangle]) -> list[list[Piece]]:
    """Return the pieces of each tile's outline, in clockwise order. The tiles must be a tiling."""
    counterclockwise = [(a, b, c) if orientation(a, b, c) > 0 else (a, c, b) for a, b, c in tiles]
    return _outlines(_sides_by_line(counterclockwise), len(tiles))


def _read_tiles(vertices: Sequence[Vertex], shapes: Any) -> list[Triangle] | Verdict:
    """Read each tile exactly and counterclockwise, or refute the first that is no triangle."""
    tiles: list[Triangle] = []
    for vertex, corners in zip(vertices, shapes, strict=True):
        try:
            a, b, c = map(exact_point, corners)
        except (TypeError, ValueError) as error:
            cause = f": {error}" if isinstance(error, InputError) else ""
            message = f"tile {vertex!r} is not three points{cause}"
            return refuted("malformed", message, vertices=[vertex])
        turn = orientation(a, b, c)
        if turn == 0:
            message = f"tile {vertex!r} has no area"
            return refuted("degenerate", message, vertices=[vertex], points=[a, b, c])
        tiles.append((a, b, c) if turn > 0 else (a, c, b))
    return tiles


def _sides_by_line(tiles: list[Triangle]) -> list[_Line]:
    """Group the sides of counterclockwise tiles by the lines on which they lie."""
    lines: dict[tuple[int, int, int], _Line] = defaultdict(lambda: _Line([], []))
    for tile, triangle in enumerate(tiles):
        for start, end in closed_steps(triangle):
            if end < start:
                lines[line_through(end, start)].backward.append(_Side(end, start, tile))
            else:
                lines[line_through(start, end)].forward.append(_Side(start, end, tile))
    for line in lines.values():
        line.forward.sort()
        line.backward.sort()
    return list(lines.values())


def _check_sides_do_not_overlap(vertices: Sequence[Vertex], lines: list[_Line]) -> Verdict:
    """Refute two sides that share a stretch and run the same way, since their tiles overlap."""
    for line in lines:
        for sides in (line.forward, line.backward):
            for one, other in pairwise(sides):
                if other.low < one.high:
                    return _overlap(vertices[one.tile], vertices[other.tile])
    return HOLDS


def _outlines(lines: list[_Line], tile_count: int) -> list[list[Piece]]:
    """Cut all sides into pieces, and list those of each tile clockwise. This uses up the lines."""
    pieces_by_end: list[dict[Point, Piece]] = [{} for _ in range(tile_count)]
    for line in lines:
        for tile, piece in _pieces(line):
            pieces_by_end[tile][piece.end] = piece
    outlines = []
    for piece_ending_at in pieces_by_end:
        outline = [next(iter(piece_ending_at.values()))]
        while len(outline) < len(piece_ending_at):
            outline.append(piece_ending_at[outline[-1].start])
        outlines.append(outline)
    return outlines


def _tiles_across(outline: list[Piece]) -> list[int | None]:
    return [piece.across for piece in outline]


def _pieces(line: _Line) -> Iterator[tuple[int, Piece]]:
    """Cut the sides on a line at each other's ends, and yield each piece with its own tile.

    The work goes from the high end down, and removes the sides that it has passed from the line.
    """
    stops = {end for side in line.forward + line.backward for end in (side.low, side.high)}
    for high, low in pairwise(sorted(stops, reverse=True)):
        forward = _side_just_below(line.forward, high)
        backward = _side_just_below(line.backward, high)
        if forward is not None:
            yield forward.tile, Piece(low, high, None if backward is None else backward.tile)
        if backward is not None:
            yield backward.tile, Piece(high, low, None if forward is None else forward.tile)


def _side_just_below(sides: list[_Side], stop: Point) -> _Side | None:
    """Drop the sides that lie beyond the stop. Return the one that leads up to it, if any does."""
    while sides and sides[-1].low >= stop:
        sides.pop()
    return sides[-1] if sides and sides[-1].high >= stop else None


def _check_fills_a_triangle(
    vertices: Sequence[Vertex], tiles: list[Triangle], outlines: list[list[Piece]]
) -> Verdict:
    """Check that the pieces with no tile across them form the outline of one triangle."""
    unmatched: list[tuple[int, Piece]] = []
    for tile, outline in enumerate(outlines):
        unmatched += [(tile, piece) for piece in outline if piece.across is None]
    hull = convex_hull({piece.start for _, piece in unmatched})
    border = {line_through(start, end) for start, end in closed_steps(hull)}
    for tile, piece in unmatched:
        if line_through(piece.start, piece.end) in border:
            continue
        # The tiling is wrong here. It remains to tell an overlap from a gap.
        for other, triangle in enumerate(tiles):
            if other != tile and not _have_disjoint_interiors(tiles[tile], triangle):
                return _overlap(vertices[tile], vertices[other])
        message = f"the tiles leave a gap beside tile {vertices[tile]!r}"
        return refuted("gap", message, vertices=[vertices[tile]], points=[piece.start, piece.end])
    if len(hull) != 3:
        message = f"the tiles fill a polygon with {len(hull)} corners, not a triangle"
        return refuted("outline", message, points=hull)
    return HOLDS


def _have_disjoint_interiors(one: Triangle, other: Triangle) -> bool:
    """Whether one of two counterclockwise triangles has a side with the other wholly beyond it."""
    for first, second in ((one, other), (other, one)):
        for start, end in closed_steps(first):
            if all(orientation(start, end, corner) <= 0 for corner in second):
                return True
    return False


def _overlap(u: Vertex, v: Vertex) -> Verdict:
    return refuted("overlap", f"tiles {u!r} and {v!r} overlap", vertices=[u, v])
