"""Scenes in which each vertex is a region: rectangular duals and tilings by triangles."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from planemap.pictures import content
from planemap.pictures.content import Fields, Pair
from planemap.pictures.drawings import paint_points
from planemap.pictures.frame import LONGEST_SIDE, Frame, largest_side
from planemap.pictures.labels import MOST_LABELS, hidden_labels, place_labels
from planemap.pictures.lettering import Repertoire, legible, text_width, wrapped
from planemap.pictures.scene import ALARM, BLUE, GLOW, INK, TINTS, WHITE, Floats, Scene, Style, Text
from planemap.pictures.zoom import ClaimInfo, paint_zoom

_SMALLEST, _USUAL, _AMPLE, _LARGEST = 5.0, 8.0, 9.0, 11.0  # sizes of text
_LEADING, _PADDING = 1.15, 0.45  # in ems
_KINDS = {
    "rectangles": ("Rectangular dual", content.rectangle_corners, 4),
    "triangles": ("Tiling by triangles", content.triangle_corners, 3),
}


class _Fit(NamedTuple):
    """A way to write a label inside a region, and the largest text that it has room for."""

    size: float
    centre: Floats
    degrees: float
    lines: list[str]


def region_scene(fields: Fields, key: str, repertoire: Repertoire) -> Scene:
    """The regions under this key, tinted so that neighbours differ."""
    title, corners_of, corner_count = _KINDS[key]
    exact = content.sound_values(fields[key].items(), corners_of)
    highlight = content.highlight_of(fields)
    corners = [corner for region in exact.values() for corner in region]
    frame = Frame(corners, highlight.points)
    scene = frame.start_scene(title)
    scene.remarks += content.unplaced(content.vertices_of(fields), exact)
    shapes = frame.place(corners).reshape(-1, corner_count, 2)
    index = {vertex: i for i, vertex in enumerate(exact)}
    links = [[index[u], index[v]] for u, v in highlight.edges if u in index and v in index]
    at_fault = [index[vertex] for vertex in highlight.culprits if vertex in index]

    is_crowded = len(exact) > MOST_LABELS
    vertices = list(exact)
    labelled = at_fault[:MOST_LABELS] if is_crowded else range(len(exact))
    labels = {i: legible(vertices[i], repertoire) for i in labelled}
    fits = {i: list(_fits(label, shapes[i])) for i, label in labels.items()}
    side = LONGEST_SIDE / 2 if is_crowded else _side(fits, frame)
    shapes = shapes * side

    # Where something is wrong, an overlap shows through.
    opacity = 0.6 if highlight.message else 1.0
    weight = float(np.clip(25 / (len(exact) + 1) ** 0.5, 0.1, 0.8))
    tints = np.array(_tints(vertices, content.edges_of(fields)), int)
    for number, tint in enumerate(TINTS):
        scene.shapes(shapes[tints == number], Style(fill=tint, fill_opacity=opacity))
    scene.shapes(shapes[at_fault], Style(GLOW, 5.0, GLOW, fill_opacity=0.45))
    scene.shapes(shapes, Style(INK, weight))
    scene.shapes(shapes.mean(1)[links] if links else [], Style(ALARM, 1.3, dashed=True))
    paint_points(scene, frame.place(highlight.points) * side)

    cramped = {}
    for i, ways in fits.items():
        lines = _written(ways, side)
        scene.texts += [replace(line, halo=any(i in link for link in links)) for line in lines]
        if not lines:
            cramped[i] = labels[i]
    # A flat or tiny region is named beside a dot, if it is at fault or there is room to spare.
    dotted = [i for i in cramped if i in at_fault or len(exact) <= 30]
    dots = shapes[dotted].mean(1)
    beside = place_labels(
        [cramped[i] for i in dotted], dots, np.full(len(dots), 2.0), np.empty((0, 2, 2))
    )
    scene.dots(dots, 2.0, Style(WHITE, 0.5, INK))
    scene.texts += beside
    scene.remarks += hidden_labels(len(cramped) - len(beside))
    if highlight.message:
        regions = list(exact.values())
        layers = [(regions, Style(fill=BLUE, fill_opacity=0.2)), (regions, Style(INK))]
        culprits = [] if highlight.points else [point for i in at_fault for point in regions[i]]
        paint_zoom(scene, frame, side, ClaimInfo([*layers], {}, [*highlight.points, *culprits]))
    return scene


def _side(fits: dict[int, list[_Fit]], frame: Frame) -> float:
    """A canvas on which all labels can be read and most are of the usual size, within reason."""
    least, largest = 130 + 40 * len(fits) ** 0.5, largest_side(len(fits), frame.elongation)
    sizes = np.array([max(way.size for way in ways) for ways in fits.values() if ways])
    sizes = sizes[sizes * largest > _SMALLEST]
    if not len(sizes):
        return float(least)
    needed = max(_USUAL / np.quantile(sizes, 0.1), 1.3 * _SMALLEST / sizes.min())
    return float(min(max(needed, least), largest))


def _fits(label: str, corners: Floats) -> Iterator[_Fit]:
    """The ways to write the label in a convex region, the easiest to read first."""
    sides = np.roll(corners, -1, 0) - corners
    lengths = np.hypot(*sides.T)
    area = sides[0, 0] * sides[1, 1] - sides[0, 1] * sides[1, 0]
    if abs(area) < 1e-12:
        return
    inward = np.sign(area) * sides[:, ::-1] * (-1, 1) / lengths[:, None]
    x, y = sides[lengths.argmax()]
    slant = 90 - (90 - np.degrees(np.arctan2(y, x))) % 180
    for degrees in dict.fromkeys([0.0, slant]):
        angle = np.radians(degrees)
        axes = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
        for lines in ([label], wrapped(label, 0.62 * text_width(label))):
            box = np.array([max(map(text_width, lines)) + _PADDING, _LEADING * len(lines) + 0.1])
            reach = np.abs(inward @ axes) @ box / 2
            centre = corners.mean(0)
            room = ((centre - corners) * inward).sum(1)
            if len(corners) == 3:
                # The largest box touches all three sides.
                centre += np.linalg.solve(np.column_stack([-inward, reach]), room)[:2]
                room = ((centre - corners) * inward).sum(1)
            yield _Fit(float((room / reach).min()), centre, float(degrees), lines)


def _written(ways: list[_Fit], side: float) -> list[Text]:
    if not ways:
        return []
    size, centre, degrees, lines = max(ways, key=lambda way: round(min(way.size * side, _AMPLE), 3))
    size = min(size * side, _LARGEST)
    if size < _SMALLEST:
        return []
    angle = np.radians(degrees)
    down = np.array([np.sin(angle), -np.cos(angle)]) * size * _LEADING
    rows = centre * side + np.outer(np.arange(len(lines)) - (len(lines) - 1) / 2, down)
    return [
        Text(line, x, y, size, degrees=degrees) for line, (x, y) in zip(lines, rows, strict=True)
    ]


def _tints(vertices: list[str], edges: list[Pair]) -> list[int]:
    """Each vertex takes the next tint in turn that no earlier neighbour has, if one is left."""
    neighbours = defaultdict(list)
    for u, v in edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    tints: dict[str, int] = {}
    for turn, vertex in enumerate(sorted(vertices, key=lambda v: -len(neighbours[v]))):
        taken = {tints.get(other) for other in neighbours[vertex]}
        choices = [(turn + step) % len(TINTS) for step in range(len(TINTS))]
        tints[vertex] = next((tint for tint in choices if tint not in taken), choices[0])
    return [tints[vertex] for vertex in vertices]
