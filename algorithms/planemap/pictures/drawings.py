"""Scenes of dots and lines: drawings of graphs, sets of segments, and polygons."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import chain, pairwise
from typing import Any

import numpy as np

from planemap.exact import Point, exact_point
from planemap.formats.document import segment_in
from planemap.pictures import content
from planemap.pictures.content import Fields, Pair
from planemap.pictures.lettering import Repertoire
from planemap.pictures.plot import Plot
from planemap.pictures.scene import BLUE, GREY, INK, RED, TINTS, WHITE, Scene, Style
from planemap.pictures.symbols import paint_arrows

_LONGEST_FILLED_BORDER = 4e6  # in points; a longer one hides the tint, and may overflow Matplotlib


def drawing_scene(fields: Fields, repertoire: Repertoire) -> Scene:
    """The graph at its `positions` and along its `routes`, with its `structure` as arrows."""
    positions = content.readable_values(fields["positions"].items(), exact_point)
    edges = content.edges_of(fields)
    triples = fields.get("structure") or []
    red = [(tail, head) for tail, head, colour in triples if colour == "red"]
    blue = [(tail, head) for tail, head, colour in triples if colour == "blue"]
    coloured = {content.undirected(tail, head) for tail, head in red + blue}
    uncoloured = [edge for edge in edges if edge not in coloured]

    highlight = content.highlight_of(fields)
    routes = content.routes_of(fields)
    plot = Plot("Drawing of a graph", positions, edges, highlight, repertoire, routes=routes)
    plot.scene.remarks += content.remarks_on_unplaced(content.vertices_of(fields), positions)
    plot.paint_grid()
    plot.paint_glow()
    plot.paint_lines(uncoloured, Style(INK if triples else GREY, plot.weight))
    for arrows, colour, ink in ((red, "red", RED), (blue, "blue", BLUE)):
        paint_arrows(plot.scene, plot.segments(arrows), colour, plot.weight)
        plot.keep_for_zoom(plot.exact_segments(arrows), Style(ink))
    return plot.finish()


def segments_scene(fields: Fields, repertoire: Repertoire) -> Scene:
    """The `segments`, each as an edge. The ends of segment 3 are labelled 3 and 3′."""
    listed = content.list_or_empty(fields["segments"])
    segments = content.readable_values(enumerate(listed), segment_in)
    edges = []
    positions = {}
    for number, (start, end) in segments.items():
        edges.append((number, f"{number}′"))
        positions[number] = start
        positions[f"{number}′"] = end

    # What a witness lists as its vertices are the numbers of segments.
    highlight = content.highlight_of(fields)
    at_fault = [edge for edge in edges if edge[0] in highlight.vertices]
    highlight = replace(highlight, vertices=[], edges=at_fault)

    plot = Plot("Segments", positions, edges, highlight, repertoire)
    plot.scene.remarks += content.remarks_on_unplaced(_numerals(len(listed)), segments)
    plot.paint_grid()
    plot.paint_glow()
    plot.paint_lines(edges, Style(INK, plot.weight))
    return plot.finish()


def polygon_scene(fields: Fields, repertoire: Repertoire) -> Scene:
    """The `polygon` and its `holes`, with `diagonals` and `triangles`.

    A corner is named by its index, which counts on from the polygon through the holes.
    """
    holes = content.list_or_empty(fields.get("holes"))
    outlines = [content.list_or_empty(outline) for outline in (fields["polygon"], *holes)]
    listed = list(chain.from_iterable(outlines))
    points = content.readable_values(enumerate(listed), exact_point)
    rings = _rings_of_corners(outlines, points)
    positions = {corner: points[corner] for corner in chain.from_iterable(rings)}
    border = [side for ring in rings for side in pairwise(ring + ring[:1])]

    # Backwards, so that the first of several corners on one point stands for all of them.
    corner_at = {point: corner for corner, point in reversed(positions.items())}
    diagonals: list[Pair] = []
    for u, v in content.readable_items(fields.get("diagonals"), content.index_pair):
        if u in points and v in points:
            diagonals.append((corner_at[points[u]], corner_at[points[v]]))
    triangles = content.triangles_of(fields, points)
    triangle_points = list(chain.from_iterable(triangles))
    strays = [point for point in triangle_points if point not in corner_at]

    highlight = content.highlight_of(fields)
    edges = border + diagonals
    plot = Plot("Polygon", positions, edges, highlight, repertoire, other_points=strays)
    plot.scene.remarks += content.remarks_on_unplaced(_numerals(len(listed)), points)
    plot.paint_grid()
    triangles_on_page = plot.frame.place(triangle_points).reshape(-1, 3, 2) * plot.side
    answer_is_triangles = bool(triangles) or fields.get("triangles") == []
    if highlight.message and answer_is_triangles:
        translucent = Style(fill=BLUE, fill_opacity=0.2)  # a gap stays white, an overlap darkens
        plot.scene.add_shapes(triangles_on_page, translucent)
        plot.keep_for_zoom(triangles, translucent)
    else:
        _tint_inside(plot, rings)
    plot.paint_glow()
    plot.scene.add_shapes(triangles_on_page, Style(BLUE, 0.7 * plot.weight))
    plot.keep_for_zoom(triangles, Style(BLUE))
    plot.paint_lines(diagonals, Style(BLUE, 0.7 * plot.weight))
    plot.paint_lines(border, Style(INK, 1.3 * plot.weight))
    return plot.finish()


def _numerals(count: int) -> list[str]:
    return [str(number) for number in range(count)]


def _rings_of_corners(outlines: list[list[Any]], points: Mapping[str, Point]) -> list[list[str]]:
    """The names of the corners of each outline.

    A corner is left out if its point cannot be read, repeats the one before, or closes the ring.
    """
    rings = []
    start = 0
    for outline in outlines:
        ring: list[str] = []
        for index in range(start, start + len(outline)):
            corner = str(index)
            if corner in points and (not ring or points[corner] != points[ring[-1]]):
                ring.append(corner)
        if len(ring) > 1 and points[ring[0]] == points[ring[-1]]:
            ring.pop()
        rings.append(ring)
        start += len(outline)
    return rings


def _tint_inside(plot: Plot, rings: list[list[str]]) -> None:
    """Fill the outer ring with a tint, and then the holes with white."""
    rough_border_length = np.abs(np.diff(plot.dots, axis=0)).sum()
    if rough_border_length >= _LONGEST_FILLED_BORDER:
        return
    outer, *holes = rings
    plot.scene.add_shapes([plot.places(outer)], Style(fill=TINTS[0], fill_opacity=0.7))
    for hole in holes:
        plot.scene.add_shapes([plot.places(hole)], Style(fill=WHITE))
