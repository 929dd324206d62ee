"""Scenes of dots and lines: drawings of graphs, polygons and segments."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, chain, groupby, pairwise

import numpy as np

from planemap.exact import Point, exact_point
from planemap.formats.document import segment_in
from planemap.kernels import Longs
from planemap.pictures import content
from planemap.pictures.content import Fields, Highlight, Pair
from planemap.pictures.frame import LONGEST_SIDE, Frame, largest_side
from planemap.pictures.labels import LABEL_SIZE, MOST_LABELS, hidden_labels, place_labels
from planemap.pictures.lettering import Repertoire, legible, text_width
from planemap.pictures.scene import (
    ALARM,
    BLUE,
    GLOW,
    GREY,
    INK,
    RED,
    TINTS,
    WHITE,
    Floats,
    Scene,
    Style,
)
from planemap.pictures.zoom import ClaimInfo, Shape, paint_zoom

_RADIUS, _RING = 2.8, 7.5
_BOLDEST, _FINE = 1.1, 0.5  # line widths; finer lines go without dashes, heads and dots
_LONGEST_FILLED_BORDER = 4e6  # in points; a longer one hides the tint, and may overflow Matplotlib


def drawing_scene(fields: Fields, repertoire: Repertoire) -> Scene:
    """The graph at its `positions` and along its `routes`, with its `structure` as arrows."""
    positions = content.sound_values(fields["positions"].items(), exact_point)
    edges, triples = content.edges_of(fields), fields.get("structure") or []
    arrows = {
        colour: [(tail, head) for tail, head, its_colour in triples if its_colour == colour]
        for colour in ("red", "blue")
    }
    coloured = {(u, v) if u < v else (v, u) for pairs in arrows.values() for u, v in pairs}
    highlight, routes = content.highlight_of(fields), content.routes_of(fields)
    plot = _Plot(positions, edges, highlight, repertoire, "Drawing of a graph", routes)
    plot.scene.remarks += content.unplaced(content.vertices_of(fields), positions)
    plot.frame.paint_grid(plot.scene, plot.side)
    plot.paint_glow()
    plain = [edge for edge in edges if edge not in coloured]
    plot.paint_lines(plain, Style(INK if triples else GREY, plot.weight))
    for colour, pairs in arrows.items():
        paint_arrows(plot.scene, plot.segments(pairs), colour, plot.weight)
        plot.keep_for_zoom(plot.exact_pieces(pairs), Style(RED if colour == "red" else BLUE))
    return plot.finish()


def segments_scene(fields: Fields, repertoire: Repertoire) -> Scene:
    """The `segments`. The ends of number 3 are 3 and 3′, and a witness's vertices are numbers."""
    listed = fields["segments"] if isinstance(fields["segments"], list) else []
    segments = content.sound_values(enumerate(listed), segment_in)
    edges = [(number, f"{number}′") for number in segments]
    positions = dict(zip(chain(*edges), chain(*segments.values()), strict=True))
    highlight = content.highlight_of(fields)
    at_fault = [edge for edge in edges if edge[0] in highlight.vertices]
    highlight = replace(highlight, vertices=[], edges=at_fault)
    plot = _Plot(positions, edges, highlight, repertoire, "Segments", {})
    plot.scene.remarks += content.unplaced(map(str, range(len(listed))), segments)
    plot.frame.paint_grid(plot.scene, plot.side)
    plot.paint_glow()
    plot.paint_lines(edges, Style(INK, plot.weight))
    return plot.finish()


def polygon_scene(fields: Fields, repertoire: Repertoire) -> Scene:
    """The `polygon` and its `holes`, with `diagonals` and `triangles`. Labels are indices."""
    holes = fields["holes"] if isinstance(fields.get("holes"), list) else []
    outlines = [ring if isinstance(ring, list) else [] for ring in (fields["polygon"], *holes)]
    given = content.sound_values(enumerate(chain(*outlines)), exact_point)
    missing = content.unplaced(map(str, range(sum(map(len, outlines)))), given)
    rings = []
    for start, end in pairwise(accumulate(map(len, outlines), initial=0)):
        ring = [str(i) for i in range(start, end) if str(i) in given]
        ring = [next(run) for _, run in groupby(ring, given.__getitem__)]
        rings.append(ring[:-1] if len(ring) > 1 and given[ring[0]] == given[ring[-1]] else ring)
    positions = {corner: given[corner] for corner in chain(*rings)}
    border = [side for ring in rings for side in pairwise(ring + ring[:1])]
    cuts = content.sound_items(fields.get("diagonals"), content.index_pair)
    corner_at = {point: corner for corner, point in reversed(positions.items())}
    cuts = [(u, v) for u, v in cuts if u in given and v in given]
    cuts = [(corner_at[given[u]], corner_at[given[v]]) for u, v in cuts]
    triangles = content.triangles_of(fields, given)
    highlight = content.highlight_of(fields)
    strays = [point for point in chain(*triangles) if point not in corner_at]
    plot = _Plot(positions, border + cuts, highlight, repertoire, "Polygon", {}, strays)
    plot.scene.remarks += missing
    plot.frame.paint_grid(plot.scene, plot.side)
    tiles = plot.frame.place(chain(*triangles)).reshape(-1, 3, 2) * plot.side
    if highlight.message and (triangles or fields.get("triangles") == []):
        # A gap stays white, and an overlap darkens.
        plot.scene.shapes(tiles, Style(fill=BLUE, fill_opacity=0.2))
        plot.keep_for_zoom(triangles, Style(fill=BLUE, fill_opacity=0.2))
    elif np.abs(np.diff(plot.dots, axis=0)).sum() < _LONGEST_FILLED_BORDER:
        for number, ring in enumerate(rings):
            style = Style(fill=WHITE) if number else Style(fill=TINTS[0], fill_opacity=0.7)
            plot.scene.shapes([plot.segments(zip(ring, ring, strict=True))[:, 0]], style)
    plot.paint_glow()
    plot.scene.shapes(tiles, Style(BLUE, 0.7 * plot.weight))
    plot.keep_for_zoom(triangles, Style(BLUE))
    plot.paint_lines(cuts, Style(BLUE, 0.7 * plot.weight))
    plot.paint_lines(border, Style(INK, 1.3 * plot.weight))
    return plot.finish()


def paint_arrows(scene: Scene, segments: Floats, colour: str, weight: float) -> None:
    """Red is solid with a full head, and blue dashed with a hollow one: both read in grey too."""
    is_red, is_fine = colour == "red", weight < _FINE
    ink = RED if is_red else BLUE
    scene.shapes(segments, Style(ink, weight, dashed=not is_red and not is_fine))
    if is_fine:
        return
    # Heads stand halfway, as they would pile up at a vertex of high degree.
    along = segments[:, 1] - segments[:, 0]
    length = np.hypot(along[:, :1], along[:, 1:])
    forward = along / np.maximum(length, 1e-9) * np.minimum(3.2 * weight, length / 4)
    middle, across = segments.mean(1), forward[:, ::-1] * (0.62, -0.62)
    heads = np.stack([middle + forward, middle - forward + across, middle - forward - across], 1)
    scene.shapes(heads, Style(ink, 0.75 * weight, ink if is_red else WHITE))


def paint_points(scene: Scene, points: Floats) -> None:
    """Ring the points of a witness, leaving what is there in sight."""
    scene.dots(points, _RING, Style(WHITE, 3.2))
    scene.dots(points, _RING, Style(ALARM, 1.5))


def _sides(dots: Floats, labels: list[str], elongation: float) -> list[float]:
    """The sizes of canvas to try, from the least that leaves most dots room for a label."""
    distinct = np.unique(dots, axis=0)
    if len(distinct) < 2:
        return [120.0]
    nearest = np.sort(np.linalg.norm(distinct[:, None] - distinct, axis=2))[:, 1]
    room = 13 + 0.4 * LABEL_SIZE * float(np.median(list(map(text_width, labels))))
    least = (90 + 50 * len(dots) ** 0.5) * min(elongation, 1.5)
    largest = largest_side(len(dots), elongation)
    first = max(least, room / max(float(np.quantile(nearest, 0.25)), 1e-9))
    return sorted({min(first * growth, largest) for growth in (1, 1.25, 1.6, 2.2)})


class _Plot:
    """Labelled dots, on a canvas that is as large as the labels need."""

    def __init__(
        self,
        positions: Mapping[str, Point],
        edges: Sequence[Pair],
        highlight: Highlight,
        repertoire: Repertoire,
        title: str,
        routes: Mapping[Pair, list[Point]],
        unlabelled: Sequence[Point] = (),
    ) -> None:
        self.highlight, self._positions, self._repertoire = highlight, positions, repertoire
        self._subject = ClaimInfo()
        drawn = [(u, v) for u, v in routes if u in positions and v in positions]
        self._routes = {(u, v): [positions[u], *routes[u, v], positions[v]] for u, v in drawn}
        shown = chain(positions.values(), unlabelled, *self._routes.values())
        self.frame = Frame(list(shown), highlight.points)
        self.scene = self.frame.start_scene(title)
        self._index = {vertex: i for i, vertex in enumerate(positions)}
        self.weight = float(np.clip(40 / (len(positions) + 1) ** 0.5, 0.2, _BOLDEST))

        is_crowded = len(positions) > MOST_LABELS
        wanted = highlight.culprits if is_crowded else [*highlight.culprits, *positions]
        labelled = [v for v in dict.fromkeys(wanted) if v in positions][:MOST_LABELS]
        labels = [legible(vertex, repertoire) for vertex in labelled]
        dots = self.frame.place(positions.values())
        anchors = dots[[self._index[vertex] for vertex in labelled]]
        self._joined = self._ends(edges)
        self._unit_dots = dots
        lines = self._pieces(highlight.edges if is_crowded else edges)[: 3 * MOST_LABELS]
        sides = [LONGEST_SIDE / 2] if is_crowded else _sides(dots, labels, self.frame.elongation)
        ringed = set(highlight.vertices)
        radii = np.array([_RING if vertex in ringed else _RADIUS for vertex in labelled])
        attempts = []
        for side in sides:
            attempts.append((side, place_labels(labels, anchors * side, radii, lines * side)))
            if len(attempts[-1][1]) == len(labels):
                break
        self.side, self._labels = max(attempts, key=lambda attempt: len(attempt[1]))
        self.dots = dots * self.side
        self.scene.remarks += hidden_labels(len(labels) - len(self._labels))

    def _ends(self, pairs: Iterable[Pair]) -> Longs:
        index = self._index
        ends = [(index[u], index[v]) for u, v in pairs if u in index and v in index]
        return np.array(ends, int).reshape(-1, 2)

    def segments(self, pairs: Iterable[Pair]) -> Floats:
        """The lines between these vertices, where both have a position."""
        return self._pieces(pairs) * self.side

    def _pieces(self, pairs: Iterable[Pair]) -> Floats:
        listed = list(pairs)
        straight = self._ends(pair for pair in listed if pair not in self._routes)
        paths = (self._routes.get(pair, ()) for pair in listed)
        ends = [end for path in paths for piece in pairwise(path) for end in piece]
        return np.concatenate([self._unit_dots[straight], self.frame.place(ends).reshape(-1, 2, 2)])

    def exact_pieces(self, pairs: Iterable[Pair]) -> Iterator[tuple[Point, Point]]:
        at = self._positions
        for u, v in (pair for pair in pairs if pair[0] in at and pair[1] in at):
            yield from pairwise(self._routes.get((u, v), (at[u], at[v])))

    def keep_for_zoom(self, shapes: Iterable[Shape], style: Style) -> None:
        if self.highlight.message:
            self._subject.layers.append((list(shapes), replace(style, width=max(style.width, 1))))

    def paint_lines(self, pairs: Sequence[Pair], style: Style) -> None:
        self.scene.shapes(self.segments(pairs), style)
        self.keep_for_zoom(self.exact_pieces(pairs), style)

    def paint_glow(self) -> None:
        self.paint_lines(self.highlight.edges, Style(GLOW, 6.0))
        at_fault = self.segments((v, v) for v in self.highlight.vertices)[:, 0]
        self.scene.dots(at_fault, _RING, Style(fill=GLOW))

    def finish(self) -> Scene:
        dots = self.dots if self.weight >= _FINE else np.delete(self.dots, self._joined, axis=0)
        size = max(self.weight, _FINE) / _BOLDEST
        self.scene.dots(dots, _RADIUS * size, Style(WHITE, 0.65 * size, INK))
        paint_points(self.scene, self.frame.place(self.highlight.points) * self.side)
        self.scene.texts += self._labels
        if self.highlight.message:
            at, subject = self._positions, self._subject
            subject.dots = {at[v]: legible(v, self._repertoire) for v in reversed(list(at))}
            ringed = (at[v] for v in self.highlight.vertices if v in at)
            subject.fault_points = [*self.highlight.points, *ringed]
            subject.fault_lines = list(self.exact_pieces(self.highlight.edges))
            paint_zoom(self.scene, self.frame, self.side, subject)
        return self.scene
